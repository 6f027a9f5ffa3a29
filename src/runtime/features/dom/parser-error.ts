// A browser's `DOMParser` never throws. It puts an element that describes the fault in what it has read so far.
import type { DomNode } from './dom-source.js';

/** Firefox makes that element the root. Chromium and Safari put it first in the root, or in the body of a page. */
const NAMESPACES = ['http://www.mozilla.org/newlayout/xml/parsererror.xml', 'http://www.w3.org/1999/xhtml'];
const SHOWN_LENGTH = 300;

interface NamedNode extends DomNode {
  readonly namespaceURI?: string | null;
  readonly textContent?: string | null;
}

function childNamed(parent: DomNode | undefined, name: string): NamedNode | undefined {
  for (let child: NamedNode | null | undefined = parent?.firstChild; child; child = child.nextSibling)
    if (child.nodeName === name && NAMESPACES.includes(child.namespaceURI ?? '')) return child;
  return undefined;
}

/** The parser's words, if the tree whose outermost element is `top` comes from text that is not well-formed. */
export function parserErrorIn(top: NamedNode): string | undefined {
  const error = [top, top.firstChild, childNamed(top, 'body')?.firstChild].find(
    (node?: NamedNode | null) =>
      node?.nodeName === 'parsererror' && NAMESPACES.includes(node.namespaceURI ?? ''),
  );
  if (!error) return undefined;
  // Chromium has the message in a `div`, between two headings.
  const { textContent }: NamedNode = childNamed(error, 'div') ?? error;
  return (textContent ?? '').slice(0, SHOWN_LENGTH).replace(/\s+/g, ' ').trim();
}
