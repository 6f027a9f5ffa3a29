import type { Limits } from '../../runtime/limits.js';
import type { StartTag, XmlHandler } from '../../runtime/xml/events.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { Scanner } from '../../runtime/xml/scanner.js';
import type { ForeignElement, Namespaces, XmlAttribute } from '../syntax.js';
import { declare, NO_NAMESPACES } from './namespaces.js';

type Content = (string | ForeignElement)[];

/** What is inside a `documentation` or an `appinfo`, and where that is in the text. */
export interface Prose {
  readonly content: Content;
  readonly start: number;
  end: number;
}

export function isProse(namespace: string, local: string): boolean {
  return (local === 'documentation' || local === 'appinfo') && namespace === XS_NAMESPACE;
}

/** Checks that a text is well-formed with the runtime's scanner, and builds all of it or only its prose. */
export class TreeBuilder implements XmlHandler {
  /** With `whole`, this has the root element. */
  readonly document: Content = [];
  readonly prose: Prose[] = [];
  wantsWhitespace: boolean;
  /** Whether a processing instruction has a quote without a partner. */
  hasOpenQuote = false;
  readonly #file: string;
  readonly #scanner: Scanner;
  readonly #scopes: Namespaces[] = [NO_NAMESPACES];
  /** The content of each open element that is being built. */
  readonly #open: Content[];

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
    this.#scopes.push(namespaces);
    const parent = this.#open.at(-1);
    if (!parent && !isProse(namespace, local)) return;
    const content: Content = [];
    this.#open.push(content);
    this.wantsWhitespace = true;
    if (!parent) return void this.prose.push({ content, start: this.#scanner.tagEnd, end: 0 });
    const attributes: XmlAttribute[] = [];
    for (let index = 0; index < tag.attributeCount; index++) {
      const { namespace, local, prefix, value } = tag.attributes[index]!;
      attributes.push({ namespace, local, prefix, value });
    }
    const { line, column } = this.#scanner.elementPosition(depth)!;
    const position = { file: this.#file, line, column };
    parent.push({ namespace, local, prefix, attributes, content, namespaces, position });
  }

  text(text: string): void {
    const content = this.#open.at(-1);
    const last = content?.at(-1);
    if (content && typeof last === 'string') content[content.length - 1] = last + text;
    else content?.push(text);
  }

  endElement(): void {
    this.#scopes.pop();
    if (!this.#open.pop() || this.#open.length > 0) return;
    const prose = this.prose.at(-1)!;
    // An empty-element tag starts before its content would.
    prose.end = Math.max(prose.start, this.#scanner.cursor.token);
    this.wantsWhitespace = false;
  }

  instruction(_target: string, data: string): void {
    this.hasOpenQuote ||= /["']/.test(data.replace(/"[^"]*"|'[^']*'/g, ''));
  }
}
