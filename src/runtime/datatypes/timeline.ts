// The Gregorian calendar for years of any size.

const MONTHS_PER_CYCLE = 4800n;
const DAYS_PER_CYCLE = 146_097n;
const CYCLES_BEFORE_2000 = 5n;
const SECONDS_PER_DAY = 86_400n;

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31;
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The seconds from 1970 to the start of a month, which is counted from January of year 0. */
export function monthStart(months: bigint): bigint {
  // The calendar repeats in cycles of 400 years, so Date has to know only those around 2000.
  const cycles = months / MONTHS_PER_CYCLE - CYCLES_BEFORE_2000;
  const rest = Date.UTC(2000, Number(months % MONTHS_PER_CYCLE)) / 1000;
  return cycles * DAYS_PER_CYCLE * SECONDS_PER_DAY + BigInt(rest);
}

/** A number of seconds: `whole` and then the digits of `fraction`, which has no trailing zero. */
export interface Instant {
  readonly whole: bigint;
  readonly fraction: string;
}

export function trimZeros(fraction: string): string {
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  return fraction.slice(0, end);
}

/** Compares `a`, moved by `shift` seconds, with `b`. */
export function compareInstants(a: Instant, b: Instant, shift: bigint): number {
  const gap = Number(a.whole + shift - b.whole);
  if (gap !== 0 || a.fraction === b.fraction) return Math.sign(gap);
  return a.fraction < b.fraction ? -1 : 1;
}
