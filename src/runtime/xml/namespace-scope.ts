import { quote } from '../base/wording.js';
import type { CachedName } from './name-cache.js';
import { XML_NAMESPACE, XMLNS_NAMESPACE } from './names.js';

/**
 * Stands for the bindings that a row of declarations has made, so that look-ups can be cached under it. The same row
 * mostly gives the same state in any document, so small messages find those caches filled.
 */
interface ScopeState {
  /** The last declaration. */
  readonly prefix: string;
  readonly namespace: string;
  /** The states that further declarations have led to. */
  readonly next: ScopeState[];
}

/** Beyond these, states are forgotten, so that ever new namespaces cannot fill the memory. */
const MAX_STATES = 1000;
const MAX_BRANCHES = 16;

const firstState: ScopeState = { prefix: '', namespace: '', next: [] };
let linked: ScopeState[] = [];

function stateAfter(before: ScopeState, prefix: string, namespace: string): ScopeState {
  for (const known of before.next) if (known.prefix === prefix && known.namespace === namespace) return known;
  const state = { prefix, namespace, next: [] };
  if (linked.push(before) > MAX_STATES || before.next.push(state) > MAX_BRANCHES) {
    for (const each of linked) each.next.length = 0;
    linked = [];
  }
  return state;
}

/** What a declaration replaced, to be restored when its element ends. */
interface HiddenBinding {
  readonly prefix: string;
  readonly namespace: string | undefined;
  readonly depth: number;
  readonly state: ScopeState;
}

/** The prefixes in force, as elements open and close. */
export class NamespaceScope {
  readonly bindings = new Map<string, string | undefined>().set('', '').set('xml', XML_NAMESPACE);
  private readonly hidden: HiddenBinding[] = [];
  state = firstState;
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
    this.hidden.push({ prefix, namespace: before, depth: this.depth, state: this.state });
    this.bindings.set(prefix, prefix !== '' && namespace === '' ? undefined : namespace);
    if (namespace !== before) this.state = stateAfter(this.state, prefix, namespace);
    this.depth = depth;
  }

  /** Ends the declarations of the element at this depth. */
  leave(depth: number): void {
    while (this.depth >= depth) {
      const last = this.hidden.pop();
      if (last === undefined) return;
      const { prefix, namespace } = last;
      // Deleting and adding one key again and again takes V8 time in proportion to a map's size.
      const hasManyStaleKeys = this.bindings.size > 2 * this.hidden.length + 100;
      if (namespace === undefined && hasManyStaleKeys) this.bindings.delete(prefix);
      else this.bindings.set(prefix, namespace);
      this.state = last.state;
      this.depth = last.depth;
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
