import { Fault } from '../base/fault.js';
import {
  canonicalDecimal,
  compareDecimals,
  isDecimal,
  plainDecimal,
  skipDigits,
  skipSign,
  wholePart,
} from './decimal-text.js';
import { Decimal, decimalOf } from './decimal.js';
import { DecimalShortcut } from './decimal-shortcut.js';
import type { ValueFacets } from './facets/value-facets.js';
import { collapse } from './facets/white-space.js';
import { unlessFault, wrongKind, type Codec, type Family } from './family.js';

/** The most zeros that are added to a number to make it match a pattern. */
const MOST_PADDING = 20;
/** A JavaScript number holds any decimal of this many digits. */
export const SAFE_DIGITS = 15;

/** Names the usual ways in which people and other programs write a number. */
export function numberProblem(text: string, example: string): string {
  if (/^[+-]?\d{1,3}(,\d{3})$/.test(text))
    return 'write no thousands separator, and a point for a decimal comma';
  if (/^[+-]?\d*,\d+$/.test(text)) return 'write a point, not a decimal comma';
  if (/^[+-]?\d{1,3}([,.' \xA0\u202F]\d{3})+([.,]\d*)?$/.test(text)) {
    return 'write no thousands separator, and a point before any fraction';
  }
  if (/^[+-]?[\d.]+e[+-]?\d+$/i.test(text)) return 'write all the digits, without an exponent';
  return `expected a number such as ${example}`;
}

/** The same number with more zeros or a plus sign, at its own scale first. */
export function* decimalSpellings(text: string, scales = MOST_PADDING): Generator<string> {
  if (!isDecimal(text)) return;
  const [whole = '', ownFraction] = text.replace(/^[+-]?0*/, '').split('.');
  const shortestFraction = canonicalDecimal(text).split('.')[1] ?? '';
  const fractions = [ownFraction];
  for (let scale = shortestFraction.length; scale <= Math.max(scales, shortestFraction.length); scale++) {
    fractions.push(shortestFraction.padEnd(scale, '0'));
  }
  const signs = text.startsWith('-') ? ['-'] : ['', '+'];
  for (const fraction of fractions) {
    for (const sign of signs) {
      for (let zeros = whole || fraction ? 0 : 1; zeros <= MOST_PADDING; zeros++) {
        yield `${sign}${'0'.repeat(zeros)}${whole}${fraction ? `.${fraction}` : ''}`;
      }
    }
  }
}

/** Far quicker than `instanceof`, which looks for the brand so as to know the other build's class too. */
function isOwnDecimal(value: unknown): value is Decimal {
  return typeof value === 'object' && value?.constructor === Decimal;
}

function decimalText(value: unknown): string | Fault {
  return isOwnDecimal(value) || value instanceof Decimal ? value.text : wrongKind(value, 'a Decimal');
}

function toDecimal(init: unknown): Decimal | Fault {
  if (init instanceof Decimal) return init;
  const text = plainDecimal(init);
  return text === undefined ? wrongKind(init, 'a decimal number such as "12.50"') : new Decimal(text);
}

const decimalCodec: Codec = {
  kind: 'Decimal',
  read: decimalOf,
  write: decimalText,
  coerce: toDecimal,
  toJson: decimalText,
  // A JSON number with more digits may have been rounded by JSON.parse.
  fromJson: (json) =>
    typeof json === 'number' && +json.toPrecision(SAFE_DIGITS) !== json
      ? wrongKind(json, `a string for a decimal of more than ${SAFE_DIGITS} digits`)
      : toDecimal(json),
};

export const decimalFamily: Family = {
  primitive: 'decimal',
  codec: decimalCodec,
  numeric: true,
  test: isDecimal,
  explain: (text) => numberProblem(text, '-12.50'),
  key: canonicalDecimal,
  compare: compareDecimals,
  shortcut: (facets, holds) => new DecimalShortcut(facets, holds),
  spellings: decimalSpellings,
};

function isInteger(text: string): boolean {
  const start = skipSign(text, 0);
  return start < text.length && skipDigits(text, start) === text.length;
}

/** Adding zero turns -0 into 0. */
function safeInteger(value: unknown): number | Fault {
  return typeof value === 'number' && Number.isSafeInteger(value)
    ? value + 0
    : wrongKind(value, 'a safe integer');
}

export const smallIntegerCodec: Codec = {
  kind: 'number',
  // Only an invalid text that is being salvaged can be too great.
  read: (text) => (text.length <= SAFE_DIGITS ? wholePart(text) : safeInteger(Number(text))),
  write: (value) => unlessFault(safeInteger(value), String),
  coerce: (init) =>
    safeInteger(typeof init === 'bigint' && Number.isSafeInteger(Number(init)) ? Number(init) : init),
  toJson: safeInteger,
  fromJson: safeInteger,
};

function bigintText(value: unknown): string | Fault {
  return typeof value === 'bigint' ? `${value}` : wrongKind(value, 'a bigint');
}

function toBigint(init: unknown): bigint | Fault {
  if (typeof init === 'bigint') return init;
  const safe = safeInteger(init);
  return safe instanceof Fault ? wrongKind(init, 'a bigint or a safe integer') : BigInt(safe);
}

const bigintCodec: Codec = {
  kind: 'bigint',
  read: (text) => BigInt(text.length <= SAFE_DIGITS ? wholePart(text) : text),
  write: bigintText,
  coerce: toBigint,
  toJson: bigintText,
  fromJson: (json) => (typeof json === 'string' && isInteger(json) ? BigInt(json) : toBigint(json)),
};

/** Whether the facets leave only safe integers. */
function fitsNumber(facets: ValueFacets): boolean {
  const safe = Number.MAX_SAFE_INTEGER;
  const isAtLeast = (bound: string | undefined, limit: number): boolean =>
    bound !== undefined && compareDecimals(collapse(bound), `${limit}`) >= 0;
  const isAtMost = (bound: string | undefined, limit: number): boolean =>
    bound !== undefined && compareDecimals(collapse(bound), `${limit}`) <= 0;
  const hasSafeMinimum = isAtLeast(facets.minInclusive, -safe) || isAtLeast(facets.minExclusive, -safe - 1);
  const hasSafeMaximum = isAtMost(facets.maxInclusive, safe) || isAtMost(facets.maxExclusive, safe + 1);
  return (hasSafeMinimum && hasSafeMaximum) || (facets.totalDigits ?? Infinity) <= SAFE_DIGITS;
}

export const integerFamily: Family = {
  primitive: 'decimal',
  codec: bigintCodec,
  integral: true,
  narrow: (facets) => (fitsNumber(facets) ? smallIntegerCodec : undefined),
  numeric: true,
  test: isInteger,
  explain: (text) =>
    /^[+-]?\d*[.,]\d*$/.test(text)
      ? 'write a whole number, with no fraction or separator'
      : numberProblem(text, '12'),
  key: canonicalDecimal,
  compare: compareDecimals,
  shortcut: (facets, holds) =>
    new DecimalShortcut({ ...facets, fractionDigits: 0 }, holds, fitsNumber(facets)),
  spellings: (text) => decimalSpellings(text, 0),
};
