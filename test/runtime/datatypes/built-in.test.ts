import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { builtInNames, builtInType } from '../../../src/runtime/datatypes/built-in-table.js';
import * as xs from '../../../src/runtime/datatypes/built-in.js';
import { Decimal } from '../../../src/runtime/datatypes/decimal.js';
import { QName } from '../../../src/runtime/datatypes/qname.js';
import { datatypeOf } from '../../../src/runtime/datatypes/simple-type.js';
import { accepted, context, define, faultOf, throughJson, written } from '../../support/simple-types.js';

const lexical: [keyof typeof xs, string[], string[]][] = [
  ['boolean', ['true', ' 0\n'], ['True', '', '01']],
  ['decimal', ['1', '-.5', '+5.', ' 007.10 '], ['', '.', '-', '1e3', '1 2', '1.2.3', '\u00a01', '٣']],
  ['integer', ['-0', '+12345678901234567890'], ['1.0', '1.', '+', '0x10']],
  ['byte', ['-128', '127', '0099'], ['-129', '128']],
  ['unsignedLong', ['18446744073709551615', '-0'], ['18446744073709551616', '-1']],
  ['negativeInteger', ['-1'], ['0', '-0']],
  [
    'double',
    ['1e3', '-.5E-3', '1.e+0', 'INF', '-INF', 'NaN', '1e999'],
    ['e3', '1e', '1e1.5', '+INF', 'nan', 'Infinity'],
  ],
  [
    'date',
    ['2024-02-29', '2000-02-29', '-0001-01-01Z', '12024-12-31+14:00'],
    [
      '2023-02-29',
      '1900-02-29',
      '2024-04-31',
      '2024-02-30',
      '0000-01-01',
      '02024-01-01',
      '224-01-01',
      '2024-01-01+14:01',
      '2024-01-01+01:60',
      '2024-13-01',
      '2024-01-00',
    ],
  ],
  [
    'dateTime',
    ['2024-01-31T24:00:00.00', '2024-01-31T23:59:59.123456789012-13:59'],
    [
      '2024-01-31T24:00:01',
      '2024-01-31T24:00:00.1',
      '2024-01-31T23:59:60',
      '2024-01-31T10:00:00.',
      '2024-01-31',
    ],
  ],
  ['time', ['00:00:00Z', '24:00:00'], ['25:00:00', '10:60:00', '1:00:00']],
  ['gYear', ['2024', '2024-05:00'], ['24', '2024-05']],
  ['gYearMonth', ['2024-05'], ['2024-5']],
  ['gMonthDay', ['--02-29'], ['--02-30', '--11-31']],
  ['gMonth', ['--12Z'], ['--12--', '--13']],
  ['gDay', ['---31'], ['---32', '--31']],
  ['duration', ['P1Y', '-PT0.5S', 'P1Y2M3DT4H5M6S'], ['P', 'PT', 'P1YT', 'P1M1Y', 'P-1Y', 'P1.5D', 'PT1.S']],
  ['dayTimeDuration', ['P1DT2M'], ['P1M', 'P0Y1D']],
  ['yearMonthDuration', ['P1Y2M'], ['P1D', 'PT1M']],
  ['dateTimeStamp', ['2024-01-31T10:00:00Z'], ['2024-01-31T10:00:00']],
  ['hexBinary', ['', '0aFF'], ['0', '0g', '0a ff']],
  [
    'base64Binary',
    ['', 'QQ==', 'Q Q\n= =', 'QUI=', 'QUJD'],
    ['QQ', 'QR==', 'QUJ=', 'QQ==QUJD', '====', 'QU-D'],
  ],
  ['anyURI', ['', 'a b', 'https://x/é?a=%20#b', '../a:b'], ['%zz', 'a#b#c', ':a', 'a:']],
  ['language', ['en', 'de-CH-1996'], ['', 'en_GB', 'abcdefghi']],
  ['Name', [':a', 'é-1'], ['1a', 'a b', '']],
  ['NCName', ['_a.b'], ['a:b', '-a']],
  ['NMTOKENS', ['1 :\n-'], ['', 'a ?']],
  ['QName', ['a', 'p:a', 'xml:lang'], ['z:a', ':a', 'p:', 'p:a:b']],
  ['error', [], ['', 'a']],
];

