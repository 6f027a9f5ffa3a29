// What users of generated code touch, as `xsd-pastor/runtime`.

// With it, `xsi:type` on a lone `AnyType` or `XmlElement` can name any built-in type. A bundler drops it.
import './datatypes/built-in-exports.js';

export { action, check, type Facet } from './api/checks.js';
export { readDom, validateDom, writeDom } from './api/dom.js';
export { enableFastLoops } from './api/fast-loops.js';
export { readFragment, writeFragment } from './api/fragment.js';
export { withJsonSchema, type WithJsonSchema } from './api/json-schema.js';
export type { JsonOf } from './api/json-types.js';
export { idsOf, keysOf, sourceOf, textOf, type Keys } from './api/look-up.js';
export { clone, equals, findAll, walk, type Visit } from './api/objects.js';
export type { ReadOptions } from './api/options.js';
export { repair } from './api/repair.js';
export { SaxFilter, type SaxFilterOptions } from './api/sax-filter.js';
export { writeXmlStream } from './api/streams.js';
export type { ClassMeta, FieldMeta, Root, Schema, XmlClass, XmlDetails } from './api/types.js';
export { onWarning } from './api/warnings.js';
export { AnyType, XmlElement, XmlObject, type AnyTypeInit, type XmlElementInit } from './api/xml-object.js';

export * as xs from './datatypes/built-in.js';
export { Decimal, type RoundingMode } from './datatypes/decimal.js';
export type { Mapping } from './datatypes/mapped.js';
export { QName } from './datatypes/qname.js';
export type { EnumerationType, SimpleType, SimpleTypeMeta } from './datatypes/simple-type.js';

export { XmlError, type Issue } from './base/issue.js';
export type { Limits } from './base/limits.js';
export { streamed } from './binding/records.js';
export type { DomNode } from './features/dom/dom-source.js';
export { htmlEntities } from './features/plugins/html-entities.js';
export { keepUnknown, type KeepUnknownOptions } from './features/plugins/keep-unknown.js';
export { mapNamespaces } from './features/plugins/map-namespaces.js';
export { repairSyntax, type RepairSyntaxOptions } from './features/plugins/repair-syntax.js';
export type { SaxHandler, SaxTag } from './features/sax/events.js';
export type { XmlSource } from './read/chunks.js';
export type { Check, ValidateOptions, XmlPlugin } from './validate/options.js';
export type { Encoding } from './write/encode.js';
export type { PrologItem } from './write/prolog.js';
export type { WriteOptions } from './write/options.js';
export type { XmlInput } from './xml/decode.js';
