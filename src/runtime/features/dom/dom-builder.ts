// Makes W3C DOM nodes from a document's text.
import type { Limits } from '../../base/limits.js';
import { qualifiedName, type StartTag, type XmlHandler } from '../../xml/events.js';
import { XMLNS_NAMESPACE } from '../../xml/names.js';
import { Scanner } from '../../xml/scanner.js';

export interface DomElement {
  setAttributeNS(namespace: string | null, name: string, value: string): void;
  appendChild(child: unknown): unknown;
}

/** What is needed of a document to make nodes. */
export interface DomDocument<Element extends DomElement> {
  createElementNS(namespace: string | null, name: string): Element;
  createTextNode(text: string): unknown;
  createComment(text: string): unknown;
  createProcessingInstruction(target: string, data: string): unknown;
}

class DomBuilder<Element extends DomElement> implements XmlHandler {
  readonly wantsWhitespace = true;
  root: Element | undefined = undefined;
  private readonly document: DomDocument<Element>;
  private readonly open: Element[] = [];

  constructor(document: DomDocument<Element>) {
    this.document = document;
  }

  startElement({ namespace, prefix, local, declarations = [], attributes, attributeCount }: StartTag): void {
    const element = this.document.createElementNS(namespace || null, qualifiedName(prefix, local));
    for (const [prefix, namespace] of declarations)
      element.setAttributeNS(XMLNS_NAMESPACE, prefix === '' ? 'xmlns' : `xmlns:${prefix}`, namespace);
    for (const { namespace, prefix, local, value } of attributes.slice(0, attributeCount))
      element.setAttributeNS(namespace || null, qualifiedName(prefix, local), value);
    this.open.at(-1)?.appendChild(element);
    this.open.push(element);
    this.root ??= element;
  }

  text(text: string): void {
    this.open.at(-1)?.appendChild(this.document.createTextNode(text));
  }

  comment(text: string): void {
    this.open.at(-1)?.appendChild(this.document.createComment(text));
  }

  instruction(target: string, data: string): void {
    this.open.at(-1)?.appendChild(this.document.createProcessingInstruction(target, data));
  }

  endElement(): void {
    this.open.pop();
  }
}

/** The root element of a well-formed text, not yet attached to `document`. */
export function buildDom<Element extends DomElement>(
  text: string,
  document: DomDocument<Element>,
  limits: Limits,
): Element {
  const builder = new DomBuilder(document);
  new Scanner(builder, limits).write(text, true);
  return builder.root as Element; // The scanner refuses a text without one.
}
