// The kinds of value that options have, beyond those that the runtime needs.
import { limitsOption } from '../runtime/base/limits.js';
import { isRecord, type Option, option, wordOption } from '../runtime/base/option-table.js';
import { describeValue, quote, suggest } from '../runtime/base/wording.js';
import type { OptionKind } from './row.js';

export function textOption(
  expected = 'a string',
  accepts: (text: string) => boolean = () => true,
): Option<string> {
  return option(expected, (value) => typeof value === 'string' && accepts(value));
}

export function choiceOption<const Word extends string>(choices: readonly Word[]): OptionKind<Word> {
  return { ...wordOption(choices), choices };
}

export function functionOption<Signature>(): OptionKind<Signature> {
  return { ...option<Signature>('a function', (value) => typeof value === 'function'), isFunction: true };
}

/** A URL is known by its `href`, since `instanceof` fails for an object from another realm. */
export function isPathOrUrl(value: unknown): boolean {
  return typeof value === 'string' ? value !== '' : isRecord(value) && typeof value.href === 'string';
}

export function pathOption(expected = 'a path or a URL', accepts = isPathOrUrl): OptionKind<string | URL> {
  return {
    ...option<string | URL>(expected, accepts),
    resolvePaths: (path, resolve) => (typeof path === 'string' ? resolve(path) : path),
  };
}

export function limitChangesOption<Limits extends object>(defaults: Limits): OptionKind<Partial<Limits>> {
  return { ...limitsOption(defaults), mergesEntries: true };
}

/** An object with any keys, and values of one kind. */
export function recordOption<Entry>(entry: OptionKind<Entry>): OptionKind<Readonly<Record<string, Entry>>> {
  const kind: OptionKind<Readonly<Record<string, Entry>>> = {
    mergesEntries: true,
    faultOf(record, name) {
      if (!isRecord(record) || Symbol.iterator in record)
        return `${name} must be an object, not ${describeValue(record)}`;
      return Object.entries(record)
        .map(([key, value]) => entry.faultOf(value, `${name}[${JSON.stringify(key)}]`))
        .find((fault) => fault !== undefined);
    },
  };
  if (!entry.resolvePaths) return kind;
  return {
    ...kind,
    resolvePaths: (record, resolve) =>
      Object.fromEntries(
        Object.entries(record).map(([key, value]) => [key, entry.resolvePaths?.(value, resolve) ?? value]),
      ),
  };
}

/** An object with known keys. */
export function shapeOption<Shape>(
  parts: { readonly [Key in keyof Shape]-?: Option<NonNullable<Shape[Key]>> },
  required: readonly (keyof Shape)[] = [],
): Option<Shape> {
  const known = new Map<string, Option<unknown>>(Object.entries(parts));
  return {
    faultOf(shape, name) {
      if (!isRecord(shape)) return `${name} must be an object, not ${describeValue(shape)}`;
      const unknown = Object.keys(shape).find((key) => !known.has(key));
      if (unknown !== undefined)
        return `${name} has no option ${quote(unknown)}${suggest(unknown, [...known.keys()])}`;
      return [...known]
        .filter(([key]) => shape[key] !== undefined || required.some((each) => each === key))
        .map(([key, part]) => part.faultOf(shape[key], `${name}.${key}`))
        .find((fault) => fault !== undefined);
    },
  };
}

/** One of some words, or else a value of another kind. */
export function wordOrOption<const Word extends string, Other>(
  words: readonly Word[],
  other: Option<Other>,
): Option<Word | Other> {
  const word = wordOption(words);
  return { faultOf: (value, name) => (typeof value === 'string' ? word : other).faultOf(value, name) };
}
