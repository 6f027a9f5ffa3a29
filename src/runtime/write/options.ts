import { booleanOption, hasOnlyStrings, option, textsOption, type OptionsOf } from '../base/option-table.js';
import type { ValidateOptions } from '../validate/options.js';
import { isWhitespace } from '../xml/characters.js';
import { isEncoding, type Encoding } from './encode.js';

const DEEPEST_INDENT = 100;

function isIndent(value: unknown): boolean {
  if (typeof value === 'number') return value >= 0 && value <= DEEPEST_INDENT;
  return typeof value === 'string' && isWhitespace(value);
}

/** The options of the calls that write XML, beyond those of validation. */
export const writeOptions = {
  /** Writes a document even if it breaks the schema. */
  lenient: /* @__PURE__ */ booleanOption(),
  /** False writes everything afresh, also what was read with `preserve`. */
  preserve: /* @__PURE__ */ booleanOption(),
  /** A number of spaces, or the whitespace itself. Default: no line breaks. */
  indent: /* @__PURE__ */ option<number | string>('a number of spaces, or whitespace', isIndent),
  /** Whether to start with `<?xml …?>`. Default true. */
  declaration: /* @__PURE__ */ booleanOption(),
  /** Namespaces by prefix, declared on the root. The empty prefix is the default namespace. */
  prefixes: /* @__PURE__ */ textsOption('namespaces'),
  /** The location of the root's schema, or locations by namespace. */
  schemaLocation: /* @__PURE__ */ option<string | Readonly<Record<string, string>>>(
    'a string, or an object of strings',
    (value) => typeof value === 'string' || hasOnlyStrings(value),
  ),
  /** Gives bytes in this encoding instead of a string. */
  encoding: /* @__PURE__ */ option<Encoding>('"utf-8", "utf-16" or "iso-8859-1"', isEncoding),
};

export interface WriteOptions extends ValidateOptions, OptionsOf<typeof writeOptions> {}

/** One level of indentation. */
export function indentOf({ indent }: WriteOptions): string {
  return typeof indent === 'number' ? ' '.repeat(indent) : (indent ?? '');
}
