// Which built-in types `xsi:type` may name in place of another, without the table of them all.
import type { XsdVersion } from '../base/definitions.js';
import { definitionOf, type SimpleType } from './simple-type.js';

const SINCE_1_1 = ['anyAtomicType', 'dateTimeStamp', 'dayTimeDuration', 'error', 'yearMonthDuration'];

/** Whether this version of XSD has the built-in type of this name. */
export function existsIn(name: string, version: XsdVersion): boolean {
  return version === '1.1' || !SINCE_1_1.includes(name);
}

/**
 * Records the built-in types that derive directly from `type`, and returns that same object. A call may be marked
 * as pure: a program that drops the result declares no element of the type, so it never asks for them.
 */
export function withDerived<T extends SimpleType>(type: T, derivedBuiltIns: readonly SimpleType[]): T {
  definitionOf(type).derivedBuiltIns = derivedBuiltIns;
  return type;
}

/**
 * The built-in types that derive from a built-in type, at any depth. The type comes from built-in-exports.ts, and
 * may have another representation. Any other type gives none.
 */
export function builtInSubstitutes(type: SimpleType, xsdVersion: XsdVersion = '1.0'): readonly SimpleType[] {
  return (definitionOf(type).derivedBuiltIns ?? []).flatMap((derived) => {
    const descendants = builtInSubstitutes(derived, xsdVersion);
    return existsIn(definitionOf(derived).name, xsdVersion) ? [derived, ...descendants] : descendants;
  });
}
