import { describe, expect, test } from '@jest/globals';
import { atomsOf } from '../../../src/runtime/datatypes/atoms.js';
import * as xs from '../../../src/runtime/datatypes/built-in.js';
import { Decimal } from '../../../src/runtime/datatypes/decimal.js';
import { asNumber, asString, mapped } from '../../../src/runtime/datatypes/mapped.js';
import { representationOf } from '../../../src/runtime/datatypes/representation.js';
import { datatypeOf, type SimpleType } from '../../../src/runtime/datatypes/simple-type.js';
import { XmlError } from '../../../src/runtime/base/issue.js';
import { pattern } from '../../../src/runtime/pattern/pattern.js';
import { accepted, context, define, faultOf, throughJson, written } from '../../support/simple-types.js';

describe('a simple type', () => {
  const Sku = define({ name: 'Sku', base: xs.token, pattern: [pattern('\\d{3}-[A-Z]{2}')] });

  test('parses, validates and guards', () => {
    expect(Sku.parse(' 926-AA ')).toBe('926-AA');
    expect(() => Sku.parse('92-AA')).toThrow(XmlError);
    expect(Sku.validate('92-AA')).toEqual([
      {
        code: 'cvc-pattern-valid',
        message: '"92-AA" does not match the pattern \\d{3}-[A-Z]{2} of Sku',
        path: '',
      },
    ]);
    expect(['926-AA', ' 926-AA', 926, null].filter(Sku.is)).toEqual(['926-AA']);
    expect(xs.string.validate('a\0')[0]?.message).toContain('U+0000');
  });

  test('is a Standard Schema', () => {
    const { validate } = xs.decimal['~standard'];
    expect(validate('1.50')).toEqual({ value: Decimal.from('1.50') });
    expect(validate(true).issues).toHaveLength(1);
  });

  test('describes itself', () => {
    const Short = define({ base: Sku, anonymous: true, maxLength: 6, pattern: [pattern('9.*')] });
    expect(Short.meta).toMatchObject({
      name: 'T',
      namespace: 'urn:test',
      scope: 'local',
      base: Sku,
      derivation: 'restriction',
    });
    expect(Short.meta.facets).toEqual({ maxLength: 6, patterns: [['9.*']] });
    expect(Short.meta.effectiveFacets).toEqual({
      whiteSpace: 'collapse',
      maxLength: 6,
      patterns: [['\\d{3}-[A-Z]{2}'], ['9.*']],
    });
    expect(xs.IDREFS.meta).toMatchObject({ variety: 'list', itemType: xs.IDREF, base: xs.anySimpleType });
  });

  test('may end a very long chain of restrictions and unions', () => {
    let type: SimpleType = xs.int;
    for (let i = 0; i < 20_000; i++) type = define(i % 2 ? { base: type } : { union: [type] });
    expect(type.parse('5')).toBe(5);
  });

  test('holds integers as numbers where the facets make that safe', () => {
    const kind = (facets: object) =>
      representationOf(define({ base: xs.nonNegativeInteger, ...facets })).kind;
    expect(
      [{ maxInclusive: '9007199254740991' }, { maxExclusive: '9007199254740992' }, { totalDigits: 15 }].map(
        kind,
      ),
    ).toEqual(['number', 'number', 'number']);
    expect([{}, { maxInclusive: '9007199254740992' }, { totalDigits: 16 }].map(kind)).toEqual([
      'bigint',
      'bigint',
      'bigint',
    ]);
  });

  test('writes a spelling that its pattern allows', () => {
    const spelt = (base: SimpleType, source: string, value: unknown) =>
      written(define({ base, pattern: [pattern(source)] }), value);
    expect(spelt(xs.int, '\\d{3}', 7)).toBe('007');
    expect(spelt(xs.integer, '[+-]\\d\\d', 0n)).toBe('+00');
    expect(spelt(xs.boolean, '0|1', true)).toBe('1');
    expect(spelt(xs.decimal, '\\d+\\.\\d{2}', Decimal.from('0.5'))).toBe('0.50');
    expect(spelt(xs.decimal, '\\d{3}\\.\\d+', Decimal.from('1.50'))).toBe('001.50');
    expect(spelt(xs.double, '\\d\\.\\dE-\\d', 0.002)).toBe('2.0E-3');
    expect(spelt(xs.hexBinary, '[a-f]+', Uint8Array.of(255))).toBe('ff');
    expect(
      [Sku, xs.int, define({ base: xs.int, pattern: [pattern('1')] })].map(
        (type) => datatypeOf(type).needsSpelling,
      ),
    ).toEqual([false, false, true]);
  });

  test('salvages only what fits the TypeScript type', () => {
    const salvage = (type: SimpleType, text: string) => datatypeOf(type).salvage(text, context);
    expect([salvage(Sku, 'x'), salvage(xs.byte, '300')]).toEqual(['x', 300]);
    expect(salvage(xs.byte, '9007199254740993')).toBeUndefined();
    expect(salvage(xs.decimal, '1,5')).toBeUndefined();
    expect(salvage(define({ base: xs.string, enumeration: ['a'] }), 'b')).toBeUndefined();
  });
});

