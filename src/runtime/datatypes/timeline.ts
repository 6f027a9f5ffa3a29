// The Gregorian calendar for years of any size.

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return 30 + ((month + (month >> 3)) & 1);
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
}

/** The seconds from 1970 to the start of a month, which is counted from January of year 0. */
export function monthStart(months: bigint): bigint {
  // The calendar repeats every 400 years, so Date has to know only those around 2000.
  const rest = Date.UTC(2000, Number(months % 4800n)) / 1000;
  return (months / 4800n - 5n) * 146_097n * 86_400n + BigInt(rest);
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
  return Math.sign(gap) || (a.fraction === b.fraction ? 0 : a.fraction < b.fraction ? -1 : 1);
}
