import { expect, test } from '@jest/globals';
import { streamed, writeXmlStream } from 'xsd-pastor/runtime';
import { brief, issuesOf, loadRoot, write } from '../../support/documents.js';
import { any, attribute, choice, complexType, element, MANY, sequence } from '../../support/xsd.js';

const OPTIONAL = 'minOccurs="0"';
const { R, parseJson } = await loadRoot(
  sequence([
    element('id'),
    element('note', 'xs:string', OPTIONAL),
    element('row', 'Row', OPTIONAL),
    element('rows', 'Row', MANY),
    element('end', 'xs:date', `${OPTIONAL} nillable="true"`),
    element('gap', 'xs:int', `${MANY} nillable="true"`),
    choice([element('email'), element('phone')], 0),
    any('namespace="##other" processContents="skip"', 0),
  ]) +
    attribute('lang', 'default="en"') +
    attribute('version', 'use="required" fixed="1"'),
  complexType('Row', sequence([element('n', 'xs:int', OPTIONAL)]) + attribute('unit')),
);
const inside = (object) => write(object).replace(/^<r[^>]*>|<\/r>$| xmlns:xsi="[^"]*"/g, '');

test('a constructor takes null as absent', () => {
  const nulls = { note: null, row: null, rows: null, gap: null, phone: null, any: null, lang: null };
  const made = new R({ id: 'a', email: 'e', version: null, ...nulls });
  expect(made).toStrictEqual(new R({ id: 'a', email: 'e' }));
  expect([made.lang, made.version]).toEqual(['en', '1']);
});

test('so do nested objects and the items of a list', () => {
  const made = new R({ id: 'a', rows: [null, { n: null, unit: null }, { n: 1 }] });
  expect(inside(made)).toBe('<id>a</id><rows/><rows><n>1</n></rows>');
});

test('null stays nil where that is allowed', () => {
  const made = new R({ id: 'a', end: null, gap: [1, null] });
  expect(inside(made)).toBe('<id>a</id><end xsi:nil="true"/><gap>1</gap><gap xsi:nil="true"/>');
});

test('a required field that is null is missing', () => {
  expect(new R({ id: null }).validate()).toEqual(new R({}).validate());
  expect(new R({ id: null }).validate()[0].message).toBe('"r" is incomplete: expected "id"');
});

test('a misspelt key is refused even if it is null', () => {
  expect(brief(issuesOf(() => new R({ id: 'a', nots: null })))).toEqual(['cvc-complex-type.2.4 /R/nots']);
});

test('"with" removes a field that is null', () => {
  const made = new R({ id: 'a', note: 'n', lang: 'de', rows: [{}] });
  expect(R.with(made, { note: null, lang: null, rows: null })).toStrictEqual(new R({ id: 'a' }));
});

test('streamed records may have nulls, and may be null', async () => {
  let text = '';
  const rows = streamed([{ n: null, unit: 'kg' }, null, { n: 2, unit: null }]);
  for await (const chunk of writeXmlStream(new R({ id: 'a', rows }))) text += chunk;
  expect(text).toContain('<id>a</id><rows unit="kg"/><rows><n>2</n></rows></r>');
});

test('a null in stored JSON is still nil', () => {
  const json = JSON.stringify({ $element: 'r', version: '1', id: 'a', note: null });
  expect(brief(issuesOf(() => parseJson(json)))).toEqual(['cvc-elt.3.1 /r/note/@nil']);
});
