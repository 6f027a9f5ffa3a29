import type { Position } from './events.js';

/** Turns offsets into lines and columns. It only moves forwards, so all its work is linear. */
export class LineCounter {
  private offset = 0;
  private line = 1;
  private lineStart = 0;
  private isAfterReturn = false;

  /** `text` holds the document from the offset `base` on. */
  advance(text: string, base: number, target: number): Position {
    const { offset } = this;
    if (target > offset) {
      const part = text.slice(offset - base, target - base);
      // A carriage return ends a line, and a line feed after one does not end another.
      for (let at = -1; (at = part.indexOf('\r', at + 1)) >= 0;) this.endLine(offset + at, 1);
      const hasReturn = this.isAfterReturn || this.lineStart > offset;
      for (let at = -1; (at = part.indexOf('\n', at + 1)) >= 0;) {
        const isPaired = hasReturn && (at > 0 ? part[at - 1] === '\r' : this.isAfterReturn);
        this.endLine(offset + at, isPaired ? 0 : 1);
      }
      this.isAfterReturn = part.endsWith('\r');
      this.offset = target;
    }
    return { line: this.line, column: this.offset - this.lineStart + 1 };
  }

  private endLine(offset: number, lines: number): void {
    this.line += lines;
    if (offset >= this.lineStart) this.lineStart = offset + 1;
  }
}
