// The fields that a check can be attached to, as types.
import type { Decimal } from '../../datatypes/decimal.js';
import type { QName } from '../../datatypes/qname.js';
import type { XmlObject } from '../../api/xml-object.js';

type ItemOf<Held> = Held extends readonly (infer Item)[] ? NonNullable<Item> : NonNullable<Held>;

/** Objects that stand for one element or value, unlike rounds and tagged items. */
type Whole = XmlObject | Decimal | QName | Uint8Array | readonly unknown[];

type Rounds<Key extends string, Item, Depth extends unknown[]> = Item extends Whole
  ? never
  : Item extends object
    ? Depth['length'] extends 4
      ? never
      : Entries<Item, `${Key}.`, [...Depth, 0]>
    : never;

type Tagged<Key extends string, Item> = Item extends Whole
  ? never
  : Item extends { name: infer Tag extends string; value: infer Value }
    ? string extends Tag
      ? never
      : [`${Key}.${Tag}`, NonNullable<Value>]
    : never;

type Entry<Key extends string, Held, Depth extends unknown[]> = [Held] extends [(...args: never) => unknown]
  ? never
  : [Tagged<Key, ItemOf<Held>>] extends [never]
    ? [Key, ItemOf<Held>] | ([Held] extends [readonly unknown[]] ? Rounds<Key, ItemOf<Held>, Depth> : never)
    : Tagged<Key, ItemOf<Held>>;

/** A union of `[path, value]`. */
type Entries<Holder, Prefix extends string = '', Depth extends unknown[] = []> = {
  [Key in keyof Holder & string]: Key extends `$${string}`
    ? never
    : Entry<`${Prefix}${Key}`, Holder[Key], Depth>;
}[keyof Holder & string];

type PathIn<Entry> = Entry extends [infer Path extends string, unknown] ? Path : never;
type ValueIn<Entry, Path> = Entry extends [Path, infer Value] ? Value : never;

/** `sku`, or `items.key` for a field of a round and for the tagged items of one name. */
export type FieldName<Holder> = PathIn<Entries<Holder>>;

/** One value of a field: an item if it holds an array, and never an absent or nil one. */
export type FieldValue<Holder, Path> = ValueIn<Entries<Holder>, Path>;
