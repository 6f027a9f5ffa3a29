import type { XsdVersion } from '../base/definitions.js';
import { existsIn, type BuiltInName } from './built-in-names.js';
import * as builtIns from './built-in.js';
import type { SimpleType } from './simple-type.js';

export { builtInNames } from './built-in-names.js';

/** The built-in simple type of this name. Using it keeps all of them in a bundle. */
export function builtInType(local: string, version: XsdVersion = '1.0'): SimpleType | undefined {
  const table: Readonly<Record<string, SimpleType>> = builtIns satisfies Record<BuiltInName, SimpleType>;
  const isBuiltIn = Object.hasOwn(table, local) && local !== '__esModule';
  return isBuiltIn && existsIn(local, version) ? table[local] : undefined;
}
