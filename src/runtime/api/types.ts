// The types that users name. The layers below state most of them for any class; here they get the real ones.
import type { Details } from '../binding/details.js';
import type { ClassFacts, FieldFacts } from '../meta/class-facts.js';
import type {
  BuiltInReference as BuiltInReferenceOf,
  TypeReference as TypeReferenceOf,
} from '../meta/definitions.js';
import type { Schema as SchemaOf } from '../meta/schema.js';
import type { Encoding } from '../write/encode.js';
import type { WriteOptions } from '../write/options.js';
import type { XmlElement, XmlObject } from './xml-object.js';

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

/** What fields cannot say about an element. Absent in the usual case, and ignored where it no longer fits. */
export interface XmlDetails extends Details<XmlElement> {}

/** What the schema says about a class. For an element's class, the facts from `base` on are its type's. */
export interface ClassMeta extends ClassFacts<XmlClass> {}

/** An element or an attribute of a type. */
export interface FieldMeta extends FieldFacts<XmlClass> {}

/** The global elements and types of a schema set, by their XML names. */
export type Schema = SchemaOf<XmlClass>;

export type TypeReference = TypeReferenceOf<XmlClass>;

/** A built-in type, with the schema's own types that `xsi:type` may name in its place. */
export type BuiltInReference = BuiltInReferenceOf<XmlClass>;
