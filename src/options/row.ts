// Outside the runtime, a row of an option table also says what the command and the configuration file make of it.
import { type Given, isRecord, type Option, optionFault } from '../runtime/base/option-table.js';
import { describeValue } from '../runtime/base/wording.js';
import type { Flag } from './flag.js';

/** Gives a path of a configuration file as seen from the working directory. */
export type PathResolver = (path: string) => string;

/** A kind of value: how it is checked, and what follows from the kind alone. */
export interface OptionKind<Value> extends Option<Value> {
  /** All the values that there are, for a flag to offer. */
  readonly choices?: readonly string[];
  /** Whether a later source adds to the entries of an earlier one. Otherwise it replaces the whole value. */
  readonly mergesEntries?: boolean;
  /** Whether the value is a function, which JSON cannot hold. */
  readonly isFunction?: boolean;
  /** The value with each path in it resolved. */
  resolvePaths?(value: Value, resolve: PathResolver): Value;
}

export interface OptionRow<Value> extends OptionKind<Value> {
  /** What holds if the option is not given. A flag's help shows it, and a configuration resolves its paths. */
  readonly default?: Value;
  readonly flags?: readonly Flag<Value>[];
}

export type OptionRows = Readonly<Record<string, OptionRow<unknown>>>;

/** A row that fits only an option of this very type, and neither a wider nor a narrower one. */
export interface ExactRow<Value> extends OptionRow<Value> {
  /** For the compiler only: absent at run time. */
  readonly exactType?: (value: Value) => Value;
}

/** The table for an interface. The compiler asks for one row for each of its keys, with a value of the same type. */
export type RowsFor<Options> = { readonly [Name in keyof Options]-?: ExactRow<NonNullable<Options[Name]>> };

export function row<Value>(
  kind: OptionKind<Value>,
  more?: Pick<OptionRow<Given<Value>>, 'default' | 'flags'>,
): ExactRow<Given<Value>> {
  return { ...kind, ...more };
}

export function rowOf(rows: OptionRows, name: string): OptionRow<unknown> | undefined {
  return Object.hasOwn(rows, name) ? rows[name] : undefined;
}

/** The first thing that is wrong with an object of options. */
export function optionsFault(rows: OptionRows, options: unknown): string | undefined {
  if (!isRecord(options)) return `options must be an object, not ${describeValue(options)}`;
  return Object.entries(options)
    .map(([name, value]) => optionFault(rows, name, value))
    .find((fault) => fault !== undefined);
}

/** Those of the options that have a row. */
export function optionsIn<Options extends object, Rows extends OptionRows>(
  rows: Rows,
  options: Options,
): Pick<Options, keyof Options & keyof Rows> {
  const entries = Object.entries(options).filter(([name]) => rowOf(rows, name));
  return Object.fromEntries(entries) as Options; // Only keys outside the result's type are gone.
}

/** Those of the options that have no row. */
export function optionsOutside<Options extends object, Rows extends OptionRows>(
  rows: Rows,
  options: Options,
): Omit<Options, keyof Rows> {
  const entries = Object.entries(options).filter(([name]) => !rowOf(rows, name));
  return Object.fromEntries(entries) as Options; // Only keys outside the result's type are gone.
}
