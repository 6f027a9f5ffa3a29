// Options are declared once, as the rows of a table. Their type and their check both come from it.
import { describeValue, listOf, quote, suggest } from './wording.js';

/** One row of an {@link OptionTable}. */
export interface Option<Value> {
  /** Why a value will not do, as a message that starts with `name`. */
  readonly faultOf: (value: unknown, name: string) => string | undefined;
  /** For type inference only: absent at run time. */
  readonly type?: Value;
}

/** Keeps a parameter out of inference, as `NoInfer` does from TypeScript 5.4 on. */
export type Given<T> = [T][T extends unknown ? 0 : never];

export type OptionTable = Readonly<Record<string, Option<unknown>>>;

/** The object that a caller passes for a table. Each key has the documentation of its row. */
export type OptionsOf<Table extends OptionTable> = {
  readonly [Name in keyof Table]?: Table[Name]['type'] | undefined;
};

/** `expected` ends the sentence "The option must be …". */
export function option<Value>(expected: string, accepts: (value: unknown) => boolean): Option<Value> {
  return {
    faultOf: (value, name) =>
      accepts(value) ? undefined : `${name} must be ${expected}, not ${describeValue(value)}`,
  };
}

export function booleanOption(): Option<boolean> {
  return option('true or false', (value) => typeof value === 'boolean');
}

export function wordOption<const Word extends string>(words: readonly Word[]): Option<Word> {
  return option(listOf(words.map(quote)), (value) => words.some((word) => word === value));
}

/** `items` ends the sentence "The option must be an array of …". */
export function arrayOption<Item>(
  items: string,
  accepts: (item: unknown) => boolean,
): Option<readonly Item[]> {
  return {
    faultOf(value, name) {
      const expected = `${name} must be an array of ${items}`;
      if (!Array.isArray(value)) return `${expected}, not ${describeValue(value)}`;
      const index = value.findIndex((item) => !accepts(item));
      return index < 0 ? undefined : `${expected}, but ${name}[${index}] is ${describeValue(value[index])}`;
    },
  };
}

/** `values` ends the sentence "The option must be an object of …". */
export function textsOption(values: string): Option<Readonly<Record<string, string>>> {
  return option(`an object of ${values}`, hasOnlyStrings);
}

export function hasOnlyStrings(value: unknown): boolean {
  return isRecord(value) && Object.values(value).every((each) => typeof each === 'string');
}

/** An object whose keys hold its data, so neither an array nor a `Map`. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Map);
}

/** Why `value` will not do under this name. A misspelt name is a fault too, as it would be ignored in silence. */
export function optionFault(table: OptionTable, name: string, value: unknown): string | undefined {
  const row = Object.hasOwn(table, name) ? table[name] : undefined;
  if (row === undefined) return `there is no option ${quote(name)}${suggest(name, Object.keys(table))}`;
  return value === undefined ? undefined : row.faultOf(value, name);
}

/** Throws a `TypeError` for a misspelt option or a wrong kind of value. */
export function checkAgainst(table: OptionTable, options: unknown): void {
  if (!isRecord(options)) throw new TypeError(`options must be an object, not ${describeValue(options)}`);
  for (const name in options) {
    // Plain JavaScript often says null for an option that it does not want.
    const fault = optionFault(table, name, options[name] ?? undefined);
    if (fault !== undefined) throw new TypeError(fault);
  }
}
