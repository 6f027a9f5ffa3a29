// The built-in types of XSD 1.0 and 1.1, each under its own name. A bundler keeps only those in use.
import { base64Family, hexFamily } from './binary.js';
import { booleanFamily } from './boolean.js';
import {
  dateFamily,
  dateTimeFamily,
  gDayFamily,
  gMonthDayFamily,
  gMonthFamily,
  gYearFamily,
  gYearMonthFamily,
  timeFamily,
} from './date-time.js';
import type { Decimal } from './decimal.js';
import { dayTimeDurationFamily, durationFamily, yearMonthDurationFamily } from './duration.js';
import type { Family } from './family.js';
import { doubleFamily, floatFamily } from './float.js';
import {
  entityFamily,
  idFamily,
  idRefFamily,
  languageFamily,
  nameFamily,
  nameTokenFamily,
  ncNameFamily,
} from './name.js';
import { decimalFamily, integerFamily } from './number.js';
import type { QName as QNameValue } from './qname.js';
import { notationFamily, qNameFamily } from './qualified-name.js';
import {
  resolveBoundedDefinition,
  resolveDefinition,
  resolvePlainDefinition,
  type BoundedDefinition,
  type PlainDefinition,
} from './resolve-definition.js';
import { anySimpleType, builtIn, type SimpleType } from './simple-type.js';
import { stringFamily } from './string.js';
import { uriFamily } from './uri.js';

export { anySimpleType };

function plainBuiltIn<T>(name: string, definition: PlainDefinition): SimpleType<T> {
  return builtIn(name, resolvePlainDefinition, definition);
}

function boundedBuiltIn<T>(name: string, definition: BoundedDefinition): SimpleType<T> {
  return builtIn(name, resolveBoundedDefinition, definition);
}

function builtInList(name: string, item: SimpleType): SimpleType<string[]> {
  return builtIn(name, resolveDefinition, { list: item, minLength: 1 });
}

function primitive<T>(name: string, family: Family): SimpleType<T> {
  return plainBuiltIn(name, { base: anyAtomicType, family, whiteSpace: 'collapse' });
}

export const anyAtomicType = /* @__PURE__ */ plainBuiltIn<string>('anyAtomicType', { base: anySimpleType });
export const string = /* @__PURE__ */ plainBuiltIn<string>('string', {
  base: anyAtomicType,
  family: stringFamily,
  whiteSpace: 'preserve',
});
export const normalizedString = /* @__PURE__ */ plainBuiltIn<string>('normalizedString', {
  base: string,
  whiteSpace: 'replace',
});
export const token = /* @__PURE__ */ plainBuiltIn<string>('token', {
  base: normalizedString,
  whiteSpace: 'collapse',
});
export const language = /* @__PURE__ */ plainBuiltIn<string>('language', {
  base: token,
  family: languageFamily,
});
export const NMTOKEN = /* @__PURE__ */ plainBuiltIn<string>('NMTOKEN', {
  base: token,
  family: nameTokenFamily,
});
export const Name = /* @__PURE__ */ plainBuiltIn<string>('Name', { base: token, family: nameFamily });
export const NCName = /* @__PURE__ */ plainBuiltIn<string>('NCName', { base: Name, family: ncNameFamily });
export const ID = /* @__PURE__ */ plainBuiltIn<string>('ID', { base: NCName, family: idFamily });
export const IDREF = /* @__PURE__ */ plainBuiltIn<string>('IDREF', { base: NCName, family: idRefFamily });
export const ENTITY = /* @__PURE__ */ plainBuiltIn<string>('ENTITY', { base: NCName, family: entityFamily });
export const NMTOKENS = /* @__PURE__ */ builtInList('NMTOKENS', NMTOKEN);
export const IDREFS = /* @__PURE__ */ builtInList('IDREFS', IDREF);
export const ENTITIES = /* @__PURE__ */ builtInList('ENTITIES', ENTITY);

