// Dates, times and durations as numbers. Texts given here are valid.
import { Decimal, decimalOf } from '../../datatypes/decimal.js';
import { daysInMonth, monthStart } from '../../datatypes/timeline.js';
import { signOf, spellDecimal, wholeOf, ZERO } from './decimals.js';

const DAY = 86_400n;
/** The calendar repeats every 400 years. */
const CYCLE = 146_097n * DAY;

/** Y is the year, M the month, D the day and t the time of day. */
export const LAYOUTS = {
  dateTime: 'Y-M-DTt',
  date: 'Y-M-D',
  time: 't',
  gYearMonth: 'Y-M',
  gYear: 'Y',
  gMonthDay: '--M-D',
  gMonth: '--M',
  gDay: '---D',
} as const;

export type MomentKind = keyof typeof LAYOUTS;

/** A value of one of the date and time types, in local time. What a type lacks is taken from 1972-01-01T00:00:00, a leap year. */
export interface Moment {
  readonly year: bigint;
  readonly month: number;
  readonly day: number;
  /** Seconds since midnight. */
  readonly time: Decimal;
  /** Minutes east of UTC. */
  readonly zone: number | undefined;
}

export interface Duration {
  readonly months: bigint;
  readonly seconds: Decimal;
}

const FIELDS: Readonly<Record<string, string>> = {
  Y: '(?<year>-?\\d+)',
  M: '(?<month>\\d\\d)',
  D: '(?<day>\\d\\d)',
  t: '(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>[\\d.]+)',
};
const expressions = new Map<MomentKind, RegExp>();

function expressionOf(kind: MomentKind): RegExp {
  let expression = expressions.get(kind);
  if (!expression) {
    const fields = LAYOUTS[kind].replace(/./g, (letter) => FIELDS[letter] ?? letter);
    expressions.set(kind, (expression = new RegExp(`^${fields}(?<zone>Z|[+-]\\d\\d:\\d\\d)?$`)));
  }
  return expression;
}

function floorDivide(a: bigint, b: bigint): bigint {
  return a / b - (a % b < 0n ? 1n : 0n);
}

/** Seconds since 1970. A moment without a zone is in UTC, the implicit time zone. */
export function instantOf({ year, month, day, time, zone = 0 }: Moment): Decimal {
  return time.add(monthStart(year * 12n + BigInt(month - 1)) + BigInt((day - 1) * 86_400 - zone * 60));
}

export function momentAt(instant: Decimal, zone: number | undefined): Moment {
  const local = instant.add((zone ?? 0) * 60);
  const midnight = floorDivide(wholeOf(local, 'floor'), DAY) * DAY;
  const date = new Date(Number(midnight % CYCLE) * 1000);
  const year = BigInt(date.getUTCFullYear()) + (midnight / CYCLE) * 400n;
  return {
    year,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    time: local.subtract(midnight),
    zone,
  };
}

/** Keeps only what the type has. */
export function narrowMoment({ year, month, day, time, zone }: Moment, kind: MomentKind): Moment {
  const layout = LAYOUTS[kind];
  return {
    year: layout.includes('Y') ? year : 1972n,
    month: layout.includes('M') ? month : 1,
    day: layout.includes('D') ? day : 1,
    time: layout.includes('t') ? time : ZERO,
    zone,
  };
}

export function parseMoment(text: string, kind: MomentKind): Moment {
  const fields = expressionOf(kind).exec(text)?.groups;
  if (!fields) throw new TypeError(`not an xs:${kind}: ${text}`);
  const { year = 1972, month = 1, day = 1, hour = 0, minute = 0, second = '0', zone } = fields;
  const offset = zone ? +zone.slice(1, 3) * 60 + +zone.slice(4) : undefined;
  const moment = {
    year: BigInt(year),
    month: +month,
    day: +day,
    time: decimalOf(second).add((+hour * 60 + +minute) * 60),
    zone: offset && zone?.startsWith('-') ? -offset : offset,
  };
  return +hour === 24 ? narrowMoment(momentAt(instantOf(moment), moment.zone), kind) : moment;
}

export function addToMoment(moment: Moment, { months, seconds }: Duration): Moment {
  const count = moment.year * 12n + BigInt(moment.month - 1) + months;
  const year = floorDivide(count, 12n);
  const month = Number(count - year * 12n) + 1;
  const day = Math.min(moment.day, daysInMonth(Number(year % 400n), month));
  return momentAt(instantOf({ ...moment, year, month, day }).add(seconds), moment.zone);
}

/** Each part has the sign of the whole. */
export function splitSeconds(total: Decimal): {
  days: bigint;
  hours: bigint;
  minutes: bigint;
  seconds: Decimal;
} {
  const minutes = wholeOf(total) / 60n;
  return {
    days: minutes / 1440n,
    hours: (minutes / 60n) % 24n,
    minutes: minutes % 60n,
    seconds: total.subtract(minutes * 60n),
  };
}

function pad(value: number | bigint, width = 2): string {
  return `${value}`.replace(/\d+/, (digits) => digits.padStart(width, '0'));
}

function spellZone(zone: number | undefined): string {
  if (!zone) return zone === undefined ? '' : 'Z';
  return `${zone < 0 ? '-' : '+'}${pad(Math.trunc(Math.abs(zone) / 60))}:${pad(Math.abs(zone) % 60)}`;
}

export function spellMoment({ year, month, day, time, zone }: Moment, kind: MomentKind): string {
  const { hours, minutes, seconds } = splitSeconds(time);
  const fields: Readonly<Record<string, string>> = {
    Y: pad(year, 4),
    M: pad(month),
    D: pad(day),
    t: `${pad(hours)}:${pad(minutes)}:${seconds.compare(10) < 0 ? '0' : ''}${spellDecimal(seconds)}`,
  };
  return LAYOUTS[kind].replace(/./g, (letter) => fields[letter] ?? letter) + spellZone(zone);
}

export function parseDuration(text: string): Duration {
  const [date = '', time = ''] = text.split('T');
  const part = (half: string, unit: string): string =>
    half
      .match(/[\d.]+./g)
      ?.find((each) => each.endsWith(unit))
      ?.slice(0, -1) ?? '0';
  const sign = text.startsWith('-') ? -1n : 1n;
  const hours = BigInt(part(date, 'D')) * 24n + BigInt(part(time, 'H'));
  return {
    months: sign * (BigInt(part(date, 'Y')) * 12n + BigInt(part(date, 'M'))),
    seconds: new Decimal(part(time, 'S')).add((hours * 60n + BigInt(part(time, 'M'))) * 60n).multiply(sign),
  };
}

export function spellDuration({ months, seconds: total }: Duration, type: string): string {
  const { days, hours, minutes, seconds } = splitSeconds(total);
  const part = (count: bigint | string, unit: string): string =>
    `${count}` === '0' ? '' : `${count}`.replace('-', '') + unit;
  const date = part(months / 12n, 'Y') + part(months % 12n, 'M') + part(days, 'D');
  const time = part(hours, 'H') + part(minutes, 'M') + part(spellDecimal(seconds), 'S');
  if (!date && !time) return type === 'yearMonthDuration' ? 'P0M' : 'PT0S';
  return `${months < 0n || signOf(total) < 0 ? '-' : ''}P${date}${time && `T${time}`}`;
}
