import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { produce } from 'immer';
import { reactive } from 'vue';
import { readFragment, XmlElement } from 'xsd-pastor/runtime';
import { brief, loadRoot, roundTrip, write } from '../../support/documents.js';
import {
  any,
  attribute,
  choice,
  complexType,
  element,
  MANY,
  sequence,
  XMLNS_XS,
  XMLNS_XSI,
} from '../../support/xsd.js';

const lenient = { lenient: true };
const OPTIONAL = 'minOccurs="0"';
const document = (content: string) => `<r ${XMLNS_XS} ${XMLNS_XSI}>${content}</r>`;
const inner = (root, options = lenient) => write(root, options).replace(/^<[^>]*>|<\/r>$/g, '');

const records = await loadRoot(
  sequence(
    [element('k'), element('v', 'xs:anySimpleType', OPTIONAL), element('n', 'xs:int', MANY)],
    0,
    Infinity,
  ),
);
const words = await loadRoot(choice([element('t', 'xs:anySimpleType'), element('u', 'xs:int')], 0, Infinity));
const values = await loadRoot(sequence([element('w', 'xs:anySimpleType', MANY)]));
const [A, B] = ['<k>a</k><v xsi:type="xs:int">1</v>', '<k>b</k><v xsi:type="xs:token">1</v><n>x</n>'];

describe.each([false, true])('with preserve: %s', (preserve) => {
  const read = (module, content: string) => module.parseXml(document(content), { lenient: true, preserve });

  test('an occurrence that is filtered, copied and changed at once keeps its details', () => {
    const root = read(records, A + B);
    root.items = root.items.slice(1).map((item) => ({ ...item, k: 'B' }));
    expect(inner(root)).toBe(B.replace('>b<', '>B<'));
  });

  test('an occurrence takes its details to another document, and through a constructor', () => {
    const [first, second] = [read(records, A), read(records, B)];
    first.items.unshift(second.items.pop());
    expect([inner(first), inner(second)]).toEqual([B + A, '']);
    expect(inner(new records.R({ items: first.items }))).toBe(B + A);
  });

  test('a new item takes the place of an old one, but not its details', () => {
    const root = read(words, '<t xsi:type="xs:int">1</t><x/><t>2</t>');
    root.items[0] = { name: 't', value: '3' };
    expect(inner(root)).toBe('<t>3</t><x/><t>2</t>');
  });

  test('a tagged item that is edited keeps its attributes, and its type while that fits', () => {
    const root = read(words, '<t xsi:type="xs:int" a="b">1</t>');
    root.items[0].value = '2';
    expect(inner(root)).toBe('<t xsi:type="xs:int" a="b">2</t>');
    root.items[0].value = 'two';
    expect(inner(root)).toBe('<t a="b">two</t>');
  });

  test('equal plain values are matched from the start', () => {
    const root = read(values, '<w a="1">x</w><w a="2">x</w><w a="3">y</w>');
    root.w.splice(0, 1);
    expect(inner(root)).toBe('<w a="1">x</w><w a="3">y</w>');
  });

  test("the objects may be seen through Vue's proxies", () => {
    const root = reactive(read(records, `${A}<x/>${B}`));
    root.items = root.items.toReversed();
    expect(inner(root)).toBe(`${B}${A}<x/>`);
  });

  test("immer's copies of the items keep their details", () => {
    const root = read(records, `${A}<x/>${B}`);
    root.items = produce(root.items, (draft) => {
      draft.reverse();
      draft[1].k = 'A';
    });
    expect(inner(root)).toBe(`${B}${A.replace('>a<', '>A<')}<x/>`);
  });

  test('an extra that is removed is gone, and the others stay', () => {
    const root = read(records, `<x/>${B}<y/>${A}`);
    root.$xml.extra.splice(0, 2);
    expect(inner(root)).toBe(`${B.replace('<n>x</n>', '')}<y/>${A}`);
  });
});

test('with preserve, a spelling stays in its record', () => {
  const [first, second] = ['<k>a</k><n>+1</n>', '<k>b</k><n>01</n>'];
  const root = records.parseXml(document(first + second), { preserve: true });
  root.items.reverse();
  expect(inner(root)).toBe(second + first);
});

