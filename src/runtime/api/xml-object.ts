// The base classes of generated code. Their methods join the layers below.
import { brand, INSPECT } from '../base/brand.js';
import type { Issue } from '../base/issue.js';
import { describeValue } from '../base/wording.js';
import { asElement, BLANK, copyAs } from '../binding/construct.js';
import { ObjectBuilder } from '../binding/object-builder.js';
import { classOf, isXmlElement, isXmlObject, metaOfObject, type GenericClasses } from '../binding/objects.js';
import { revealOriginMark } from '../binding/origin.js';
import { standaloneContext } from '../datatypes/context.js';
import type { Json } from '../datatypes/datatype.js';
import { QName } from '../datatypes/qname.js';
import { jsonOf } from '../features/json/to-json.js';
import { anyTypeDefinition } from '../meta/any-type.js';
import { metaOf } from '../meta/class-meta.js';
import type { ValidateOptions } from '../validate/options.js';
import type { WriteOptions } from '../write/options.js';
import type { XmlInput } from '../xml/decode.js';
import { complexType } from './define.js';
import type { OwnJson } from './json-types.js';
import { objectFromJson } from './json.js';
import type { ReadOptions } from './options.js';
import { readElement } from './read.js';
import { standardClass } from './standard-class.js';
import type { ClassMeta, Root, XmlClass, XmlDetails } from './types.js';
import type { Changes, Standard } from './typing.js';
import { validateObject, writeDocument } from './write.js';

/** A member whose name is cast to this has no type, even where this file is compiled with a standalone output. */
type Hidden = string;

const IMMER_DRAFTABLE: unique symbol = /* @__PURE__ */ Symbol.for('immer-draftable');

/** The base of every generated class. */
export class XmlObject {
  declare $xml?: XmlDetails | undefined;
  /** Tells classes apart for the compiler. It is never set. */
  declare readonly $brand?: object;

  /** Takes plain values at any depth. Throws `XmlError` for an unknown key or a wrong kind of value. */
  constructor(init?: unknown) {
    if (init === BLANK) return;
    const builder = new ObjectBuilder({ genericClasses });
    builder.fill(this, init === undefined ? {} : init);
    builder.finish(this.constructor.name);
  }

  /** What the schema says about this class. */
  static get meta(): ClassMeta {
    throw new TypeError(`${this.name} does not extend a generated class`);
  }

  /** Standard Schema. It takes an instance, what the constructor takes, or the JSON form, and gives an instance. */
  static get '~standard'(): Standard<XmlObject> {
    return standardClass(this);
  }

  /** A shallow copy with some fields changed. */
  static with<C extends abstract new (init: never) => XmlObject>(
    this: C,
    object: InstanceType<C>,
    changes: Changes<ConstructorParameters<C>[0]>,
  ): InstanceType<C> {
    if (!isXmlObject(object)) throw new TypeError(`"with" copies an instance, not ${describeValue(object)}`);
    return copyAs(classOf(object), object, changes) as InstanceType<C>; // The copy has the object's class.
  }

  /** The object for the JSON form once it is parsed. Throws `XmlError` if it is not valid. */
  static fromJson<Self extends XmlObject>(
    this: { prototype: Self },
    json: unknown,
    options?: ReadOptions,
  ): Self {
    // Only a class has this method, and what it makes is its instance.
    return objectFromJson(this as XmlClass<Self>, json, options) as Self;
  }

  /** @internal Only an element's class declares it. */
  static ['fromXml' as Hidden](input: XmlInput, options?: ReadOptions): XmlObject {
    return readElement(this, input, options);
  }

  /** @internal Only an element's class declares it. */
  static ['of' as Hidden](value: unknown): object {
    return asElement(this, value);
  }

  /** @internal An element with a derived type extends that type's class, and passes for its element's too. */
  static [Symbol.hasInstance](value: unknown): boolean {
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    if (this === XmlObject) return isXmlObject(value);
    const meta = metaOfObject(value);
    if (meta === undefined) return false;
    if (meta.objectClass === this) return true;
    // The ES module and CommonJS builds each have these classes.
    return (this === AnyType && meta.typeInfo.isAnyType) || (this === XmlElement && isXmlElement(value));
  }

  /** @internal */
  get [brand](): string {
    return 'XmlObject';
  }

  /** @internal immer asks this of each object before it copies or freezes it. */
  get [IMMER_DRAFTABLE](): boolean {
    revealOriginMark(this);
    return true;
  }

  /** @internal For `console.log`: the object without its empty arrays, of which a type may have dozens. */
  [INSPECT](): unknown {
    const held = Object.entries(this).filter(([, value]) => !Array.isArray(value) || value.length > 0);
    // The copy is asked in turn, and gives itself.
    if (held.length === Reflect.ownKeys(this).length) return this;
    return Object.setPrototypeOf(Object.fromEntries(held), Reflect.getPrototypeOf(this));
  }

  /** Everything that writing this object would refuse. Empty if it is valid. */
  validate(options?: ValidateOptions): Issue[] {
    return validateObject(this, options);
  }

  /** For simple content, the value's text. */
  toString(): string {
    const { fieldType } = metaOf(classOf(this)).typeInfo;
    const value = fieldType && 'value' in this ? this.value : undefined;
    const text = value instanceof QName ? String(value) : fieldType?.write(value, standaloneContext());
    return typeof text === 'string' ? text : `[object ${this.constructor.name}]`;
  }

  /** The JSON form, which `fromJson` and `parseJson` read. For a class `C`, its type is `C.Json`. */
  toJSON<Self>(this: Self): OwnJson<Self>;
  /** The JSON form. A subclass may override this with any JSON object. */
  toJSON(): { [key: string]: Json };
  toJSON(): { [key: string]: Json } {
    return jsonOf(this);
  }

  /** @internal Only an element's class declares it. */
  ['toXml' as Hidden](options?: WriteOptions): string | Uint8Array {
    return writeDocument(this, options);
  }
}

export interface AnyTypeInit {
  attributes?: Readonly<Record<string, string>> | null | undefined;
  children?: readonly (string | Root | XmlElement | XmlElementInit)[] | null | undefined;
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

/** @internal What the layers below are given, since they cannot import it. */
export const genericClasses: GenericClasses = { AnyType, XmlElement };
