import { describe, expect, test } from '@jest/globals';
import sax from 'sax';
import { SaxesParser } from 'saxes';
import { generate } from 'xsd-pastor';
import { check, SaxFilter } from 'xsd-pastor/runtime';
import { schemaOf } from '../../../support/xsd.js';

const { schema, validateXml, parseXml, Item } = await generate({
  mode: 'eval',
  schema: schemaOf(
    `<xs:attribute name="unit" type="xs:string" default="kg"/>
    <xs:complexType name="Item"><xs:simpleContent><xs:extension base="xs:int">
      <xs:attribute name="size" type="xs:int" default="1"/>
      <xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/>
      <xs:attribute name="file" type="xs:ENTITY"/>
    </xs:extension></xs:simpleContent></xs:complexType>
    <xs:element name="list"><xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element name="item" type="Item" default="5" nillable="true"/>
      <xs:element name="name" type="xs:QName" default="q:x"/>
      <xs:element name="box"><xs:complexType><xs:attribute ref="unit"/></xs:complexType></xs:element>
      <xs:element name="two"><xs:simpleType>
        <xs:restriction base="xs:string"><xs:length value="2"/></xs:restriction>
      </xs:simpleType></xs:element>
    </xs:choice></xs:complexType></xs:element>`,
    'urn:test',
    'xmlns:q="urn:q"',
  ),
});

const list = (body) =>
  `<list xmlns="urn:test" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${body}</list>`;

describe.each([
  ['saxes', () => new SaxesParser()],
  ['saxes with namespaces', () => new SaxesParser({ xmlns: true })],
  ['sax', () => sax.parser(true)],
  ['sax with namespaces', () => sax.parser(true, { xmlns: true })],
  ['a stream of sax', () => sax.createStream(true)],
])('behind %s', (_, create) => {
  function run(xml, options) {
    const out = { text: '', told: [], tags: [], hasEnded: false };
    const parser = create();
    const next = {
      issue: (issue) => out.told.push(issue),
      opentag(tag) {
        const attributes = Object.entries(tag.attributes).map(
          ([name, given]) => ` ${name}="${given.value ?? given}"`,
        );
        out.text += `<${tag.name}${attributes.join('')}>`;
        out.tags.push(tag);
      },
      text: (text) => (out.text += text),
      closetag: ({ name }) => (out.text += `</${name}>`),
      comment: (text) => (out.text += `<!--${text}-->`),
      processinginstruction: ({ name, target, body }) => (out.text += `<?${name ?? target} ${body}?>`),
      end: () => (out.hasEnded = true),
    };
    const { issues } = new SaxFilter(schema, next, options).listenTo(parser);
    for (const character of xml) parser.write(character);
    if (parser.close) parser.close();
    else parser.end();
    expect(out.told).toEqual(issues);
    expect(out.hasEnded).toBe(true);
    return { ...out, issues };
  }

  test('events pass unchanged, faults or not', () => {
    const xml = list('\n<item size="x">1</item><!-- c --><?p d?><item></item><stray>a</stray>');
    expect(run(xml).text).toBe(xml);
  });

  test.each([
    ['nothing wrong', 0, list('<item>1<![CDATA[2]]></item><two>a\r\n</two><name xmlns:p="urn:p">p:a</name>')],
    ['values', 2, list('\n  <item>x</item>\n<item>1</item><name>p:a</name>')],
    [
      'a name that ends its line',
      3,
      list('\n  <item\n>x</item><item\r\n>y</item><!-- c --><item\n>z</item>'),
    ],
    ['wide characters', 1, list('<two>😀😀</two><item>x</item>')],
    ['content', 1, `<?xml version="1.0"?>\n${list('<stray/>')}`],
    ['the root', 1, '<?xml version="1.0"?><other\n/>'],
    ['xsi:type', 0, list('<item xsi:type="Item">1</item>')],
    [
      'an unparsed entity',
      0,
      `<!DOCTYPE list [<!ENTITY f SYSTEM "f.png" NDATA png>]>${list('<item file="f"/>')}`,
    ],
  ])('the issues are those of validateXml: %s', (_, count, xml) => {
    expect(run(xml).issues).toEqual(validateXml(xml));
    expect(validateXml(xml)).toHaveLength(count);
  });

  test("an attribute's issue has the place of its element", () => {
    expect(run(list('\n <item to="none"/>')).issues).toMatchObject([
      { code: 'cvc-id.1', path: '/list/item[1]/@to', line: 2, column: 2 },
    ]);
  });

  test.each([
    '',
    list('<item>'),
    list('<p:item/>'),
    list('') + list(''),
    `${list('')}x`,
    '<list xmlns="urn:test">',
  ])('ill-formed text gives one issue: %#', (xml) =>
    expect(run(xml).issues).toMatchObject([{ code: 'syntax' }]),
  );

  test('defaults are filled in on request', () => {
    const nil = '<item xsi:nil="true" size="2"></item>';
    expect(run(list(`<item/><item size="2">3</item>${nil}`), { defaults: true }).text).toBe(
      list(`<item size="1">5</item><item size="2">3</item>${nil}`),
    );
  });

  test('a default gets the prefixes that it needs, in the form of the mode', () => {
    const { text, tags } = run(list('<box/><name xmlns:q="urn:taken"/>'), { defaults: true });
    const [box, name] = parseXml(text).items.map(({ value }) => value);
    expect([{ ...box }.unit, String(name)]).toEqual(['kg', '{urn:q}x']);
    const unit = Object.values(tags[1].attributes).at(-1);
    expect(unit).toEqual(
      tags[1].uri ? expect.objectContaining({ local: 'unit', uri: 'urn:test', value: 'kg' }) : 'kg',
    );
  });

  test('checks and limits apply', () => {
    const checks = [check(Item, { code: 'own', message: 'm', test: ({ value, size }) => value > size })];
    expect(run(list('<item>1</item><item/>'), { checks }).issues).toMatchObject([{ path: '/list/item[1]' }]);
    expect(run(list('<item/>'), { limits: { depth: 1 } }).issues).toMatchObject([{ code: 'limit' }]);
    expect(run(list('<item/>'), { limits: { depth: 2 } }).issues).toEqual([]);
  });
});

test('any other source of events can call the filter itself', () => {
  const filter = new SaxFilter(schema);
  filter.opentag({ name: 'list', attributes: { xmlns: 'urn:test' } });
  filter.opentag({ name: 'item', attributes: {} }, { line: 4, column: 2 });
  filter.text('x');
  filter.closetag();
  filter.end();
  expect(filter.issues).toMatchObject([
    { line: 4, column: 2 },
    { message: 'the document ends inside "list"' },
  ]);
});

test('what is no schema, option or parser is refused', () => {
  expect(() => new SaxFilter({})).toThrow("expected a generated module's schema");
  expect(() => new SaxFilter(schema, {}, { default: true })).toThrow('Did you mean "defaults"?');
  expect(() => new SaxFilter(schema).listenTo({})).toThrow('expected a parser of sax or saxes');
});
