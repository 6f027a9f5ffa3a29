import type { Limits } from '../base/limits.js';
import type { Root, XmlClass } from './xml-object.js';
import type { Validator } from '../validate/validator.js';
import { describeValue, quote, suggest } from '../base/wording.js';

/** What `check` and `action` give, for the option `checks`. */
export interface Check {
  readonly kind: 'check' | 'action';
  /** @internal The first one installs them all, so that code without checks carries none of this. */
  install(checks: readonly Check[], validator: Validator, isWriting: boolean): void;
  /** @internal An action has it: reads again a root that was not made from XML. */
  reread?(root: Root, options: ReadOptions): Root;
}

export interface ValidateOptions {
  readonly limits?: Partial<Limits> | undefined;
  readonly checks?: readonly Check[] | undefined;
}

export interface ReadOptions extends ValidateOptions {
  /** Goes on after faults against the schema, and keeps in `$xml` what no field can hold. */
  readonly lenient?: boolean | undefined;
  /** Remembers the source text, so that writing changes only what was edited. */
  readonly preserve?: boolean | undefined;
  /** Subclasses of generated classes, to create in their place. */
  readonly classes?: readonly XmlClass[] | undefined;
}

/** `original` is the encoding that a preserved document came in, and otherwise UTF-8. */
export type Encoding = 'utf-8' | 'utf-16' | 'utf-16le' | 'utf-16be' | 'iso-8859-1' | 'original';

export interface WriteOptions extends ValidateOptions {
  /** Writes a document even if it breaks the schema. */
  readonly lenient?: boolean | undefined;
  /** False writes everything afresh, also what was read with `preserve`. */
  readonly preserve?: boolean | undefined;
  /** A number of spaces, or the whitespace itself. Default: no line breaks. */
  readonly indent?: number | string | undefined;
  /** Whether to start with `<?xml …?>`. Default true. */
  readonly declaration?: boolean | undefined;
  /** Namespaces by prefix, declared on the root. The empty prefix is the default namespace. */
  readonly prefixes?: Readonly<Record<string, string>> | undefined;
  /** The location of the root's schema, or locations by namespace. */
  readonly schemaLocation?: string | Readonly<Record<string, string>> | undefined;
  /** Gives bytes in this encoding instead of a string. */
  readonly encoding?: Encoding | undefined;
}

const OPTIONS = 'limits checks lenient preserve classes indent declaration prefixes schemaLocation encoding';

/** A misspelt option would be ignored in silence. One object may serve reading and writing alike. */
export function checkOptions(options: unknown, more?: string): void {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(`options must be an object, not ${describeValue(options)}`);
  }
  const known = (more ? `${OPTIONS} ${more}` : OPTIONS).split(' ');
  for (const name in options) {
    if (!known.includes(name)) throw new TypeError(`${quote(name)} is not an option${suggest(name, known)}`);
  }
  const checks = 'checks' in options ? options.checks : undefined;
  if (
    checks !== undefined &&
    !(Array.isArray(checks) && checks.every((item?: Check) => item?.install !== undefined))
  )
    throw new TypeError('checks must be an array of what check() and action() give');
}
