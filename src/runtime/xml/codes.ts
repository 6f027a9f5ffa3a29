// The scanner reads a text through codes, one byte for each UTF-16 unit. An ASCII character is its own code.
// Each file names the ASCII codes that it needs: importing them from here made scanning 20% slower in Node 20.
import { encoder } from './utf-8.js';

/** Stands for every character beyond ASCII that needs no further look. */
const WIDE = 0x80;
/** No character has this code. */
export const NO_CODE = WIDE + 1;
/** Stands for surrogates and what lies above them, among which are characters that XML cannot hold. */
export const MAYBE_ILLEGAL = 0xff;

const FIRST_SURROGATE = 0xd800;
/** Of four bytes, the bits that only those beyond ASCII have. */
const HIGH_BITS = ~0x7f7f7f7f;
/** The least bytes that start a character in UTF-8: any beyond ASCII, one from U+E000 on, and one of two units. */
const FIRST_LEAD_BYTE = 0xc0;
const LEAD_ABOVE_SURROGATES = 0xee;
const LEAD_OF_PAIR = 0xf0;

/** The zeros after a text, since codes are compared up to eight at once. */
const PADDING = 16;
/** Enough for a piece of a document, also in UTF-8. */
const SPARE_SIZE = 65_536;

/** Making a buffer takes as long as scanning a small message, so one is lent to whoever scans. */
let spare: DataView | undefined;

/** As `codesOf`. The codes may be given back once they are no longer read. */
export function borrowCodes(text: string): DataView {
  if (text.length + PADDING > SPARE_SIZE) return codesOf(text);
  const view = spare ?? new DataView(new ArrayBuffer(SPARE_SIZE));
  spare = undefined;
  return codesOf(text, view);
}

export function returnCodes(view: DataView): void {
  if (view.byteLength === SPARE_SIZE) spare = view;
}

/**
 * One byte for each UTF-16 unit of a text, and zeros after them, which XML forbids. The scanner's loops run on these:
 * `charCodeAt` finds out anew for every character what kind of string it has, and cannot compare four at once.
 */
export function codesOf(
  text: string,
  view: DataView = new DataView(new ArrayBuffer(text.length + PADDING)),
): DataView {
  const { length } = text;
  const codes = new Uint8Array(view.buffer);
  const { read = 0, written = 0 } = encoder?.encodeInto(text, codes) ?? {};
  if (written > read) narrow(view, written);
  // What the encoder had no room for.
  for (let i = read; i < length; i++) {
    const code = text.charCodeAt(i);
    codes[i] = code < FIRST_SURROGATE ? Math.min(code, WIDE) : MAYBE_ILLEGAL;
  }
  codes.fill(0, length, length + PADDING);
  return view;
}

/** Turns UTF-8 into codes, in place. For text that is mostly ASCII, that is far quicker than reading it by units. */
function narrow(view: DataView, length: number): void {
  for (let from = 0, to = 0; from < length;) {
    const word = from + 4 <= length ? view.getInt32(from, true) : HIGH_BITS;
    if ((word & HIGH_BITS) === 0) {
      view.setInt32(to, word, true);
      from += 4;
      to += 4;
    } else {
      const byte = view.getUint8(from++);
      if (byte < WIDE) view.setUint8(to++, byte);
      else if (byte >= FIRST_LEAD_BYTE)
        view.setUint8(to++, byte < LEAD_ABOVE_SURROGATES ? WIDE : MAYBE_ILLEGAL);
      if (byte >= LEAD_OF_PAIR) {
        view.setUint8(to++, MAYBE_ILLEGAL);
        from++;
      }
    }
  }
}
