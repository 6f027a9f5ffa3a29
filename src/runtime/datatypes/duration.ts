import { compareDecimals } from './decimal-text.js';
import type { Family } from './family.js';
import { stringCodec } from './string.js';
import { monthStart, trimZeros } from './timeline.js';

const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** The months in which durations differ most (Part 2, 3.2.6.2), counted from January of year 0. */
const REFERENCE_MONTHS = [20_360n, 20_365n, 22_838n, 22_842n];

interface ParsedDuration {
  readonly sign: '' | '-';
  readonly months: bigint;
  readonly seconds: bigint;
  readonly fraction: string;
}

function parse(text: string): ParsedDuration {
  const match = DURATION.exec(text)!; // Only valid texts have keys and an order.
  const [, minus, years = 0, ownMonths = 0, days = 0, hours = 0, minutes = 0, ownSeconds = 0, digits = ''] =
    match;
  const months = BigInt(years) * 12n + BigInt(ownMonths);
  const seconds = ((BigInt(days) * 24n + BigInt(hours)) * 60n + BigInt(minutes)) * 60n + BigInt(ownSeconds);
  const fraction = trimZeros(digits);
  const isZero = !months && !seconds && !fraction;
  return { sign: minus && !isZero ? '-' : '', months, seconds, fraction };
}

/** Its seconds as decimal text, when it begins with the month `start`. */
function lengthFrom(start: bigint, { sign, months, seconds, fraction }: ParsedDuration): string {
  const span = sign
    ? monthStart(start) - monthStart(start - months)
    : monthStart(start + months) - monthStart(start);
  return `${sign}${span + seconds}.${fraction}`;
}

function compare(a: string, b: string): number {
  const x = parse(a);
  const y = parse(b);
  const [order = NaN, ...others] = REFERENCE_MONTHS.map((start) =>
    compareDecimals(lengthFrom(start, x), lengthFrom(start, y)),
  );
  return others.every((other) => other === order) ? order : NaN;
}

function key(text: string): string {
  const { sign, months, seconds, fraction } = parse(text);
  return `${sign}${months}M${seconds}.${fraction}`;
}

function family(example: string, forbidden?: RegExp): Family {
  return {
    primitive: 'duration',
    codec: stringCodec,
    numeric: true,
    test: (text) => DURATION.test(text) && !forbidden?.test(text),
    explain(text) {
      if (/^-?P\d+W$/.test(text)) return 'write weeks as days';
      if (/^-?P[^T]*[HS]/.test(text)) return 'write T before hours, minutes and seconds';
      return `expected the form ${example}`;
    },
    key,
    compare,
  };
}

export const durationFamily = /* @__PURE__ */ family('P1Y2M3DT4H5M6.7S');
export const yearMonthDurationFamily = /* @__PURE__ */ family('P1Y2M', /[DT]/);
export const dayTimeDurationFamily = /* @__PURE__ */ family('P3DT4H5M6.7S', /^-?P\d+[YM]/);
