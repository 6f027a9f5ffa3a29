import type { StartTag, XmlHandler } from '../../xml/events.js';

/** Passes every event on. A subclass overrides those that it changes. */
export class EventFilter implements XmlHandler {
  protected readonly next: XmlHandler;

  constructor(next: XmlHandler) {
    this.next = next;
  }

  get wantsWhitespace(): boolean {
    return this.next.wantsWhitespace;
  }

  startElement(tag: StartTag): void {
    this.next.startElement(tag);
  }

  text(text: string): void {
    this.next.text(text);
  }

  endElement(): void {
    this.next.endElement();
  }

  comment(text: string): void {
    this.next.comment?.(text);
  }

  instruction(target: string, data: string): void {
    this.next.instruction?.(target, data);
  }
}
