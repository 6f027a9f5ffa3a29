import { describe, expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { componentsOf, parseSyntax, textOf } from 'xsd-pastor/syntax';
import { errorOf, namesOf } from './support.js';
import { XS, xsd } from '../support/xsd.js';

const sample = xsd(`<xs:annotation><xs:documentation>Grüße <b c='1'>&amp;</b>
<![CDATA[<more>]]></xs:documentation><xs:appinfo/></xs:annotation>  <xs:element name="größe"
  default="a&#10;b&#x1F600;&lt;\tc
d &amp;amp;"/><!-- <xs:element name="no"/> -->
<xs:attribute name='last'/>`);

describe('every ordinary form of a file gives the same tree', () => {
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>${sample}`;
  test.each([
    ['a string', sample],
    ['CRLF', sample.replaceAll('\n', '\r\n')],
    ['CR', sample.replaceAll('\n', '\r')],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${sample}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${sample}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${sample}`, 'utf16le').swap16()],
    ['ISO-8859-1', Buffer.from(declared('ISO-8859-1'), 'latin1')],
    ['a decoded string that declares another encoding', declared('Shift_JIS')],
    ['XML 1.1', `<?xml version="1.1"?>${sample}`],
    ['an instruction with an apostrophe', `<?note it's here?>${sample}`],
    ['an instruction with quotes', `<?xml-stylesheet href="a.xsl"?>${sample}`],
    [
      'a DOCTYPE',
      `<!DOCTYPE s PUBLIC "x" "XMLSchema.dtd" [<!ENTITY % p ''><!ENTITY n "last">]>${sample.replace("'last'", '"&n;"')}`,
    ],
  ])('%s', (_, input) => {
    const schema = parseSyntax(input);
    const { elements, attributes } = componentsOf(schema);
    expect(elements).toMatchObject([
      { name: 'größe', default: 'a\nb😀< c d &amp;', position: { line: 3, column: 69 } },
    ]);
    expect(attributes).toMatchObject([{ name: 'last', position: { line: 6, column: 1 } }]);
    expect(textOf(schema.children[0].children[0])).toBe('Grüße &\n<more>');
  });
});

test('names of prototype members are ordinary names', () => {
  const schema = parseSyntax(
    xsd(
      '<xs:annotation><xs:appinfo><constructor __proto__="x"><toString/></constructor></xs:appinfo></xs:annotation>',
      'xmlns:__proto__="urn:p" __proto__:a="1"',
    ),
  );
  expect(schema.foreignAttributes).toMatchObject([{ namespace: 'urn:p', local: 'a' }]);
  expect(schema.children[0].children[0].content).toMatchObject([
    {
      local: 'constructor',
      attributes: [{ local: '__proto__', value: 'x' }],
      content: [{ local: 'toString' }],
    },
  ]);
  expect(() => parseSyntax(xsd('<constructor/>'))).toThrow(
    '<text>:2:1  <constructor> is not allowed in <schema>',
  );
  expect(() => parseSyntax(xsd('', '__proto__="x"'))).toThrow('cannot have the attribute "__proto__"');
});

test.each([
  ['an unclosed element', xsd('<xs:element name="a">')],
  ['a repeated attribute', xsd('<xs:element name="a" name="b"/>')],
  ['an undeclared entity', xsd('<xs:element name="&a;"/>')],
  ['an undeclared prefix', xsd('<x:element name="a"/>')],
  ['bytes that are not UTF-8', Buffer.from(xsd('<xs:element name="é"/>'), 'latin1')],
])('%s is a syntax error with its place', async (_, text) => {
  expect((await errorOf({ text, url: 'a.xsd' })).issues).toMatchObject([
    { code: 'syntax', file: 'a.xsd', line: 2 },
  ]);
});

