// What the options of the client, the handler and the envelope functions have in common.
import { checkOptions, type ReadOptions } from '../api/options.js';
import { arrayOption, option, type Option, type OptionsOf } from '../base/option-table.js';
import { isXmlObject } from '../binding/objects.js';
import type { ExpandedName } from '../meta/name-table.js';
import type { WriteOptions } from '../write/options.js';
import { expandedName } from '../xml/names.js';
import type { HeaderBlock } from './fault.js';

/** Elements by their names: `local` for any namespace, or `{namespace}local`. */
export function namesOption(): Option<readonly string[]> {
  return arrayOption<string>('names', (item) => typeof item === 'string');
}

export function isNamedIn(names: readonly string[] | undefined, { namespace, local }: ExpandedName): boolean {
  return names?.some((name) => name === local || name === expandedName(namespace, local)) ?? false;
}

export function positiveOption(unit: string): Option<number> {
  return option(`a positive number of ${unit}`, (value) => typeof value === 'number' && value > 0);
}

export function stringOption(): Option<string> {
  return option('a string', (value) => typeof value === 'string');
}

export function functionOption<Value>(): Option<Value> {
  return option('a function', (value) => typeof value === 'function');
}

/** For a value that may hold a password, so that the message does not show it. */
export function secretOption<Value>(expected: string, accepts: (value: unknown) => boolean): Option<Value> {
  return { faultOf: (value, name) => (accepts(value) ? undefined : `${name} must be ${expected}`) };
}

export function isHeaderBlock(value: unknown): value is HeaderBlock {
  return isXmlObject(value);
}

const nestedWriteOptions: Option<WriteOptions> = {
  // The check throws, with the name of the option inside.
  faultOf: (value) => void checkOptions(value),
};

/** The rows of the calls that both read and write. */
export const exchangeOptions = {
  /** Options for just the messages that are sent. Only here does `lenient` let an invalid one go out. */
  write: nestedWriteOptions,
  /** The header blocks to send with `mustUnderstand`, each as `local` or `{namespace}local`. */
  mustUnderstand: /* @__PURE__ */ namesOption(),
};

/** The options of reading and of writing, which the runtime's own tables check. */
export type ExchangeOptions = ReadOptions & WriteOptions & OptionsOf<typeof exchangeOptions>;

/** Forgiving a partner's messages is no reason to stop checking one's own. */
export function optionsForWriting(options: ExchangeOptions): WriteOptions {
  return { ...options, lenient: undefined, ...options.write };
}
