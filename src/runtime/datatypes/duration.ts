import { compareDecimals } from './decimal-text.js';
import type { Family } from './family.js';
import { stringCodec } from './string.js';
import { monthStart, trimZeros } from './timeline.js';

const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:\.(\d+))?S)?)?$/;

/** The months in which durations differ most (Part 2, 3.2.6.2), counted from January of year 0. */
const STARTS = [20_360n, 20_365n, 22_838n, 22_842n];

interface Duration {
  readonly sign: '' | '-';
  readonly months: bigint;
  readonly seconds: bigint;
  readonly fraction: string;
}

function parse(text: string): Duration {
  const match = DURATION.exec(text)!;
  const part = (index: number): bigint => BigInt(match[index] ?? 0);
  const months = part(2) * 12n + part(3);
  const seconds = ((part(4) * 24n + part(5)) * 60n + part(6)) * 60n + part(7);
  const fraction = trimZeros(match[8] ?? '');
  return { sign: match[1] && (months || seconds || fraction) ? '-' : '', months, seconds, fraction };
}

/** Its seconds as decimal text, when it begins with the month `start`. */
function lengthFrom(start: bigint, { sign, months, seconds, fraction }: Duration): string {
  const span = sign
    ? monthStart(start) - monthStart(start - months)
    : monthStart(start + months) - monthStart(start);
  return `${sign}${span + seconds}.${fraction}`;
}

function compare(a: string, b: string): number {
  const x = parse(a);
  const y = parse(b);
  const [order = NaN, ...others] = STARTS.map((start) =>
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
