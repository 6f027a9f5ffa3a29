// Types that only generated declarations use. Stored code depends on them: only add to them.
import type { Decimal } from './datatypes/decimal.js';
import type { QName } from './datatypes/qname.js';

export type DecimalInit = Decimal | string | number | bigint;

/** A string is `{namespace}local`, or a name in no namespace. */
export type QNameInit = QName | string;

type KeyOfAny<Union> = Union extends unknown ? keyof Union : never;

type Excluding<Branch, Key extends PropertyKey> = Branch extends unknown
  ? Branch & { [Other in Exclude<Key, keyof Branch>]?: undefined }
  : never;

/** The fields of exactly one branch of a choice. */
export type OneOf<Branches> = Excluding<Branches, KeyOfAny<Branches>>;

/** The fields of one branch of a choice, or none at all. */
export type AtMostOneOf<Branches> = OneOf<Branches> | { [Key in KeyOfAny<Branches>]?: undefined };

/** What a class without fields takes. */
export interface NoFields {
  $xml?: undefined;
}

/** A nil element with the attributes among `Init`: it has none of the `Content` fields. */
export type Nil<Init, Content extends PropertyKey = never> = Init extends unknown
  ? Omit<Init, Content> & { $nil: true } & { [Key in Content]?: undefined }
  : never;

type ValueIn<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;

/** The `Init` objects of a class, without the bare value that simple content may take. */
type Fields<Init> = Exclude<Extract<Init, object>, readonly unknown[] | Uint8Array | Date | Decimal | QName>;

/** What `C.with` takes: any fields of `C.Init`. `undefined` removes one. */
export type Changes<Init> = { [Key in KeyOfAny<Fields<Init>>]?: ValueIn<Fields<Init>, Key> | undefined };
