// What users of generated code touch, as `xsd-pastor/runtime`.
export { AnyType, XmlElement, XmlObject } from './api/xml-object.js';
export type { AnyTypeInit, Root, XmlClass, XmlElementInit } from './api/xml-object.js';
export type { XmlDetails } from './binding/details.js';

export * as xs from './datatypes/built-in.js';
export { Decimal, type RoundingMode } from './datatypes/decimal.js';
export type { Mapping } from './datatypes/mapped.js';
export { QName } from './datatypes/qname.js';
export type { EnumerationType, SimpleType, SimpleTypeMeta } from './datatypes/simple-type.js';

export { idsOf } from './api/ids-of.js';
export { XmlError, type Issue } from './base/issue.js';
export type { Limits } from './base/limits.js';
export type { ClassMeta, FieldMeta } from './meta/class-meta.js';
export type { Schema } from './meta/schema.js';
export { streamed } from './binding/records.js';
export type { Check, Encoding, ReadOptions, ValidateOptions, WriteOptions } from './api/options.js';
export { sourceOf } from './features/preserve/source-of.js';
export type { XmlSource } from './read/stream.js';
export { writeXmlStream } from './write/stream.js';
export type { XmlInput } from './xml/decode.js';

export { action, check, type Facet } from './features/checks/define.js';
export { readDom, validateDom, type DomNode } from './features/dom/read-dom.js';
export { writeDom } from './features/dom/write-dom.js';
export type { SaxHandler, SaxTag } from './features/sax/events.js';
export { SaxFilter, type SaxFilterOptions } from './features/sax/sax-filter.js';
export { readFragment, writeFragment } from './api/fragment.js';
