import type { XsdVersion } from '../base/definitions.js';
import * as builtIns from './built-in.js';
import type { SimpleType } from './simple-type.js';

const SINCE_1_1 = ['anyAtomicType', 'dateTimeStamp', 'dayTimeDuration', 'error', 'yearMonthDuration'];

/** The built-in simple type of this name. Using it keeps all of them in a bundle. */
export function builtInType(local: string, version: XsdVersion = '1.0'): SimpleType | undefined {
  const table: Readonly<Record<string, SimpleType>> = builtIns;
  const exists = Object.hasOwn(table, local) && local !== '__esModule';
  return exists && (version === '1.1' || !SINCE_1_1.includes(local)) ? table[local] : undefined;
}

/** The names of the built-in simple types. Each is also the name of its export in built-in.ts. */
export function builtInNames(version: XsdVersion = '1.0'): string[] {
  return Object.keys(builtIns).filter((local) => builtInType(local, version));
}
