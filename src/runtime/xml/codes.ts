// The scanner reads a text through codes, one byte for each UTF-16 unit. An ASCII character is its own code.
// Each file names the ASCII codes that it needs: importing them from here made scanning 20% slower in Node 20.
import { encoder, skipAscii } from './utf-8.js';

/** Stands for every character beyond ASCII that needs no further look. */
const WIDE = 0x80;
/** No character has this code. */
export const NO_CODE = WIDE + 1;
/** Stands for surrogates and what lies above them, among which are characters that XML cannot hold. */
export const MAYBE_ILLEGAL = 0xff;

const FIRST_SURROGATE = 0xd800;
/** Fewer bytes than this are moved quicker one by one. */
const SHORT_RUN = 32;
/** The least bytes that start a character in UTF-8: any beyond ASCII, one from U+E000 on, and one of two units. */
const FIRST_LEAD_BYTE = 0xc0;
const LEAD_ABOVE_SURROGATES = 0xee;
const LEAD_OF_PAIR = 0xf0;

/** The zeros after a text, since codes are compared up to eight at once. */
const PADDING = 16;
/** Enough for a piece of a document, also in UTF-8. */
const SHARED_SIZE = 65_536;

/** Codes, as the scanner reads them and as they are filled in. */
interface CodeBuffer {
  readonly view: DataView;
  readonly bytes: Uint8Array;
}

function bufferOf(size: number): CodeBuffer {
  const buffer = new ArrayBuffer(size);
  return { view: new DataView(buffer), bytes: new Uint8Array(buffer) };
}

/** Making a buffer takes as long as scanning a small message, so this one is lent to whoever scans. */
let shared: CodeBuffer | undefined;
let isLent = false;

/** As `codesOf`, for codes that are given back once they have been read. */
export function borrowCodes(text: string, utf8?: Uint8Array): DataView {
  if (isLent || (utf8 ?? text).length + PADDING > SHARED_SIZE) return codesOf(text);
  isLent = true;
  return codesOf(text, (shared ??= bufferOf(SHARED_SIZE)), utf8);
}

export function returnCodes(view: DataView): void {
  if (view === shared?.view) isLent = false;
}

/**
 * One byte for each UTF-16 unit of a text, and zeros after them, which XML forbids. The scanner's loops run on these:
 * `charCodeAt` finds out anew for every character what kind of string it has, and cannot compare four at once.

 * `utf8` is the text's own, if the caller has that.
 */
export function codesOf(
  text: string,
  { view, bytes } = bufferOf(text.length + PADDING),
  utf8?: Uint8Array,
): DataView {
  const { length } = text;
  if (utf8) bytes.set(utf8);
  const { read = 0, written = 0 } = utf8
    ? { read: length, written: utf8.length }
    : (encoder?.encodeInto(text, bytes) ?? {});
  if (written > read) narrow(view, bytes, written);
  // What the encoder had no room for.
  for (let i = read; i < length; i++) {
    const code = text.charCodeAt(i);
    bytes[i] = code < FIRST_SURROGATE ? Math.min(code, WIDE) : MAYBE_ILLEGAL;
  }
  bytes.fill(0, length, length + PADDING);
  return view;
}

/** Turns UTF-8 into codes, in place. For text that is mostly ASCII, that is far quicker than reading it by units. */
function narrow(view: DataView, bytes: Uint8Array, length: number): void {
  for (let from = 0, to = 0; from < length;) {
    const runEnd = skipAscii(view, from, length);
    if (runEnd - from < SHORT_RUN) while (from < runEnd) view.setUint8(to++, view.getUint8(from++));
    else {
      bytes.copyWithin(to, from, runEnd);
      to += runEnd - from;
      from = runEnd;
    }
    for (let byte; from < length && (byte = view.getUint8(from)) >= WIDE; from++) {
      if (byte >= FIRST_LEAD_BYTE) view.setUint8(to++, byte < LEAD_ABOVE_SURROGATES ? WIDE : MAYBE_ILLEGAL);
      if (byte >= LEAD_OF_PAIR) {
        view.setUint8(to++, MAYBE_ILLEGAL);
        from++;
      }
    }
  }
}
