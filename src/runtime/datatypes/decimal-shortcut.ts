import type { ReadContext } from './datatype.js';
import type { Shortcut } from './family.js';
import type { FacetNameFor, SingleFacetName } from './facets/table.js';
import type { ValueFacets } from './facets/value-facets.js';

const MOST_WHOLE_DIGITS = 14;
const MOST_FRACTION_DIGITS = 20;
const MOST_DIGITS = 40;
const EXACT_LENGTH = 15;

/**
 * The facets for which all numbers of a shape pass if its least and its greatest do: a bound allows an interval,
 * and the digit facets are hardest on nines.
 */
type DecidedByExtremes =
  | 'minInclusive'
  | 'minExclusive'
  | 'maxInclusive'
  | 'maxExclusive'
  | 'totalDigits'
  | 'fractionDigits'
  | 'whiteSpace';

/**
 * The shortcut skips the checks, so it would ignore any other facet. When decimals get one, this type becomes `never`
 * and the callers stop compiling: add the facet above, or give no shortcut where it is set.
 */
type ShortcutFacets = FacetNameFor<'decimal'> & SingleFacetName extends DecidedByExtremes
  ? ValueFacets
  : never;

const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NOT_ASCII = 0x80;
const NO_NUMBER = -1;

/** Holds the codes of one text. */
const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(MOST_DIGITS));

/** The greatest whole part with this sign up to which every number passes, with any fraction. 0 if there is none. */
function greatestWhole(sign: string, holds: (text: string) => boolean, fraction: string): number {
  if (!holds(`${sign}1`)) return 0;
  // First the lengths at which every number passes, and then the first digits that pass at the next length.
  let nines = '';
  while (nines.length < MOST_WHOLE_DIGITS && holds(`${sign}9${nines}${fraction}`)) nines += '9';
  const first = [...'87654321'].find((digit) => holds(sign + digit + nines + fraction)) ?? '';
  return Number(first + nines);
}

/** The double nearest to a number of few digits: they and the power of ten are exact, so one division rounds rightly. */
function exactNumber(codes: DataView, start: number, end: number): number | undefined {
  if (end - start > EXACT_LENGTH) return undefined;
  const isNegative = codes.getUint8(start) === MINUS;
  let digits = 0;
  let divisor = 0;
  for (let i = isNegative ? start + 1 : start; i < end; i++) {
    const code = codes.getUint8(i);
    divisor = code === POINT ? 1 : divisor * 10;
    if (code !== POINT) digits = digits * 10 + code - ZERO;
  }
  const size = divisor === 0 ? digits : digits / divisor;
  return isNegative ? -size : size;
}

/**
 * Recognizes most of the numbers that some facets allow, in their usual spelling: for a latitude, those whose whole
 * part is at most 89. That takes a fifth of the time of the separate checks.
 */
export class DecimalShortcut implements Shortcut {
  readonly decode: Shortcut['decode'];
  private readonly scale: number;
  private readonly allowsZero: boolean;
  private readonly mostPositive: number;
  private readonly mostNegative: number;

  /** `holds` applies the facets to a text. `isNumber` says that a value is the double nearest to its text. */
  constructor(
    { totalDigits, fractionDigits }: ShortcutFacets,
    holds: (text: string) => boolean,
    isNumber = false,
  ) {
    this.decode = isNumber ? exactNumber : undefined;
    this.scale = Math.min(
      fractionDigits ?? MOST_FRACTION_DIGITS,
      Math.floor((totalDigits ?? MOST_DIGITS) / 2),
    );
    const fraction = `.${'9'.repeat(this.scale)}`;
    this.allowsZero = holds('0') && holds(`0${fraction}`);
    this.mostPositive = greatestWhole('', holds, fraction);
    this.mostNegative = greatestWhole('-', holds, fraction);
  }

  endOf(codes: DataView, start: number, { maxDigits }: ReadContext): number {
    const end = this.endOfNumber(codes, start);
    return end - start <= maxDigits ? end : NO_NUMBER;
  }

  private endOfNumber(codes: DataView, start: number): number {
    const isNegative = codes.getUint8(start) === MINUS;
    const first = isNegative ? start + 1 : start;
    let end = first;
    let whole = 0;
    // The unsigned shift makes a code below that of zero large, so that one comparison tests both ends.
    for (let digit; (digit = codes.getUint8(end) - ZERO) >>> 0 < 10; end++) whole = whole * 10 + digit;
    const isInRange =
      codes.getUint8(first) === ZERO
        ? end === start + 1 && this.allowsZero
        : end > first && whole <= (isNegative ? this.mostNegative : this.mostPositive);
    if (!isInRange) return NO_NUMBER;
    if (codes.getUint8(end) !== POINT) return end;
    const fractionStart = ++end;
    while ((codes.getUint8(end) - ZERO) >>> 0 < 10) end++;
    return end > fractionStart && end - fractionStart <= this.scale ? end : NO_NUMBER;
  }

  test(text: string, context: ReadContext): boolean {
    const { length } = text;
    if (length >= scratch.byteLength) return false;
    for (let i = 0; i < length; i++) scratch.setUint8(i, Math.min(text.charCodeAt(i), NOT_ASCII));
    scratch.setUint8(length, 0);
    return this.endOf(scratch, 0, context) === length;
  }
}
