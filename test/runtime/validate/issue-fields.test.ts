import { describe, expect, test } from '@jest/globals';
import { check, Decimal, keepUnknown, streamed, writeXmlStream } from 'xsd-pastor/runtime';
import { issuesOf, load } from '../../support/documents.js';
import {
  attribute,
  choice,
  complexType,
  derived,
  element,
  facet,
  identityConstraint,
  MANY,
  sequence,
  simpleType,
} from '../../support/xsd.js';

const { R, Row, Code, parseJson, validateXml } = await load(
  `<xs:element name="r"><xs:complexType>${sequence([
    element('row', 'Row', MANY),
    choice([element('size', 'Size'), element('inner', 'Row')], 0, Infinity),
    sequence([element('key', 'Code'), element('count', 'Size')], 0, Infinity),
  ])}</xs:complexType>
  ${identityConstraint('unique', 'names', 'row', ['name'])}
  ${identityConstraint('keyref', 'links', 'row', ['@link'], 'refer="names"')}
  </xs:element>` +
    complexType(
      'Row',
      sequence([
        element('name'),
        element('code', 'Code'),
        element('price', 'Price'),
        element('size', 'Size', MANY),
      ]) +
        attribute('to', 'type="xs:IDREF"') +
        attribute('link', 'type="xs:string"') +
        attribute('unit', 'type="Unit"'),
    ) +
    derived('extension', 'Price', 'Amount', attribute('day', 'type="xs:date"'), '', 'simpleContent') +
    simpleType('Amount', 'xs:decimal', facet('fractionDigits', 2)) +
    simpleType('Size', 'xs:int', facet('maxInclusive', 9)) +
    simpleType('Code', 'xs:string', facet('pattern', '[A-Z]+')) +
    simpleType('Unit', 'xs:string', facet('enumeration', 'kg') + facet('enumeration', 'g')),
);
const row = { name: 'a', code: 'A', price: '1' };
const withRow = (changes) => new R({ row: [row, { ...row, name: 'b', ...changes }] });
const data = (issues) => issues.map(({ fields, found, expected }) => [fields.join(' '), found, expected]);

test.each([
  ['a bound', { size: [1, 10] }, 'row 1 size 1', '10', '9'],
  ['a pattern', { code: 'x' }, 'row 1 code', 'x', ['[A-Z]+']],
  ['an enumeration', { unit: 'lb' }, 'row 1 unit', 'lb', ['kg', 'g']],
  ['simple content', { price: '1.234' }, 'row 1 price value', '1.234', 2],
  ['a lexical space', { price: { value: 1, day: 'today' } }, 'row 1 price day', 'today', 'xs:date'],
  ['a missing first child', { name: undefined }, 'row 1 name', undefined, ['name']],
  ['a missing last child', { price: undefined }, 'row 1 price', undefined, ['price']],
  ['a reference to no ID', { to: 'x' }, 'row 1 to', 'x', undefined],
  ['a reference to no key', { link: 'x' }, 'row 1', 'x', 'names'],
  ['a key that is used twice', { name: 'a' }, 'row 1', 'a', 'names'],
])('the issue for %s has its fields and its data', (_, changes, ...expected) => {
  const made = withRow(changes);
  expect(data(made.validate())).toEqual([expected]);
  expect(data(issuesOf(() => made.toXml()))).toEqual([expected]);
  expect(data(issuesOf(() => parseJson(JSON.stringify(made))))).toEqual([expected]);
});

test('fields lead into tagged items and group occurrences', () => {
  const items = [
    { name: 'size', value: 1 },
    { name: 'inner', value: { ...row, code: 'x' } },
  ];
  const [tagged, occurrences] = new Set(
    R.meta.effectiveElements.slice(1).map(({ field }) => field.split('.')[0]),
  );
  const made = new R({ [tagged]: items, [occurrences]: [{ key: 'A', count: 10 }] });
  expect(made.validate().map(({ fields }) => fields)).toEqual([
    [tagged, 1, 'value', 'code'],
    [occurrences, 0, 'count'],
  ]);
});

test('a wrong kind of value is found as text, so that issues can be sent as JSON', () => {
  const made = withRow({});
  Object.assign(made.row[1], { code: 5n, size: made });
  const expected = [
    ['row 1 code', '5', 'a string'],
    ['row 1 size', 'an instance of R', 'an array'],
  ];
  expect(data(JSON.parse(JSON.stringify(made.validate())))).toEqual(expected);
  expect(data(issuesOf(() => made.toJSON()))).toEqual(expected.slice(0, 1));
  expect(data(issuesOf(() => withRow({ code: 5n })))).toEqual(expected.slice(0, 1));
});

test('a check, a preserved document and a kept element have fields', () => {
  const checks = [check(Code, { code: 'mine', test: () => false, message: () => 'no' })];
  expect(data(new R({ row: [row] }).validate({ checks }))).toEqual([['row 0 code', 'A', undefined]]);

  const read = R.fromXml(withRow({}).toXml(), { preserve: true });
  read.row[1].price.value = Decimal.from('0.001');
  expect(data(issuesOf(() => read.toXml()))).toEqual([['row 1 price value', '0.001', 2]]);

  const kept = R.fromXml('<r><other/></r>', { plugins: [keepUnknown()] });
  expect(kept.validate()[0]).toMatchObject({ fields: ['$xml', 'extra', 0], found: 'other' });
});

test.each([
  ['a facet', 'x'],
  ['a wrong kind', 5],
])('a streamed record with %s has its index', async (_, code) => {
  const chunks = writeXmlStream(new R({ row: streamed([row, { ...row, name: 'b', code }]) }));
  await expect(chunks.next()).rejects.toMatchObject({ issues: [{ fields: ['row', 1, 'code'] }] });
});

test('an issue in text has no fields', () => {
  expect(Object.keys(validateXml('<r><size>10</size></r>')[0])).toEqual([
    'code',
    'message',
    'path',
    'line',
    'column',
  ]);
});

describe('a Standard Schema', () => {
  const paths = (owner, input) =>
    owner['~standard']
      .validate(input)
      .issues.map(({ path }) => path.join('.'))
      .sort();

  test.each([
    ['wrong kinds and facets', { name: 1, code: 'x', price: true, unit: 'lb' }, 'code name price unit'],
    ['all that is missing', {}, 'code name price'],
    ['what is missing before a fault', { name: null, price: { value: '1.234' } }, 'code name price.value'],
    ['items of a list', { ...row, size: [10, 'x', 1, 11] }, 'size.0 size.1 size.3'],
    ['no list, and an unknown key', { ...row, code: 'x', size: 1, colour: 1 }, 'code colour size'],
  ])('reports together %s', (_, input, expected) => {
    expect(paths(Row, input)).toEqual(expected.split(' '));
    expect(paths(R, { row: [input] })).toEqual(expected.split(' ').map((path) => `row.0.${path}`));
  });

  test('reports an object of a wrong kind once', () => {
    expect(paths(R, { row: [5, { ...row, code: 'x' }] })).toEqual(['row.0', 'row.1.code']);
  });

  test('has the data of an issue as its cause', () => {
    const [issue] = Row['~standard'].validate({ ...row, size: [10] }).issues;
    expect(issue.cause).toMatchObject({ code: 'cvc-maxInclusive-valid', found: '10', expected: '9' });
    expect(Object.keys(issue)).toEqual(['message', 'path']);
  });
});
