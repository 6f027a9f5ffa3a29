// What users of generated code touch, as `xsd-pastor/runtime`.
export { AnyType, XmlElement, XmlObject } from './objects/xml-object.js';
export type { AnyTypeInit, Root, XmlClass, XmlElementInit } from './objects/xml-object.js';
export type { XmlDetails } from './objects/details.js';

export * as xs from './datatypes/built-in.js';
export { Decimal, type RoundingMode } from './datatypes/decimal.js';
export type { Mapping } from './datatypes/mapped.js';
export { QName } from './datatypes/qname.js';
export type { EnumerationType, SimpleType, SimpleTypeMeta } from './datatypes/simple-type.js';

export { idsOf } from './identity/look-up.js';
export { XmlError, type Issue } from './issue.js';
export type { Limits } from './limits.js';
export type { ClassMeta, FieldMeta } from './meta/class-meta.js';
export type { Schema } from './meta/schema.js';
export { streamed } from './objects/records.js';
export type { Check, Encoding, ReadOptions, ValidateOptions, WriteOptions } from './options.js';
export { sourceOf } from './preserve/source-of.js';
export type { XmlSource } from './read/stream.js';
export { writeXmlStream } from './write/stream.js';
export type { XmlInput } from './xml/decode.js';

export { action, check, type Facet } from './checks/define.js';
export { readDom, validateDom, type DomNode } from './dom/read-dom.js';
export { writeDom } from './dom/write-dom.js';
export type { SaxHandler, SaxTag } from './filter/events.js';
export { SaxFilter, type SaxFilterOptions } from './filter/sax-filter.js';
export { readFragment, writeFragment } from './fragment.js';
