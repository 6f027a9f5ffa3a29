// The built-in types as generated code names them. esbuild keeps all of a nested namespace, such as `$.xs.int`.
//
// `xsi:type` may name any type that derives from an element's own, so each export here brings those along. The
// links are made here and not in built-in.ts, because every type leads to `anySimpleType` through its bases, and
// a bundle would then keep them all.
import {
  anyAtomicType,
  anySimpleType,
  anyURI,
  base64Binary,
  boolean,
  byte,
  date,
  dateTime,
  dateTimeStamp,
  dayTimeDuration,
  decimal,
  double,
  duration,
  ENTITIES,
  ENTITY,
  error,
  float,
  gDay,
  gMonth,
  gMonthDay,
  gYear,
  gYearMonth,
  hexBinary,
  ID,
  IDREF,
  IDREFS,
  int,
  integer,
  language,
  long,
  Name,
  NCName,
  negativeInteger,
  NMTOKEN,
  NMTOKENS,
  nonNegativeInteger,
  nonPositiveInteger,
  normalizedString,
  NOTATION,
  positiveInteger,
  QName,
  short,
  string,
  time,
  token,
  unsignedByte,
  unsignedInt,
  unsignedLong,
  unsignedShort,
  yearMonthDuration,
} from './built-in.js';
import { withDerived } from './built-in-substitutes.js';

// No built-in type derives from these.
export {
  anyURI as xsAnyURI,
  base64Binary as xsBase64Binary,
  boolean as xsBoolean,
  byte as xsByte,
  date as xsDate,
  dateTimeStamp as xsDateTimeStamp,
  dayTimeDuration as xsDayTimeDuration,
  double as xsDouble,
  ENTITIES as xsENTITIES,
  ENTITY as xsENTITY,
  error as xsError,
  float as xsFloat,
  gDay as xsGDay,
  gMonth as xsGMonth,
  gMonthDay as xsGMonthDay,
  gYear as xsGYear,
  gYearMonth as xsGYearMonth,
  hexBinary as xsHexBinary,
  ID as xsID,
  IDREF as xsIDREF,
  IDREFS as xsIDREFS,
  language as xsLanguage,
  negativeInteger as xsNegativeInteger,
  NMTOKEN as xsNMTOKEN,
  NMTOKENS as xsNMTOKENS,
  NOTATION as xsNOTATION,
  positiveInteger as xsPositiveInteger,
  QName as xsQName,
  time as xsTime,
  unsignedByte as xsUnsignedByte,
  yearMonthDuration as xsYearMonthDuration,
} from './built-in.js';

export const xsNCName = /* @__PURE__ */ withDerived(NCName, [ID, IDREF, ENTITY]);
export const xsName = /* @__PURE__ */ withDerived(Name, [xsNCName]);
export const xsToken = /* @__PURE__ */ withDerived(token, [language, NMTOKEN, xsName]);
export const xsNormalizedString = /* @__PURE__ */ withDerived(normalizedString, [xsToken]);
export const xsString = /* @__PURE__ */ withDerived(string, [xsNormalizedString]);

export const xsUnsignedShort = /* @__PURE__ */ withDerived(unsignedShort, [unsignedByte]);
export const xsUnsignedInt = /* @__PURE__ */ withDerived(unsignedInt, [xsUnsignedShort]);
export const xsUnsignedLong = /* @__PURE__ */ withDerived(unsignedLong, [xsUnsignedInt]);
export const xsNonNegativeInteger = /* @__PURE__ */ withDerived(nonNegativeInteger, [
  positiveInteger,
  xsUnsignedLong,
]);
export const xsNonPositiveInteger = /* @__PURE__ */ withDerived(nonPositiveInteger, [negativeInteger]);
export const xsShort = /* @__PURE__ */ withDerived(short, [byte]);
export const xsInt = /* @__PURE__ */ withDerived(int, [xsShort]);
export const xsLong = /* @__PURE__ */ withDerived(long, [xsInt]);
export const xsInteger = /* @__PURE__ */ withDerived(integer, [
  xsNonPositiveInteger,
  xsLong,
  xsNonNegativeInteger,
]);
export const xsDecimal = /* @__PURE__ */ withDerived(decimal, [xsInteger]);

export const xsDateTime = /* @__PURE__ */ withDerived(dateTime, [dateTimeStamp]);
export const xsDuration = /* @__PURE__ */ withDerived(duration, [yearMonthDuration, dayTimeDuration]);

export const xsAnyAtomicType = /* @__PURE__ */ withDerived(anyAtomicType, [
  xsString,
  boolean,
  xsDecimal,
  float,
  double,
  xsDuration,
  xsDateTime,
  date,
  time,
  gYearMonth,
  gYear,
  gMonthDay,
  gDay,
  gMonth,
  hexBinary,
  base64Binary,
  anyURI,
  QName,
  NOTATION,
]);
export const xsAnySimpleType = /* @__PURE__ */ withDerived(anySimpleType, [
  xsAnyAtomicType,
  NMTOKENS,
  IDREFS,
  ENTITIES,
  error,
]);
