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
  const [minIn, minEx, maxIn, maxEx] = [
    facets.minInclusive,
    facets.minExclusive,
    facets.maxInclusive,
    facets.maxExclusive,
  ].map((bound) => (bound === undefined ? undefined : scaled(bound, scale)));
  if (minIn) lows.push(minIn.floor + (minIn.isExact ? 0n : 1n));
  if (minEx) lows.push(minEx.floor + 1n);
  if (maxIn) highs.push(maxIn.floor);
  if (maxEx) highs.push(maxEx.floor - (maxEx.isExact ? 1n : 0n));
  if (facets.totalDigits !== undefined && facets.totalDigits <= 1000) {
    highs.push(10n ** BigInt(facets.totalDigits) - 1n);
    lows.push(-highs.at(-1)!);
  }
  const ascending = (a: bigint, b: bigint): number => (a < b ? -1 : 1);
  return { low: lows.sort(ascending).at(-1), high: highs.sort(ascending)[0] };
}

function boundsOf({ minInclusive, minExclusive, maxInclusive, maxExclusive }: Facets): string[] {
  return [minInclusive, minExclusive, maxInclusive, maxExclusive].filter((bound) => bound !== undefined);
}

/** From 1 to about 100 where the bounds allow it, else near the bound that is closest to that. */
export function decimalText(facets: Facets, random: Random, round: number): string {
  const needed = Math.max(2, ...boundsOf(facets).map((bound) => (bound.split('.')[1]?.length ?? 0) + 1));
  const scale = Math.min(facets.fractionDigits ?? Infinity, round === 0 ? 2 : random.between(0, needed));
  const unit = 10n ** BigInt(scale);
  const span = unit * BigInt(99 * (1 + round) ** 2);
  const { low, high } = scaledRange(facets, scale);
  let from = low !== undefined && low > unit ? low : round < 8 ? unit : 0n;
  let to = from + span;
  if (high !== undefined && high < to) to = high;
  if (from >= to || round % 16 === 15) from = low !== undefined && low > to - span ? low : to - span;
  const value = from + ((to - from + 1n) * BigInt(random.between(0, 2 ** 32 - 1))) / 2n ** 32n;
  const digits = (value < 0n ? -value : value).toString().padStart(scale + 1, '0');
  return (value < 0n ? '-' : '') + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

export function floatText(facets: Facets, random: Random, round: number): string {
  const bounds = boundsOf(facets);
  if (round < 3 || bounds.length === 0) return decimalText({}, random, round);
  if (round % 8 === 7) return random.pick(bounds);
  const finite = (bound: string | undefined): number | undefined =>
    Number.isFinite(Number(bound)) ? Number(bound) : undefined;
  const [low, high] = [
    finite(facets.minInclusive ?? facets.minExclusive),
    finite(facets.maxInclusive ?? facets.maxExclusive),
  ];
  const from = low ?? (high ?? 0) - Math.abs(high ?? 0) / 2 - 100;
  const to = high ?? from + Math.abs(from) / 2 + 100;
  const part = random.next();
  return String(Number((from * (1 - part) + to * part).toPrecision(Math.min(17, round))));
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
export function temporalText(builtIn: string, facets: Facets, random: Random, round: number): string {
  const bounds = boundsOf(facets);
  if (bounds.length && round > 2 && (round < 40 ? round % 2 : random.chance(0.7)))
    return nearBound(random.pick(bounds), random);
  const two = (min: number, max: number): string => String(random.between(min, max)).padStart(2, '0');
  const count = (max: number): number => random.between(1, max * (1 + round));
  if (builtIn === 'yearMonthDuration') return `P${count(5)}Y${count(11)}M`;
  if (/duration/i.test(builtIn))
    return random.pick([
      `P${count(30)}D`,
      `PT${count(12)}H${count(59)}M`,
      `PT${count(59)}S`,
      ...(round > 2 ? [`P${count(5)}Y`] : []),
    ]);
  const [year, month, day] = [random.between(2020 - round, 2029 + round), two(1, 12), two(1, 28)];
  const time = `${two(0, 23)}:${two(0, 59)}:${two(0, 59)}`;
  const forms: Readonly<Record<string, string>> = {
    date: `${year}-${month}-${day}`,
    time,
    gYearMonth: `${year}-${month}`,
    gYear: `${year}`,
    gMonthDay: `--${month}-${day}`,
    gDay: `---${day}`,
    gMonth: `--${month}`,
  };
  const zone = round === 0 ? (builtIn in forms ? '' : 'Z') : random.pick(['', 'Z', '+01:00']);
  return (forms[builtIn] ?? `${year}-${month}-${day}T${time}`) + zone;
}
