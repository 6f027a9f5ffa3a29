/** Stands for every character beyond ASCII that needs no further look. */
const WIDE = 0x80;
/** Stands for surrogates and what lies above them, among which are characters that XML cannot hold. */
export const SUSPECT = 0xff;

const encoder = /* @__PURE__ */ new TextEncoder();

/**
 * One byte for each UTF-16 unit of a text, and four zeros after them. The scanner's loops run on these:
 * `charCodeAt` finds out anew for every character what kind of string it has, and cannot compare four at once.
 */
export function codesOf(text: string): DataView {
  const { length } = text;
  const codes = new Uint8Array(length + 4);
  const { read, written } = encoder.encodeInto(text, codes);
  if (read !== length || written !== length) {
    codes.fill(0, length);
    for (let i = 0; i < length; i++) {
      const code = text.charCodeAt(i);
      codes[i] = code < WIDE ? code : code < 0xd800 ? WIDE : SUSPECT;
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
