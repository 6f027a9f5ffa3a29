import {
  arrayOption,
  booleanOption,
  hasOnlyStrings,
  option,
  textsOption,
  wordOption,
  type OptionsOf,
} from '../base/option-table.js';
import type { ValidateOptions } from '../validate/options.js';
import { isWhitespace } from '../xml/characters.js';
import { isNcName, splitExpandedName } from '../xml/names.js';
import { isEncoding, type Encoding } from './encode.js';
import { prologOption } from './prolog.js';

const DEEPEST_INDENT = 100;

function isIndent(value: unknown): boolean {
  if (typeof value === 'number') return value >= 0 && value <= DEEPEST_INDENT;
  return typeof value === 'string' && isWhitespace(value);
}

function isElementName(name: unknown): boolean {
  return typeof name === 'string' && isNcName(splitExpandedName(name)[1]);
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
  encoding: /* @__PURE__ */ option<Encoding>(
    '"utf-8", "utf-16", or a name such as "iso-8859-1" or "windows-1252" that this engine can decode',
    isEncoding,
  ),
  /** What becomes of a character that XML forbids. `replace` gives U+FFFD. Default: it is an issue. */
  invalidCharacters: /* @__PURE__ */ wordOption(['drop', 'replace']),
  /** The line end of the indentation and of the prolog. Default `\n`. */
  lineEnd: /* @__PURE__ */ wordOption(['\n', '\r\n']),
  /** Instructions, comments and a DOCTYPE to put before the root. */
  prolog: prologOption,
  /** Goes into the XML declaration. */
  standalone: /* @__PURE__ */ booleanOption(),
  /** The elements whose text goes in CDATA sections: `name` in any namespace, or `{namespace}name`. */
  cdata: /* @__PURE__ */ arrayOption<string>('names of elements', isElementName),
  /** False writes `<a></a>` in place of `<a/>`. */
  selfClosing: /* @__PURE__ */ booleanOption(),
  /** Writes the absent attributes that have a default or a fixed value. */
  defaults: /* @__PURE__ */ booleanOption(),
  /** Leaves out optional elements that have no attribute, child or text. */
  omitEmpty: /* @__PURE__ */ booleanOption(),
  /** Gives each element its own namespace as the default one, and no prefix. */
  defaultNamespaces: /* @__PURE__ */ booleanOption(),
};

export interface WriteOptions extends ValidateOptions, OptionsOf<typeof writeOptions> {}

/** One level of indentation. */
export function indentOf({ indent }: WriteOptions): string {
  return typeof indent === 'number' ? ' '.repeat(indent) : (indent ?? '');
}

/** Whether an option changes how the elements inside the root are spelt. */
export function changesElements(options: WriteOptions): boolean {
  const { selfClosing, cdata, defaults, omitEmpty, defaultNamespaces } = options;
  return selfClosing === false || [cdata, defaults, omitEmpty, defaultNamespaces].some(Boolean);
}

/** The name of an option that asks for a spelling throughout, which text that is kept as it was cannot have. */
export function respellingOption(options: WriteOptions): string | undefined {
  if (options.selfClosing === false) return 'selfClosing';
  if (typeof options.standalone === 'boolean') return 'standalone';
  return (['lineEnd', 'prolog', 'cdata', 'defaults', 'omitEmpty', 'defaultNamespaces'] as const).find(
    (name) => options[name],
  );
}
