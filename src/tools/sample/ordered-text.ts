// Guesses at numbers, moments and durations within their bounds. The caller checks them.
import type { Facets } from '../../model/components.js';
import type { Random } from './random.js';

/** A decimal times 10 ** scale, rounded down, and whether that lost nothing. */
function scaled(text: string, scale: number): { floor: bigint; isExact: boolean } {
  const [whole = '', fraction = ''] = text.replace(/^[+-]/, '').split('.');
  const size = BigInt(`0${whole}${fraction.slice(0, scale).padEnd(scale, '0')}`);
  const isExact = !/[1-9]/.test(fraction.slice(scale));
  return { floor: text.startsWith('-') ? -size - (isExact ? 0n : 1n) : size, isExact };
}

/** The least and greatest multiples of 10 ** -scale that the facets allow, where they have a limit. */
export function scaledRange(
  facets: Facets,
  scale: number,
): { low: bigint | undefined; high: bigint | undefined } {
  const [lows, highs]: [bigint[], bigint[]] = [[], []];
  const [minInclusive, minExclusive, maxInclusive, maxExclusive] = [
    facets.minInclusive,
    facets.minExclusive,
    facets.maxInclusive,
    facets.maxExclusive,
  ].map((bound) => (bound === undefined ? undefined : scaled(bound, scale)));
  if (minInclusive) lows.push(minInclusive.floor + (minInclusive.isExact ? 0n : 1n));
  if (minExclusive) lows.push(minExclusive.floor + 1n);
  if (maxInclusive) highs.push(maxInclusive.floor);
  if (maxExclusive) highs.push(maxExclusive.floor - (maxExclusive.isExact ? 1n : 0n));
  if (facets.totalDigits !== undefined && facets.totalDigits <= 1000) {
    const largest = 10n ** BigInt(facets.totalDigits) - 1n;
    highs.push(largest);
    lows.push(-largest);
  }
  const ascending = (a: bigint, b: bigint): number => (a < b ? -1 : 1);
  return { low: lows.sort(ascending).at(-1), high: highs.sort(ascending)[0] };
}

function boundsOf({ minInclusive, minExclusive, maxInclusive, maxExclusive }: Facets): string[] {
  return [minInclusive, minExclusive, maxInclusive, maxExclusive].filter((bound) => bound !== undefined);
}

/** From 1 to about 100 where the bounds allow it, else near the bound that is closest to that. */
export function decimalText(facets: Facets, random: Random, attempt: number): string {
  const needed = Math.max(2, ...boundsOf(facets).map((bound) => (bound.split('.')[1]?.length ?? 0) + 1));
  const scale = Math.min(facets.fractionDigits ?? Infinity, attempt === 0 ? 2 : random.between(0, needed));
  const unit = 10n ** BigInt(scale);
  const span = unit * BigInt(99 * (1 + attempt) ** 2);
  const { low, high } = scaledRange(facets, scale);
  const usualStart = attempt < 8 ? unit : 0n;
  let from = low !== undefined && low > unit ? low : usualStart;
  let to = from + span;
  if (high !== undefined && high < to) to = high;
  // Reach down from the top where the range is empty, and now and then to try negative numbers.
  if (from >= to || attempt % 16 === 15) from = low !== undefined && low > to - span ? low : to - span;
  const value = from + ((to - from + 1n) * BigInt(random.between(0, 2 ** 32 - 1))) / 2n ** 32n;
  const digits = (value < 0n ? -value : value).toString().padStart(scale + 1, '0');
  return (value < 0n ? '-' : '') + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

export function floatText(facets: Facets, random: Random, attempt: number): string {
  const bounds = boundsOf(facets);
  if (attempt < 3 || bounds.length === 0) return decimalText({}, random, attempt);
  if (attempt % 8 === 7) return random.pick(bounds);
  const finite = (bound: string | undefined): number | undefined =>
    Number.isFinite(Number(bound)) ? Number(bound) : undefined;
  const [low, high] = [
    finite(facets.minInclusive ?? facets.minExclusive),
    finite(facets.maxInclusive ?? facets.maxExclusive),
  ];
  const from = low ?? (high ?? 0) - Math.abs(high ?? 0) / 2 - 100;
  const to = high ?? from + Math.abs(from) / 2 + 100;
  const part = random.next();
  return String(Number((from * (1 - part) + to * part).toPrecision(Math.min(17, attempt))));
}

/** A bound with one of its numbers moved a little. */
function nearBound(bound: string, random: Random): string {
  const target = random.between(0, bound.match(/\d+/g)?.length ?? 0);
  let index = 0;
  return bound.replace(/\d+/g, (digits) => {
    if (index++ !== target) return digits;
    const moved = BigInt(digits) + BigInt(random.pick([-3, -2, -1, 1, 2, 3]));
    return moved < 0n ? digits : moved.toString().padStart(digits.length, '0');
  });
}

/** For the built-in types of dates, times and durations. */
export function temporalText(builtIn: string, facets: Facets, random: Random, attempt: number): string {
  const bounds = boundsOf(facets);
  if (bounds.length && attempt > 2) {
    const staysNearBound = attempt < 40 ? attempt % 2 === 1 : random.chance(0.7);
    if (staysNearBound) return nearBound(random.pick(bounds), random);
  }
  const twoDigits = (min: number, max: number): string => String(random.between(min, max)).padStart(2, '0');
  const count = (max: number): number => random.between(1, max * (1 + attempt));
  if (builtIn === 'yearMonthDuration') return `P${count(5)}Y${count(11)}M`;
  if (/duration/i.test(builtIn))
    return random.pick([
      `P${count(30)}D`,
      `PT${count(12)}H${count(59)}M`,
      `PT${count(59)}S`,
      ...(attempt > 2 ? [`P${count(5)}Y`] : []),
    ]);
  const [year, month, day] = [
    random.between(2020 - attempt, 2029 + attempt),
    twoDigits(1, 12),
    twoDigits(1, 28),
  ];
  const time = `${twoDigits(0, 23)}:${twoDigits(0, 59)}:${twoDigits(0, 59)}`;
  const forms: Readonly<Record<string, string>> = {
    date: `${year}-${month}-${day}`,
    time,
    gYearMonth: `${year}-${month}`,
    gYear: `${year}`,
    gMonthDay: `--${month}-${day}`,
    gDay: `---${day}`,
    gMonth: `--${month}`,
  };
  const usualZone = builtIn in forms ? '' : 'Z';
  const zone = attempt === 0 ? usualZone : random.pick(['', 'Z', '+01:00']);
  return (forms[builtIn] ?? `${year}-${month}-${day}T${time}`) + zone;
}