export const boolean = /* @__PURE__ */ primitive<boolean>('boolean', booleanFamily);
export const decimal = /* @__PURE__ */ primitive<Decimal>('decimal', decimalFamily);
export const float = /* @__PURE__ */ primitive<number>('float', floatFamily);
export const double = /* @__PURE__ */ primitive<number>('double', doubleFamily);
export const duration = /* @__PURE__ */ primitive<string>('duration', durationFamily);
export const dateTime = /* @__PURE__ */ primitive<string>('dateTime', dateTimeFamily);
export const date = /* @__PURE__ */ primitive<string>('date', dateFamily);
export const time = /* @__PURE__ */ primitive<string>('time', timeFamily);
export const gYearMonth = /* @__PURE__ */ primitive<string>('gYearMonth', gYearMonthFamily);
export const gYear = /* @__PURE__ */ primitive<string>('gYear', gYearFamily);
export const gMonthDay = /* @__PURE__ */ primitive<string>('gMonthDay', gMonthDayFamily);
export const gDay = /* @__PURE__ */ primitive<string>('gDay', gDayFamily);
export const gMonth = /* @__PURE__ */ primitive<string>('gMonth', gMonthFamily);
export const hexBinary: SimpleType<Uint8Array> = /* @__PURE__ */ primitive<Uint8Array>(
  'hexBinary',
  hexFamily,
);
export const base64Binary: SimpleType<Uint8Array> = /* @__PURE__ */ primitive<Uint8Array>(
  'base64Binary',
  base64Family,
);
export const anyURI = /* @__PURE__ */ primitive<string>('anyURI', uriFamily);
export const QName = /* @__PURE__ */ primitive<QNameValue>('QName', qNameFamily);
export const NOTATION = /* @__PURE__ */ primitive<QNameValue>('NOTATION', notationFamily);

export const integer = /* @__PURE__ */ boundedBuiltIn<bigint>('integer', {
  base: decimal,
  family: integerFamily,
  fractionDigits: 0,
});
export const nonPositiveInteger = /* @__PURE__ */ boundedBuiltIn<bigint>('nonPositiveInteger', {
  base: integer,
  maxInclusive: '0',
});
export const negativeInteger = /* @__PURE__ */ boundedBuiltIn<bigint>('negativeInteger', {
  base: nonPositiveInteger,
  maxInclusive: '-1',
});
export const long = /* @__PURE__ */ boundedBuiltIn<bigint>('long', {
  base: integer,
  minInclusive: '-9223372036854775808',
  maxInclusive: '9223372036854775807',
});
export const int = /* @__PURE__ */ boundedBuiltIn<number>('int', {
  base: long,
  minInclusive: '-2147483648',
  maxInclusive: '2147483647',
});
export const short = /* @__PURE__ */ boundedBuiltIn<number>('short', {
  base: int,
  minInclusive: '-32768',
  maxInclusive: '32767',
});
export const byte = /* @__PURE__ */ boundedBuiltIn<number>('byte', {
  base: short,
  minInclusive: '-128',
  maxInclusive: '127',
});
export const nonNegativeInteger = /* @__PURE__ */ boundedBuiltIn<bigint>('nonNegativeInteger', {
  base: integer,
  minInclusive: '0',
});
export const positiveInteger = /* @__PURE__ */ boundedBuiltIn<bigint>('positiveInteger', {
  base: nonNegativeInteger,
  minInclusive: '1',
});
export const unsignedLong = /* @__PURE__ */ boundedBuiltIn<bigint>('unsignedLong', {
  base: nonNegativeInteger,
  maxInclusive: '18446744073709551615',
});
export const unsignedInt = /* @__PURE__ */ boundedBuiltIn<number>('unsignedInt', {
  base: unsignedLong,
  maxInclusive: '4294967295',
});
export const unsignedShort = /* @__PURE__ */ boundedBuiltIn<number>('unsignedShort', {
  base: unsignedInt,
  maxInclusive: '65535',
});
export const unsignedByte = /* @__PURE__ */ boundedBuiltIn<number>('unsignedByte', {
  base: unsignedShort,
  maxInclusive: '255',
});
export const dateTimeStamp = /* @__PURE__ */ boundedBuiltIn<string>('dateTimeStamp', {
  base: dateTime,
  explicitTimezone: 'required',
});
export const yearMonthDuration = /* @__PURE__ */ plainBuiltIn<string>('yearMonthDuration', {
  base: duration,
  family: yearMonthDurationFamily,
});
export const dayTimeDuration = /* @__PURE__ */ plainBuiltIn<string>('dayTimeDuration', {
  base: duration,
  family: dayTimeDurationFamily,
});
export const error = /* @__PURE__ */ builtIn<never>('error', resolveDefinition, { union: [] });
