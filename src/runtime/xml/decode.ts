// Bytes to text, by the byte order mark or the XML declaration (XML 1.0, appendix F).
import { XmlError } from '../base/issue.js';
import { describeValue, quote } from '../base/wording.js';
import { LineCounter } from './line-counter.js';
import { decodeUtf8, decodeValidUtf8, encodeUtf8, fromCodes, REPLACEMENT } from './utf-8.js';

/** A document's text, or its bytes in the encoding that they declare. */
export type XmlInput = string | Uint8Array | ArrayBuffer;

/** What the bytes 0x80 to 0x9F mean in Windows-1252. Node 20's `TextDecoder` gets them wrong. */
export const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

const DECLARED_ENCODING = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)/;
/** A document that has no XML declaration within this many characters is taken to have none. */
export const LONGEST_DECLARATION = 1024;
const REPLACEMENT_IN_UTF_8 = [0xef, 0xbf, 0xbd];
const GREATER_THAN = 0x3e;
const FIRST_NON_ASCII = 0x80;
/** The first three bits of the bytes 0x80 to 0x9F. */
const C1_BLOCK = 0b100;
/** The least first byte of a UTF-8 sequence of two, three and four bytes. */
const UTF_8_LEAD_BYTES = [0xc0, 0xe0, 0xf0];
/** The encodings that need no `TextDecoder`, which an environment may lack. */
const OWN_ENCODING = /^(utf-8|iso-8859-1|us-ascii|windows-1252)$/i;

const NO_BYTES = /* @__PURE__ */ new Uint8Array();

const CONTROL_OR_PRIVATE = /[\x80-\x9F\uE000-\uF8FF\uFFFD]/;
/**
 * What `TextDecoder` gives in place of an error, where it lacks a character. Node reads the first byte of a CP949
 * syllable as a control, has Hong Kong's characters in the private use area, and takes 0x1C for 0x7F.
 */
const MISREAD: Readonly<Record<string, RegExp>> = {
  'euc-kr': CONTROL_OR_PRIVATE,
  'euc-jp': CONTROL_OR_PRIVATE,
  big5: CONTROL_OR_PRIVATE,
  'windows-874': CONTROL_OR_PRIVATE,
  shift_jis: /[\x7F\uFFFD]/,
  ibm866: /\x7F/,
};

export function bytesOf(input: unknown): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  // By its tag, as `instanceof` fails for a buffer from another realm.
  if (Object.prototype.toString.call(input) === '[object ArrayBuffer]')
    return new Uint8Array(input as ArrayBuffer);
  throw new TypeError(`XML must be given as a string or as bytes, not as ${describeValue(input)}`);
}

/** Decodes a document chunk by chunk. At bytes that are wrong it gives the text before them, and sets `fault`. */
export class Decoder {
  /** `utf-8`, `utf-16le`, `utf-16be`, `iso-8859-1`, `us-ascii`, or `TextDecoder`'s name for another. */
  encoding = '';
  /** The name that the document has for it, unless it is UTF-16. */
  label = '';
  hasByteOrderMark = false;
  fault: string | undefined = undefined;
  /** The bytes of the last text, if it was UTF-8. */
  utf8: Uint8Array | undefined = undefined;
  /** For the encodings that `convert` does not decode itself. */
  private decoder: InstanceType<typeof TextDecoder> | undefined;
  /** ISO-8859-9 and -11 are decoded as their Windows supersets, which have signs in place of the C1 controls. */
  private isTakenForWindows = false;
  /** The bytes that cannot be decoded without the next chunk. */
  private pending: Uint8Array = NO_BYTES;

  decode(chunk: Uint8Array, last: boolean): string {
    let bytes = chunk;
    if (this.pending.length > 0) {
      bytes = new Uint8Array(this.pending.length + chunk.length);
      bytes.set(this.pending);
      bytes.set(chunk, this.pending.length);
    }
    if (this.encoding === '') {
      const hasWholeDeclaration =
        last || bytes.length > LONGEST_DECLARATION || bytes.includes(GREATER_THAN, 3);
      const markLength = hasWholeDeclaration ? this.detect(bytes) : 0;
      if (markLength > 0) bytes = bytes.subarray(markLength);
    }
    const end = last ? bytes.length : this.wholeLength(bytes);
    this.pending = end < bytes.length ? bytes.slice(end) : NO_BYTES;
    if (end < bytes.length) bytes = bytes.subarray(0, end);
    this.utf8 = this.encoding === 'utf-8' ? bytes : undefined;
    return this.fault || !this.encoding ? '' : this.convert(bytes, last);
  }

  /** Sets the encoding, and returns the length of the byte order mark. A mark outranks the declaration. */
  private detect(bytes: Uint8Array): number {
    const headLength = Math.min(bytes.indexOf(GREATER_THAN, 3) + 1 || Infinity, LONGEST_DECLARATION);
    const head = fromCodes(bytes.subarray(0, headLength));
    const [mark = ''] = /^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/.exec(head) ?? [];
    const label = mark ? 'utf-8' : (DECLARED_ENCODING.exec(head)?.[1] ?? 'utf-8');
    this.hasByteOrderMark = mark !== '';
    if (head.slice(0, 4).includes('\0\0'))
      this.fault = 'the bytes are UTF-32 or not text. Save the file as UTF-8';
    else if (mark === '\xFF\xFE' || (!mark && head[1] === '\0')) this.encoding = 'utf-16le';
    else if (mark === '\xFE\xFF' || head[0] === '\0') this.encoding = 'utf-16be';
    else if (/^(utf-?16|ucs-2|unicode$)/i.test(label)) {
      this.fault = `the declaration says ${label}, but the bytes are not. Correct it, or pass a string`;
    } else this.choose(label);
    return mark.length;
  }

