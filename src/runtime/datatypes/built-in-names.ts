// The names of the built-in simple types, apart from the types, so that a message can suggest one at little cost.
import type { XsdVersion } from '../base/definitions.js';

const NAMES = `ENTITIES ENTITY ID IDREF IDREFS NCName NMTOKEN NMTOKENS NOTATION Name QName anyAtomicType
anySimpleType anyURI base64Binary boolean byte date dateTime dateTimeStamp dayTimeDuration
decimal double duration error float gDay gMonth gMonthDay gYear gYearMonth hexBinary int
integer language long negativeInteger nonNegativeInteger nonPositiveInteger normalizedString
positiveInteger short string time token unsignedByte unsignedInt unsignedLong unsignedShort
yearMonthDuration`;

const SINCE_1_1 = ['anyAtomicType', 'dateTimeStamp', 'dayTimeDuration', 'error', 'yearMonthDuration'];

/** Whether this version of XSD has the built-in type of this name. */
export function existsIn(name: string, version: XsdVersion): boolean {
  return version === '1.1' || !SINCE_1_1.includes(name);
}

export function builtInNames(version: XsdVersion = '1.0'): string[] {
  return NAMES.split(/\s/).filter((name) => existsIn(name, version));
}
