// The axes (XPath 2.0, 3.2.1.1). None recurses, and each stops as soon as it is told to.
import type { Axis } from '../syntax/expression.js';
import { childrenNamed, namedIn, nextWithin } from './name-index.js';
import { ATTRIBUTE, indexAfter, NAMESPACE, TEXT, type XPathNode } from './nodes.js';

/** What an axis may leave out. It may still visit more. */
export interface Wanted {
  /** Only nodes with a name of this key. */
  readonly key?: string | undefined;
  readonly takesText: boolean;
}

/** Gives true to stop the walk. */
type Visit = (node: XPathNode) => boolean;

/** Visits in the axis's own direction, and tells whether it was stopped. */
export type Walk = (start: XPathNode, wanted: Wanted, visit: Visit) => boolean;

function isChild({ nodeType }: XPathNode): boolean {
  return nodeType !== ATTRIBUTE && nodeType !== NAMESPACE;
}

function indexed({ tree }: XPathNode, { key }: Wanted): readonly XPathNode[] | undefined {
  return key !== undefined && tree.document ? namedIn(tree.document, 'elements', key) : undefined;
}

/** Those of `nodes` whose order is above `from`, up to `to`. */
function visitRange(nodes: readonly XPathNode[], from: number, to: number, visit: Visit): boolean {
  for (let i = indexAfter(nodes, from), node; (node = nodes[i]) && node.order <= to; i++)
    if (visit(node)) return true;
  return false;
}

const child: Walk = (start, { key, takesText }, visit) => {
  if (takesText) return start.children.some(visit);
  if (key !== undefined) return childrenNamed(start, key).some(visit);
  for (let node = start.first; node; node = node.next) if (visit(node)) return true;
  return false;
};

const descendant: Walk = (start, wanted, visit) => {
  if (wanted.takesText) {
    const pending = [...start.children].reverse();
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (visit(node)) return true;
      for (const inner of [...node.children].reverse()) pending.push(inner);
    }
    return false;
  }
  const named = start.first && indexed(start, wanted);
  if (named) return visitRange(named, start.order, start.end, visit);
  for (let node = start.first; node; node = nextWithin(start, node)) if (visit(node)) return true;
  return false;
};

const ancestor: Walk = (start, _, visit) => {
  for (let node = start.parent; node; node = node.parent) if (visit(node)) return true;
  return false;
};

function orSelf(walk: Walk): Walk {
  return (start, wanted, visit) => visit(start) || walk(start, wanted, visit);
}

function siblings(step: 1 | -1): Walk {
  const link = step > 0 ? 'next' : 'previous';
  return (start, { key, takesText }, visit) => {
    const { parent } = start;
    if (!parent || !isChild(start)) return false;
    if (key === undefined && !takesText && start.nodeType !== TEXT) {
      for (let node = start[link]; node; node = node[link]) if (visit(node)) return true;
      return false;
    }
    const nodes = key === undefined ? parent.children : childrenNamed(parent, key);
    const first = step > 0 ? indexAfter(nodes, start.order) : indexAfter(nodes, start.order - 1) - 1;
    for (let i = first, node; i >= 0 && (node = nodes[i]); i += step) if (visit(node)) return true;
    return false;
  };
}

const followingSibling = /* @__PURE__ */ siblings(1);
const precedingSibling = /* @__PURE__ */ siblings(-1);
const descendantOrSelf = /* @__PURE__ */ orSelf(descendant);
const ancestorOrSelf = /* @__PURE__ */ orSelf(ancestor);

const following: Walk = (start, wanted, visit) => {
  const named = indexed(start, wanted);
  if (named) return visitRange(named, start.end, Infinity, visit);
  if (!isChild(start) && start.parent && descendant(start.parent, wanted, visit)) return true;
  const anyName = { takesText: wanted.takesText };
  return ancestorOrSelf(start, anyName, (outer) =>
    followingSibling(outer, anyName, (sibling) => descendantOrSelf(sibling, wanted, visit)),
  );
};

const preceding: Walk = (start, wanted, visit) => {
  const named = indexed(start, wanted);
  if (named) {
    for (let i = indexAfter(named, start.order) - 1, node; i >= 0 && (node = named[i]); i--)
      if (node.end < start.order && visit(node)) return true;
    return false;
  }
  const anyName = { takesText: wanted.takesText };
  return ancestorOrSelf(start, anyName, (outer) =>
    precedingSibling(outer, anyName, (sibling) => {
      const subtree: XPathNode[] = [];
      descendantOrSelf(sibling, wanted, (node) => subtree.push(node) < 0);
      return subtree.reverse().some(visit);
    }),
  );
};

/** `.//@name` in one step. */
export const attributesWithin: Walk = (start, { key }, visit) => {
  const { document } = start.tree;
  if (key !== undefined && document)
    return visitRange(namedIn(document, 'attributes', key), start.order, start.end, visit);
  return descendantOrSelf(start, { takesText: false }, (node) => node.attributes.some(visit));
};

export const axes: Readonly<Record<Axis, Walk>> = {
  child,
  descendant,
  ancestor,
  following,
  preceding,
  attribute: (start, _, visit) => start.attributes.some(visit),
  namespace: (start, _, visit) => start.namespaceNodes.some(visit),
  self: (start, _, visit) => visit(start),
  parent: ({ parent }, _, visit) => !!parent && visit(parent),
  'descendant-or-self': descendantOrSelf,
  'ancestor-or-self': ancestorOrSelf,
  'following-sibling': followingSibling,
  'preceding-sibling': precedingSibling,
};
