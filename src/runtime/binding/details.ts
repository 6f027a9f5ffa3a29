// `$xml`: what fields cannot say about an element.
import type { UnparsedEntity } from '../xml/entities.js';

/** Absent in the usual case, and ignored where it no longer fits. Users know it as `XmlDetails`. */
export interface Details<Element = object> {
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
  /** Children and text that no field can hold, which only `keepUnknown` and lenient reading let pass. */
  extra?: (Element | string)[];
  /** For each child its field, such as `line`, `items.0.key` or `$extra`, where fields do not give the order. */
  order?: string[];
  /** The details of attributes and of children that are plain values, by field, such as `sku` or `note.2`. */
  values?: Record<string, Details<Element>>;
  /** Only in JSON: the fingerprints of the items that `order` and `values` count, by list. */
  lists?: Record<string, string>;
  /** On the root of an XML 1.1 document. */
  version?: '1.1';
  /** On the root: the DTD's unparsed entities. */
  entities?: Record<string, UnparsedEntity>;
}

/** Stands in `order` for an item of `extra`, after the path of the group occurrence that it is part of, if any. */
export const EXTRA = '$extra';

/** An object, a group occurrence or a tagged item, as the runtime sees it. */
export interface FieldValues {
  [field: string]: unknown;
  $xml?: Details | undefined;
}

export function isObject(value: unknown): value is FieldValues {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object literal, from any realm. */
export function isPlainObject(value: unknown): value is FieldValues {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Assigns a key that came from a document, which may be `__proto__`. */
export function setOwn<T>(record: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

export function detailsOfValue(details: Details | undefined, key: string): Details | undefined {
  return details?.values && Object.hasOwn(details.values, key) ? details.values[key] : undefined;
}

const isString = (value: unknown): boolean => typeof value === 'string';

function isRecordOf(value: unknown, test: (item: unknown) => boolean): boolean {
  return isPlainObject(value) && Object.values(value).every(test);
}

export function isTextRecord(value: unknown): value is Record<string, string> {
  return isRecordOf(value, isString);
}

/** Whether something that a user made has the shape of {@link Details}. The items of `extra` are not looked at. */
export function isDetails(details: unknown, isNested = false): details is Details {
  return (
    isPlainObject(details) &&
    Object.entries(details).every(([key, value]) => {
      if (value === undefined) return true;
      if (key === 'namespaces' || key === 'attributes' || key === 'lists') return isTextRecord(value);
      if (key === 'entities') return isRecordOf(value, isTextRecord);
      if (key === 'values') return !isNested && isRecordOf(value, (inner) => isDetails(inner, true));
      if (key === 'order') return Array.isArray(value) && value.every(isString);
      if (key === 'extra') return Array.isArray(value);
      return /^(prefix|type|text|unread|version)$/.test(key) && isString(value);
    })
  );
}

/** A deep copy, in which `copyElement` gives what stands for each element of `extra`. */
export function copyDetails<Element>(
  { extra, values, ...rest }: Details,
  copyElement: (element: unknown) => Element,
): Details<Element> {
  const copy = JSON.parse(JSON.stringify(rest)) as Details<Element>; // Only `extra` holds anything but JSON.
  if (extra) copy.extra = extra.map((item) => (typeof item === 'string' ? item : copyElement(item)));
  for (const [key, inner] of Object.entries(values ?? {}))
    setOwn((copy.values ??= {}), key, copyDetails(inner, copyElement));
  return copy;
}
