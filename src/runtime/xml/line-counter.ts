import type { Position } from './events.js';

/** Turns offsets into lines and columns. It only moves forwards, so all its work is linear. */
export class LineCounter {
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private previous = 0;

  /** `text` holds the document from the offset `base` on. */
  advance(text: string, base: number, target: number): Position {
    let { offset, previous } = this;
    for (; offset < target; offset++) {
      const code = text.charCodeAt(offset - base);
      if (code === 10 || code === 13) {
        if (code === 13 || previous !== 13) this.line++;
        this.lineStart = offset + 1;
      }
      previous = code;
    }
    this.offset = offset;
    this.previous = previous;
    return { line: this.line, column: offset - this.lineStart + 1 };
  }
}
