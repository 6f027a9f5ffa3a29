/** Concatenation builds a tree. Flattened at this size, its nodes die young, which halves the time for writing. */
const PART_LENGTH = 16_384;
const PARTS_IN_CHUNK = 4;

/** A long text, put together from short ones. */
export class Output {
  private parts: string[] = [];
  private pending = '';
  readonly isWanted: boolean;

  /** A writer that only validates wants no text. */
  constructor(isWanted: boolean) {
    this.isWanted = isWanted;
  }

  /** Whether there is enough to be worth taking as a chunk. */
  get isFull(): boolean {
    return this.parts.length >= PARTS_IN_CHUNK;
  }

  add(text: string): void {
    if (!this.isWanted) return;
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
