// How generated code states a class and a schema. Stored code depends on these: only add to them.
import { defineMeta } from '../meta/class-meta.js';
import type {
  ComplexTypeDefinition,
  GlobalElementDefinition,
  SchemaDefinition,
} from '../meta/definitions.js';
import { Schema as SchemaOf } from '../meta/schema.js';
import type { ClassMeta, Schema, XmlClass } from './types.js';
import { AnyType } from './xml-object.js';

export function complexType(owner: XmlClass, define: () => ComplexTypeDefinition): ClassMeta {
  return defineMeta('complexType', owner, define) as ClassMeta; // Every generated class is an XmlClass.
}

export function globalElement(owner: XmlClass, define: () => GlobalElementDefinition): ClassMeta {
  return defineMeta('element', owner, define) as ClassMeta; // As above.
}

export function schema(define: () => SchemaDefinition<XmlClass>): Schema {
  return new SchemaOf<XmlClass>(define, AnyType);
}
