import { ZONE } from '../facets/explicit-timezone.js';
import type { ReadContext } from './datatype.js';
import { skipDigits } from './decimal-text.js';
import { wrongKind, type Codec, type Family } from './family.js';
import { stringCodec } from './string.js';
import { compareInstants, daysInMonth, monthStart, trimZeros, type Instant } from './timeline.js';

const YEAR = 1;
const MONTH = 2;
const DAY = 4;
const TIME = 8;

const PLUS = 43;
const HYPHEN = 45;
const POINT = 46;
const ZERO = 48;
const COLON = 58;
const LETTER_T = 84;
const LETTER_Z = 90;

/** The faults that `scan` tells apart, beside a wrong form. */
const MALFORMED = 'form';
const NO_SUCH_DAY = 'there is no such day or month';
const NO_SUCH_TIME = 'there is no such time of day';

/** The number of the two digits at `i`, or -1. */
function pair(text: string, i: number): number {
  if (i + 2 > text.length) return -1;
  const tens = text.charCodeAt(i) - ZERO;
  const ones = text.charCodeAt(i + 1) - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -1;
}

/** The same after a separator at `i`. */
function field(text: string, i: number, separator: number): number {
  return i < text.length && text.charCodeAt(i) === separator ? pair(text, i + 1) : -1;
}

/** What is wrong with a text that should have these parts. One pass in place: dates are frequent. */
function scan(text: string, parts: number, context: ReadContext): string | undefined {
  let i = 0;
  let year = 0;
  let month = 1;
  if (parts & YEAR) {
    const start = text.charCodeAt(0) === HYPHEN ? 1 : 0;
    i = skipDigits(text, start);
    if (i - start < 4 || (i - start > 4 && text.charCodeAt(start) === ZERO)) return MALFORMED;
    // The last four digits tell a leap year.
    year = pair(text, i - 4) * 100 + pair(text, i - 2);
    if (year === 0 && i - start === 4 && context.xsdVersion === '1.0') return 'XSD 1.0 has no year 0000';
  } else if (parts !== TIME) {
    if (!text.startsWith(parts & MONTH ? '-' : '--')) return MALFORMED;
    i = parts & MONTH ? 1 : 2;
  }
  if (parts & MONTH) {
    month = field(text, i, HYPHEN);
    if (month < 1 || month > 12) return month < 0 ? MALFORMED : NO_SUCH_DAY;
    i += 3;
  }
  if (parts & DAY) {
    const day = field(text, i, HYPHEN);
    if (day < 1 || (day > 28 && day > daysInMonth(year, month))) return day < 0 ? MALFORMED : NO_SUCH_DAY;
    i += 3;
  }
  if (parts & TIME) {
    const hour = parts & DAY ? field(text, i++, LETTER_T) : pair(text, 0);
    const minute = field(text, i + 2, COLON);
    const second = field(text, i + 5, COLON);
    if ((hour | minute | second) < 0) return MALFORMED;
    const point = (i += 8);
    if (i < text.length && text.charCodeAt(i) === POINT && (i = skipDigits(text, i + 1)) === point + 1)
      return MALFORMED;
    if (minute > 59 || second > 59) return NO_SUCH_TIME;
    if (hour > 23 && (hour > 24 || minute + second > 0 || +text.slice(point, i) > 0)) return NO_SUCH_TIME;
  }
  if (i === text.length) return undefined;
  const sign = text.charCodeAt(i);
  if (sign === LETTER_Z && i + 1 === text.length) return undefined;
  const hours = sign === PLUS || sign === HYPHEN ? pair(text, i + 1) : -1;
  const minutes = field(text, i + 3, COLON);
  if ((hours | minutes) < 0 || i + 6 !== text.length) return MALFORMED;
  return minutes > 59 || hours * 60 + minutes > 840
    ? 'a time zone lies between -14:00 and +14:00'
    : undefined;
}