  /** Sets the encoding by its name. */
  choose(label: string): void {
    this.label = label;
    this.encoding = label === 'UTF-8' || label === 'utf-8' ? 'utf-8' : '';
    if (this.encoding) return;
    try {
      this.decoder = new TextDecoder(label, { ignoreBOM: true });
      this.encoding = this.decoder.encoding;
    } catch {
      if (OWN_ENCODING.test(label)) this.encoding = label.toLowerCase();
      else this.fault = `the encoding ${quote(label)} is not known`;
    }
    this.isTakenForWindows = /1254|874/.test(this.encoding) && !/1254|874/.test(label);
    // The Encoding Standard takes these two for Windows-1252. XML does not.
    if (this.encoding === 'windows-1252' && !label.includes('1252')) {
      this.encoding = /ascii|ansi/i.test(label) ? 'us-ascii' : 'iso-8859-1';
    }
  }

  /** How many of the bytes can be decoded without the next chunk. */
  private wholeLength(bytes: Uint8Array): number {
    const { length } = bytes;
    if (this.encoding === '') return 0;
    if (this.encoding.startsWith('utf-16')) return length - (length % 2);
    if (this.encoding !== 'utf-8') return length;
    // A sequence is cut short if its first byte asks for more bytes than are left.
    const cut = UTF_8_LEAD_BYTES.findIndex((lead, i) => (bytes[length - 1 - i] ?? 0) >= lead);
    return cut < 0 ? length : length - 1 - cut;
  }

  private convert(bytes: Uint8Array, last: boolean): string {
    switch (this.encoding) {
      case 'utf-16le':
      case 'utf-16be': {
        const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
        const isLittleEndian = this.encoding === 'utf-16le';
        const text = fromCodes(
          new Uint16Array(bytes.length >> 1).map((_, i) => view.getUint16(2 * i, isLittleEndian)),
        );
        return this.cutAt(text, bytes.length % 2 ? text.length : -1);
      }
      case 'iso-8859-1':
        return fromCodes(bytes);
      case 'windows-1252':
        return fromCodes(bytes).replace(/[\x80-\x9F]/g, (byte) =>
          WINDOWS_1252.charAt(byte.charCodeAt(0) - FIRST_NON_ASCII),
        );
      case 'us-ascii': {
        const text = fromCodes(bytes);
        return this.cutAt(text, text.search(/[\x80-\xFF]/));
      }
      case 'utf-8':
        return decodeValidUtf8(bytes) ?? this.checkUtf8(decodeUtf8(bytes), bytes);
      default: {
        const decoder = this.decoder!; // Only `choose` sets any other encoding, and it sets this too.
        const text = decoder.decode(bytes, { stream: !last });
        const misread = text.search(MISREAD[this.encoding] ?? REPLACEMENT);
        const control = this.isTakenForWindows ? bytes.findIndex((byte) => byte >> 5 === C1_BLOCK) : -1;
        return this.cutAt(text, control >= 0 && (misread < 0 || control < misread) ? control : misread);
      }
    }
  }

  /** A replacement character is a fault, unless the bytes really spell one. */
  private checkUtf8(text: string, bytes: Uint8Array): string {
    let at = text.indexOf(REPLACEMENT);
    for (let from = 0, offset = 0; at >= 0; at = text.indexOf(REPLACEMENT, at + 1)) {
      offset += encodeUtf8(text.slice(from, at)).length;
      from = at;
      if (REPLACEMENT_IN_UTF_8.some((byte, i) => bytes[offset + i] !== byte)) break;
    }
    return this.cutAt(text, at);
  }

  private cutAt(text: string, faultAt: number): string {
    if (faultAt < 0) return text;
    this.fault = `the bytes here are not valid ${this.encoding.toUpperCase()}. Name the file's real encoding in its XML declaration, or save it as UTF-8`;
    return text.slice(0, faultAt);
  }
}

/** What each byte stands for in a single-byte encoding. One that stands for nothing gives `''`. */
export function charactersOf(label: string): string[] {
  const decoder = new Decoder();
  decoder.choose(label);
  return Array.from({ length: 256 }, (_, byte) => {
    decoder.fault = undefined;
    return decoder.decode(Uint8Array.of(byte), true);
  });
}

/** The text of a whole document, without a byte order mark. A string is taken as it is, whatever it declares. */
export function decodeXml(input: XmlInput, decoder = new Decoder()): string {
  if (typeof input === 'string') return input.replace(/^\uFEFF/, '');
  const text = decoder.decode(bytesOf(input), true);
  if (decoder.fault === undefined) return text;
  const position = new LineCounter().advance(text, 0, text.length);
  throw new XmlError([{ code: 'syntax', message: decoder.fault, path: '', ...position }]);
}
