// Decimal numbers as text. Checks run on every number in a document, so they scan in place.
const PLUS = 0x2b;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** The index of the first character from `start` on that is not a digit. */
export function skipDigits(text: string, start: number): number {
  let i = start;
  // The unsigned shift makes a code below that of zero large, so that one comparison tests both ends.
  while (i < text.length && (text.charCodeAt(i) - ZERO) >>> 0 < 10) i++;
  return i;
}

/** `start`, or one more if a sign stands there. */
export function skipSign(text: string, start: number): number {
  const code = start < text.length ? text.charCodeAt(start) : 0;
  return code === MINUS || code === PLUS ? start + 1 : start;
}

/** Where the decimal number at the start of a text ends, or -1 if there is none. */
export function decimalEnd(text: string): number {
  const start = skipSign(text, 0);
  const point = skipDigits(text, start);
  if (point === text.length || text.charCodeAt(point) !== POINT) return point > start ? point : -1;
  const end = skipDigits(text, point + 1);
  return end - start > 1 ? end : -1;
}

export function isDecimal(text: string): boolean {
  return decimalEnd(text) === text.length;
}

/** Where the digits start, after the sign and leading zeros. */
export function firstDigit(text: string): number {
  let i = skipSign(text, 0);
  while (i < text.length && text.charCodeAt(i) === ZERO) i++;
  return i;
}

/** The digits after the point, without trailing zeros. */
export function countFractionDigits(text: string, point: number): number {
  let end = text.length;
  while (end > point && text.charCodeAt(end - 1) === ZERO) end--;
  return Math.max(end - point - 1, 0);
}

/** What totalDigits counts: all digits but leading zeros before the point and trailing zeros after it. */
export function countDigits(text: string): number {
  const first = firstDigit(text);
  const point = skipDigits(text, first);
  return point - first + countFractionDigits(text, point);
}

/** The part before the point, or NaN if that has more than 15 digits. */
export function wholePart(text: string): number {
  let value = 0;
  for (let i = skipSign(text, 0); i < text.length; i++) {
    const digit = text.charCodeAt(i) - ZERO;
    if (digit < 0) break;
    value = value * 10 + digit;
  }
  if (value >= 1e15) return NaN;
  // Subtracting from zero never gives -0.
  return text.charCodeAt(0) === MINUS ? 0 - value : value;
}

export function scaleOf(text: string): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}

function signOf(text: string, first: number, point: number): -1 | 0 | 1 {
  if (point === first && countFractionDigits(text, point) === 0) return 0;
  return text.charCodeAt(0) === MINUS ? -1 : 1;
}

/** Orders two valid decimal texts by value. */
export function compareDecimals(a: string, b: string): -1 | 0 | 1 {
  let i = firstDigit(a);
  let j = firstDigit(b);
  const pointA = skipDigits(a, i);
  const pointB = skipDigits(b, j);
  const sign = signOf(a, i, pointA);
  const otherSign = signOf(b, j, pointB);
  if (sign !== otherSign) return sign < otherSign ? -1 : 1;
  // The number with more digits before its point is greater. Otherwise the first digit that differs decides.
  let difference = pointA - i - (pointB - j);
  for (; difference === 0 && (i < a.length || j < b.length); i++, j++) {
    if (i === pointA) continue;
    difference = (i < a.length ? a.charCodeAt(i) : ZERO) - (j < b.length ? b.charCodeAt(j) : ZERO);
  }
  if (difference === 0) return 0;
  return difference * sign < 0 ? -1 : 1;
}

/** One spelling for each value of a valid decimal text. */
export function canonicalDecimal(text: string): string {
  const point = skipDigits(text, firstDigit(text));
  const scale = countFractionDigits(text, point);
  return shortestUpTo(text, scale ? point + 1 + scale : point);
}

/** A valid text up to `end`, without a plus sign, leading zeros, a bare point or a negative zero. */
function shortestUpTo(text: string, end: number): string {
  const first = firstDigit(text);
  const point = skipDigits(text, first);
  const sign = signOf(text, first, point) < 0 ? '-' : '';
  return sign + (point === first ? '0' : '') + text.slice(first, end === point + 1 ? point : end);
}

const USUAL = /^(?:-?[1-9]\d*|0|-0(?=\.0*[1-9]))(?:\.\d+)?$/;

/** The usual spelling of a valid decimal text, with its scale. */
export function usualDecimal(text: string): string {
  const isPlainlyUsual = text.charCodeAt(0) > ZERO && text.charCodeAt(text.length - 1) !== POINT;
  return isPlainlyUsual || USUAL.test(text) ? text : shortestUpTo(text, text.length);
}

/** A finite number as a decimal text. */
export function withoutExponent(value: number): string {
  const [mantissa = '', exponent] = `${Math.abs(value)}`.split('e');
  if (exponent === undefined) return `${value}`;
  const digits = mantissa.replace('.', '');
  const plain =
    +exponent < 0 ? `0.${'0'.repeat(-Number(exponent) - 1)}${digits}` : digits.padEnd(+exponent + 1, '0');
  return value < 0 ? `-${plain}` : plain;
}

/** The usual spelling of a decimal text or a finite number, with its scale. Nothing for anything else. */
export function plainDecimal(value: unknown): string | undefined {
  if (typeof value === 'string') return isDecimal(value) ? usualDecimal(value) : undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? withoutExponent(value) : undefined;
  return typeof value === 'bigint' ? `${value}` : undefined;
}