describe('built-in types', () => {
  test.each(lexical)('%s has its lexical space', (name, valid, invalid) => {
    expect(accepted(xs[name], [...valid, ...invalid])).toEqual(valid);
  });

  test('1.1 adds year 0000, +INF, any URI and five types', () => {
    expect(xs.date.parse('0000-02-29', { xsdVersion: '1.1' })).toBe('0000-02-29');
    expect(define({ base: xs.float }, '1.1').parse('+INF')).toBe(Infinity);
    expect(faultOf(xs.anyURI, '%zz', '1.1')).toBeUndefined();
    expect([builtInNames('1.0').length, builtInNames('1.1').length]).toEqual([45, 50]);
    expect([builtInType('error'), builtInType('constructor')]).toEqual([undefined, undefined]);
    expect(builtInNames('1.1').filter((name) => builtInType(name, '1.1')!.meta.name !== name)).toEqual([]);
  });

  test.each<[keyof typeof xs, string, unknown, string, unknown]>([
    ['normalizedString', ' a\tb ', ' a b ', ' a b ', ' a b '],
    ['token', '\n a \t b\u00a0 ', 'a b\u00a0', 'a b\u00a0', 'a b\u00a0'],
    ['boolean', '1', true, 'true', true],
    ['int', '-0', 0, '0', 0],
    ['long', '+09007199254740993', 9007199254740993n, '9007199254740993', '9007199254740993'],
    ['decimal', '+012.50', Decimal.from('12.50'), '12.50', '12.50'],
    ['float', '0.1', 0.1, '0.1', 0.1],
    ['double', '-0.0', -0, '-0', '-0'],
    ['double', '-INF', -Infinity, '-INF', '-INF'],
    ['double', 'NaN', NaN, 'NaN', 'NaN'],
    ['hexBinary', '0aff', Uint8Array.of(10, 255), '0AFF', 'Cv8='],
    ['QName', 'p:a', new QName('urn:p', 'a'), 'p:a', '{urn:p}a'],
    ['IDREFS', ' a  b', ['a', 'b'], 'a b', ['a', 'b']],
  ])('%s reads %j, and writes it as XML and JSON', (name, text, value, xml, json) => {
    const read = datatypeOf(xs[name]).read(text, context);
    expect(read).toEqual(value);
    expect(written(xs[name], read)).toBe(xml);
    expect(datatypeOf(xs[name]).toJson(read)).toEqual(json);
    expect(throughJson(xs[name], read)).toEqual(value);
  });

  test('binary data is encoded as Node does', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
        const text = Buffer.from(bytes).toString('base64');
        expect(written(xs.base64Binary, bytes)).toBe(text);
        expect(xs.base64Binary.parse(text.replace(/.{5}/g, '$&\n'))).toEqual(bytes);
        expect(xs.hexBinary.parse(Buffer.from(bytes).toString('hex'))).toEqual(bytes);
      }),
      { seed: 1 },
    );
  });

  test.each<[keyof typeof xs, string, string]>([
    ['decimal', '12,5', 'a point, not a decimal comma'],
    ['decimal', '1,234.50', 'no thousands separator'],
    ['decimal', '1.5E3', 'without an exponent'],
    ['int', '3.0', 'a whole number'],
    ['double', 'Infinity', 'as INF'],
    ['boolean', 'Yes', 'Did you mean "true"?'],
    ['date', '31.01.2024', 'year, month and day'],
    ['date', '2024-01-31T00:00:00', 'leave out the time'],
    ['date', '2023-02-29', 'no day 29'],
    ['dateTime', '2024-01-31 10:00:00', 'T, not a space'],
    ['dateTime', '2024-01-31T10:00:00+0100', 'with a colon'],
    ['time', '10:00', 'seconds are missing'],
    ['duration', 'P1H', 'write T before'],
    ['ID', '1st', 'cannot start with "1"'],
    ['QName', 'z:a', 'prefix "z" is not declared'],
  ])('%s names what is wrong with %j', (name, text, cause) => {
    expect(faultOf(xs[name], text)).toMatchObject({
      code: 'cvc-datatype-valid.1.2.1',
      message: expect.stringContaining(cause),
    });
  });

  test('a number may have 10,000 digits, unless the limit is changed', () => {
    expect(faultOf(xs.decimal, `-${'1'.repeat(9999)}.1`)).toBeUndefined();
    expect(faultOf(xs.decimal, `${'1'.repeat(10_000)}.1`)?.code).toBe('limit');
    expect(faultOf(xs.gYear, '1'.repeat(10_001))?.code).toBe('limit');
    expect(faultOf(define({ union: [xs.integer, xs.string] }), '1'.repeat(10_001))?.code).toBe('limit');
    expect(() => xs.int.parse('1234', { limits: { digits: 3 } })).toThrow('more than 3 digits');
  });

  test('a name of millions of characters does not overflow the stack', () => {
    const text = 'é€'.repeat(5_000_000);
    for (const type of [xs.Name, xs.NMTOKEN, xs.ID]) expect(faultOf(type, text)).toBeUndefined();
  });

  test('ENTITY and NOTATION need a declaration', () => {
    const strict = {
      ...context,
      isEntity: (name: string) => name === 'logo',
      isNotation: (name: string) => name === '{urn:p}png',
    };
    const passes = (type: typeof xs.anySimpleType | typeof xs.NOTATION, text: string) =>
      !datatypeOf(type).check(text, strict);
    expect([passes(xs.ENTITY, 'logo'), passes(xs.ENTITY, 'icon')]).toEqual([true, false]);
    expect([passes(xs.NOTATION, 'p:png'), passes(xs.NOTATION, 'png')]).toEqual([true, false]);
  });

  test('a constructor may give the handier kinds, and nothing that would be misread', () => {
    const coerce = (name: keyof typeof xs, init: unknown) => datatypeOf(xs[name]).coerce(init);
    expect(coerce('decimal', 1e-7)).toEqual(Decimal.from('0.0000001'));
    expect([coerce('long', 5), coerce('int', 5n)]).toEqual([5n, 5]);
    expect(coerce('dateTime', new Date(0))).toBe('1970-01-01T00:00:00Z');
    expect(coerce('QName', '{urn:p}a')).toEqual(new QName('urn:p', 'a'));
    const wrong = [
      coerce('long', 2 ** 53),
      coerce('int', 1.5),
      coerce('decimal', NaN),
      coerce('date', new Date(0)),
      coerce('dateTime', new Date(NaN)),
      coerce('QName', 'p:a'),
      coerce('string', 1),
    ];
    for (const fault of wrong) expect(fault).toMatchObject({ code: 'cvc-datatype-valid' });
  });
});
