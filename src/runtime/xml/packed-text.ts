import { encodeUtf8 } from './utf-8.js';

/**
 * A short text's length in UTF-8, and then those bytes, eight to a number, which is how they are copied. No number is
 * NaN, whose bits an engine may change: that takes a byte 7F or FF, and no name or margin has one.
 */
export type PackedText = readonly number[];

/** Margins and names are asked for again by each document, and after each change of a prefix. */
const known = /* @__PURE__ */ new Map<string, PackedText>();
const MAX_KNOWN = 2000;
const LONGEST_KNOWN = 200;

export function pack(text: string): PackedText {
  const found = known.get(text);
  if (found !== undefined) return found;
  // The spaces fill the last number.
  const view = new DataView(encodeUtf8(`${text}        `).buffer);
  const length = view.byteLength - 8;
  const packed = [length];
  for (let at = 0; at < length; at += 8) packed.push(view.getFloat64(at, true));
  if (known.size >= MAX_KNOWN) known.clear();
  if (length <= LONGEST_KNOWN) known.set(text, packed);
  return packed;
}
