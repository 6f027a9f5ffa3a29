// The type of the JSON form. It is worked out from a class's fields, so it costs the compiler little until it is used.
import type { Json } from '../datatypes/datatype.js';
import type { Decimal, DecimalInit } from '../datatypes/decimal.js';
import type { QName } from '../datatypes/qname.js';

type JsonObject = { [key: string]: Json };
type Atom = string | number | boolean;

/** An `xs:float` or an `xs:double`. */
export type FloatJson = number | 'INF' | '-INF' | 'NaN' | '-0';

/** A value of a union that would otherwise be read as another member's. */
export type MemberJson = { $member: number; value: Atom | Atom[] };

/**
 * The JSON form of an instance. The compiler puts off a mapped type over `keyof Instance` until its members are needed.
 * Any other form of this alias would be worked out for every class, which takes three times as long on UBL.
 */
export type JsonOf<Instance> = Present<Instance, 'json', Instance, ''> &
  Omissible<Instance, 'json', Instance, ''> &
  ReservedJson;

/** The JSON form of a field's value. */
export type ValueJson<Value> = Convert<Value, 'json', never, ''>;

/**
 * What `toJSON` gives. It is distributed, so that a method can use the JSON of `this` as that of its class. Where a
 * subclass overrides `toJSON`, the compiler asks for that of `any`.
 */
export type OwnJson<Self> = Self extends unknown
  ? 0 extends 1 & Self
    ? JsonObject
    : IsUnknown<Self> extends true
      ? JsonObject
      : JsonOf<Self>
  : never;

/** What a Standard Schema takes: the JSON form, an instance, or plain values as a constructor takes them. */
export type InputOf<Instance> = Convert<Instance, 'input', never, ''>;

type Form = 'json' | 'input';

type ReservedJson = { $element?: string; $type?: string; $nil?: true; $xml?: JsonObject };
type ReservedInput = {
  $element?: string;
  $type?: string;
  $nil?: boolean | undefined;
  $xml?: object | undefined;
};

/** `XmlObject`, without the types of its methods. A subclass may infer one of those from its own JSON. */
interface HasFields {
  readonly validate: unknown;
  readonly toJSON: unknown;
}

/** The JSON types that a class states in its brand, by path. */
type Stated<Instance> = NonNullable<Instance['$brand' & keyof Instance]>;

/** Whether it may be of any class, as is what a wildcard holds. */
type IsUnknown<Instance> = [FieldKey<Instance> | keyof Stated<Instance>] extends [never] ? true : false;

/** `Holder` is the instance that the value is in, and `Path` leads to it from there. */
type Convert<Value, To extends Form, Holder, Path extends string> = Value extends undefined
  ? never
  : Value extends Atom | null
    ? Value
    : Value extends bigint | Decimal | QName | Uint8Array
      ? TextOf<Value> | (To extends 'json' ? never : InitOf<Value>)
      : Value extends readonly (infer Item)[]
        ? To extends 'json'
          ? Convert<Item, To, Holder, Path>[]
          : readonly Convert<Item, To, Holder, Path>[]
        : Value extends HasFields
          ? To extends 'json'
            ? OwnJson<Value>
            : InstanceInput<Value>
          : string extends keyof Value
            ? Value
            : ConvertItem<Value, To, Holder, Path>;

type TextOf<Value> = Value extends bigint ? (bigint extends Value ? string : `${Value}`) : string;
type InitOf<Value> = Value extends Decimal ? DecimalInit : Value extends bigint ? Value | number : Value;

/** A tagged item or a group occurrence. */
type ConvertItem<Item, To extends Form, Holder, Path extends string> = Flat<
  Present<Item, To, Holder, Path> &
    Omissible<Item, To, Holder, Path> &
    Pick<To extends 'json' ? ReservedJson : ReservedInput, '$xml'>
>;

type Flat<Parts> = { [Key in keyof Parts]: Parts[Key] } & {};

type InstanceInput<Instance> =
  IsUnknown<Instance> extends true
    ? object
    : WithBareValue<
        Flat<
          Present<Instance, 'input', Instance, ''> &
            Omissible<Instance, 'input', Instance, ''> &
            ReservedInput
        >
      >;

/** Simple content that needs no attribute may be given as its value. */
type WithBareValue<Fields> = Fields extends { value: infer Value }
  ? Fields | (RequiredKey<Fields> extends 'value' ? Value : never)
  : Fields;

type RequiredKey<Fields> = keyof {
  [Key in keyof Fields as object extends Pick<Fields, Key> ? never : Key]: 0;
};

/** `text` is the getter of `AnyType`. */
type FieldKey<Owner, Key = keyof Owner> = Key extends keyof Owner & string
  ? Key extends `$${string}` | keyof HasFields | (Owner extends AnyContent ? 'text' : never)
    ? never
    : [Owner[Key]] extends [(...args: never) => unknown]
      ? never
      : Key
  : never;

type AnyContent = { attributes: Record<string, string>; children: unknown };

/** Absent fields, empty lists and defaults are left out. A list in `value` is one value. */
type OmissibleKey<Owner, Key> = Key extends keyof Owner
  ? undefined extends Owner[Key]
    ? Key
    : Key extends 'value'
      ? never
      : Owner[Key] extends readonly unknown[] | Record<string, string>
        ? Key
        : Owner extends HasFields
          ? Key & Exclude<keyof Stated<Owner>, RequiredKey<Stated<Owner>>>
          : never
  : never;

type Present<Owner, To extends Form, Holder, Path extends string> = {
  -readonly [
    Key in keyof Owner as Exclude<FieldKey<Owner, Key>, OmissibleKey<Owner, FieldKey<Owner, Key>>>
  ]: ConvertField<Owner, Key, To, Holder, Path>;
};

type Omissible<Owner, To extends Form, Holder, Path extends string> = {
  -readonly [Key in keyof Owner as OmissibleKey<Owner, FieldKey<Owner, Key>>]?:
    ConvertField<Owner, Key, To, Holder, Path> | (To extends 'json' ? never : null | undefined);
};

/** The value of a tagged item is stated under its tag. */
type PathOf<Owner, Key, Holder, Path extends string> = [Key, Owner] extends [
  'value',
  { name: infer Tag extends string },
]
  ? Path extends ''
    ? 'value'
    : `${Path}${Tag}` extends keyof Stated<Holder>
      ? `${Path}${Tag}`
      : `${Path}value`
  : `${Path}${Key & string}`;

type ConvertField<
  Owner,
  Key extends keyof Owner,
  To extends Form,
  Holder,
  Path extends string,
  Own extends string = PathOf<Owner, Key, Holder, Path>,
> = [Holder] extends [never]
  ? Convert<Owner[Key], To, never, ''>
  : Own extends keyof Stated<Holder>
    ? | Exclude<Stated<Holder>[Own], undefined>
      | (To extends 'json' ? never : InitOf<Exclude<Owner[Key], undefined>>)
    : Convert<Owner[Key], To, Holder, `${Own}.`>;
