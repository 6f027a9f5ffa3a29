import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as xs from '../../../src/runtime/datatypes/built-in.js';
import { compareValues } from '../../../src/runtime/datatypes/compare.js';
import { datatypeOf, type SimpleType } from '../../../src/runtime/datatypes/simple-type.js';
import { context, define } from '../../support/simple-types.js';

const key = (type: SimpleType, text: string) => datatypeOf(type).key(text, context);

describe('values', () => {
  test.each<[keyof typeof xs, string, string, number | undefined]>([
    ['decimal', '-0.0', '+.00', 0],
    ['decimal', '-1.10', '-1.09', -1],
    ['decimal', '9007199254740993', '9007199254740992.9', 1],
    ['float', '0.1', '0.100000001', 0],
    ['double', '0.1', '0.100000001', -1],
    // Just over halfway between two floats, by less than a double can tell.
    ['float', '16777217.00000000001', '16777218', 0],
    ['float', '16777217', '16777216', 0],
    ['float', '1e39', 'INF', 0],
    ['double', '-0', '0', 0],
    ['double', 'NaN', '0', undefined],
    ['dateTime', '2024-01-01T00:30:00+01:00', '2023-12-31T23:30:00.000Z', 0],
    ['dateTime', '2023-12-31T24:00:00', '2024-01-01T00:00:00', 0],
    ['dateTime', '2024-01-01T00:00:00', '2024-01-01T14:00:00Z', undefined],
    ['dateTime', '2024-01-01T00:00:00', '2024-01-01T14:00:00.001Z', -1],
    ['dateTime', '-0401-12-31T24:00:00', '-0400-01-01T00:00:00', 0],
    ['gYear', '90071992547409921', '90071992547409920', 1],
    ['time', '24:00:00', '00:00:00', 0],
    ['time', '23:00:00-05:00', '04:00:00Z', 1],
    ['duration', 'P1Y', 'P12M', 0],
    ['duration', 'P1D', 'PT86400.0S', 0],
    ['duration', '-P0D', 'PT0S', 0],
    ['duration', 'P1M', 'P30D', undefined],
    ['duration', 'P1Y', 'P364D', 1],
    ['duration', 'P1Y', 'P365D', undefined],
    ['duration', '-PT1.5S', '-PT1.25S', -1],
  ])('%s orders %s and %s', (name, a, b, order) => {
    expect(compareValues(xs[name], a, b)).toBe(order);
    expect(key(xs[name], a) === key(xs[name], b)).toBe(order === 0);
  });

  test('NaN is at most NaN only in 1.0', () => {
    expect(compareValues(xs.double, 'NaN', 'NaN', '1.0')).toBe(0);
    expect(compareValues(xs.double, 'NaN', 'NaN', '1.1')).toBeUndefined();
  });

  test('keys are equal within a primitive type only', () => {
    expect(key(xs.int, '01')).toBe(key(xs.decimal, '1.0'));
    expect(key(xs.token, ' a')).toBe(key(xs.string, 'a'));
    expect(key(xs.QName, 'p:a')).toBe(key(xs.QName, 'q:a'));
    expect(key(define({ list: xs.int }), '1 02')).toBe(key(define({ list: xs.decimal }), '1.0\n2'));
    expect(
      new Set([xs.int, xs.float, xs.double, xs.string, xs.anyURI, xs.boolean].map((type) => key(type, '1')))
        .size,
    ).toBe(6);
  });

  test('dateTimes are ordered as Date orders them', () => {
    const date = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(date, date, (a, b) => {
        expect(compareValues(xs.dateTime, a.toISOString(), b.toISOString())).toBe(Math.sign(+a - +b));
        const east = new Date(+a + 13 * 3_600_000).toISOString().replace('Z', '+13:00');
        expect(key(xs.dateTime, east)).toBe(key(xs.dateTime, a.toISOString()));
      }),
      { seed: 1 },
    );
  });
});
