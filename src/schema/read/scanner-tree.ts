// Builds the tree of the rare document that fast-xml-parser cannot read.
import type { Limits } from '../../runtime/base/limits.js';
import type { StartTag, XmlHandler } from '../../runtime/xml/events.js';
import { Scanner } from '../../runtime/xml/scanner.js';
import { appendText, elementsIn } from '../nodes.js';
import type { ForeignElement, Namespaces } from '../syntax.js';
import { declare, NO_NAMESPACES } from './namespaces.js';

/** The document, or an element whose end tag has not come yet. */
interface OpenElement {
  readonly content: (string | ForeignElement)[];
  readonly namespaces: Namespaces;
  readonly parent: OpenElement | undefined;
}

class TreeBuilder implements XmlHandler {
  readonly wantsWhitespace = true;
  readonly #file: string;
  readonly #scanner: Scanner;
  readonly #document: OpenElement = { content: [], namespaces: NO_NAMESPACES, parent: undefined };
  #current = this.#document;
  #depth = 0;

  constructor(file: string, limits: Limits) {
    this.#file = file;
    this.#scanner = new Scanner(this, limits);
  }

  read(text: string): ForeignElement {
    this.#scanner.write(text, true);
    // The scanner has thrown unless there is a root.
    return elementsIn(this.#document)[0]!;
  }

  startElement(tag: StartTag): void {
    const { namespace, local, prefix } = tag;
    const parent = this.#current;
    const namespaces = declare(parent.namespaces, tag.declarations);
    // The scanner has a position for every open element.
    const { line, column } = this.#scanner.elementPosition(this.#depth++)!;
    const position = { file: this.#file, line, column };
    const attributes = tag.attributes
      .slice(0, tag.attributeCount)
      .map(({ namespace, local, prefix, value }) => ({ namespace, local, prefix, value }));
    const content: OpenElement['content'] = [];
    parent.content.push({ namespace, local, prefix, attributes, content, namespaces, position });
    this.#current = { content, namespaces, parent };
  }

  text(text: string): void {
    appendText(this.#current.content, text);
  }

  endElement(): void {
    this.#current = this.#current.parent ?? this.#document;
    this.#depth--;
  }
}

/** A document's root element. Throws an XmlError. */
export function readWithScanner(text: string, file: string, limits: Limits): ForeignElement {
  return new TreeBuilder(file, limits).read(text);
}
