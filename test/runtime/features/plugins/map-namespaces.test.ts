import { expect, test } from '@jest/globals';
import { keepUnknown, mapNamespaces, repair, xs } from 'xsd-pastor/runtime';
import { load, write } from '../../../support/documents.js';
import {
  attribute,
  complexType,
  derived,
  element,
  root,
  sequence,
  targeting,
  XMLNS_XSI,
} from '../../../support/xsd.js';
import { issuesEverywhere, writtenEverywhere } from './support.js';

const OPTIONAL = 'minOccurs="0"';
const declarations =
  root(
    sequence([
      element('ok', 'xs:boolean'),
      element('kind', 'xs:QName', OPTIONAL),
      element('part', 'Base', OPTIONAL),
    ]) +
      attribute('plain') +
      attribute('own', 'form="qualified"'),
  ) +
  complexType('Base') +
  derived('extension', 'Special', 'Base');
const qualified = await load(declarations, `${targeting('urn:new')} elementFormDefault="qualified"`);
const unqualified = await load(declarations, targeting('urn:new'));
const local = await load(declarations);
const fromOld = [mapNamespaces({ 'urn:old': 'urn:new', '': 'urn:new' })];

test.each([
  ['an older one', '<r xmlns="urn:old" plain="1"><ok>true</ok></r>'],
  ['none', '<r plain="1"><ok>true</ok></r>'],
  ['the right one', '<r xmlns="urn:new" plain="1"><ok>true</ok></r>'],
])('a document in %s is written in the namespace of the schema', async (_, xml) => {
  expect(await issuesEverywhere(qualified, xml, fromOld)).toEqual([]);
  expect(writtenEverywhere(qualified, xml, fromOld)).toEqual([
    '<r xmlns="urn:new" plain="1"><ok>true</ok></r>',
  ]);
});

test('prefixes, qualified attributes, QNames and xsi:type are mapped', () => {
  const xml = `<o:r xmlns:o="urn:old" ${XMLNS_XSI} o:own="1"><o:ok>true</o:ok><o:kind>o:k</o:kind><o:part xsi:type="o:Special"/></o:r>`;
  const r = qualified.parseXml(xml, { plugins: fromOld });
  expect([r.own, r.kind.namespace, r.part instanceof qualified.Special]).toEqual(['1', 'urn:new', true]);
  expect(write(r)).toBe(xml.replace('urn:old', 'urn:new'));
});

test('a namespace can be taken away', () => {
  const plugins = [mapNamespaces({ 'urn:old': '' })];
  const xml = `<o:r xmlns:o="urn:old" ${XMLNS_XSI}><o:ok>true</o:ok><o:kind>o:k</o:kind><o:part xsi:type="o:Special"/></o:r>`;
  expect(writtenEverywhere(local, xml, plugins)).toEqual([
    xml.replace(' xmlns:o="urn:old"', '').replaceAll('o:', ''),
  ]);
});

test('an unknown element that mentions a prefix for no namespace stays well-formed', () => {
  const plugins = [mapNamespaces({ 'urn:old': '' }), keepUnknown()];
  const [written] = writtenEverywhere(local, '<r xmlns:o="urn:old"><ok>true</ok><x>o:k</x></r>', plugins);
  expect(local.validateXml(written, { plugins: [keepUnknown()] })).toEqual([]);
});

test.each([
  ['<r><ok>true</ok></r>', { '': 'urn:new' }],
  ['<r xmlns="urn:new"><ok>true</ok></r>', { 'urn:new': '' }],
])('in %s, the element that is right as it is stays so', (xml, mapping) => {
  const r = unqualified.R.fromXml(xml, { plugins: [mapNamespaces(mapping)] });
  expect(unqualified.parseXml(r.toXml()).ok).toBe(true);
});

test('another namespace is still refused', async () => {
  expect(await issuesEverywhere(qualified, '<r xmlns="urn:other"/>', fromOld)).toEqual(['cvc-elt.1 /r']);
});

test('two attributes that become one are an issue', () => {
  const xml = '<r xmlns:a="urn:old" xmlns:b="urn:new" a:own="1" b:own="2"/>';
  expect(qualified.validateXml(xml, { plugins: fromOld })).toMatchObject([
    { code: 'syntax', path: '/r/@own', column: 50 },
  ]);
});

test('the other plugins see the mapped names, in whatever order they are given', async () => {
  const plugins = [repair(xs.boolean, (text) => text.toLowerCase()), keepUnknown(), ...fromOld];
  expect(writtenEverywhere(qualified, '<r xmlns="urn:old"><x/><ok>True</ok></r>', plugins)).toEqual([
    '<r xmlns="urn:new"><x/><ok>true</ok></r>',
  ]);
});

test('wrong arguments are refused', () => {
  expect(() => mapNamespaces('urn:old')).toThrow('takes { from: to }');
  expect(() => mapNamespaces({ 'urn:old': null })).toThrow('takes namespaces, not null');
  expect(() => mapNamespaces({ '': 'http://www.w3.org/2000/xmlns/' })).toThrow('XML reserves');
});
