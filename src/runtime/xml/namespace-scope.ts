import { quote } from '../base/wording.js';
import type { CachedName } from './name-cache.js';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from './names.js';

/** What a declaration replaced, to be restored when its element ends. */
type HiddenBinding = [depth: number, prefix: string, namespace: string | undefined, state: object];

/** The prefixes in force, as elements open and close. */
export class NamespaceScope {
  readonly bindings = new Map<string, string | undefined>([
    ['', ''],
    ['xml', XML_NAMESPACE],
  ]);
  private readonly hidden: HiddenBinding[] = [];
  /** Stays the same object for as long as the bindings stay the same, so that look-ups can be cached. */
  state: object = {};
  /** The depth of the innermost declaration. */
  depth = -1;

  resolve(prefix: string): string | undefined {
    return this.bindings.get(prefix);
  }

  /** What a name's prefix stands for. The name remembers it. */
  namespaceOf(name: CachedName): string | undefined {
    if (name.scopeState !== this.state) {
      name.namespace = this.resolve(name.prefix);
      name.scopeState = this.state;
    }
    return name.namespace;
  }

  /** An empty namespace undeclares a prefix. */
  declare(depth: number, prefix: string, namespace: string): void {
    const before = this.bindings.get(prefix);
    this.hidden.push([depth, prefix, before, this.state]);
    this.bindings.set(prefix, prefix !== '' && namespace === '' ? undefined : namespace);
    if (namespace !== before) this.state = {};
    this.depth = depth;
  }

  /** Ends the declarations of the element at this depth. */
  leave(depth: number): void {
    for (let last = this.hidden.at(-1); last && last[0] >= depth; last = this.hidden.at(-1)) {
      const [, prefix, namespace, state] = last;
      this.hidden.pop();
      // Deleting and adding one key again and again takes V8 time in proportion to a map's size.
      const hasManyStaleKeys = this.bindings.size > 2 * this.hidden.length + 100;
      if (namespace === undefined && hasManyStaleKeys) this.bindings.delete(prefix);
      else this.bindings.set(prefix, namespace);
      this.state = state;
      this.depth = this.hidden.at(-1)?.[0] ?? -1;
    }
  }
}

/** Why Namespaces in XML forbids a declaration, if it does. */
export function declarationFault(prefix: string, namespace: string, isXml11: boolean): string | undefined {
  const isReserved =
    prefix === 'xmlns' ||
    namespace === XMLNS_NAMESPACE ||
    (prefix === 'xml') !== (namespace === XML_NAMESPACE);
  const undeclaresPrefix = prefix !== '' && namespace === '';
  return isReserved || (undeclaresPrefix && !isXml11)
    ? `the prefix ${quote(prefix)} cannot be bound to ${quote(namespace)}`
    : undefined;
}
