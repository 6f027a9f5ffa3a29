// UTF-8, also where `TextEncoder` and `TextDecoder` are missing, as they are in jest-environment-jsdom.
// There the functions for URIs do the work: `escape` and `unescape` turn bytes into `%` sequences and back.

export const REPLACEMENT = '\uFFFD';
/** As many bytes as the first one asks for. */
const SEQUENCE = /[\xC0-\xDF].|[\xE0-\xEF]..|[\x80-\xFF].{0,3}/gs;
/** A call takes only so many arguments. */
const CODES_PER_CALL = 8192;

/** Of four bytes, the bits that only those beyond ASCII have. */
const HIGH_BITS = ~0x7f7f7f7f;
/** Decoding this many bytes the slow way takes about as long as one more call. */
const LONG_RUN = 200;

let strictDecoder: InstanceType<typeof TextDecoder> | undefined;
export const encoder = typeof TextEncoder === 'undefined' ? undefined : /* @__PURE__ */ new TextEncoder();

export function fromCodes(codes: Uint8Array | Uint16Array): string {
  // `apply` takes any array-like, and is several times as fast as spreading.
  if (codes.length <= CODES_PER_CALL) return String.fromCharCode.apply(null, codes as unknown as number[]);
  const parts: string[] = [];
  for (let i = 0; i < codes.length; i += CODES_PER_CALL)
    parts.push(fromCodes(codes.subarray(i, i + CODES_PER_CALL)));
  return parts.join('');
}

/** The text must have no lone surrogate. */
export function encodeUtf8(text: string): Uint8Array {
  return (
    encoder?.encode(text) ?? Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0))
  );
}

/** The index of the first byte from `start` on that is beyond ASCII, or `end`. */
export function skipAscii(view: DataView, start: number, end: number): number {
  let index = start;
  for (; index + 16 <= end; index += 16) {
    const first = view.getInt32(index, true) | view.getInt32(index + 4, true);
    if ((first | view.getInt32(index + 8, true) | view.getInt32(index + 12, true)) & HIGH_BITS) break;
  }
  while (index < end && view.getInt8(index) >= 0) index++;
  return index;
}

/**
 * V8 decodes ASCII ten times as fast as other text, but only up to the first byte beyond it. So each long run of ASCII
 * begins a part of its own.
 */
function decodeInParts(bytes: Uint8Array, decoder: InstanceType<typeof TextDecoder>): string {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  const parts: string[] = [];
  let start = 0;
  for (let index = skipAscii(view, 0, length); index < length;) {
    while (index < length && view.getInt8(index) < 0) index++;
    const runEnd = skipAscii(view, index, length);
    if (runEnd - index >= LONG_RUN) {
      parts.push(decoder.decode(bytes.subarray(start, index)));
      start = index;
    }
    index = runEnd;
  }
  return start === 0 ? decoder.decode(bytes) : [...parts, decoder.decode(bytes.subarray(start))].join('');
}

/** Undefined if the bytes are wrong, or if this engine cannot tell. A byte order mark is kept. */
export function decodeValidUtf8(bytes: Uint8Array): string | undefined {
  try {
    return decodeInParts(
      bytes,
      (strictDecoder ??= new TextDecoder('utf-8', { ignoreBOM: true, fatal: true })),
    );
  } catch {
    return undefined;
  }
}

/** The first wrong bytes become `REPLACEMENT`. A byte order mark is kept. */
export function decodeUtf8(bytes: Uint8Array): string {
  if (typeof TextDecoder !== 'undefined') return new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  return fromCodes(bytes).replace(SEQUENCE, (sequence) => {
    try {
      return decodeURIComponent(escape(sequence));
    } catch {
      return REPLACEMENT;
    }
  });
}
