// The tree that an expression sees. It has no document, comment or instruction, and ends at its root.
import type { Atomic } from './values/atomic.js';

export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 3;

/** Shared by all nodes without children or attributes, and never changed. */
const NONE: XPathNode[] = [];

export interface NodeName {
  readonly prefix?: string;
  readonly local: string;
  readonly namespace: string;
}

/** An element, an attribute or text. The members that the DOM has are spelt its way, for fontoxpath. */
export class XPathNode {
  readonly nodeType: typeof ELEMENT | typeof ATTRIBUTE | typeof TEXT;
  readonly localName: string;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  /** Grows in document order. */
  readonly order: number;
  parent: XPathNode | null = null;
  /** Its place among its parent's children; -1 for an attribute. */
  index = -1;
  children = NONE;
  attributes = NONE;
  /** Of an attribute or text. */
  value = '';
  /** The local name of the nearest built-in type. */
  annotation = 'untyped';
  /** Makes the typed value. Without it that is the text, untyped. */
  typedValue: (() => readonly Atomic[]) | undefined = undefined;
  isNil = false;
  /** The prefixes in scope. Recorded only where an expression asks for them. */
  namespaces: ReadonlyMap<string, string> | undefined = undefined;

  constructor(nodeType: XPathNode['nodeType'], order: number, name?: NodeName) {
    this.nodeType = nodeType;
    this.order = order;
    this.localName = name?.local ?? '';
    this.namespaceURI = name?.namespace || null;
    this.prefix = name?.prefix || null;
  }

  get nodeName(): string {
    return this.prefix ? `${this.prefix}:${this.localName}` : this.localName;
  }

  get name(): string {
    return this.nodeName;
  }

  get root(): XPathNode {
    let root = this.parent;
    while (root?.parent) root = root.parent;
    return root ?? this;
  }

  /** The string value. */
  get text(): string {
    if (this.nodeType !== ELEMENT) return this.value;
    let text = '';
    for (const node of this.subtree()) text += node.value;
    return text;
  }

  /** Itself and its descendants, in document order. */
  *subtree(): Generator<XPathNode> {
    const pending: XPathNode[] = [this];
    for (let node = pending.pop(); node; node = pending.pop()) {
      yield node;
      for (const child of node.children.toReversed()) pending.push(child);
    }
  }

  append(child: XPathNode): void {
    if (this.children === NONE) this.children = [];
    child.parent = this;
    child.index = this.children.push(child) - 1;
  }

  addAttribute(order: number, name: NodeName, value: string): XPathNode {
    const attribute = new XPathNode(ATTRIBUTE, order, name);
    attribute.parent = this;
    attribute.value = value;
    attribute.annotation = 'untypedAtomic';
    if (this.attributes === NONE) this.attributes = [];
    this.attributes.push(attribute);
    return attribute;
  }
}

function sibling({ parent, index }: XPathNode, step: number): XPathNode | null {
  return index < 0 ? null : (parent?.children[index + step] ?? null);
}

/** How fontoxpath walks the tree. */
export const facade = {
  getAllAttributes: (node: XPathNode): XPathNode[] => node.attributes,
  getAttribute: (node: XPathNode, name: string): string | null =>
    node.attributes.find(({ nodeName }) => nodeName === name)?.value ?? null,
  getChildNodes: (node: XPathNode): XPathNode[] => node.children,
  getData: (node: XPathNode): string => node.value,
  getFirstChild: (node: XPathNode): XPathNode | null => node.children[0] ?? null,
  getLastChild: (node: XPathNode): XPathNode | null => node.children.at(-1) ?? null,
  getNextSibling: (node: XPathNode): XPathNode | null => sibling(node, 1),
  getPreviousSibling: (node: XPathNode): XPathNode | null => sibling(node, -1),
  getParentNode: (node: XPathNode): XPathNode | null => node.parent,
};
