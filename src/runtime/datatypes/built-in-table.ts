import type { XsdVersion } from '../base/definitions.js';
import { xsAnySimpleType } from './built-in-exports.js';
import { builtInSubstitutes, existsIn } from './built-in-substitutes.js';
import { definitionOf, type SimpleType } from './simple-type.js';

let typesByName: ReadonlyMap<string, SimpleType> | undefined;

/** Using it keeps every built-in type in a bundle. */
function allBuiltIns(): ReadonlyMap<string, SimpleType> {
  return (typesByName ??= new Map(
    [xsAnySimpleType, ...builtInSubstitutes(xsAnySimpleType, '1.1')].map((type) => [
      definitionOf(type).name,
      type,
    ]),
  ));
}

/** The built-in simple type of this name. */
export function builtInType(local: string, version: XsdVersion = '1.0'): SimpleType | undefined {
  return existsIn(local, version) ? allBuiltIns().get(local) : undefined;
}

/** The names of the built-in simple types, sorted. */
export function builtInNames(version: XsdVersion = '1.0'): string[] {
  return [...allBuiltIns().keys()].filter((name) => existsIn(name, version)).sort();
}