describe('lists and unions', () => {
  test('a list names the item at fault, and writes none that would fall apart', () => {
    expect(faultOf(define({ list: xs.byte }), '1 300')).toMatchObject({
      code: 'cvc-maxInclusive-valid',
      message: expect.stringContaining('item 2'),
    });
    const Words = define({ list: xs.string });
    expect([[], ['a'], ['a b'], [''], 'a'].map(Words.is)).toEqual([true, true, false, false, false]);
  });

  test('the first member that accepts a text reads it', () => {
    const Size = define({ union: [xs.boolean, xs.int, xs.token] });
    expect(['1', '01', ' a '].map((text) => Size.parse(text))).toEqual([true, 1, 'a']);
    expect([true, 1, 2].map((value) => written(Size, value))).toEqual(['true', '01', '2']);
    expect(faultOf(define({ union: [xs.int, xs.date] }), 'x')?.code).toBe('cvc-datatype-valid.1.2.3');
  });

  test("a union's facets see the member's text and value", () => {
    const base = define({ union: [xs.int, xs.token] });
    expect(accepted(define({ base, pattern: [pattern('\\d')] }), [' 1 ', '01'])).toEqual([' 1 ']);
    expect(accepted(define({ base, enumeration: ['1', 'a'] }), ['01', 'a', '1.0'])).toEqual(['01', 'a']);
  });

  test('a value comes back from JSON as the same member', () => {
    const Mixed = define({ union: [xs.long, xs.decimal, xs.hexBinary, xs.double, xs.string] });
    for (const value of [5n, Decimal.from('5'), Uint8Array.of(1), Infinity, 1e30, 'zzzz', 'x']) {
      expect(throughJson(Mixed, value)).toEqual(value);
    }
    expect(datatypeOf(Mixed).toJson('x')).toBe('x');
    expect(datatypeOf(Mixed).toJson('zzzz')).toEqual({ $member: 4, value: 'zzzz' });
  });

  test('a constructor keeps a value that a member holds, and converts any other', () => {
    const Width = datatypeOf(
      define({ union: [xs.decimal, define({ base: xs.string, enumeration: ['auto'] })] }),
    );
    expect([Width.coerce('auto'), Width.coerce('1.5')]).toEqual(['auto', Decimal.from('1.5')]);
  });

  test('identifiers and atoms are found inside', () => {
    const type = datatypeOf(define({ list: define({ union: [xs.int, xs.IDREF] }) }));
    const seen: unknown[] = [];
    type.identifiers('1 a', context, (...found) => seen.push(found));
    expect(seen).toEqual([['a', true]]);
    expect(atomsOf(type, '1 a', context).map((atom) => atom.type.builtIn)).toEqual(['int', 'IDREF']);
  });
});

describe('other representations', () => {
  test('asNumber refuses what a number would round', () => {
    const Amount = asNumber(xs.decimal);
    expect([Amount.parse('0.10000000000000000000'), written(Amount, 1e21)]).toEqual([
      0.1,
      `1${'0'.repeat(21)}`,
    ]);
    expect(faultOf(Amount, '0.10000000000000000001')?.code).toBe('limit');
    expect(accepted(define({ list: asNumber(xs.long) }), ['9007199254740991', '9007199254740993'])).toEqual([
      '9007199254740991',
    ]);
  });

  test('asString keeps the text, and the facets', () => {
    const Count = define({ base: asString(xs.long), maxInclusive: '10' });
    expect([Count.parse(' 010 '), Count.is('11'), Count.is(10n)]).toEqual(['010', false, false]);
  });

  test("a user's functions hold for derived types, lists and unions", () => {
    const Instant = mapped(xs.dateTime, {
      parse: (text) => new Date(text),
      format: (date) => date.toISOString(),
    });
    const Times = define({ list: define({ union: [define({ base: Instant }), xs.int] }) });
    const value = Times.parse('1970-01-01T01:00:00+01:00 5');
    expect(value).toEqual([new Date(0), 5]);
    expect(written(Times, value)).toBe('1970-01-01T00:00:00.000Z 5');
    expect(throughJson(Times, value)).toEqual(value);
    expect(Instant.validate(new Date(NaN))[0]?.message).toContain('Invalid time value');
  });
});

test('parse takes a value that is no string as a constructor does', () => {
  expect([xs.int.parse(5), xs.integer.parse(5), xs.boolean.parse(false)]).toEqual([5, 5n, false]);
  expect(() => xs.byte.parse(300)).toThrow(XmlError);
  for (const wrong of [5, null, undefined, {}]) expect(() => xs.string.parse(wrong)).toThrow(XmlError);
});
