import { expect, test } from '@jest/globals';
import { check, repair, xs } from 'xsd-pastor/runtime';
import { brief, load, write } from '../../../support/documents.js';
import {
  any,
  attribute,
  choice,
  derived,
  element,
  MANY,
  root,
  sequence,
  XMLNS_XSI,
} from '../../../support/xsd.js';
import { issuesEverywhere, writtenEverywhere } from './support.js';

const OPTIONAL = 'minOccurs="0"';
const shop = await load(
  root(
    sequence([
      choice([element('count', 'xs:int'), element('all', 'xs:boolean')]),
      element('note', 'xs:string', OPTIONAL),
      element('n', 'xs:int', `${MANY} nillable="true"`),
      element('price', 'Price', OPTIONAL),
      element('flags', 'Flags', OPTIONAL),
      element('either', 'Either', OPTIONAL),
      element('free', 'xs:anySimpleType', OPTIONAL),
      element('open', 'Open', OPTIONAL),
    ]) +
      attribute('size', 'type="xs:int" default="7"') +
      attribute('paid', 'type="xs:boolean"'),
  ) +
    derived(
      'extension',
      'Price',
      'xs:decimal',
      attribute('per', 'type="xs:int" use="required"'),
      '',
      'simpleContent',
    ) +
    `<xs:simpleType name="Flags"><xs:list itemType="xs:boolean"/></xs:simpleType>
    <xs:simpleType name="Either"><xs:union memberTypes="xs:boolean xs:NCName xs:int"/></xs:simpleType>
    <xs:complexType name="Open">${sequence([any('processContents="lax"')])}</xs:complexType>` +
    element('global', 'xs:boolean'),
);
const lowerCase = repair(xs.boolean, (text) => text.trim().toLowerCase().replace('-1', 'true'));
const noEmptyInts = repair(xs.int, (text) => (text.trim() === '' ? null : text));
const plugins = [lowerCase, noEmptyInts];
const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

test.each([
  [
    'an element and an attribute',
    '<r paid="True"><all>FALSE</all><note>True</note></r>',
    '<r paid="true"><all>false</all><note>True</note></r>',
  ],
  ['text in pieces', '<r><all>T<!-- -->r<![CDATA[u]]>&#69;</all></r>', '<r><all>true</all></r>'],
  [
    'the items of a list type',
    '<r><all>1</all><flags>True False</flags></r>',
    '<r><all>true</all><flags>true false</flags></r>',
  ],
  [
    'an element in a wildcard',
    '<r><all>1</all><open><global>True</global></open></r>',
    '<r><all>true</all><open><global>true</global></open></r>',
  ],
  ['an empty alternative before the real one', '<r><count/><all>true</all></r>', '<r><all>true</all></r>'],
  [
    'an empty alternative after the real one',
    '<r><all>true</all><count> </count></r>',
    '<r><all>true</all></r>',
  ],
  [
    'empty items of a repeated element',
    '<r><count>1</count><n/><n>2</n><n/></r>',
    '<r><count>1</count><n>2</n></r>',
  ],
  [
    'an empty attribute',
    '<r size="" paid="True"><count>1</count></r>',
    '<r paid="true"><count>1</count></r>',
  ],
])('%s can be repaired', async (_, xml, expected) => {
  expect(await issuesEverywhere(shop, xml, plugins)).toEqual([]);
  expect(writtenEverywhere(shop, xml, plugins)).toEqual([expected]);
});

test('an attribute that is made absent has its default', () => {
  expect(shop.R.fromXml('<r size=""><count>1</count></r>', { plugins }).size).toBe(7);
});

test.each([
  ['a required element', '<r><count/></r>', 'cvc-complex-type.2.4 /r'],
  ['a required attribute', '<r><count>1</count><price per="">1</price></r>', 'cvc-complex-type.4 /r/price'],
  ['what a repair leaves wrong', '<r><all>Maybe</all></r>', 'cvc-datatype-valid.1.2.1 /r/all'],
  [
    'a misspelt nil',
    `<r ${XMLNS_XSI}><count>1</count><n xsi:nil="True">1</n></r>`,
    'cvc-datatype-valid.1.2.1 /r/n[1]/@nil',
  ],
  ['a child in a value', '<r><count>1<x/></count></r>', 'cvc-type.3.1.2 /r/count/x'],
])('%s is still an issue', async (_, xml, issue) => {
  expect(await issuesEverywhere(shop, xml, plugins)).toEqual([issue]);
});

test('an issue on an attribute of a repaired element has its place, also in a stream', async () => {
  const xml = '<r><count>1</count>\n<price  per="x">1,\n5</price></r>';
  const commas = [repair(shop.Price, (text) => text.replace(',\n', '.'))];
  expect(await issuesEverywhere(shop, xml, commas)).toHaveLength(1);
  expect(shop.validateXml(xml, { plugins: commas })).toMatchObject([{ line: 2, column: 9 }]);
});

test('xsi:type decides which repairs apply, and a nil element has no text to repair', () => {
  const xml = `<r ${XMLNS_XSI} ${XS}><count>1</count><n xsi:nil="true"/><free xsi:type="xs:boolean">True</free></r>`;
  const r = shop.R.fromXml(xml, { plugins });
  expect([r.n, write(r)]).toEqual([[null], xml.replace('True', 'true')]);
});

test('in a union, a repair counts only where the text is not valid as it is', () => {
  const either = (text) =>
    shop.R.fromXml(`<r><count>1</count><either>${text}</either></r>`, { plugins }).either;
  expect([either('True'), either('-1'), either('')]).toEqual(['True', -1, undefined]);
});

test('a field is a target, and each repair gets what the one before left', () => {
  const own = [repair(shop.R, 'note', (text) => `${text}b`), repair(xs.string, (text) => `${text}c`)];
  expect(shop.R.fromXml('<r><count>1</count><note>a</note></r>', { plugins: own }).note).toBe('abc');
});

test('a root cannot be absent', () => {
  const issues = shop.validateXml('<global/>', { plugins: [repair(xs.boolean, () => null)] });
  expect(brief(issues)).toEqual(['cvc-datatype-valid.1.2.1 /global']);
});

test('checks see the repaired value, and writing repairs nothing', () => {
  const seen = [];
  const checks = [check(xs.boolean, { code: 'seen', test: (value) => seen.push(value) > 0, message: '' })];
  const r = shop.R.fromXml('<r><all>True</all><note>a</note></r>', { plugins, checks });
  expect(seen).toEqual([true]);
  expect(write(r, { plugins: [repair(xs.string, () => null)] })).toBe('<r><all>true</all><note>a</note></r>');
});

test('wrong arguments and results are refused', () => {
  expect(() => repair(shop.R, (text) => text)).toThrow('this holds elements');
  expect(() => repair(shop.R, 'open', (text) => text)).toThrow('this holds elements');
  expect(() => repair(xs.int, 'x')).toThrow(TypeError);
  const forgetful = [repair(xs.int, () => undefined)];
  expect(() => shop.validateXml('<r><count>1</count></r>', { plugins: forgetful })).toThrow(
    'a string or null',
  );
});