test.each([
  ['<schema xmlns="http://www.w3.org/1999/XMLSchema"/>', `a draft of XML Schema. Update the schema to ${XS}`],
  ['<schema xmlns="http://www.w3.org/2000/10/XMLSchema"/>', 'a draft of XML Schema'],
  ['<schema/>', `<schema> is in no namespace, but must be in ${XS}`],
  ['<html/>', 'this is a web page, not a schema'],
])('%s is named for what it is', async (text, message) => {
  expect((await errorOf({ text })).message).toContain(message);
});

test('of a Core Components record, only the definition is documentation', async () => {
  const documented = (name, body) =>
    `<xs:element name="${name}"><xs:annotation><xs:documentation>${body}</xs:documentation></xs:annotation></xs:element>`;
  const record = '<Component><Type>BBIE</Type> <Definition>A price.</Definition></Component>';
  const { elements } = await parseSchema({
    text: xsd(documented('a', record) + documented('b', `See ${record}`)),
  });
  expect(elements.map(({ documentation }) => documentation)).toEqual(['A price.', 'See BBIE A price.']);
});

describe('limits', () => {
  const nested = (depth) => ({
    text: xsd(
      `<xs:group name="g">${'<xs:sequence>'.repeat(depth - 2)}${'</xs:sequence>'.repeat(depth - 2)}</xs:group>`,
    ),
  });

  test('elements may nest as deep as limits.depth, and no deeper', async () => {
    expect(namesOf((await parseSchema(nested(500))).groups)).toEqual(['g']);
    expect((await errorOf(nested(501))).issues).toMatchObject([{ code: 'limit' }]);
    expect((await errorOf(nested(11), { limits: { depth: 10 } })).message).toContain('limits.depth');
  });

  test('a raised depth ends in an issue, not a stack overflow', async () => {
    const { issues } = await errorOf(nested(50_000), { limits: { depth: Infinity } });
    expect(issues).toMatchObject([{ code: 'limit' }]);
  });

  test('entities may add as much as limits.entityExpansion', async () => {
    const text = `<!DOCTYPE s [<!ENTITY e "0123456789">]>${xsd('', 'version="&e;"')}`;
    expect(parseSyntax(text, { limits: { entityExpansion: 20 } }).version).toBe('0123456789');
    expect((await errorOf({ text }, { limits: { entityExpansion: 5 } })).issues).toMatchObject([
      { code: 'limit' },
    ]);
  });

  test('issues stop at limits.issues', async () => {
    const faulty = (count) => ({ text: xsd('<xs:element/>'.repeat(count)) });
    expect((await errorOf(faulty(100))).issues.at(-1).code).toBe('s4s-att-must-appear');
    const { issues } = await errorOf(faulty(5000));
    expect(issues).toHaveLength(101);
    expect(issues.at(-1).code).toBe('limit');
    expect((await errorOf(faulty(150), { limits: { issues: 200 } })).issues).toHaveLength(150);
  });

  test('many declarations under many others keep their scopes', () => {
    const outer = Array.from({ length: 5000 }, (_, i) => `xmlns:p${i}="urn:${i}"`).join(' ');
    const body = Array.from(
      { length: 5000 },
      (_, i) => `<xs:element name="e${i}" xmlns:p0="urn:own${i}" type="p0:T" substitutionGroup="p7:h"/>`,
    );
    const last = componentsOf(parseSyntax(xsd(body.join(''), outer))).elements.at(-1);
    expect(last).toMatchObject({
      type: { namespace: 'urn:own4999' },
      substitutionGroup: [{ namespace: 'urn:7' }],
    });
    expect(new Map(last.namespaces).size).toBe(5001);
  });
});

test.each([
  [[], {}, 'no schema was given'],
  [42, {}, 'not as the number 42'],
  [{ text: xsd() }, { xsdVersion: 1.1 }, 'xsdVersion must be "1.0" or "1.1"'],
  [{ text: xsd() }, { limits: { deep: 1 } }, 'limits.deep is not a limit'],
])('a wrong argument is a TypeError: %j %j', async (schema, options, message) => {
  await expect(parseSchema(schema, options)).rejects.toMatchObject({
    name: 'TypeError',
    message: expect.stringContaining(message),
  });
});
