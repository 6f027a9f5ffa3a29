import type { ReadContext } from './datatype.js';
import { wrongKind, type Codec, type Family } from './family.js';
import { stringCodec } from './string.js';
import { compareInstants, daysInMonth, monthStart, trimZeros, type Instant } from './timeline.js';

type DateTimeFields = Partial<
  Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction' | 'zone', string>
>;

/**
 * A layout such as `Y-M-DTt` says which fields a type has: Y is the year, M the month, D the day, t the time of day
 * and z the zone. Here is the expression for each letter, which matches any digits.
 */
const ANY_VALUE = {
  Y: '(?<year>-?(?:[1-9]\\d{3,}|0\\d{3}))',
  M: '(?<month>\\d\\d)',
  D: '(?<day>\\d\\d)',
  t: '(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>\\d\\d)(?:\\.(?<fraction>\\d+))?',
  z: '(?<zone>Z|[+-]\\d\\d:\\d\\d)?',
};

/** The same for values that are surely in range. One such test takes 44 ns for a dateTime, and a loop 300 ns. */
const USUAL_VALUE = {
  Y: '[1-9]\\d{3}',
  M: '(?:0[1-9]|1[0-2])',
  D: '(?:0[1-9]|1\\d|2[0-8]|(?<!02-)(?:29|30)|(?<!0[2469]-|11-)31)',
  t: '(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?',
  z: '(?:Z|[+-](?:0\\d|1[0-3]):[0-5]\\d)?',
};

const MOST_ZONE_MINUTES = 840;

function expression(layout: string, parts: Readonly<Record<string, string>>): RegExp {
  return new RegExp(`^${`${layout}z`.replace(/./g, (letter) => parts[letter] ?? letter)}$`);
}

/** Minutes east of UTC. */
function offsetOf(zone = ''): number {
  return (+zone.slice(1, 3) * 60 + +zone.slice(4)) * (zone.startsWith('-') ? -1 : 1);
}

/** A type without a year takes 1972, which has a 29 February. */
function rangeProblem(fields: DateTimeFields, context: ReadContext): string | undefined {
  const {
    year = '1972',
    month = 1,
    day = 1,
    hour = 0,
    minute = 0,
    second = 0,
    fraction = '',
    zone = '',
  } = fields;
  if (+year === 0 && context.xsdVersion === '1.0') return 'XSD 1.0 has no year 0000';
  if (+month < 1 || +month > 12) return `there is no month ${month}`;
  // The last four digits tell a leap year.
  if (+day < 1 || +day > daysInMonth(+year.slice(-4), +month)) return `the month has no day ${day}`;
  const isEndOfDay = +hour === 24 && +minute + +second === 0 && !trimZeros(fraction);
  if ((+hour > 23 && !isEndOfDay) || +minute > 59 || +second > 59) return 'there is no such time of day';
  const isZone = +zone.slice(4) < 60 && Math.abs(offsetOf(zone)) <= MOST_ZONE_MINUTES;
  return isZone ? undefined : 'a time zone lies between -14:00 and +14:00';
}

/** Names the usual ways in which people and other programs write a date. */
function likelyMistake(text: string, layout: string): string {
  if (layout.startsWith('Y') && /^\d\d?[./-]\d\d?[./-]\d\d|^\d{4}[./]\d/.test(text))
    return 'write year, month and day, with hyphens';
  if (layout.endsWith('t')) {
    if (/^[\d-]+ \d/.test(text)) return 'write T, not a space, before the time';
    if (/:\d\d.*\d[+-]\d{4}$/.test(text.slice(-40))) return 'write the time zone with a colon';
    if (/(^|T)\d\d:\d\d($|[Z+-])/.test(text)) return 'the seconds are missing';
    if (/^[\d-]+Z?$/.test(text)) return 'the time is missing';
  } else if (/\d[T ]\d\d:/.test(text)) return 'leave out the time';
  return '';
}

/** Where a value lies in time, taking it as UTC if it has no zone. */
function instantOf(fields: DateTimeFields): Instant {
  const { year = 1972, month = 12, day, hour = 0, minute = 0, second = 0, fraction = '', zone } = fields;
  // In a time without a date, 24:00:00 is 00:00:00.
  const hours = day ? (+day - 1) * 24 + +hour : +hour % 24;
  const seconds = (hours * 60 + +minute - offsetOf(zone)) * 60 + +second;
  return {
    whole: monthStart(BigInt(year) * 12n + BigInt(+month - 1)) + BigInt(seconds),
    fraction: trimZeros(fraction),
  };
}

function family(primitive: string, layout: string, example: string, codec = stringCodec): Family {
  const usual = expression(layout, USUAL_VALUE);
  const any = expression(layout, ANY_VALUE);
  const fieldsOf = (text: string): DateTimeFields | undefined => any.exec(text)?.groups;
  const validFields = (text: string): DateTimeFields => fieldsOf(text)!; // Only valid texts have keys and an order.
  return {
    primitive,
    codec,
    numeric: true,
    test(text, context) {
      if (usual.test(text)) return true;
      const fields = fieldsOf(text);
      return !!fields && !rangeProblem(fields, context);
    },
    explain(text, context) {
      const fields = fieldsOf(text);
      if (fields) return rangeProblem(fields, context);
      const mistake = text && likelyMistake(text, layout);
      return `${mistake ? `${mistake}, as in` : 'expected the form'} ${example}`;
    },
    key(text) {
      const fields = validFields(text);
      const { whole, fraction } = instantOf(fields);
      return `${whole}.${fraction}${fields.zone ? 'Z' : ''}`;
    },
    compare(a, b) {
      const x = validFields(a);
      const y = validFields(b);
      // A value without a zone may be in any zone, up to 14 hours either way.
      const uncertainty = !x.zone === !y.zone ? 0n : BigInt(MOST_ZONE_MINUTES * 60);
      const instants = [instantOf(x), instantOf(y)] as const;
      const order = compareInstants(...instants, uncertainty);
      return order === compareInstants(...instants, -uncertainty) ? order : NaN;
    },
  };
}

export function isDate(value: unknown): value is Date {
  return Object.prototype.toString.call(value) === '[object Date]';
}

/** Lets a constructor take a `Date`, which becomes a text in UTC. */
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
  'Y-M-DTt',
  '2024-01-31T13:45:00+01:00',
  /* @__PURE__ */ withDates(stringCodec),
);
export const dateFamily = /* @__PURE__ */ family('date', 'Y-M-D', '2024-01-31');
export const timeFamily = /* @__PURE__ */ family('time', 't', '13:45:00+01:00');
export const gYearMonthFamily = /* @__PURE__ */ family('gYearMonth', 'Y-M', '2024-01');
export const gYearFamily = /* @__PURE__ */ family('gYear', 'Y', '2024');
export const gMonthDayFamily = /* @__PURE__ */ family('gMonthDay', '--M-D', '--01-31');
export const gMonthFamily = /* @__PURE__ */ family('gMonth', '--M', '--01');
export const gDayFamily = /* @__PURE__ */ family('gDay', '---D', '---31');
