import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import * as xs from '../../../../src/runtime/datatypes/built-in.js';
import { representationOf } from '../../../../src/runtime/datatypes/representation.js';
import { datatypeOf, type SimpleTypeDefinition } from '../../../../src/runtime/datatypes/simple-type.js';
import { Fault } from '../../../../src/runtime/base/fault.js';
import { pattern } from '../../../../src/runtime/pattern/pattern.js';
import { accepted, define, faultOf } from '../../../support/simple-types.js';

describe('facets', () => {
  test.each<[string, Partial<SimpleTypeDefinition>, string, string]>([
    ['length', { base: xs.string, length: 2 }, '😀é', '😀'],
    ['length', { base: xs.base64Binary, length: 2 }, 'QU I=', 'QQ=='],
    ['minLength', { base: xs.NMTOKENS, minLength: 2 }, 'a b', 'abc'],
    ['maxLength', { base: xs.hexBinary, maxLength: 1 }, 'FF', 'FFFF'],
    ['maxLength', { base: xs.string, maxLength: 3, whiteSpace: 'collapse' }, ' a  b ', 'a bc'],
    ['minInclusive', { base: xs.decimal, minInclusive: '-90' }, '-90.0', '-90.00000000000000000001'],
    ['minExclusive', { base: xs.double, minExclusive: '0' }, '5e-324', 'NaN'],
    ['maxInclusive', { base: xs.date, maxInclusive: '2024-01-31Z' }, '2024-01-30', '2024-01-31'],
    ['maxExclusive', { base: xs.duration, maxExclusive: 'P1M' }, 'P27D', 'P28D'],
    ['totalDigits', { base: xs.decimal, totalDigits: 3 }, '-001.2300', '0.0001'],
    ['fractionDigits', { base: xs.decimal, fractionDigits: 1 }, '1.500', '.05'],
    ['explicitTimezone', { base: xs.gDay, explicitTimezone: 'prohibited' }, '---05', '---05-05:00'],
    ['enumeration', { base: xs.decimal, enumeration: ['1.0'] }, '01', '1.01'],
    ['enumeration', { base: xs.QName, enumeration: ['x:a'], prefixes: [['x', 'urn:p']] }, 'q:a', 'a'],
    ['pattern', { base: xs.string, pattern: [pattern('a'), pattern('b')] }, 'b', 'ab'],
    [
      'pattern',
      { base: define({ base: xs.string, pattern: [pattern('a.')] }), pattern: [pattern('.b')] },
      'ab',
      'bb',
    ],
  ])('%s (case %#)', (facet, definition, valid, invalid) => {
    expect(faultOf(define(definition), valid)).toBeUndefined();
    expect(faultOf(define(definition), invalid)?.code).toBe(`cvc-${facet}-valid`);
  });

  test('bounds and digit counts agree with arithmetic', () => {
    const number = fc.stringMatching(/^-?[0189]{1,3}(\.[059]{1,3})?$/);
    const count = fc.option(fc.integer({ min: 1, max: 5 }), { nil: undefined });
    fc.assert(
      fc.property(
        number,
        number,
        count,
        count,
        fc.array(number, { minLength: 30, maxLength: 30 }),
        (min, max, total, fraction, texts) => {
          const type = define({
            base: xs.decimal,
            minExclusive: min,
            maxInclusive: max,
            totalDigits: total,
            fractionDigits: fraction,
          });
          const expected = texts.filter((text) => {
            const [whole, after = ''] = `${Math.abs(+text)}`.replace(/^0/, '').split('.');
            return (
              +text > +min &&
              +text <= +max &&
              whole.length + after.length <= (total ?? 9) &&
              after.length <= (fraction ?? 9)
            );
          });
          expect(accepted(type, texts)).toEqual(expected);
        },
      ),
      { seed: 1, numRuns: 500 },
    );
  });

  test('an enumeration suggests a close value', () => {
    expect(
      faultOf(define({ name: 'Colour', base: xs.token, enumeration: ['red', 'green'] }), 'Gren')?.message,
    ).toBe('"Gren" is not a value of Colour: expected "red" or "green". Did you mean "green"?');
  });

  test('another spelling of an enumerated value gives the literal', () => {
    const Noon = define({ base: xs.time, enumeration: ['12:00:00Z', '12:00:00.0Z'] });
    expect([Noon.parse('13:00:00+01:00'), datatypeOf(Noon).coerce('13:00:00+01:00')]).toEqual([
      '12:00:00Z',
      '12:00:00Z',
    ]);
    expect(datatypeOf(Noon).needsSpelling).toBe(true);
    expect([Noon.values, Noon.is('13:00:00+01:00')]).toEqual([['12:00:00Z'], false]);
  });

  test('an inherited enumeration keeps the values that the new facets allow', () => {
    const base = define({ base: xs.string, enumeration: ['a', 'bb', ' c'] });
    expect(representationOf(define({ base, maxLength: 1 })).literals).toEqual(['a']);
    expect(define({ base, whiteSpace: 'collapse' }).values).toEqual(['a', 'bb']);
    expect(representationOf(define({ base: xs.double, enumeration: ['1', 'INF'] })).literals).toBeUndefined();
  });

  test("an assertion sees the base's value, and holds for derived types", () => {
    const Even = define({
      base: xs.int,
      assertions: [
        (text, base, context) =>
          Number(base.read(text, context)) % 2 ? new Fault('cvc-assertions-valid', 'odd') : undefined,
      ],
    });
    expect(accepted(define({ base: Even, enumeration: ['1', '2'] }), ['1', ' 2', '4'])).toEqual([' 2']);
  });
});
