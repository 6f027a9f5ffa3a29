// What generated code imports, as `xsd-pastor/codegen/v1`. Stored code depends on it: only add to it.
export { AnyType, XmlElement, XmlObject } from './api/xml-object.js';
export type { AnyTypeInit, Root, ToXml, XmlClass, XmlElementInit } from './api/xml-object.js';
export type { XmlDetails } from './binding/details.js';

export * from './datatypes/built-in-exports.js';
export { Decimal } from './datatypes/decimal.js';
export { asNumber, asString, mapped } from './datatypes/mapped.js';
export { QName } from './datatypes/qname.js';
export { enumerationType, simpleType } from './datatypes/simple-type.js';
export type { EnumerationType, SimpleType } from './datatypes/simple-type.js';
export { blockFreePattern } from './pattern/block-free.js';
export { pattern } from './pattern/pattern.js';

export { key, keyref, unique } from './features/identity/constraints.js';
export { all, any, attribute, choice, element, ref, sequence } from './meta/builders.js';
export { complexType, globalElement, type ClassMeta } from './meta/class-meta.js';
export type { Namespace, Settings } from './base/definitions.js';
export type { BuiltInReference, TypeReference } from './meta/definitions.js';
export { attributeTable, schema, type AttributeTable, type Schema } from './meta/schema.js';

export type { Issue } from './base/issue.js';
export { parseJson } from './features/json/parse-json.js';
export type { ReadOptions, ValidateOptions, WriteOptions } from './api/options.js';
export { parseXml, validateXml } from './read/read.js';
export { streamXml, validateXmlStream, type XmlSource } from './read/stream.js';
export type { StandardProps } from './base/standard-schema.js';
export type * from './api/typing.js';
export type { XmlInput } from './xml/decode.js';
