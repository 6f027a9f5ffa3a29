// The scanner reads a text through codes, one byte for each UTF-16 unit. An ASCII character is its own code.
// Each file names the ASCII codes that it needs: importing them from here made scanning 20% slower in Node 20.
import { encoder } from './utf-8.js';

/** Stands for every character beyond ASCII that needs no further look. */
const WIDE = 0x80;
/** Stands for surrogates and what lies above them, among which are characters that XML cannot hold. */
export const MAYBE_ILLEGAL = 0xff;

const FIRST_SURROGATE = 0xd800;

/**
 * One byte for each UTF-16 unit of a text, and four zeros after them, which XML forbids. The scanner's loops run on these:
 * `charCodeAt` finds out anew for every character what kind of string it has, and cannot compare four at once.
 */
export function codesOf(text: string): DataView {
  const { length } = text;
  const codes = new Uint8Array(length + 4);
  const encoded = encoder?.encodeInto(text, codes);
  const isAscii = encoded?.read === length && encoded.written === length;
  if (!isAscii) {
    codes.fill(0, length);
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      codes[i] = code < FIRST_SURROGATE ? Math.min(code, WIDE) : MAYBE_ILLEGAL;
    }
  }
  return new DataView(codes.buffer);
}

/** A name's codes, four to a word. Codes do not tell wide characters apart, so such a name gets a word that no text has. */
export function wordsOf(name: string): number[] {
  const words: number[] = [];
  for (let i = 0; i < name.length; i++) {
    const code = name.charCodeAt(i);
    if (code >= WIDE) return [WIDE + 1];
    words[i >> 2] = (words[i >> 2] ?? 0) | (code << (8 * (i & 3)));
  }
  return words;
}
