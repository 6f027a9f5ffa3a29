// What generated code imports, as `xsd-pastor/codegen/v1`. Stored code depends on it: only add to it.
export { complexType, globalElement, schema } from './api/define.js';
export type { FloatJson, JsonOf, MemberJson, ValueJson } from './api/json-types.js';
export { parseJson } from './api/json.js';
export type { ReadOptions } from './api/options.js';
export { parseXml, validateXml } from './api/read.js';
export { streamXml, validateXmlStream } from './api/streams.js';
export type {
  BuiltInReference,
  ClassMeta,
  Root,
  Schema,
  ToXml,
  TypeReference,
  XmlClass,
  XmlDetails,
} from './api/types.js';
export type * from './api/typing.js';
export { AnyType, XmlElement, XmlObject, type AnyTypeInit, type XmlElementInit } from './api/xml-object.js';

export { key, keyref, unique } from './features/identity/constraints.js';
export { all, any, attribute, choice, element, ref, sequence } from './meta/builders.js';
export { attributeTable, type AttributeTable } from './meta/schema.js';

export * from './datatypes/built-in-exports.js';
export { Decimal } from './datatypes/decimal.js';
export { asNumber, asString, mapped } from './datatypes/mapped.js';
export { QName } from './datatypes/qname.js';
export { enumerationType, simpleType } from './datatypes/simple-type.js';
export type { EnumerationType, SimpleType } from './datatypes/simple-type.js';
export { blockFreePattern } from './pattern/block-free.js';
export { pattern } from './pattern/pattern.js';

export type { Namespace, Settings } from './base/definitions.js';
export type { Issue } from './base/issue.js';
export type { StandardProps } from './base/standard-schema.js';
export type { XmlSource } from './read/chunks.js';
export type { ValidateOptions } from './validate/options.js';
export type { WriteOptions } from './write/options.js';
export type { XmlInput } from './xml/decode.js';
