/** Concatenation builds a tree. Flattened at this size, its nodes die young, which halves the time for writing. */
const PART_LENGTH = 16_384;

/** A long text, put together from short ones. */
export class Output {
  private parts: string[] = [];
  private pending = '';
  private readonly isKept: boolean;

  constructor(isKept: boolean) {
    this.isKept = isKept;
  }

  /** Whether there is enough to be worth taking as a chunk. */
  get isFull(): boolean {
    return this.parts.length > 3;
  }

  add(text: string): void {
    if (!this.isKept) return;
    const pending = (this.pending += text);
    // Asking for a character flattens it.
    if (pending.length > PART_LENGTH && pending.charCodeAt(0) >= 0) {
      this.parts.push(pending);
      this.pending = '';
    }
  }

  /** Everything since the last call, after `head`. */
  take(head: string): string {
    const text = [head, ...this.parts, this.pending].join('');
    this.parts = [];
    this.pending = '';
    return text;
  }
}
