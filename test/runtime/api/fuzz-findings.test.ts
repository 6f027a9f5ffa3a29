import { expect, test } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { roundTrip } from '../../support/documents.js';
import { project, typeErrors } from '../../support/compile.js';
import { lenient, order, survey } from '../../support/samples.js';
import { element, sequence, xsd } from '../../support/xsd.js';

test.each([
  ['an encoding without its closing quote', Buffer.from(order.xml.replace('UTF-8"', 'UTF-8'))],
  [
    'a control character in XML 1.1',
    order.xml.replace('1.0', '1.1').replace('>2<', '>x<').replace('Ring', '\x7F'),
  ],
])('%s gives the same issues in chunks', async (_, input) => {
  const chunks = Array.from({ length: input.length }, (_, i) => input.slice(i, i + 1));
  const issues = order.module.validateXml(input);
  expect(issues.at(-1).code).toBe('syntax');
  expect(await order.module.validateXmlStream(chunks)).toEqual(issues);
});

test.each([
  ['stray CDATA', order, '</email>', '</email><![CDATA[x]]>'],
  ['a child in a simple value', survey, ']]>', ']]><n:note/>'],
])('preserve keeps a document with %s', (_, { module, xml }, from, to) => {
  const text = xml.replace(from, to);
  expect(module.parseXml(text, { ...lenient, preserve: true }).toXml(lenient)).toBe(text);
});

test('an unparsed entity that is accepted can be written', () => {
  const { module, xml } = survey;
  const json = JSON.stringify(module.parseXml(xml));
  expect(() => module.parseJson(json.replace('"png"', '"a b"'))).toThrow('no valid name or notation');
  expect(module.validateXml(xml.replace('NDATA png', 'NDATA 1'))[0].message).toContain(
    'malformed declaration',
  );
  expect(module.parseXml(xml.replace('logo.png', 'logo\tpng')).toXml()).toContain('"logo\tpng"');
});

test.each([
  [false, { a: 1, a2: 'x' }],
  [
    true,
    {
      content: [
        { name: 'a', value: 1 },
        { name: 'a#2', value: 'x' },
      ],
    },
  ],
])('a lenient schema that gives one name two types keeps both (mixed: %s)', async (mixed, fields) => {
  const content = sequence([element('a', 'xs:int'), element('a')]);
  const text = xsd(
    `<xs:element name="r"><xs:complexType mixed="${mixed}">${content}</xs:complexType></xs:element>`,
  );
  const options = { schema: { text }, lenient: true };
  expect(roundTrip(await generate({ ...options, mode: 'eval' }), '<r><a>1</a><a>x</a></r>')).toEqual(fields);
  const main = `import { R } from './generated/index.js'; export const root = new R(${JSON.stringify(fields)});`;
  expect(typeErrors(await project(options, { 'main.ts': main }))).toEqual([]);
});
