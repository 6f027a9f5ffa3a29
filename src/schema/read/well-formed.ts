import type { Limits } from '../../runtime/base/limits.js';
import type { StartTag, XmlHandler } from '../../runtime/xml/events.js';
import { Scanner } from '../../runtime/xml/scanner.js';

/** What the scanner learns about a document while it checks it. */
export interface XmlFacts {
  readonly isXml11: boolean;
  /** Also true where a comment before the root only mentions one. */
  readonly hasDoctype: boolean;
  /** How deep its elements nest. The root alone counts as 1. */
  readonly depth: number;
  /** The names of the elements and attributes that have no prefix. */
  readonly unprefixedNames: ReadonlySet<string>;
  /** The data of each processing instruction. */
  readonly instructions: readonly string[];
}

class WellFormednessCheck implements XmlHandler {
  readonly wantsWhitespace = false;
  readonly #scanner: Scanner;
  readonly #unprefixedNames = new Set<string>();
  readonly #instructions: string[] = [];
  #rootTagEnd = 0;
  #greatestDepth = 0;
  #depth = 0;

  constructor(limits: Limits) {
    this.#scanner = new Scanner(this, limits);
  }

  run(text: string): XmlFacts {
    this.#scanner.write(text, true);
    return {
      isXml11: this.#scanner.isXml11,
      hasDoctype: text.slice(0, this.#rootTagEnd).includes('<!DOCTYPE'),
      depth: this.#greatestDepth,
      unprefixedNames: this.#unprefixedNames,
      instructions: this.#instructions,
    };
  }

  startElement({ prefix, local, attributes, attributeCount }: StartTag): void {
    if (this.#depth === 0) this.#rootTagEnd = this.#scanner.tagEnd;
    this.#greatestDepth = Math.max(this.#greatestDepth, ++this.#depth);
    if (prefix === '') this.#unprefixedNames.add(local);
    for (let index = 0; index < attributeCount; index++) {
      const attribute = attributes[index];
      if (attribute?.prefix === '') this.#unprefixedNames.add(attribute.local);
    }
  }

  endElement(): void {
    this.#depth--;
  }

  text(): void {
    // Text has no bearing on the facts.
  }

  instruction(_target: string, data: string): void {
    this.#instructions.push(data);
  }
}

/** Throws an XmlError unless the text is well-formed XML within the limits. It builds no tree. */
export function checkWellFormed(text: string, limits: Limits): XmlFacts {
  return new WellFormednessCheck(limits).run(text);
}
