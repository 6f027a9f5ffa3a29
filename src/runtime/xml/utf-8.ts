// UTF-8, also where `TextEncoder` and `TextDecoder` are missing, as they are in jest-environment-jsdom.
// There the functions for URIs do the work: `escape` and `unescape` turn bytes into `%` sequences and back.

export const REPLACEMENT = '\uFFFD';
/** As many bytes as the first one asks for. */
const SEQUENCE = /[\xC0-\xDF].|[\xE0-\xEF]..|[\x80-\xFF].{0,3}/gs;
/** A call takes only so many arguments. */
const CODES_PER_CALL = 8192;

export const encoder = typeof TextEncoder === 'undefined' ? undefined : /* @__PURE__ */ new TextEncoder();

export function fromCodes(codes: Uint8Array | Uint16Array): string {
  const parts: string[] = [];
  for (let i = 0; i < codes.length; i += CODES_PER_CALL) {
    // `apply` takes any array-like, and is several times as fast as spreading.
    parts.push(String.fromCharCode.apply(null, codes.subarray(i, i + CODES_PER_CALL) as unknown as number[]));
  }
  return parts.join('');
}

/** The text must have no lone surrogate. */
export function encodeUtf8(text: string): Uint8Array {
  return (
    encoder?.encode(text) ?? Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0))
  );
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
