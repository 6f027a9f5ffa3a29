// What XPath needs of decimals beyond the methods of Decimal.
import { canonicalDecimal } from '../../datatypes/decimal-text.js';
import { Decimal, decimalOf, type RoundingMode } from '../../datatypes/decimal.js';
import { fail } from '../error.js';

/** A quotient that does not end has at least this many significant digits. */
const QUOTIENT_DIGITS = 34;

export const ZERO = /* @__PURE__ */ decimalOf('0');

export function signOf(value: Decimal): number {
  return value.compare(ZERO);
}

export function spellDecimal({ text }: Decimal): string {
  return canonicalDecimal(text);
}

export function wholeOf(value: Decimal, mode: RoundingMode = 'trunc'): bigint {
  return BigInt(value.round(0, mode).text);
}

function shifted(value: Decimal, places: number): Decimal {
  return value.multiply(places < 0 ? `0.${'0'.repeat(-places - 1)}1` : `1${'0'.repeat(places)}`);
}

/** Rounded towards zero. */
export function wholeQuotient(a: Decimal, b: Decimal): bigint {
  if (signOf(b) === 0) fail('FOAR0001', 'division by zero');
  const scale = Math.max(a.scale, b.scale);
  return wholeOf(shifted(a, scale)) / wholeOf(shifted(b, scale));
}

export function quotient(a: Decimal, b: Decimal): Decimal {
  const scale = QUOTIENT_DIGITS + a.scale + b.text.length;
  const digits = new Decimal(wholeQuotient(shifted(a, scale + 1), b));
  return decimalOf(spellDecimal(shifted(digits, -scale - 1).round(scale)));
}

/** `places` may be negative. */
export function roundHalfEven(value: Decimal, places: number): Decimal {
  if (places >= value.scale) return value;
  if (-places > value.text.length) return ZERO;
  return shifted(shifted(value, places).round(0, 'halfEven'), -places);
}
