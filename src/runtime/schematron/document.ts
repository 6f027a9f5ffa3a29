// Builds the tree that rules see, from the events of any source.
import { defaultLimits, type Limits } from '../base/limits.js';
import { decodeXml, type XmlInput } from '../xml/decode.js';
import type { Position, StartTag, XmlHandler, XmlOrigin } from '../xml/events.js';
import { Scanner } from '../xml/scanner.js';
import { TreeBuilder } from '../xpath/tree/builder.js';
import { namespacesIn } from '../xpath/tree/namespaces.js';
import type { XPathNode } from '../xpath/tree/nodes.js';

const LONGEST_MARGIN = 80;

function place(node: XPathNode, position: Position | undefined): void {
  if (!position) return;
  node.line = position.line;
  node.column = position.column;
}

export class DocumentBuilder implements XmlHandler {
  readonly wantsWhitespace = true;
  readonly document: XPathNode;
  /** How many elements are open. */
  depth = 0;
  private readonly builder = new TreeBuilder();
  /** By length. */
  private readonly margins = new Array<string>(LONGEST_MARGIN + 1).fill('');
  private readonly origin: () => XmlOrigin;
  private readonly readsPrefixes: boolean;

  constructor(origin: () => XmlOrigin, readsPrefixes: boolean) {
    this.origin = origin;
    this.readsPrefixes = readsPrefixes;
    this.document = this.builder.openDocument();
  }

  startElement(tag: StartTag): XPathNode {
    const { builder } = this;
    const origin = this.origin();
    const element = builder.openElement(tag);
    place(element, origin.elementPosition(this.depth++));
    if (this.readsPrefixes) element.namespaces = namespacesIn(origin);
    for (let index = 0, attribute; index < tag.attributeCount && (attribute = tag.attributes[index]); index++)
      place(builder.attribute(attribute, attribute.value), origin.attributePosition(index));
    return element;
  }

  text(text: string): void {
    if (text.length > LONGEST_MARGIN || !text.startsWith('\n')) return this.builder.text(text);
    // Indentation is most of the strings in a document, and keeping one of each spares the collector much work.
    const known = this.margins[text.length];
    this.builder.text(known === text ? known : (this.margins[text.length] = text));
  }

  endElement(): void {
    this.depth--;
    this.builder.attach(this.builder.close());
  }

  comment(text: string): void {
    this.builder.comment(text);
  }

  instruction(target: string, data: string): void {
    this.builder.instruction(target, data);
  }

  finish(): XPathNode {
    return this.builder.close();
  }
}

/** Throws `XmlError` for what is not well-formed, or is past a limit. */
export function readDocument(input: XmlInput, limits: Limits, readsPrefixes: boolean): XPathNode {
  const builder = new DocumentBuilder(() => scanner, readsPrefixes);
  const scanner: Scanner = new Scanner(builder, limits);
  scanner.write(decodeXml(input), true);
  return builder.finish();
}

/** For a text that generated code holds, which was within the limits when it was generated. */
export function readEmbedded(text: string): XPathNode {
  return readDocument(text, { ...defaultLimits, depth: Infinity, entityExpansion: Infinity }, true);
}

/** A document whose children are those of this text's root, as a variable with content has. */
export function readFragment(text: string): XPathNode {
  const builder = new DocumentBuilder(() => scanner, true);
  let depth = 0;
  const withoutRoot: XmlHandler = {
    wantsWhitespace: true,
    startElement: (tag) => void (depth++ > 0 && builder.startElement(tag)),
    endElement: () => void (--depth > 0 && builder.endElement()),
    text: (part) => builder.text(part),
  };
  const scanner: Scanner = new Scanner(withoutRoot, { ...defaultLimits, depth: Infinity });
  scanner.write(text, true);
  return builder.finish();
}
