// A deep copy. A work list takes the place of recursion.
import { create } from '../../binding/construct.js';
import { isPlainObject, setOwn, type FieldValues } from '../../binding/details.js';
import { listsOf, withLists } from '../../binding/list-memory.js';
import { classOf, isXmlObject } from '../../binding/objects.js';
import { originMarkOf, withOriginMark } from '../../binding/origin.js';
import { recordsOf } from '../../binding/records.js';
import { isBytes } from '../../datatypes/binary.js';
import { isDate } from '../../datatypes/date-time.js';

/** What an object's copy starts as. Undefined for one that is shared, since it cannot change or cannot be copied. */
function blankFor(value: object): object | undefined {
  if (Array.isArray(value)) return [];
  if (isXmlObject(value)) return withOriginMark(create(classOf(value)), originMarkOf(value));
  return isPlainObject(value) && !recordsOf(value) ? {} : undefined;
}

export function deepCopy<T extends object>(root: T): T {
  /** What occurs twice is copied once, so the lists that `$xml` remembers hold the very items of the copy. */
  const copies = new Map<object, object>();

  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (isBytes(value)) return new Uint8Array(value);
    if (isDate(value)) return new Date(value);
    const copy = copies.get(value) ?? blankFor(value);
    if (copy) copies.set(value, copy);
    return copy ?? value;
  }

  const result = copyOf(root);
  // The loop also visits what is added to the map on the way.
  for (const [original, copy] of copies) {
    if (Array.isArray(original) && Array.isArray(copy)) {
      for (const item of original) copy.push(copyOf(item));
      continue;
    }
    // Any object that is no array has string keys.
    for (const [key, value] of Object.entries(original)) setOwn(copy as FieldValues, key, copyOf(value));
    const lists = listsOf(original);
    if (lists) withLists(copy, new Map([...lists].map(([path, items]) => [path, items.map(copyOf)])));
  }
  return result as T; // The copy has the class of the original.
}