/** Names the usual ways in which people and other programs write a date. */
function nearMiss(text: string, parts: number): string {
  if (parts & YEAR && /^\d\d?[./-]\d\d?[./-]\d\d|^\d{4}[./]\d/.test(text))
    return 'write year, month and day, with hyphens';
  if (parts & TIME) {
    if (/^[\d-]+ \d/.test(text)) return 'write T, not a space, before the time';
    if (/:\d\d.*\d[+-]\d{4}$/.test(text.slice(-40))) return 'write the time zone with a colon';
    if (/(^|T)\d\d:\d\d($|[Z+-])/.test(text)) return 'the seconds are missing';
    if (!text.includes(':')) return 'the time is missing';
  } else if (/\d[T ]\d\d:/.test(text)) return 'leave out the time';
  return '';
}

/** Where a valid text lies in time, taking it as UTC if it has no zone. */
function instantOf(text: string, parts: number): Instant {
  const zone = ZONE.exec(text)?.[0] ?? '';
  const numbers = text.slice(0, text.length - zone.length).match(/\d+/g)!;
  const take = (part: number, absent: string): string => (parts & part ? numbers.shift()! : absent);
  const year = BigInt(take(YEAR, '1972')) * (parts & YEAR && text.startsWith('-') ? -1n : 1n);
  const month = BigInt(take(MONTH, '12'));
  const day = +take(DAY, '1');
  const [hour = 0, minute = 0, second = 0, fraction = ''] = numbers;
  const offset = zone.length > 1 ? (pair(zone, 1) * 60 + pair(zone, 4)) * (zone.startsWith('-') ? -1 : 1) : 0;
  // In a time without a date, 24:00:00 is 00:00:00.
  const hours = (day - 1) * 24 + (parts & DAY ? +hour : +hour % 24);
  const seconds = (hours * 60 + +minute - offset) * 60 + +second;
  return { whole: monthStart(year * 12n + month - 1n) + BigInt(seconds), fraction: trimZeros(fraction) };
}

function family(primitive: string, parts: number, example: string, codec = stringCodec): Family {
  return {
    primitive,
    codec,
    numeric: true,
    test: (text, context) => scan(text, parts, context) === undefined,
    explain(text, context) {
      const problem = scan(text, parts, context)!;
      if (problem !== MALFORMED) return problem;
      const miss = text && nearMiss(text, parts);
      return `${miss ? `${miss}, as in` : 'expected the form'} ${example}`;
    },
    key(text) {
      const { whole, fraction } = instantOf(text, parts);
      return `${whole}.${fraction}${ZONE.test(text) ? 'Z' : ''}`;
    },
    compare(a, b) {
      // A value without a zone may be in any zone, up to 14 hours either way.
      const doubt = ZONE.test(a) === ZONE.test(b) ? 0n : 50_400n;
      const x = instantOf(a, parts);
      const y = instantOf(b, parts);
      const order = compareInstants(x, y, doubt);
      return order === compareInstants(x, y, -doubt) ? order : NaN;
    },
  };
}

function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

function withDates(codec: Codec): Codec {
  return {
    ...codec,
    coerce(init) {
      if (typeof init === 'string') return init;
      if (!isDate(init) || Number.isNaN(init.getTime())) return wrongKind(init, 'a string or a valid Date');
      return init
        .toISOString()
        .replace(/^\+?(-?)0*(?=\d{4})/, '$1')
        .replace('.000', '');
    },
  };
}

export const dateTimeFamily = /* @__PURE__ */ family(
  'dateTime',
  YEAR | MONTH | DAY | TIME,
  '2024-01-31T13:45:00+01:00',
  /* @__PURE__ */ withDates(stringCodec),
);
export const dateFamily = /* @__PURE__ */ family('date', YEAR | MONTH | DAY, '2024-01-31');
export const timeFamily = /* @__PURE__ */ family('time', TIME, '13:45:00+01:00');
export const gYearMonthFamily = /* @__PURE__ */ family('gYearMonth', YEAR | MONTH, '2024-01');
export const gYearFamily = /* @__PURE__ */ family('gYear', YEAR, '2024');
export const gMonthDayFamily = /* @__PURE__ */ family('gMonthDay', MONTH | DAY, '--01-31');
export const gMonthFamily = /* @__PURE__ */ family('gMonth', MONTH, '--01');
export const gDayFamily = /* @__PURE__ */ family('gDay', DAY, '---31');
