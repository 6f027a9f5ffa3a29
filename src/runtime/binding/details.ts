import type { UnparsedEntity } from '../xml/entities.js';
import type { XmlElement } from '../api/xml-object.js';

/** What fields cannot say about an element. Absent in the usual case, and ignored where it no longer fits. */
export interface XmlDetails {
  /** The namespaces that the element declares, by prefix. The empty prefix is the default namespace. */
  namespaces?: Record<string, string>;
  /** The element's own prefix, where several stand for its namespace. */
  prefix?: string;
  /** An `xsi:type` that the class does not imply, as `{namespace}local`. */
  type?: string;
  /** Attributes without a field, by `{namespace}local`: `xsi:schemaLocation`, and unknown ones when lenient. */
  attributes?: Record<string, string>;
  /** How the value was spelt, where that matters. Empty where the element's default applied. */
  text?: string;
  /** Lenient: the text of a value that could not be read. Written back while the field is not set. */
  unread?: string;
  /** Lenient: children and text that no field can hold. */
  extra?: (XmlElement | string)[];
  /** For each child its field, such as `line`, `items.0.key` or `$extra`, where fields do not give the order. */
  order?: string[];
  /** The details of attributes and of children that are plain values, by field, such as `sku` or `note.2`. */
  values?: Record<string, XmlDetails>;
  /** On the root of an XML 1.1 document. */
  version?: '1.1';
  /** On the root: the DTD's unparsed entities. */
  entities?: Record<string, UnparsedEntity>;
}

export const EXTRA = '$extra';

/** An object or a round, as the runtime sees it. */
export interface Fields {
  [field: string]: unknown;
  $xml?: XmlDetails | undefined;
}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object literal, from any realm. */
export function isPlainObject(value: unknown): value is Fields {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Assigns a key that came from a document, which may be `__proto__`. */
export function setOwn<T>(record: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

export function detailsOfValue(details: XmlDetails | undefined, key: string): XmlDetails | undefined {
  return details?.values && Object.hasOwn(details.values, key) ? details.values[key] : undefined;
}

const isString = (value: unknown): boolean => typeof value === 'string';

function isRecordOf(value: unknown, test: (item: unknown) => boolean): boolean {
  return isPlainObject(value) && Object.values(value).every(test);
}

export function isTextRecord(value: unknown): value is Record<string, string> {
  return isRecordOf(value, isString);
}

/** Whether something that a user made has the shape of {@link XmlDetails}. The items of `extra` are not looked at. */
export function isDetails(details: unknown, isNested = false): details is XmlDetails {
  return (
    isPlainObject(details) &&
    Object.entries(details).every(([key, value]) => {
      if (value === undefined) return true;
      if (key === 'namespaces' || key === 'attributes') return isTextRecord(value);
      if (key === 'entities') return isRecordOf(value, isTextRecord);
      if (key === 'values') return !isNested && isRecordOf(value, (inner) => isDetails(inner, true));
      if (key === 'order') return Array.isArray(value) && value.every(isString);
      if (key === 'extra') return !isNested && Array.isArray(value);
      return /^(prefix|type|text|unread|version)$/.test(key) && isString(value);
    })
  );
}

/** A deep copy, in which `copyElement` gives what stands for each element of `extra`. */
export function copyDetails(
  { extra, ...rest }: XmlDetails,
  copyElement: (element: unknown) => unknown,
): unknown {
  const copy: unknown = JSON.parse(JSON.stringify(rest));
  return Object.assign(
    copy!,
    extra && { extra: extra.map((item) => (typeof item === 'string' ? item : copyElement(item))) },
  );
}
