// Types that only generated declarations use. Stored code depends on them: only add to them.
import type { Decimal } from '../datatypes/decimal.js';
import type { QName } from '../datatypes/qname.js';
import type { InputOf } from './json-types.js';
import type { Root } from './types.js';
import type { XmlObject } from './xml-object.js';
import type { ReadOptions } from './options.js';
import type { StandardProps } from '../base/standard-schema.js';
import type { XmlInput } from '../xml/decode.js';

export interface FromXml<Element> {
  /** Validates a document whose root is this element, and returns the root. Throws `XmlError` if it is not valid. */
  <Self extends Element = Element>(this: { prototype: Self }, input: XmlInput, options?: ReadOptions): Self;
}

export interface Of<Type extends XmlObject> {
  /** This element with the fields of `value`, whose class may be a derived type's. */
  <Value extends Type>(value: Value): Value & Root;
}

/**
 * A class as a Standard Schema. Each class's must be assignable to its base's. `out` has the compiler compare just the
 * two instances for that, and so it need not work out any input.
 */
export interface Standard<out Instance> extends StandardProps<unknown, Instance> {
  readonly types?: StandardTypes<Instance> | undefined;
}

// eslint-disable-next-line @typescript-eslint/ban-ts-comment -- only this kind of comment gets into the declarations
/** @ts-ignore The compiler cannot prove `out` through a conditional type. */
interface StandardTypes<out Instance> {
  readonly input: InputOf<Instance>;
  readonly output: Instance;
}

/**
 * What tells a class from others that look alike: a symbol of its own, and those of its bases. A private member would
 * not survive the mapped types of Vue and immer. `Json` has the JSON types that those of the fields do not tell.
 */
export type Brand<Id extends symbol, Base extends { $brand?: object } = XmlObject, Json = unknown> = {
  readonly [Key in Id]: true;
} & Json &
  NonNullable<Base['$brand']>;

export type DecimalInit = Decimal | string | number | bigint;

/** A string is `{namespace}local`, or a name in no namespace. */
export type QNameInit = QName | string;

// A field of an `Init` takes an instance or a plain object. When a literal fits neither, the compiler explains it
// against the last member of the union that shares the most keys with it. If that is the class, it also reports every
// right field that is not an instance yet. These two types change nothing about what is accepted, and win that contest.

/** The same fields as `Init`. TypeScript 7 orders a union by names, and puts a type without one last. */
export type Plain<Init> = { [Key in keyof Init]: Init[Key] } & {};

/** A `readonly Item[]`. It has as many keys as the array that an instance holds. */
export type List<Item> = readonly Item[] & {
  readonly [Key in Exclude<keyof unknown[], keyof (readonly unknown[])>]?: unknown;
};

type Absent = null | undefined;

type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;

type Excluding<Branch, Key extends PropertyKey> = Branch extends unknown
  ? Branch & { [Other in Exclude<Key, keyof Branch>]?: Absent }
  : never;

/** The fields of exactly one branch of a choice. */
export type OneOf<Branches> = Excluding<Branches, KeyOfAny<Branches>>;

/** The fields of one branch of a choice, or none at all. */
export type AtMostOneOf<Branches> = OneOf<Branches> | { [Key in KeyOfAny<Branches>]?: Absent };

/** What a class without fields takes. */
export interface NoFields {
  $xml?: undefined;
}

type ValueIn<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;

/** The `Init` objects of a class, without the bare value that simple content may take. */
type Fields<Init> = Exclude<Extract<Init, object>, readonly unknown[] | Uint8Array | Date | Decimal | QName>;

/** What `C.with` takes: any fields of `C.Init`. `undefined` removes one, and so does `null` where it is not nil. */
export type Changes<Init> = { [Key in KeyOfAny<Fields<Init>>]?: ValueIn<Fields<Init>, Key> | Absent };
