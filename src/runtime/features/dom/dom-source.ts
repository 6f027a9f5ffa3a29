// The events of a W3C DOM.
import { describeValue } from '../../base/wording.js';
import type { ForeignAttribute, ForeignName, ForeignSource } from '../../read/foreign-source.js';
import { qualifiedName } from '../../xml/events.js';
import { parserErrorIn } from './parser-error.js';

/** What is needed of a node. The nodes of browsers, jsdom and `@xmldom/xmldom` have it. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly parentNode: DomNode | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
}

/** What only some kinds of node, or some implementations, have. */
interface DetailedDomNode extends DomNode {
  readonly namespaceURI?: string | null;
  readonly localName?: string | null;
  readonly prefix?: string | null;
  readonly attributes?: ArrayLike<DetailedDomNode & { readonly value: string }> | null;
  readonly ownerDocument?: { readonly doctype?: { readonly internalSubset?: string | null } | null } | null;
  readonly lineNumber?: number;
  readonly columnNumber?: number;
}

const ELEMENT = 1;
const TEXT = 3;
const CDATA = 4;
const DOCUMENT = 9;

function nameOf(node: DetailedDomNode): ForeignName {
  const { nodeName, localName, prefix, namespaceURI, lineNumber: line, columnNumber: column } = node;
  // An HTML document has `nodeName` in capitals.
  const name = localName ? qualifiedName(prefix ?? '', localName) : nodeName;
  // Methods without "NS" leave a prefix unresolved.
  const namespace = namespaceURI || (name.includes(':') ? undefined : '');
  return { name, namespace, position: line && column ? { line, column } : undefined };
}

function attributesOf({ attributes }: DetailedDomNode): ForeignAttribute[] {
  return Array.from(attributes ?? [], (attribute) => ({ ...nameOf(attribute), value: attribute.value }));
}

/** The declarations in scope above a node, one for each prefix. */
function inheritedBy(node: DomNode): ForeignAttribute[] {
  const found = new Map<string, string>();
  for (let above = node.parentNode; above?.nodeType === ELEMENT; above = above.parentNode) {
    const { name, namespace } = nameOf(above);
    const colon = name.indexOf(':');
    const own = { name: colon < 0 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`, value: namespace };
    for (const { name, value } of [own, ...attributesOf(above)])
      if (value !== undefined && /^xmlns(:|$)/.test(name) && !found.has(name)) found.set(name, value);
  }
  return [...found].map(([name, value]) => ({ name, value }));
}

function rootElementOf(node: DomNode): DetailedDomNode {
  let element: DomNode | null = node?.nodeType === DOCUMENT ? node.firstChild : node;
  while (element && element !== node && element.nodeType !== ELEMENT) element = element.nextSibling;
  if (element?.nodeType === ELEMENT) return element;
  throw new TypeError(`expected a DOM element, or a document that has one, but found ${describeValue(node)}`);
}

/** Gives `source` the events of a document or of an element. In a loop, since a DOM may be deeper than the stack. */
export function walkDom(start: DomNode, source: ForeignSource): void {
  const root = rootElementOf(start);
  let top: DomNode = root;
  while (top.parentNode?.nodeType === ELEMENT) top = top.parentNode;
  const error = parserErrorIn(top);
  if (error !== undefined) source.fail(`the DOM's parser found that the text is not well-formed: ${error}`);

  function enter(node: DomNode): void {
    if (node.nodeType === TEXT || node.nodeType === CDATA) {
      source.checkCharacters(node.nodeValue ?? '');
      source.text(node.nodeValue ?? '');
    }
    if (node.nodeType !== ELEMENT) return;
    const attributes = attributesOf(node);
    source.startElement(nameOf(node), node === root ? [...inheritedBy(root), ...attributes] : attributes);
    for (const { value } of attributes) source.checkCharacters(value);
  }

  /** Ends a node and the ancestors that end with it. Gives the node that comes next. */
  function leave(last: DomNode): DomNode | null {
    for (let node: DomNode | null = last; node; node = node.parentNode) {
      if (node.nodeType === ELEMENT) source.endElement();
      if (node === root) break;
      if (node.nextSibling) return node.nextSibling;
    }
    return null;
  }

  const subset = root.ownerDocument?.doctype?.internalSubset;
  if (subset) source.doctype(`<!DOCTYPE _ [${subset}]>`);
  for (let node: DomNode | null = root; node; node = node.firstChild ?? leave(node)) enter(node);
}
