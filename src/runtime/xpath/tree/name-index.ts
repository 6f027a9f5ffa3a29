// Finds nodes by name without a search. Each index is made when it is first asked for.
import { addToGroup } from '../../base/groups.js';
import { ELEMENT, NO_NODES, type XPathNode } from './nodes.js';

/** Nodes in document order, by the key of their name. */
type NodesByName = Map<string, XPathNode[]>;

/** A search through up to this many children is faster than an index of them. */
const FEW_CHILDREN = 48;

const ofDocuments = /* @__PURE__ */ new WeakMap<
  XPathNode,
  { elements: NodesByName; attributes: NodesByName }
>();
const ofParents = /* @__PURE__ */ new WeakMap<XPathNode, NodesByName>();

/** The node after `node` in document order that is inside `top`, and is neither text nor an attribute. */
export function nextWithin(top: XPathNode, node: XPathNode): XPathNode | undefined {
  if (node.first) return node.first;
  let done: XPathNode | undefined = node;
  while (done && done !== top && !done.next) done = done.parent;
  return done === top ? undefined : done?.next;
}

/** All elements, or all attributes, of one name. */
export function namedIn(
  document: XPathNode,
  kind: 'elements' | 'attributes',
  key: string,
): readonly XPathNode[] {
  let index = ofDocuments.get(document);
  if (!index) {
    ofDocuments.set(document, (index = { elements: new Map(), attributes: new Map() }));
    for (let node = document.first; node; node = nextWithin(document, node)) {
      if (node.nodeType === ELEMENT) addToGroup(index.elements, node.name.key, node);
      for (const attribute of node.attributes) addToGroup(index.attributes, attribute.name.key, attribute);
    }
  }
  return index[kind].get(key) ?? NO_NODES;
}

function indexedChildren(parent: XPathNode, key: string): readonly XPathNode[] {
  let index = ofParents.get(parent);
  if (!index) {
    ofParents.set(parent, (index = new Map<string, XPathNode[]>()));
    for (let child = parent.first; child; child = child.next)
      if (child.nodeType === ELEMENT) addToGroup(index, child.name.key, child);
  }
  return index.get(key) ?? NO_NODES;
}

/** The child elements of one name. */
export function childrenNamed(parent: XPathNode, key: string): readonly XPathNode[] {
  let found: XPathNode[] | undefined;
  let count = 0;
  for (let child = parent.first; child; child = child.next) {
    if (++count > FEW_CHILDREN) return indexedChildren(parent, key);
    if (child.name.key !== key || child.nodeType !== ELEMENT) continue;
    if (found) found.push(child);
    else found = [child];
  }
  return found ?? NO_NODES;
}
