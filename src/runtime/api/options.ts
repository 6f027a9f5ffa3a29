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

/** Throws a `TypeError` for a misspelt option or a wrong kind of value. */
type OptionsCheck = (options: unknown) => void;

/** For a call that has options of its `own`. One object may serve reading and writing alike, so every call knows those. */
export function optionsCheck(own?: OptionTable): OptionsCheck {
  const table = { ...validateOptions, ...readOptions, ...writeOptions, ...own };
  return (options) => checkAgainst(table, options);
}

export const checkOptions = /* @__PURE__ */ optionsCheck();
