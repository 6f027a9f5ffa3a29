// What generated code imports, as `xsd-pastor/codegen/v1`. Stored code depends on it: only add to it.
export { AnyType, XmlElement, XmlObject } from './objects/xml-object.js';
export type { AnyTypeInit, Root, ToXml, XmlClass, XmlElementInit } from './objects/xml-object.js';
export type { XmlDetails } from './objects/details.js';

export * from './datatypes/built-in-exports.js';
export { Decimal } from './datatypes/decimal.js';
export { asNumber, asString, mapped } from './datatypes/mapped.js';
export { QName } from './datatypes/qname.js';
export { enumerationType, simpleType } from './datatypes/simple-type.js';
export type { EnumerationType, SimpleType } from './datatypes/simple-type.js';
export { blockFreePattern } from './pattern/block-free.js';
export { pattern } from './pattern/pattern.js';

export { key, keyref, unique } from './identity/constraints.js';
export { all, any, attribute, choice, element, ref, sequence } from './meta/builders.js';
export { complexType, globalElement, type ClassMeta } from './meta/class-meta.js';
export type { BuiltInReference, Namespace, Settings, TypeReference } from './meta/definitions.js';
export { attributeTable, schema, type AttributeTable, type Schema } from './meta/schema.js';

export type { Issue } from './issue.js';
export { parseJson } from './json/parse-json.js';
export type { ReadOptions, ValidateOptions, WriteOptions } from './options.js';
export { parseXml, validateXml } from './read/read.js';
export { streamXml, validateXmlStream, type XmlSource } from './read/stream.js';
export type { StandardProps } from './standard-schema.js';
export type * from './typing.js';
export type { XmlInput } from './xml/decode.js';
