// The objects of generated classes, as the layers below `api/` see them. They know these by brand, not by import.
import { brandOf } from '../base/brand.js';
import type { QName } from '../datatypes/qname.js';
import { metaOf, type Meta } from '../meta/class-meta.js';
import type { GeneratedClass } from '../meta/definitions.js';
import type { FieldValues } from './details.js';

/** The classes for content that no generated class describes. `api/` defines them, and hands them down. */
export interface GenericClasses {
  readonly AnyType: GeneratedClass;
  readonly XmlElement: GeneratedClass;
}

/** Whether it is an instance of a generated class, of `AnyType` or of `XmlElement`, from either build. */
export function isXmlObject(value: unknown): value is FieldValues {
  const name = brandOf(value);
  return name === 'XmlObject' || name === 'XmlElement';
}

export function isXmlElement(value: unknown): value is FieldValues & { name: QName } {
  return brandOf(value) === 'XmlElement';
}

export function classOf(object: object): GeneratedClass {
  return object.constructor as GeneratedClass; // No field has this name.
}

/** Undefined for anything that is no such instance. */
export function metaOfObject(value: unknown): Meta | undefined {
  return isXmlObject(value) ? metaOf(classOf(value)) : undefined;
}
