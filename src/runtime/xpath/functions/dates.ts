import { Decimal } from '../../datatypes/decimal.js';
import { fail } from '../error.js';
import { durationOf } from '../values/arithmetic.js';
import { atomic, describe, integerOf, type Atomic } from '../values/atomic.js';
import { instantOf, momentAt, narrowMoment, splitSeconds } from '../values/calendar.js';
import type { Duration, Moment, MomentKind } from '../values/calendar.js';
import { ZERO } from '../values/decimals.js';
import { asType, optionalAtomic, type Sequence } from '../values/items.js';
import type { FunctionDefinition, FunctionTable } from './definition.js';

const MAX_ZONE = 14 * 60;

type ComponentReaders<T> = Readonly<Record<string, (value: T) => Atomic | undefined>>;

function momentIn(items: Sequence, kind: MomentKind): Moment | undefined {
  const item = optionalAtomic(items);
  return item && (asType(item, kind).value as Moment); // By its type.
}

function durationIn(items: Sequence, type = 'duration'): Duration | undefined {
  const item = optionalAtomic(items);
  return item && (asType(item, type).value as Duration); // By its type.
}

function clockParts<T>(secondsOf: (value: T) => Decimal): ComponentReaders<T> {
  return {
    hours: (value) => integerOf(splitSeconds(secondsOf(value)).hours),
    minutes: (value) => integerOf(splitSeconds(secondsOf(value)).minutes),
    seconds: (value) => atomic('decimal', 'decimal', splitSeconds(secondsOf(value)).seconds),
  };
}

const timeParts = clockParts<Moment>(({ time }) => time);
const zoneParts: ComponentReaders<Moment> = {
  timezone: ({ zone }) => (zone === undefined ? undefined : durationOf(new Decimal(zone * 60))),
};
const dateParts: ComponentReaders<Moment> = {
  year: ({ year }) => integerOf(year),
  month: ({ month }) => integerOf(month),
  day: ({ day }) => integerOf(day),
};
const durationParts: ComponentReaders<Duration> = {
  years: ({ months }) => integerOf(months / 12n),
  months: ({ months }) => integerOf(months % 12n),
  days: ({ seconds }) => integerOf(splitSeconds(seconds).days),
  ...clockParts<Duration>(({ seconds }) => seconds),
};

/** `year-from-date` and its like. */
function extractors<T>(
  type: string,
  read: (items: Sequence) => T | undefined,
  parts: ComponentReaders<T>,
): FunctionTable {
  const entries = Object.entries(parts).map(([name, part]): [string, FunctionDefinition] => [
    `${name}-from-${type}`,
    {
      arity: [1, 1],
      body(items) {
        const value = read(items);
        return value && part(value);
      },
    },
  ]);
  return Object.fromEntries(entries);
}

function zoneIn(items: Sequence): number | undefined {
  const seconds = durationIn(items, 'dayTimeDuration')?.seconds;
  if (!seconds) return undefined;
  const zone = Math.round(seconds.toNumber() / 60);
  const isZone = Math.abs(zone) <= MAX_ZONE && seconds.equals(zone * 60);
  return isZone ? zone : fail('FODT0003', `${describe(durationOf(seconds))} is not a time zone`);
}

function functionsOf(kind: MomentKind, parts: ComponentReaders<Moment>): FunctionTable {
  const result = (moment: Moment): Atomic => atomic('moment', kind, narrowMoment(moment, kind));
  return {
    ...extractors(kind, (items) => momentIn(items, kind), { ...parts, ...zoneParts }),
    [`current-${kind}`]: {
      arity: [0, 0],
      readsClock: true,
      body() {
        return result(momentAt((this.now ??= new Decimal(Date.now()).multiply('0.001')), 0));
      },
    },
    [`adjust-${kind}-to-timezone`]: {
      arity: [1, 2],
      body(items, zoneItems?: Sequence) {
        const moment = momentIn(items, kind);
        const zone = zoneItems ? zoneIn(zoneItems) : 0;
        if (!moment) return undefined;
        const moves = zone !== undefined && moment.zone !== undefined;
        return result(moves ? momentAt(instantOf(moment), zone) : { ...moment, zone });
      },
    },
  };
}

export const dateFunctions: FunctionTable = {
  ...functionsOf('dateTime', { ...dateParts, ...timeParts }),
  ...functionsOf('date', dateParts),
  ...functionsOf('time', timeParts),
  ...extractors('duration', durationIn, durationParts),
  'implicit-timezone': { arity: [0, 0], body: () => durationOf(ZERO) },
  dateTime: {
    arity: [2, 2],
    body(dateItems, timeItems) {
      const date = momentIn(dateItems, 'date');
      const time = momentIn(timeItems, 'time');
      if (!date || !time) return undefined;
      const zone = date.zone ?? time.zone;
      if (zone !== (time.zone ?? zone)) fail('FORG0008', 'the date and the time have different time zones');
      return atomic('moment', 'dateTime', { ...date, time: time.time, zone });
    },
  },
};
