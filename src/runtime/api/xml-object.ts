// The base classes. They share a file because reading and writing, which their methods call, need all three.
import { brand } from '../base/brand.js';
import { loneContext } from '../datatypes/context.js';
import type { Json } from '../datatypes/datatype.js';
import { QName } from '../datatypes/qname.js';
import type { Issue } from '../base/issue.js';
import { jsonOf } from '../features/json/to-json.js';
import { anyTypeDefinition } from '../meta/any-type.js';
import { complexType, metaOf, type ClassMeta, type Meta } from '../meta/class-meta.js';
import type { Encoding, ReadOptions, ValidateOptions, WriteOptions } from './options.js';
import { readElement } from '../read/read.js';
import type { StandardProps } from '../base/standard-schema.js';
import type { Changes } from './typing.js';
import { validateObject, writeDocument } from '../write/write.js';
import type { XmlInput } from '../xml/decode.js';
import { BLANK, construct, copyWith, elementOf } from '../binding/construct.js';
import type { XmlDetails } from '../binding/details.js';
import { standardClass } from './standard-class.js';

/** A generated class, or a subclass of one. */
export type XmlClass<T extends XmlObject = XmlObject> = (abstract new (init: never) => T) & {
  readonly meta: ClassMeta;
  readonly prototype: T;
};

export interface ToXml {
  /** The document's bytes. Throws `XmlError` rather than write an invalid document. */
  (options: WriteOptions & { readonly encoding: Encoding }): Uint8Array;
  /** The document's text. Throws `XmlError` rather than write an invalid document. */
  (options?: WriteOptions & { readonly encoding?: undefined }): string;
  (options?: WriteOptions): string | Uint8Array;
}

/** An instance of a global element's class. */
export type Root = XmlObject & { toXml: ToXml };

/** A member whose name is cast to this has no type, even where this file is compiled with a standalone output. */
type Hidden = string;

/** The base of every generated class. */
export class XmlObject {
  declare $xml?: XmlDetails | undefined;

  /** Takes plain values at any depth. Throws `XmlError` for an unknown key or a wrong kind of value. */
  constructor(init?: unknown) {
    if (init !== BLANK) construct(this, init);
  }

  /** What the schema says about this class. */
  static get meta(): ClassMeta {
    throw new TypeError(`${this.name} does not extend a generated class`);
  }

  /** Standard Schema. It takes an instance, what the constructor takes, or the JSON form, and gives an instance. */
  static get '~standard'(): StandardProps<unknown, XmlObject> {
    return standardClass(this);
  }

  /** A shallow copy with some fields changed. */
  static with<C extends abstract new (init: never) => XmlObject>(
    this: C,
    object: InstanceType<C>,
    changes: Changes<ConstructorParameters<C>[0]>,
  ): InstanceType<C> {
    return copyWith(object, changes) as InstanceType<C>; // The copy has the object's class.
  }

  /** @internal Only an element's class declares it. */
  static ['fromXml' as Hidden](input: XmlInput, options?: ReadOptions): XmlObject {
    return readElement(this, input, options);
  }

  /** @internal Only an element's class declares it. */
  static ['of' as Hidden](value: unknown): XmlObject {
    return elementOf(this, value);
  }

  /** @internal An element with a derived type extends that type's class, and passes for its element's too. */
  static [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    if (this === XmlObject) return isBranded(value);
    const meta = metaOfObject(value);
    if (meta === undefined) return false;
    if (meta.owner === this) return true;
    // The ES module and CommonJS builds each have these classes.
    return (this === AnyType && meta.rules.isAnyType) || (this === XmlElement && isXmlElement(value));
  }

  /** @internal */
  get [brand](): string {
    return 'XmlObject';
  }

  /** Everything that writing this object would refuse. Empty if it is valid. */
  validate(options?: ValidateOptions): Issue[] {
    return validateObject(this, options);
  }

  /** For simple content, the value's text. */
  toString(): string {
    const { held } = metaOf(classOf(this)).rules;
    const value = held && 'value' in this ? this.value : undefined;
    const text = value instanceof QName ? String(value) : held?.write(value, loneContext());
    return typeof text === 'string' ? text : `[object ${this.constructor.name}]`;
  }

  /** The JSON form, which `parseJson` reads. */
  toJSON(): { [key: string]: Json } {
    return jsonOf(this);
  }

  /** @internal Only an element's class declares it. */
  ['toXml' as Hidden](options?: WriteOptions): string | Uint8Array {
    return writeDocument(this, options);
  }
}

export interface AnyTypeInit {
  attributes?: Readonly<Record<string, string>> | undefined;
  children?: readonly (string | Root | XmlElement | XmlElementInit)[] | undefined;
  $nil?: boolean | undefined;
  $xml?: XmlDetails | undefined;
}

export interface XmlElementInit extends AnyTypeInit {
  /** A string is `{namespace}local`, or a name in no namespace. */
  name: QName | string;
}

/** The content of an element whose type is `anyType`. */
export class AnyType extends XmlObject {
  /** Texts by `{namespace}local`, or by `local` for no namespace. */
  declare attributes: Record<string, string>;
  /** Text, instances of the classes of declared elements, and other elements. */
  declare children: (string | Root | XmlElement)[];
  declare $nil?: boolean | undefined;

  /** A string is its text. */
  constructor(init?: AnyTypeInit | string) {
    super(init);
  }

  static override get meta(): ClassMeta {
    return complexType(AnyType, anyTypeDefinition);
  }

  /** Its own text, without that of its children. */
  get text(): string {
    return this.children.filter((child) => typeof child === 'string').join('');
  }
}

/** An element for which there is no class. Its namespace declarations are in `$xml.namespaces`. */
export class XmlElement extends AnyType {
  declare name: QName;

  constructor(init: XmlElementInit) {
    super(init);
  }

  /** @internal */
  override get [brand](): string {
    return 'XmlElement';
  }
}

export function isXmlElement(value: unknown): value is XmlElement {
  return typeof value === 'object' && value !== null && brand in value && value[brand] === 'XmlElement';
}

/** The class of an object. */
export function classOf(object: object): XmlClass {
  return object.constructor as XmlClass; // No field has this name.
}

/** Undefined for anything but an instance of a generated class or of `AnyType`. */
export function metaOfObject(value: unknown): Meta | undefined {
  return isBranded(value) ? metaOf(classOf(value)) : undefined;
}

function isBranded(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || !(brand in value)) return false;
  return value[brand] === 'XmlObject' || value[brand] === 'XmlElement';
}
