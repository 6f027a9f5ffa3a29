import type { Limits } from '../../runtime/base/limits.js';
import type { StartTag, XmlHandler } from '../../runtime/xml/events.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { Scanner } from '../../runtime/xml/scanner.js';
import type { ForeignElement, Namespaces, Position, XmlAttribute } from '../syntax.js';
import { declare, NO_NAMESPACES } from './namespaces.js';

type Content = (string | ForeignElement)[];

/** What the scanner knows about an element that is left to fast-xml-parser. */
export interface Mark {
  readonly position: Position;
  readonly namespaces: Namespaces;
  /** What is inside a `documentation` or an `appinfo`. */
  readonly prose: Content | undefined;
}

/** A document's elements without what lies between their tags. */
export interface Outline {
  readonly tags: readonly string[];
  /** One for each element, in document order. */
  readonly marks: readonly Mark[];
}

/** Checks that a text is well-formed with the runtime's scanner, and builds all of it or only its prose. */
export class TreeBuilder implements XmlHandler, Outline {
  /** With `whole`, this has the root element. */
  readonly document: Content = [];
  readonly tags: string[] = [];
  readonly marks: Mark[] = [];
  wantsWhitespace: boolean;
  /** Whether the outline lacks text that is not prose. */
  hasOtherText = false;
  readonly #file: string;
  readonly #scanner: Scanner;
  readonly #scopes: Namespaces[] = [NO_NAMESPACES];
  /** The content of each open element that is being built. */
  readonly #open: Content[];
  #lastTagEnd = 0;

  constructor(extent: 'whole' | 'prose', file: string, limits: Limits) {
    this.#file = file;
    this.#scanner = new Scanner(this, limits);
    this.#open = extent === 'whole' ? [this.document] : [];
    this.wantsWhitespace = extent === 'whole';
  }

  /** Throws an XmlError. */
  read(text: string): this {
    this.#scanner.write(text, true);
    return this;
  }

  startElement(tag: StartTag): void {
    const { namespace, local, prefix } = tag;
    const depth = this.#scopes.length - 1;
    const namespaces = declare(this.#scopes[depth]!, tag.declarations);
    const { line, column } = this.#scanner.elementPosition(depth)!;
    const position = { file: this.#file, line, column };
    const parent = this.#open.at(-1);
    const isProse = (local === 'documentation' || local === 'appinfo') && namespace === XS_NAMESPACE;
    const content = parent || isProse ? [] : undefined;
    this.#scopes.push(namespaces);
    if (content) {
      this.#open.push(content);
      this.wantsWhitespace = true;
    }
    if (parent && content) {
      parent.push({ namespace, local, prefix, attributes: attributesOf(tag), content, namespaces, position });
    } else {
      this.marks.push({ position, namespaces, prose: content });
      this.#keepTag();
    }
  }

  text(text: string): void {
    const content = this.#open.at(-1);
    const last = content?.at(-1);
    if (!content) this.hasOtherText = true;
    else if (typeof last === 'string') content[content.length - 1] = last + text;
    else content.push(text);
  }

  endElement(): void {
    this.#scopes.pop();
    this.#open.pop();
    if (this.#open.length > 0) return;
    this.wantsWhitespace = false;
    this.#keepTag();
  }

  /** An empty-element tag comes twice, as a start and as an end. */
  #keepTag(): void {
    const { cursor, tagEnd } = this.#scanner;
    if (tagEnd > this.#lastTagEnd) this.tags.push(cursor.text.slice(cursor.token, tagEnd));
    this.#lastTagEnd = tagEnd;
  }
}

function attributesOf(tag: StartTag): XmlAttribute[] {
  const attributes: XmlAttribute[] = [];
  for (let index = 0; index < tag.attributeCount; index++) {
    const { namespace, local, prefix, value } = tag.attributes[index]!;
    attributes.push({ namespace, local, prefix, value });
  }
  return attributes;
}
