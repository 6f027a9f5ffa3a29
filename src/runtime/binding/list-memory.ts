// The positions in `$xml` are those of the lists as they were when it was made. So it remembers those lists, and today's
// items are recognized in them. Nothing is kept in a WeakMap, which copies and proxies of the objects would miss.
import { pairUp } from '../base/pairing.js';
import { isObject, isPlainObject, type Details } from './details.js';
import { isXmlObject } from './objects.js';

/** The items of lists, by paths such as `note` or `items.0.key`. */
export type Lists = ReadonlyMap<string, readonly unknown[]>;

const LISTS: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.lists');
/** A fingerprint takes in so many keys and values, the outermost first. */
const FINGERPRINT_REACH = 200;

/** Stands for an item of which JSON has kept only the fingerprint. */
class StoredItem {
  /** What `storedKeyOf` gave. */
  readonly key: string;

  constructor(key: string) {
    this.key = key;
  }
}

/** immer drafts a plain object or a Map, and throws for the latter. It leaves the instance of a class alone. */
class Memory {
  readonly lists: Lists;

  constructor(lists: Lists) {
    this.lists = lists;
  }
}

export function listsOf(details: Details): Lists | undefined {
  return (details as { [LISTS]?: Memory })[LISTS]?.lists; // Only `withLists` sets it.
}

/** It is writable, because a proxy may otherwise not wrap it. */
export function withLists<T extends Details>(details: T, value: Lists | undefined): T {
  return value?.size
    ? Object.defineProperty(details, LISTS, { value: new Memory(value), writable: true })
    : details;
}

/** The items that the positions in `details` refer to. Undefined where nothing is known of them. */
export function itemsBefore(details: Details, path: string): readonly unknown[] | undefined {
  const stored = details.lists?.[path]?.split(' ').map((key) => new StoredItem(key));
  return stored ?? listsOf(details)?.get(path);
}

/** A hash of what an item holds, whatever its details. Users store it in JSON, so it must not change. */
export function fingerprintOf(item: unknown): string {
  if (item instanceof StoredItem) return item.key.replace(/:.*/, '');
  const parts = [item];
  let hash = 0;
  for (const part of parts) {
    if (Array.isArray(part))
      parts.push(...(part as unknown[]).slice(0, Math.max(FINGERPRINT_REACH - parts.length, 0)));
    else if (isPlainObject(part) || isXmlObject(part)) {
      for (const key of parts.length < FINGERPRINT_REACH ? Object.keys(part).sort() : [])
        if (key !== '$xml' && part[key] !== undefined) parts.push(key, part[key]);
    } else {
      const text = `${String(part)}\0`;
      for (let i = 0; i < text.length; i++)
        hash = Math.imul(hash ^ text.charCodeAt(i), 0x5bd1e995) ^ (hash >>> 15);
    }
  }
  return (hash >>> 0).toString(36);
}

export function detailsOfItem(item: unknown): Details | undefined {
  return isObject(item) ? item.$xml : undefined;
}

/** The fingerprint, and after a colon what tells it from an equal item with another type or spelling. */
export function storedKeyOf(item: unknown): string {
  if (item instanceof StoredItem) return item.key;
  const details = detailsOfItem(item);
  return fingerprintOf(item) + (details ? `:${fingerprintOf([details.type, details.text])}` : '');
}

/** What stays the same in a shallow copy of an item, if anything does. */
function identityOf(item: unknown): unknown {
  return isObject(item) ? (item.$xml ?? (isXmlObject(item.value) ? item.value : item)) : item;
}

/** For each item its index in `before`: that of the same item, or else that of one that holds the same. */
export function recognize(items: readonly unknown[], before: readonly unknown[]): (number | undefined)[] {
  return pairUp(items, before, [identityOf, storedKeyOf, fingerprintOf]);
}
