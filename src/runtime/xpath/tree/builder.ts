import { appendText } from '../../xml/characters.js';
import { NO_NAME, nodeName, type NodeName } from './names.js';
import {
  ATTRIBUTE,
  COMMENT,
  DOCUMENT,
  ELEMENT,
  INSTRUCTION,
  Tree,
  XPathNode,
  type NodeType,
} from './nodes.js';

interface GivenName {
  readonly prefix?: string;
  readonly local: string;
  readonly namespace: string;
}

interface OpenNode {
  readonly node: XPathNode;
  readonly outer: OpenNode | undefined;
  lastChild: XPathNode | undefined;
  attributes: XPathNode[] | undefined;
}

/** Builds one tree in document order. An element gets its parent only with `attach`, after it is closed. */
export class TreeBuilder {
  private readonly tree = new Tree();
  private current: OpenNode | undefined = undefined;
  private order = 0;

  openDocument(): XPathNode {
    return (this.tree.document = this.enter(this.create(DOCUMENT, NO_NAME, '')));
  }

  openElement({ prefix = '', local, namespace }: GivenName): XPathNode {
    return this.enter(this.create(ELEMENT, nodeName(prefix, local, namespace), ''));
  }

  attribute({ prefix = '', local, namespace }: GivenName, value: string): XPathNode {
    const attribute = this.create(ATTRIBUTE, nodeName(prefix, local, namespace), value);
    const { current } = this;
    attribute.parent = current?.node;
    if (current?.attributes) current.attributes.push(attribute);
    else if (current) current.node.attributes = current.attributes = [attribute];
    return attribute;
  }

  text(text: string): void {
    if (this.current) this.current.node.value = appendText(this.current.node.value, text);
  }

  comment(text: string): void {
    this.attach(this.create(COMMENT, NO_NAME, text));
  }

  instruction(target: string, data: string): void {
    this.attach(this.create(INSTRUCTION, nodeName('', target, ''), data));
  }

  /** Ends the innermost open node, and gives it. */
  close(): XPathNode {
    if (!this.current) throw new TypeError('no node is open');
    const { node, outer } = this.current;
    // This number is for the text at its end.
    node.end = ++this.order;
    this.current = outer;
    return node;
  }

  /** Makes a node the last child of the open one, if one is open. */
  attach(child: XPathNode): void {
    const { current } = this;
    if (!current) return;
    const { node, lastChild } = current;
    child.parent = node;
    child.previous = lastChild;
    child.textBefore = node.value;
    node.value = '';
    if (lastChild) lastChild.next = child;
    else node.first = child;
    current.lastChild = child;
  }

  /** Leaves a number free for the text before the node. */
  private create(nodeType: NodeType, name: NodeName, value: string): XPathNode {
    return new XPathNode(nodeType, this.tree, (this.order += 2), name, value);
  }

  private enter(node: XPathNode): XPathNode {
    this.current = { node, outer: this.current, lastChild: undefined, attributes: undefined };
    return node;
  }
}
