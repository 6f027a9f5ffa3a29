import { describe, expect, test } from '@jest/globals';
import { QName } from 'xsd-pastor/runtime';
import { brief, issuesOf, load, loadRoot, roundTrip, write } from '../../support/documents.js';
import { element, MANY, sequence, XMLNS_XSI } from '../../support/xsd.js';

const inNamespace = (inside: string, form = 'qualified') =>
  load(
    `<xs:element name="r"><xs:complexType>${inside}</xs:complexType></xs:element>`,
    `targetNamespace="urn:t" xmlns:own="urn:t" elementFormDefault="${form}"`,
  );

describe('prefixes', () => {
  test("a new document uses the default namespace where it can, and else the schema's prefix", async () => {
    const [qualified, unqualified] = await Promise.all(
      ['qualified', 'unqualified'].map((form) => inNamespace(sequence([element('a')]), form)),
    );
    expect(write(new qualified.R({ a: '1' }))).toBe('<r xmlns="urn:t"><a>1</a></r>');
    expect(write(new unqualified.R({ a: '1' }))).toBe('<own:r xmlns:own="urn:t"><a>1</a></own:r>');
  });

  test("the document's own survive, unless the caller gives others", async () => {
    const module = await inNamespace(sequence([element('a')]));
    const root = roundTrip(
      module,
      `<p:r xmlns:p="urn:t" ${XMLNS_XSI} xsi:schemaLocation="urn:t t.xsd"><p:a>1</p:a></p:r>`,
    );
    expect(write(root, { prefixes: { '': 'urn:t' }, schemaLocation: 'my schema.xsd' })).toBe(
      `<r ${XMLNS_XSI} xmlns="urn:t" xsi:schemaLocation="urn:t my%20schema.xsd"><a>1</a></r>`,
    );
  });

  test('QNames in and outside the default namespace can share an element', async () => {
    const module = await inNamespace(
      '<xs:attribute name="a" type="xs:QName"/><xs:attribute name="b" type="xs:QName"/>',
    );
    const { a, b } = module.parseXml(write(new module.R({ a: '{urn:t}x', b: 'y' })));
    expect([a, b]).toEqual([QName.from('{urn:t}x'), QName.from('y')]);
  });

  test('a prefix that XML forbids is refused', async () => {
    const { R } = await inNamespace('');
    expect(issuesOf(() => new R({}).toXml({ prefixes: { 'a b': 'urn:x' } }))[0].message).toContain('"a b"');
  });
});

describe('options', () => {
  test('indenting leaves wildcard content alone', async () => {
    const module = await loadRoot(
      sequence([element('a', 'xs:string', MANY), '<xs:any namespace="##other" processContents="skip"/>']),
    );
    const root = module.parseXml('<r><a>1</a><a/><t xmlns="urn:x"><u><v/></u></t></r>');
    expect(root.toXml({ indent: '\t' })).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n<r>\n\t<a>1</a>\n\t<a/>\n\t<t xmlns="urn:x"><u><v/></u></t>\n</r>\n',
    );
  });

  test('a misspelt one is an error', async () => {
    const { R } = await loadRoot('');
    expect(() => new R({}).toXml({ indnet: 2 })).toThrow('Did you mean "indent"?');
    expect(() => new R({}).toXml(new Map([['indent', 2]]))).toThrow('options must be an object');
  });
});

describe('the prolog', () => {
  test('XML 1.1 stays, with its control characters', async () => {
    roundTrip(await load(element('v')), '<?xml version="1.1" encoding="UTF-8"?>\n<v>&#x1;&#x85;</v>');
  });

  test('unparsed entities stay, since ENTITY values need them', async () => {
    const module = await load(element('v', 'xs:ENTITY'));
    roundTrip(module, '<!DOCTYPE v [<!ENTITY logo SYSTEM "logo.png" NDATA png>]>\n<v>logo</v>');
    expect(module.validateXml('<v>logo</v>')).toHaveLength(1);
  });
});

test('validate() and toXml() report what reading the document would', async () => {
  const module = await loadRoot(
    sequence([element('a', 'xs:byte', 'maxOccurs="2"'), element('b')]) +
      '<xs:attribute name="id" use="required"/>',
  );
  const root = new module.R({ a: [1, 300, 3] });
  const expected = brief(module.validateXml(write(root, { lenient: true })));
  expect(expected).toEqual([
    'cvc-complex-type.4 /r',
    'cvc-maxInclusive-valid /r/a[2]',
    'cvc-complex-type.2.4 /r/a[3]',
    'cvc-complex-type.2.4 /r',
  ]);
  expect(brief(root.validate())).toEqual(expected);
  expect(brief(issuesOf(() => root.toXml()))).toEqual(expected);
});
