import { expect, test } from '@jest/globals';
import { action, check, keepUnknown, writeXmlStream, xs } from 'xsd-pastor/runtime';
import { brief, issuesOf, load, loadRoot, write } from '../../../support/documents.js';
import {
  any,
  attribute,
  complexType,
  element,
  MANY,
  root,
  sequence,
  XMLNS_XSI,
} from '../../../support/xsd.js';
import { issuesEverywhere, oneByOne, writtenEverywhere } from './support.js';

const plugins = [keepUnknown()];
const shop = await load(
  root(
    sequence([
      element('name'),
      element('line', 'Line', MANY),
      element('flag', 'Empty', 'minOccurs="0"'),
      element('gone', 'Line', 'minOccurs="0" nillable="true"'),
    ]) + attribute('code', 'use="required"'),
  ) +
    complexType('Line', sequence([element('count', 'xs:int')])) +
    complexType('Empty'),
);
const inRoot = (content: string, more = '') => `<r code="c"${more}>${content}</r>`;

test.each([
  ['first and last', inRoot('<x/><name>a</name><y k="1">t<z/></y>')],
  [
    'between the items of a list',
    inRoot('<name>a</name><line><count>1</count></line><x/><line><count>2</count></line>'),
  ],
  ['in an empty type', inRoot('<name>a</name><flag><x/></flag>')],
  ['after a value', inRoot('<name>a<x/></name>')],
  ['as an attribute of a plain value', inRoot('<name lang="en">a</name>')],
  ['as an attribute of an object', inRoot('<name>a</name>', ' new="1"')],
  ['in another namespace', inRoot('<name>a</name><e:name xmlns:e="urn:e" e:k="1"/>')],
])('what is unknown is kept %s', async (_, xml) => {
  expect(shop.validateXml(xml)).not.toEqual([]);
  expect(await issuesEverywhere(shop, xml, plugins)).toEqual([]);
  expect(writtenEverywhere(shop, xml, plugins)).toEqual([xml]);
});

test.each([
  [
    'a wrong value',
    inRoot('<x/><name>a</name><line><x/><count>one</count></line>'),
    'cvc-datatype-valid.1.2.1 /r/line[1]/count',
  ],
  ['a missing child', inRoot('<nmae>a</nmae>'), 'cvc-complex-type.2.4 /r'],
  ['a missing attribute beside a slip for it', '<r cdoe="c"><name>a</name></r>', 'cvc-complex-type.4 /r'],
  [
    'a declared child in the wrong place',
    inRoot('<name>a</name><name>b</name>'),
    'cvc-complex-type.2.4 /r/name[2]',
  ],
  ['a child in the middle of a value', inRoot('<name>a<x/>b</name>'), 'cvc-type.3.1.2 /r/name'],
  ['stray text', inRoot('<name>a</name>text'), 'cvc-complex-type.2.3 /r'],
  [
    'a child of a nil element',
    inRoot('<name>a</name><gone xsi:nil="true"><x/></gone>', ` ${XMLNS_XSI}`),
    'cvc-elt.3.2.1 /r/gone/x',
  ],
  ['a misspelt xsi:nil', inRoot('<name xsi:nill="true"/>', ` ${XMLNS_XSI}`), 'cvc-type.3.1.1 /r/name/@nill'],
  ['an unknown root', '<x/>', 'cvc-elt.1 /x'],
])('%s is still an issue', async (_, xml, issue) => {
  expect(await issuesEverywhere(shop, xml, plugins)).toEqual([issue]);
});

test('only the listed namespaces are kept', async () => {
  const only = [keepUnknown({ namespaces: ['urn:e'] })];
  const xml = inRoot('<e:x><inner/></e:x><name>a</name><x/>', ' xmlns:e="urn:e" e:k="1" k="2"');
  expect(await issuesEverywhere(shop, xml, only)).toEqual([
    'cvc-complex-type.3.2.1 /r/@k',
    'cvc-complex-type.2.4 /r/x',
  ]);
  expect(await issuesEverywhere(shop, xml, [...only, keepUnknown({ namespaces: [''] })])).toEqual([]);
});

test('a strict wildcard keeps what has no declaration', async () => {
  const module = await loadRoot(`${sequence([any()])}<xs:anyAttribute/>`);
  expect(module.validateXml('<r k="1"><x/></r>')).toHaveLength(2);
  expect(writtenEverywhere(module, '<r k="1"><x/></r>', plugins)).toEqual(['<r k="1"><x/></r>']);
});

test('what is kept uses up no issues', () => {
  const xml = inRoot(`<name>a</name>${'<x/>'.repeat(500)}<line/>`);
  expect(brief(shop.validateXml(xml, { plugins, limits: { issues: 1 } }))).toEqual([
    'cvc-complex-type.2.4 /r/line[1]',
  ]);
});

test('writing needs the plugin too, and still refuses a wrong value', () => {
  const r = shop.R.fromXml(inRoot('<name>a</name><x/><line><count>1</count></line>'), { plugins });
  expect(r.validate({ plugins })).toEqual([]);
  expect(issuesOf(() => r.toXml())[0].message).toContain('keepUnknown');
  r.line[0].count = 0.5;
  expect(issuesOf(() => r.toXml({ plugins })).map(({ path }) => path)).toEqual(['/r/line[1]/count']);
});

test('checks and actions run around what is kept', () => {
  const xml = inRoot('<name>a</name><line><x/><count>1</count></line>');
  const checks = [action(xs.int, (count) => count + 1)];
  expect(write(shop.R.fromXml(xml, { plugins, checks }), { plugins })).toBe(xml.replace('>1<', '>2<'));
  const never = check(shop.Line, { code: 'never', test: () => false, message: 'no' });
  expect(brief(shop.validateXml(xml, { plugins, checks: [never] }))).toEqual(['never /r/line[1]']);
});

test('streams keep it within their records', async () => {
  const xml = inRoot('<x/><name>a</name><line><count>1</count><y/></line>');
  const line = [];
  for await (const each of shop.streamXml(oneByOne(xml), shop.Line, { plugins })) line.push(each);
  let text = '';
  const r = new shop.R({ code: 'c', name: 'a', line });
  for await (const chunk of writeXmlStream(r, { plugins, declaration: false })) text += chunk;
  expect(text).toBe(xml.replace('<x/>', ''));
});

test('wrong arguments are refused', () => {
  expect(() => keepUnknown({ namespace: 'urn:e' })).toThrow('Did you mean "namespaces"?');
  expect(() => keepUnknown({ namespaces: 'urn:e' })).toThrow('namespaces must be an array');
  expect(() => shop.validateXml('<r/>', { plugins: [keepUnknown] })).toThrow('such as keepUnknown()');
});
