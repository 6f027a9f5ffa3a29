// The check of the options that a caller passes. Each layer declares its own, in its `options.ts`.
import { checkAgainst, type OptionTable } from '../base/option-table.js';
import { readOptions, type ReaderOptions } from '../read/options.js';
import { validateOptions } from '../validate/options.js';
import { writeOptions } from '../write/options.js';
import type { XmlClass } from './types.js';

export interface ReadOptions extends ReaderOptions {
  /** Subclasses of generated classes, to create in their place. */
  readonly classes?: readonly XmlClass[] | undefined;
}

/** One object may serve reading and writing alike, so every call knows them all. */
const allOptions: OptionTable = /* @__PURE__ */ Object.assign({}, validateOptions, readOptions, writeOptions);

/** Throws a `TypeError` for a misspelt option or a wrong kind of value. `own` has the options of just this call. */
export function checkOptions(options: unknown, own?: OptionTable): void {
  checkAgainst(own ? { ...allOptions, ...own } : allOptions, options);
}
