// The tree that expressions see. Text is kept as strings, and becomes nodes only where an expression asks for them,
// which spares two nodes in three of an indented document.
import type { Atomic } from '../values/atomic.js';
import { NO_NAME, nodeName, type NodeName } from './names.js';

// The DOM's numbers.
export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;
export const INSTRUCTION = 7;
export const COMMENT = 8;
export const DOCUMENT = 9;
export const NAMESPACE = 13;

export type NodeType = 1 | 2 | 3 | 7 | 8 | 9 | 13;

export const NO_NODES: readonly XPathNode[] = [];

let treeCount = 0;

/** What the nodes of one tree share. */
export class Tree {
  /** Orders the nodes of different trees. */
  readonly id: number = treeCount++;
  /** Absent in the trees of XSD's assertions, which end at an element. */
  document: XPathNode | undefined = undefined;
}

/** What validation found out about a node. */
export interface Typing {
  /** The local name of the nearest built-in type. */
  readonly annotation: string;
  /** Makes the typed value. Without it that is the text, untyped. */
  readonly value?: (() => readonly Atomic[]) | undefined;
  readonly isNil?: boolean;
}

export class XPathNode {
  readonly nodeType: NodeType;
  readonly name: NodeName;
  readonly tree: Tree;
  /** Grows in document order. */
  readonly order: number;
  /** No node inside it has a greater `order`, and every node after it has. */
  end: number;
  parent: XPathNode | undefined = undefined;
  /** These three link the children that are not text. */
  first: XPathNode | undefined = undefined;
  next: XPathNode | undefined = undefined;
  previous: XPathNode | undefined = undefined;
  /** The text between it and `previous`. */
  textBefore = '';
  /** For an element or a document, only the text after its last other child. */
  value = '';
  attributes = NO_NODES;
  typing: Typing | undefined = undefined;
  /** The prefixes in scope. Recorded only where an expression asks for them. */
  namespaces: ReadonlyMap<string, string> | undefined = undefined;
  /** 0 where there is no source text. */
  line = 0;
  column = 0;
  /** Where it is among the objects that are being written, as in `IssueLocation`. */
  fieldPath: string | undefined = undefined;
  private knownChildren: readonly XPathNode[] | undefined = undefined;

  constructor(nodeType: NodeType, tree: Tree, order: number, name: NodeName = NO_NAME, value = '') {
    this.nodeType = nodeType;
    this.name = name;
    this.tree = tree;
    this.order = this.end = order;
    this.value = value;
  }

  get root(): XPathNode {
    if (this.tree.document) return this.tree.document;
    let root = this.parent;
    while (root?.parent) root = root.parent;
    return root ?? this;
  }

  get annotation(): string {
    return this.typing?.annotation ?? (this.nodeType === ELEMENT ? 'untyped' : 'untypedAtomic');
  }

  /** The string value. */
  get text(): string {
    let text = '';
    let node = this.first;
    while (node) {
      text += node.textBefore;
      if (node.first) {
        node = node.first;
        continue;
      }
      if (node.nodeType === ELEMENT) text += node.value;
      while (!node.next && node.parent && node.parent !== this) text += (node = node.parent).value;
      node = node.next;
    }
    return text + this.value;
  }

  /** With the text nodes. */
  get children(): readonly XPathNode[] {
    if (this.nodeType !== ELEMENT && this.nodeType !== DOCUMENT) return NO_NODES;
    if (this.knownChildren) return this.knownChildren;
    const children: XPathNode[] = [];
    for (let child = this.first; child; child = child.next) {
      if (child.textBefore) children.push(this.part(TEXT, child.order - 1, NO_NAME, child.textBefore));
      children.push(child);
    }
    if (this.value) children.push(this.part(TEXT, this.end, NO_NAME, this.value));
    return (this.knownChildren = children);
  }

  /** Made anew each time. They stand between the element and its attributes. */
  get namespaceNodes(): XPathNode[] {
    const bindings = [...(this.namespaces ?? [])];
    return bindings.map(([prefix, namespace], i) =>
      this.part(NAMESPACE, this.order + (i + 1) / (bindings.length + 1), nodeName('', prefix, ''), namespace),
    );
  }

  private part(nodeType: NodeType, order: number, name: NodeName, value: string): XPathNode {
    const node = new XPathNode(nodeType, this.tree, order, name, value);
    node.parent = this;
    return node;
  }
}

/** Negative where `a` comes first in document order, and 0 for the same node. */
export function compareOrder(a: XPathNode, b: XPathNode): number {
  return a.tree === b.tree ? a.order - b.order : a.tree.id - b.tree.id;
}

/** Sorted, and each node once. Nodes that are so already, as most are, cost one pass. */
export function inDocumentOrder(nodes: readonly XPathNode[]): readonly XPathNode[] {
  let previous: XPathNode | undefined;
  for (const node of nodes) {
    if (previous && compareOrder(previous, node) >= 0) {
      const sorted = [...new Set(nodes)].sort(compareOrder);
      return sorted.filter((each, i) => i === 0 || compareOrder(sorted[i - 1] ?? each, each) !== 0);
    }
    previous = node;
  }
  return nodes;
}

/** In nodes of one tree that are in document order, the index of the first whose order is greater than this. */
export function indexAfter(nodes: readonly XPathNode[], order: number): number {
  let low = 0;
  for (let high = nodes.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((nodes[middle]?.order ?? Infinity) > order) high = middle;
    else low = middle + 1;
  }
  return low;
}
