import type { XsdVersion } from '../base/definitions.js';
import { xsAnySimpleType } from './built-in-exports.js';
import { existsIn } from './built-in-names.js';
import { builtInSubstitutes } from './built-in-substitutes.js';
import { definitionOf, type SimpleType } from './simple-type.js';

export { builtInNames } from './built-in-names.js';

let typesByName: ReadonlyMap<string, SimpleType> | undefined;

/** The built-in simple type of this name. Using it keeps all of them in a bundle. */
export function builtInType(local: string, version: XsdVersion = '1.0'): SimpleType | undefined {
  typesByName ??= new Map(
    [xsAnySimpleType, ...builtInSubstitutes(xsAnySimpleType, '1.1')].map((type) => [
      definitionOf(type).name,
      type,
    ]),
  );
  return existsIn(local, version) ? typesByName.get(local) : undefined;
}