describe('stored details', () => {
  test('by position alone, as the first release wrote them, follow their items once they are open', () => {
    const $xml = { values: { 'items.1.v': { type: '{http://www.w3.org/2001/XMLSchema}int', text: '2' } } };
    const items = [
      { k: 'a', v: '1' },
      { k: 'b', v: '2' },
    ];
    const root = records.parseJson(JSON.stringify({ $element: 'r', items, $xml }));
    root.items.shift();
    expect(inner(root)).toBe('<k>b</k><v xsi:type="xs:int">2</v>');
  });

  test('with fingerprints follow their items through an edit of the JSON', () => {
    const json = JSON.parse(
      readFileSync(new URL('../../fixtures/json-2/records.json', import.meta.url), 'utf8'),
    );
    expect(inner(records.parseJson(JSON.stringify(json), lenient))).toBe(`<k>c</k><x/>${A}${B}`);
    json.items.reverse();
    expect(inner(records.parseJson(JSON.stringify(json), lenient))).toBe(`${B}${A}<k>c</k><x/>`);
  });
});

describe('what XML cannot express is an issue', () => {
  const optional = (name: string) => element(name, 'xs:string', OPTIONAL);

  test.each([
    [[{ a: '1' }, { b: '2' }], 'two items of "items" would be read back as one'],
    [[{ a: '1' }, {}], '"items.1" is empty'],
  ])('%j', async (items, message) => {
    const { R } = await loadRoot(sequence([optional('a'), optional('b')], 0, Infinity));
    expect(() => new R({ items }).toXml()).toThrow(message);
    expect(new R({ items }).validate().map(({ code }) => code)).toEqual(['inexpressible']);
    expect(inner(new R({ items }))).toContain('<a>1</a>');
    expect(new R({ items: [{ b: '2' }, { a: '1' }] }).validate()).toEqual([]);
  });

  test("an element in a wildcard's field that has a field of its own", async () => {
    const { R } = await loadRoot(sequence([element('a'), any('processContents="skip"', 0)]));
    expect(brief(new R({ any: new XmlElement({ name: 'a' }) }).validate())).toEqual(['inexpressible /r/a']);
  });
});

describe('lenient reading shows no value that was not sent', () => {
  test('for an attribute with a default, also in copies', async () => {
    const module = await loadRoot(attribute('on', 'type="xs:boolean" default="true"'));
    const root = roundTrip(module, '<r on="No"/>', lenient);
    const copies = [root, module.R.with(root, {}), module.parseJson(JSON.stringify(root), lenient)];
    expect(copies.map(({ on }) => on)).toEqual([undefined, undefined, undefined]);
  });

  test.each([
    ['xs:string', '', '<e xsi:nil="true"/>', 'x', '<e>x</e>'],
    ['xs:int', 'default="1"', '<e xsi:nil="1"/>', 2, '<e>2</e>'],
    ['xs:string', 'nillable="true"', '<e xsi:nil="True"/>', '', '<e/>'],
    ['xs:int', 'nillable="true"', '<e xsi:nil="true">5</e>', 6, '<e>6</e>'],
    ['Part', '', '<e xsi:nil="true"/>', { p: 'x' }, '<e><p>x</p></e>'],
  ])('for a wrong xsi:nil on %s %s', async (type, more, xml, e, written) => {
    const part = complexType('Part', sequence([element('p', 'xs:string', OPTIONAL)]));
    const module = await loadRoot(sequence([element('e', type, more)]), part);
    const root = roundTrip(module, document(xml), lenient);
    expect(root.e).toBeUndefined();
    root.e = new module.R({ e }).e;
    expect(inner(root, { lenient: false })).toBe(written);
  });

  test('an element with attributes keeps its object, and loses the xsi:nil with its first child', async () => {
    const part = complexType('Part', sequence([element('p', 'xs:string', OPTIONAL)]) + attribute('a'));
    const module = await loadRoot(sequence([element('e', 'Part')]), part);
    const root = roundTrip(module, document('<e a="1" xsi:nil="true"/>'), lenient);
    root.e.p = 'x';
    expect(inner(root, { lenient: false })).toBe('<e a="1"><p>x</p></e>');
  });
});

test("a subclass's getter is written", () => {
  class Fixed extends values.R {
    get w() {
      return ['a'];
    }
    set w(_) {}
  }
  expect(inner(new Fixed({}))).toBe('<w>a</w>');
});

test('a fragment that is read as an XmlElement has its name', () => {
  expect(String(readFragment(XmlElement, '*', '<n xmlns="urn:n"/>').name)).toBe('{urn:n}n');
});

test('in JSON, equal items with different types keep their unknown neighbours', async () => {
  const module = await loadRoot(choice([element('a', 'xs:anySimpleType'), element('b')], 0, Infinity));
  const json = module.parseXml(document('<a xsi:type="xs:int">3</a><u/><a>3</a><b>y</b>'), lenient).toJSON();
  json.items.pop();
  expect(inner(module.parseJson(JSON.stringify(json), lenient))).toBe(
    '<a xsi:type="xs:int">3</a><u/><a>3</a>',
  );
});
