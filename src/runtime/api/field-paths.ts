// The fields that a check can be attached to, as types.
import type { Decimal } from '../datatypes/decimal.js';
import type { QName } from '../datatypes/qname.js';
import type { XmlObject } from './xml-object.js';

type ItemOf<Value> = Value extends readonly (infer Item)[] ? NonNullable<Item> : NonNullable<Value>;

/** Objects that stand for one element or value, unlike group occurrences and tagged items. */
type Whole = XmlObject | Decimal | QName | Uint8Array | readonly unknown[];

type InOccurrences<Key extends string, Item, Depth extends unknown[]> = Item extends Whole
  ? never
  : Item extends object
    ? Depth['length'] extends 4
      ? never
      : Entries<Item, `${Key}.`, [...Depth, 0]>
    : never;

type InTaggedItems<Key extends string, Item> = Item extends Whole
  ? never
  : Item extends { name: infer Tag extends string; value: infer Value }
    ? string extends Tag
      ? never
      : [`${Key}.${Tag}`, NonNullable<Value>]
    : never;

type EntriesOfField<Key extends string, Value, Depth extends unknown[]> = [Value] extends [
  (...args: never) => unknown,
]
  ? never
  : [InTaggedItems<Key, ItemOf<Value>>] extends [never]
    ? | [Key, ItemOf<Value>]
      | ([Value] extends [readonly unknown[]] ? InOccurrences<Key, ItemOf<Value>, Depth> : never)
    : InTaggedItems<Key, ItemOf<Value>>;

/** A union of `[path, value]`. */
type Entries<Owner, Prefix extends string = '', Depth extends unknown[] = []> = {
  [Key in keyof Owner & string]: Key extends `$${string}`
    ? never
    : EntriesOfField<`${Prefix}${Key}`, Owner[Key], Depth>;
}[keyof Owner & string];

type PathIn<Entry> = Entry extends [infer Path extends string, unknown] ? Path : never;
type ValueIn<Entry, Path> = Entry extends [Path, infer Value] ? Value : never;

/** `sku`, or `items.key` for a field of a group occurrence and for the tagged items of one name. */
export type FieldName<Owner> = PathIn<Entries<Owner>>;

/** One value of a field: an item if it holds an array, and never an absent or nil one. */
export type FieldValue<Owner, Path> = ValueIn<Entries<Owner>, Path>;
