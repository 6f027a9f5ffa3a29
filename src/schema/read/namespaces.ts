import type { Prefixes } from '../../runtime/base/definitions.js';
import { intern } from '../../runtime/xml/characters.js';
import type { Namespaces } from '../syntax.js';

export const NO_NAMESPACES: Namespaces = new Map();

/** Up to this many declarations in scope, an element that adds to them gets a copy. */
const LARGEST_COPY = 32;

/** Declarations on top of a large scope. Copying that for each element would take quadratic time. */
class NestedNamespaces implements Namespaces {
  readonly outer: Namespaces;
  readonly own: Namespaces;

  constructor(outer: Namespaces, own: Namespaces) {
    this.outer = outer;
    this.own = own;
  }

  get(prefix: string): string | undefined {
    return this.own.get(prefix) ?? this.outer.get(prefix);
  }

  has(prefix: string): boolean {
    return this.get(prefix) !== undefined;
  }

  get size(): number {
    return this.#flatten().size;
  }

  forEach(callback: (namespace: string, prefix: string, map: Namespaces) => void): void {
    this.#flatten().forEach(callback);
  }

  entries(): ReturnType<Namespaces['entries']> {
    return this.#flatten().entries();
  }

  keys(): ReturnType<Namespaces['keys']> {
    return this.#flatten().keys();
  }

  values(): ReturnType<Namespaces['values']> {
    return this.#flatten().values();
  }

  [Symbol.iterator](): ReturnType<Namespaces['entries']> {
    return this.entries();
  }

  #flatten(): Namespaces {
    return new Map([...this.outer, ...this.own]);
  }
}

/** The scope inside an element that has these declarations. */
export function declare(outer: Namespaces, declarations: Prefixes | undefined): Namespaces {
  if (!declarations?.length) return outer;
  const own = declarations.map(([prefix, uri]) => [prefix, intern(uri)] as const);
  if (outer instanceof Map && outer.size <= LARGEST_COPY) return new Map([...outer, ...own]);
  return new NestedNamespaces(outer, new Map(own));
}

/** What must be declared to have `inner` in scope where `outer` is. */
export function declarationsFor(inner: Namespaces, outer: Namespaces): [prefix: string, namespace: string][] {
  if (inner === outer) return [];
  const candidates = inner instanceof NestedNamespaces && inner.outer === outer ? inner.own : inner;
  const changed = [...candidates].filter(([prefix, uri]) => (outer.get(prefix) ?? '') !== uri);
  const losesDefault = !inner.has('') && Boolean(outer.get(''));
  return losesDefault ? [...changed, ['', '']] : changed;
}
