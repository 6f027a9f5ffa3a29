// A flag as plain data, so that a table can declare one and the library still loads no parser of arguments.
import { quote, suggest } from '../runtime/base/wording.js';

/** Says why the text after a flag will not do, in a whole sentence. */
export class FlagError extends Error {}

/** The text after a flag. */
export interface FlagArgument {
  readonly text: string;
  /** The text as `KEY=VALUE`. */
  asPair(): readonly [key: string, value: string];
}

export interface Flag<Value> {
  /** Such as `-d, --destination <folder>`. */
  readonly syntax: string;
  readonly help: string;
  /** The option's value after this flag. `earlier` is what the flags before it made of the same option. */
  read(argument: FlagArgument, earlier: Value | undefined): Value;
}

/** A flag without an argument. */
export function switchFlag<Value>(syntax: string, help: string, value: Value): Flag<Value> {
  return { syntax, help, read: () => value };
}

export function valueFlag<Value>(syntax: string, help: string, read: (text: string) => Value): Flag<Value> {
  return { syntax, help, read: ({ text }) => read(text) };
}

export function textFlag(syntax: string, help: string): Flag<string> {
  return valueFlag(syntax, help, String);
}

/** For a `choiceOption`. */
export function choiceFlag<Word extends string>(syntax: string, help: string): Flag<Word> {
  return valueFlag(syntax, help, (text) => text as Word); // The command lets only the row's `choices` through.
}

export function listFlag(syntax: string, help: string): Flag<readonly string[]> {
  return { syntax, help: `${help} (repeatable)`, read: ({ text }, earlier = []) => [...earlier, text] };
}

export function refuseRepeat(key: string): never {
  throw new FlagError(`${quote(key)} is given twice.`);
}

/** A repeatable `KEY=VALUE`. */
export function pairsFlag<Entry>(
  syntax: string,
  help: string,
  read: (value: string, key: string) => Entry,
): Flag<Readonly<Record<string, Entry>>> {
  return {
    syntax,
    help: `${help} (repeatable)`,
    read(argument, earlier = {}) {
      const [key, value] = argument.asPair();
      return Object.hasOwn(earlier, key) ? refuseRepeat(key) : { ...earlier, [key]: read(value, key) };
    },
  };
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new FlagError('Expected a whole number, 0 or more.');
}

export function limitsFlag<Limits extends object>(
  name: string,
  subject: string,
  defaults: Limits,
): Flag<Partial<Limits>> {
  const names = Object.keys(defaults);
  const help = `a limit on ${subject}: ${names.join(', ')}`;
  const flag = pairsFlag(`${name} <name=n>`, help, (value, key) => {
    if (names.includes(key)) return value === 'Infinity' ? Infinity : wholeNumber(value);
    const advice = suggest(key, names) || `. There are ${names.join(', ')}.`;
    throw new FlagError(`There is no limit ${quote(key)}${advice}`);
  });
  return flag as Flag<object>; // Only the keys of `defaults` get through.
}

/** Such as `--label or --prefix`, for a message. */
export function namesOfFlags(flags: readonly Flag<unknown>[] = []): string {
  return flags.flatMap(({ syntax }) => /--[\w-]+/.exec(syntax) ?? []).join(' or ');
}
