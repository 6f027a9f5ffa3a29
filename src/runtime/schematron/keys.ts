// `xsl:key` and `key()` (XSLT 2.0, 16.3).
import { addToGroup } from '../base/groups.js';
import { Scope, type Run } from '../xpath/compile/scope.js';
import type { Term } from '../xpath/compile/term.js';
import { inDocumentOrder, type XPathNode } from '../xpath/tree/nodes.js';
import { isNumeric, stringOf, type Atomic } from '../xpath/values/atomic.js';
import { toNumber } from '../xpath/values/cast.js';
import { hashOf, isEqual } from '../xpath/values/compare.js';
import { atomize, type Sequence } from '../xpath/values/items.js';
import { looseString } from '../xpath/values/xpath-1.js';
import type { Matcher } from './match.js';
import { walkDocument } from './walk.js';

export interface KeyDeclaration {
  readonly matchers: readonly Matcher[];
  readonly use: Term;
}

/** By the hash of the value. */
type KeyIndex = Map<string, [Atomic, XPathNode][]>;

function hashFor(value: Atomic): string {
  return isNumeric(value) ? `${toNumber(value)}` : hashOf(value);
}

/** All the declarations of one name. A document is indexed when it is first asked about. */
export class Key {
  private readonly declarations: readonly KeyDeclaration[];
  private readonly comparesStrings: boolean;
  /** The indexes of embedded documents, if they are the same in every run. */
  private readonly lasting: WeakMap<XPathNode, KeyIndex> | undefined;

  constructor(declarations: readonly KeyDeclaration[], comparesStrings: boolean, dependsOnRun: boolean) {
    this.declarations = declarations;
    this.comparesStrings = comparesStrings;
    this.lasting = dependsOnRun ? undefined : new WeakMap();
  }

  /** The nodes at or below `top` that have one of these values. */
  find(values: Sequence, top: XPathNode, run: Run): readonly XPathNode[] {
    const { root } = top;
    const indexes = this.lasting ?? run.remember(this, () => new WeakMap<XPathNode, KeyIndex>());
    const index = indexes.get(root) ?? this.indexOf(root, run);
    indexes.set(root, index);
    const found: XPathNode[] = [];
    for (const wanted of this.valuesOf(values)) {
      for (const [value, node] of index.get(hashFor(wanted)) ?? [])
        if (node.order >= top.order && node.order <= top.end && isEqual(value, wanted)) found.push(node);
    }
    return inDocumentOrder(found);
  }

  private valuesOf(items: Sequence): readonly Atomic[] {
    return this.comparesStrings ? items.map((item) => stringOf(looseString(item))) : atomize(items);
  }

  private indexOf(root: XPathNode, run: Run): KeyIndex {
    const index: KeyIndex = new Map();
    for (const { matchers, use } of this.declarations) {
      walkDocument(root, matchers, (node) => {
        const scope = new Scope(run, node);
        if (!matchers.some(({ matches }) => matches(node, scope))) return false;
        for (const value of this.valuesOf(use.items(node, scope)))
          addToGroup(index, hashFor(value), [value, node]);
        return false;
      });
    }
    return index;
  }
}
