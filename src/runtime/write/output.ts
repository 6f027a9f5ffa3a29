// The document as it grows. The general path adds strings. The writing loop puts UTF-8 straight into a buffer.
import { needsNoEscape } from '../xml/escape.js';
import type { PackedText } from '../xml/packed-text.js';
import { decodeUtf8, encoder, encodeUtf8 } from '../xml/utf-8.js';

/** Kinds of text. Each has the bits of the one before it, so that `&` over the characters gives the text's kind. */
const ANY_TEXT = 0;
const ASCII = 1;
/** ASCII that is never escaped, and the same without a space. */
export const PLAIN = 3;
export const ONE_WORD = 7;

function kindOf(character: string): number {
  return character === ' ' ? PLAIN : needsNoEscape(character) ? ONE_WORD : ASCII;
}

/** For every UTF-16 unit, so that no index has to be checked. */
const KINDS = new Uint8Array(0x10000);
for (let code = 0; code < 0x80; code++) KINDS[code] = kindOf(String.fromCharCode(code));

// Strings come in so many kinds that V8 would look the method up for each character.
// eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on a string
const { charCodeAt } = String.prototype;

/** Concatenation builds a tree. Flattened at this size, its nodes die young, which halves the time for writing. */
const STRING_PART = 16_384;
/** The buffer is emptied when it is half full, so that it stays in the processor's cache, and seldom has to grow. */
const BUFFER = 200_000;
const CHUNK = 65_536;
/** From this length on, native functions check and encode a text quicker than a loop does. */
const LONG_TEXT = 56;
const MAX_BYTES_PER_UNIT = 3;
/** A packed text is copied in whole numbers, so up to seven bytes too many. */
const SLACK = 8;

const NO_BUFFER = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(0));
/** A buffer that no output has now. Making one takes as long as writing a short message. */
let spare: DataView | undefined;

export class Output {
  /** Where the buffer ends. Setting it back takes back what was put since. */
  position = 0;
  private view: DataView = NO_BUFFER;
  private room = -SLACK;
  /** What comes before the buffer, and what comes after it. */
  private parts: (string | Uint8Array)[] = [];
  private pending = '';
  private lengthOfParts = 0;
  readonly isWanted: boolean;
  /** Whether it will be taken in UTF-8. Otherwise each part is decoded while it is still in the cache. */
  readonly isUtf8: boolean;

  /** A writer that only validates wants no text. */
  constructor(isWanted: boolean, isUtf8: boolean) {
    this.isWanted = isWanted;
    this.isUtf8 = isUtf8;
  }

  /** Whether there is enough to be worth taking as a chunk. */
  get isFull(): boolean {
    return this.lengthOfParts + this.position >= CHUNK;
  }

  /** The buffer, with a zero after its end, for whatever scans what was put. */
  get codes(): DataView {
    this.view.setUint8(this.position, 0);
    return this.view;
  }

  add(text: string): void {
    if (!this.isWanted) return;
    const pending = (this.pending += text);
    // Asking for a character flattens it.
    if (pending.length > STRING_PART && pending.charCodeAt(0) >= 0) this.endPart();
  }

  /** Has to come before anything is put. Gives the position to go back to, which holds until the next call. */
  mark(): number {
    if (this.pending !== '') {
      this.put(this.pending);
      this.pending = '';
    }
    if (this.position > BUFFER / 2) this.endPart();
    return this.position;
  }

  /** Puts a text as it is. */
  put(text: string): void {
    if (this.putShort(text, ASCII) !== ANY_TEXT || !this.isWanted) return;
    const start = this.reserve(MAX_BYTES_PER_UNIT * text.length);
    this.position = start + encodeInto(text, new Uint8Array(this.view.buffer, start));
  }

  /** Puts a text if it is short, and at least of the `wanted` kind. Gives its kind, or a lower one. */
  putShort(text: string, wanted: number): number {
    const { length } = text;
    if (length >= LONG_TEXT) return ANY_TEXT;
    const start = this.reserve(length);
    const { view } = this;
    // A module's constants would be fetched again for each character, which takes a quarter longer.
    const kinds = KINDS;
    const codeAt = charCodeAt;
    let kind = ONE_WORD;
    for (let i = 0; i < length; i++) {
      const code = codeAt.call(text, i);
      kind &= kinds[code]!;
      view.setUint8((start + i) | 0, code);
    }
    if (kind >= wanted) this.position = start + length;
    return kind;
  }

  putByte(byte: number): void {
    const start = this.reserve(1);
    this.view.setUint8(start, byte);
    this.position = start + 1;
  }

  putPacked(text: PackedText): void {
    const length = text[0]! | 0;
    const start = this.reserve(length);
    const { view } = this;
    for (let i = 1, at = start; i < text.length; i++, at += 8) view.setFloat64(at, text[i]!, true);
    this.position = start + length;
  }

  /** Everything since the last call, after `head`. */
  takeText(head: string): string {
    const parts = [head, ...this.parts, this.bytesFrom(0), this.pending];
    const text = parts.map((part) => (typeof part === 'string' ? part : decodeUtf8(part))).join('');
    this.clear();
    return text;
  }

  /** The same in UTF-8. */
  takeBytes(head: string): Uint8Array {
    const end = this.mark();
    const last = this.bytesFrom(0);
    this.put(head);
    const parts = [this.bytesFrom(end), ...this.parts, last].map((part) =>
      typeof part === 'string' ? encodeUtf8(part) : part,
    );
    const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const part of parts) {
      whole.set(part, at);
      at += part.length;
    }
    this.clear();
    return whole;
  }

  /** Drops everything, and leaves the buffer to the next output. */
  clear(): void {
    if (this.view.byteLength === BUFFER) spare = this.view;
    this.view = NO_BUFFER;
    this.room = -SLACK;
    this.parts = [];
    this.pending = '';
    this.position = this.lengthOfParts = 0;
  }

  /** They are the buffer's own, and no copy. */
  private bytesFrom(start: number): Uint8Array {
    return new Uint8Array(this.view.buffer, start, this.position - start);
  }

  private endPart(): void {
    const { position, pending } = this;
    const bytes = this.bytesFrom(0);
    if (this.isWanted) this.parts.push(this.isUtf8 ? bytes.slice() : decodeUtf8(bytes), pending);
    this.lengthOfParts += position + pending.length;
    this.position = 0;
    this.pending = '';
  }

  /** Makes room for so many bytes, and gives the position. */
  private reserve(length: number): number {
    const { position } = this;
    if (position + length > this.room) this.grow(2 * position + length + SLACK);
    return position;
  }

  private grow(length: number): void {
    const view = (length <= BUFFER && spare) || new DataView(new ArrayBuffer(Math.max(length, BUFFER)));
    if (view === spare) spare = undefined;
    new Uint8Array(view.buffer).set(this.bytesFrom(0));
    this.view = view;
    this.room = view.byteLength - SLACK;
  }
}

/** Gives the number of bytes. */
function encodeInto(text: string, room: Uint8Array): number {
  if (encoder !== undefined) return encoder.encodeInto(text, room).written;
  const bytes = encodeUtf8(text);
  room.set(bytes);
  return bytes.length;
}
