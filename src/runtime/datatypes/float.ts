import type { Fault } from '../base/fault.js';
import type { Json, ReadContext } from './datatype.js';
import { DecimalShortcut } from './decimal-shortcut.js';
import { decimalEnd, scaleOf, skipDigits, skipSign, withoutExponent } from './decimal-text.js';
import { unlessFault, wrongKind, type Family } from './family.js';
import { decimalSpellings, numberProblem } from './number.js';

const LETTER_E = 0x65;
/** The bit that makes an ASCII letter lower case. */
const LOWER_CASE = 0x20;

function isFloat(text: string, { xsdVersion }: ReadContext): boolean {
  const end = decimalEnd(text);
  if (end === text.length) return true;
  if (end < 0)
    return text === 'INF' || text === '-INF' || text === 'NaN' || (text === '+INF' && xsdVersion === '1.1');
  const exponent = skipSign(text, end + 1);
  return (
    (text.charCodeAt(end) | LOWER_CASE) === LETTER_E &&
    exponent < text.length &&
    skipDigits(text, exponent) === text.length
  );
}

function toDouble(text: string): number {
  const value = Number(text);
  if (!Number.isNaN(value) || text === 'NaN') return value;
  return text === '-INF' ? -Infinity : Infinity;
}

/**
 * Rounding to a double and then to a float goes wrong where the double lies halfway between two floats and
 * the text does not. For such a text this gives the right float, and otherwise the double.
 */
function toDoubleForFloat(text: string): number {
  const value = toDouble(text);
  const size = Math.abs(value);
  // A halfway point has at most 25 significant bits, and is not itself a float.
  const split = size * (2 ** 28 + 1);
  const hasFewBits = split - (split - size) === size;
  const mayBeHalfway = hasFewBits && Math.fround(size) !== size && size >= 2 ** -150;
  if (!mayBeHalfway) return value;
  const below = Math.fround(size * (1 - 2 ** -40));
  const above = Math.fround(size * (1 + 2 ** -40));
  if (below === above) return value;
  const [mantissa = '', exponent = 0] = text.replace(/^[+-]/, '').split(/e/i);
  const power = +exponent - scaleOf(mantissa);
  const exact = BigInt(mantissa.replace('.', '')) * 10n ** BigInt(Math.max(power, 0)) * 2n ** 150n;
  const halfway = BigInt(size * 2 ** 150) * 10n ** BigInt(Math.max(-power, 0));
  if (exact === halfway) return value;
  return Math.sign(value) * (exact > halfway ? above : below);
}

function format(value: number): string {
  if (value === 0) return 1 / value < 0 ? '-0' : '0';
  if (value === Infinity) return 'INF';
  return value === -Infinity ? '-INF' : `${value}`;
}

function asNumber(value: unknown): number | Fault {
  return typeof value === 'number' ? value : wrongKind(value, 'a number');
}

function toJson(value: number): Json {
  return Number.isFinite(value) && !Object.is(value, -0) ? value : format(value);
}

function* spellings(text: string): Generator<string, void, undefined> {
  const value = toDouble(text);
  if (!Number.isFinite(value)) return;
  yield* decimalSpellings(text === '-0' ? text : withoutExponent(value));
  const [mantissa = '', exponent = ''] = value.toExponential().split('e');
  const exponents = [...decimalSpellings(`${+exponent}`, 0)].filter(({ length }) => length <= 4);
  for (const digits of decimalSpellings(mantissa)) {
    if (/^[+-]?0\d/.test(digits)) continue;
    for (const power of exponents) yield* [`${digits}E${power}`, `${digits}e${power}`];
  }
}

function explain(text: string): string {
  if (/^[+-]?inf(inity)?$/i.test(text)) return 'write infinity as INF or -INF';
  return /^[+-]?nan$/i.test(text) ? 'write NaN' : numberProblem(text, '-1.5 or 2E-3');
}

/** A field holds the number as it was written (0.1, not 0.10000000149); facets see the `exact` value. */
function family(primitive: string, read: (text: string) => number, exact: (text: string) => number): Family {
  return {
    primitive,
    codec: {
      kind: 'number',
      read,
      write: (value) => unlessFault(asNumber(value), format),
      coerce: asNumber,
      toJson: (value) => unlessFault(asNumber(value), toJson),
      fromJson: (json) =>
        typeof json === 'string' && /^(-?INF|NaN|-0)$/.test(json) ? toDouble(json) : asNumber(json),
    },
    numeric: true,
    test: isFloat,
    explain,
    // Both versions take 0 for -0, and NaN for NaN, in enumerations, fixed values and keys.
    key: (text) => `${exact(text)}`,
    compare(a, b, { xsdVersion }) {
      const x = exact(a);
      const y = exact(b);
      // In 1.0 NaN equals itself.
      return x === y || (xsdVersion === '1.0' && Object.is(x, y)) ? 0 : x - y;
    },
    shortcut: (facets, holds) => new DecimalShortcut(facets, holds, read === toDouble),
    spellings,
  };
}

export const floatFamily = /* @__PURE__ */ family('float', toDoubleForFloat, (text) =>
  Math.fround(toDoubleForFloat(text)),
);
export const doubleFamily = /* @__PURE__ */ family('double', toDouble, toDouble);
