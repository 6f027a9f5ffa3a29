import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Decimal, type RoundingMode } from '../../../src/runtime/datatypes/decimal.js';
import { QName } from '../../../src/runtime/datatypes/qname.js';

describe('Decimal', () => {
  test.each([
    ['12.50', '12.50'],
    ['+007.', '7'],
    ['-.50', '-0.50'],
    ['-0.00', '0.00'],
    [1e21, '1000000000000000000000'],
    [-1.5e-7, '-0.00000015'],
    [-0, '0'],
    [12n, '12'],
  ])('spells %s as %s', (value, text) => {
    expect(Decimal.from(value).toString()).toBe(text);
  });

  test.each(['', '1,5', '1e3', ' 1', NaN, Infinity, null])('refuses %p', (value) => {
    expect(() => Decimal.from(value as string)).toThrow(TypeError);
  });

  test('arithmetic is exact and keeps the scale', () => {
    expect(Decimal.from(0.1).add('0.20').toString()).toBe('0.30');
    expect(Decimal.from('1').subtract('1.005').toString()).toBe('-0.005');
    expect(Decimal.from('-12.50').multiply('0.2').toString()).toBe('-2.500');
    expect(Decimal.from('1.5').round(3).toString()).toBe('1.500');
    expect(Decimal.from('1.50').equals(1.5)).toBe(true);
  });

  test.each<[RoundingMode, string]>([
    ['ceil', '-2 -1 0 2 2 3 3 3'],
    ['floor', '-3 -2 -1 1 2 2 2 2'],
    ['expand', '-3 -2 -1 2 2 3 3 3'],
    ['trunc', '-2 -1 0 1 2 2 2 2'],
    ['halfCeil', '-2 -1 0 2 2 2 3 3'],
    ['halfFloor', '-3 -2 0 1 2 2 2 3'],
    ['halfExpand', '-3 -2 0 2 2 2 3 3'],
    ['halfTrunc', '-2 -1 0 1 2 2 2 3'],
    ['halfEven', '-2 -2 0 2 2 2 2 3'],
  ])('rounds by %s', (mode, expected) => {
    const values = ['-2.5', '-1.5', '-0.1', '1.5', '2.0', '2.49', '2.50', '2.51'];
    expect(values.map((value) => Decimal.from(value).round(0, mode)).join(' ')).toBe(expected);
  });

  test('compares as numbers do', () => {
    const text = fc.stringMatching(/^[+-]?[019]{1,4}(\.[019]{0,4})?$/);
    fc.assert(
      fc.property(text, text, (a, b) => Decimal.from(a).compare(b) === Math.sign(+a - +b)),
      { seed: 1, numRuns: 2000 },
    );
  });

  test('operators throw, while templates and JSON give the digits', () => {
    const price = Decimal.from('9.90');
    expect(() => price < Decimal.from(10)).toThrow('Use add, compare');
    expect(() => price.round(0, 'up' as RoundingMode)).toThrow(RangeError);
    expect([`${price}`, JSON.stringify(price), price.toNumber()]).toEqual(['9.90', '"9.90"', 9.9]);
  });
});

describe('QName', () => {
  test('is its namespace and local name, and the prefix is only a hint', () => {
    const name = new QName('urn:p', 'a', 'p');
    expect(name).toEqual(QName.from('{urn:p}a'));
    expect([name.prefix, name.equals('{urn:p}a'), name.equals('a')]).toEqual(['p', true, false]);
    expect(JSON.stringify(name)).toBe('"{urn:p}a"');
    expect(() => QName.from('p:a')).toThrow(TypeError);
  });
});

test.each([
  ['10', 3, 2, undefined, '3.33'],
  ['2', '-3', 3, undefined, '-0.667'],
  ['-1', '-8', 2, 'halfEven', '0.12'],
  ['1', '-8', 2, 'floor', '-0.13'],
  ['1', '-8', 2, 'ceil', '-0.12'],
  ['119.00', '1.19', 2, undefined, '100.00'],
  ['0.001', '1000', 0, 'expand', '1'],
  ['-0.001', '1000', 2, undefined, '0.00'],
  ['1', '0.0001', 0, undefined, '10000'],
])('%s divided by %s to %s digits (%s) is %s', (a, b, scale, mode, quotient) => {
  expect(Decimal.from(a).divide(b, scale, mode).text).toBe(quotient);
});

test('dividing needs a divisor and a scale', () => {
  expect(() => Decimal.from(1).divide('0.00', 2)).toThrow('Division by zero');
  expect(() => Decimal.from(1).divide(3)).toThrow('a scale is a whole number');
});

test('negate, abs and sum keep the scale', () => {
  const values = ['-1.50', '0.00', '2'].map(Decimal.from);
  expect(values.map((each) => `${each.negate()} ${each.abs()}`)).toEqual(['1.50 1.50', '0.00 0.00', '-2 2']);
  expect([values, new Set([0.1, 0.2]), []].map((each) => Decimal.sum(each).text)).toEqual([
    '0.50',
    '0.3',
    '0',
  ]);
});

test('a sum does not take a string for a list of digits', () => {
  expect(() => Decimal.sum('123')).toThrow(TypeError);
});
