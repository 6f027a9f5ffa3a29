// Reads base64 straight from a document's codes. Signatures and attachments can be most of a document.
import type { Shortcut } from './family.js';

export const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const EQUALS = 0x3d;
const NO_MATCH = -1;
/** In place of a digit's value. */
const WHITESPACE = -2;

const DIGITS = /* @__PURE__ */ Int8Array.from({ length: 256 }, (_, code) => {
  const character = String.fromCharCode(code);
  return ' \t\n\r'.includes(character) ? WHITESPACE : BASE64.indexOf(character);
});

/** The 24 bits of four digits. Negative if any of the four codes is no digit. */
function groupAt(codes: DataView, index: number): number {
  const word = codes.getInt32(index);
  const first = (DIGITS[word >>> 24]! << 18) | (DIGITS[(word >> 16) & 0xff]! << 12);
  return first | (DIGITS[(word >> 8) & 0xff]! << 6) | DIGITS[word & 0xff]!;
}

function skipWhitespace(codes: DataView, from: number): number {
  let index = from;
  while (DIGITS[codes.getUint8(index)] === WHITESPACE) index++;
  return index;
}

/** How many bytes a last group with padding holds, and zero if there is no valid one. Its spare bits must be zeros. */
function paddedSize(codes: DataView, index: number): number {
  const digitAt = (offset: number): number => DIGITS[codes.getUint8(index + offset)]!;
  if (codes.getUint8(index + 3) !== EQUALS || digitAt(0) < 0 || digitAt(1) < 0) return 0;
  if (codes.getUint8(index + 2) === EQUALS) return digitAt(1) % 16 === 0 ? 1 : 0;
  return digitAt(2) >= 0 && digitAt(2) % 4 === 0 ? 2 : 0;
}

/** Knows the texts that have whitespace only between their groups of four. */
export const base64Shortcut: Shortcut = {
  endOf(codes, start) {
    for (let index = start; ;) {
      while (groupAt(codes, index) >= 0) index += 4;
      const next = skipWhitespace(codes, index);
      if (next > index) index = next;
      else if (paddedSize(codes, index) > 0) return skipWhitespace(codes, index + 4);
      else return DIGITS[codes.getUint8(index)]! < 0 ? index : NO_MATCH;
    }
  },

  decode(codes, start, end) {
    const bytes = new Uint8Array(((end - start) >> 2) * 3);
    let size = 0;
    let index = start;
    for (let from = NO_MATCH; from !== index; index = skipWhitespace(codes, index)) {
      from = index;
      for (let group; (group = groupAt(codes, index)) >= 0; index += 4) {
        bytes[size++] = group >> 16;
        bytes[size++] = group >> 8;
        bytes[size++] = group;
      }
    }
    for (let i = 0; i < paddedSize(codes, index); i++) {
      const pair = (DIGITS[codes.getUint8(index + i)]! << 6) | DIGITS[codes.getUint8(index + i + 1)]!;
      bytes[size++] = pair >> (4 - 2 * i);
    }
    return size === bytes.length ? bytes : bytes.slice(0, size);
  },

  test: () => false,
};
