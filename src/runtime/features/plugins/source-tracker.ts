import { qualifiedName, type StartTag, type XmlHandler } from '../../xml/events.js';
import type { Scanner } from '../../xml/scanner.js';
import { attributesOf } from '../../xml/start-tag.js';
import { EventFilter } from './event-filter.js';

/** An element as the text has it, before any plugin. Offsets are into that text, less a byte order mark. */
export interface SourceElement {
  readonly name: string;
  /** By their names in the tag, with the namespace declarations. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly startTag: string;
  readonly start: number;
  /** Where its end tag starts and ends. For `<a/>`, both are the end of that tag. */
  contentEnd: number;
  end: number;
  readonly texts: string[];
  /** It is then in the DTD, where it cannot be changed. */
  readonly isInEntity: boolean;
}

export interface SourceListener {
  /** The elements that have started and not ended. The tracker keeps this up to date. */
  readonly elements: SourceElement[];
  /** The plugins and the validator have had the element's end. */
  ended(element: SourceElement): void;
}

export function declarationName(prefix: string): string {
  return prefix === '' ? 'xmlns' : `xmlns:${prefix}`;
}

/** Notes where each element is, and puts that in its tag's `value`. The text must come as one chunk. */
export class SourceTracker extends EventFilter {
  private readonly scanner: () => Scanner;
  private readonly listener: SourceListener;

  constructor(next: XmlHandler, scanner: () => Scanner, listener: SourceListener) {
    super(next);
    this.scanner = scanner;
    this.listener = listener;
  }

  override startElement(tag: StartTag): void {
    const { cursor, tagEnd } = this.scanner();
    const element: SourceElement = {
      name: qualifiedName(tag.prefix, tag.local),
      attributes: new Map([
        ...(tag.declarations ?? []).map(([prefix, uri]) => [declarationName(prefix), uri] as const),
        ...attributesOf(tag).map(
          ({ prefix, local, value }) => [qualifiedName(prefix, local), value] as const,
        ),
      ]),
      startTag: cursor.text.slice(cursor.token, tagEnd),
      start: cursor.token,
      contentEnd: tagEnd,
      end: tagEnd,
      texts: [],
      isInEntity: cursor.outer !== undefined,
    };
    this.listener.elements.push((tag.value = element));
    this.next.startElement(tag);
  }

  override text(text: string): void {
    this.listener.elements.at(-1)?.texts.push(text);
    this.next.text(text);
  }

  override endElement(): void {
    const { cursor, tagEnd } = this.scanner();
    const element = this.listener.elements.at(-1);
    if (element && !element.startTag.endsWith('/>'))
      Object.assign(element, { contentEnd: cursor.token, end: tagEnd });
    this.next.endElement();
    this.listener.elements.pop();
    if (element) this.listener.ended(element);
  }
}
