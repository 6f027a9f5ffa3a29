import type { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { decodeUtf8 } from '../xml/utf-8.js';
import { BASE64, base64Shortcut } from './base64-shortcut.js';
import { unlessFault, wrongKind, type Codec, type Family } from './family.js';

const ASCII_SIZE = 128;
const HEX = '0123456789ABCDEF';

/** Decodes digits of `width` bits each, passing over any other character. */
function decoder(alphabet: string, width: number): (text: string, size: number) => Uint8Array {
  const table = new Int8Array(ASCII_SIZE).fill(-1);
  for (let i = 0; i < alphabet.length; i++) table[alphabet.charCodeAt(i)] = i;
  return (text, size) => {
    const bytes = new Uint8Array(size);
    for (let i = 0, at = 0, bits = 0, bitCount = 0; at < size; i++) {
      const digit = table[text.charCodeAt(i)] ?? -1;
      if (digit < 0) continue;
      bits = (bits << width) | digit;
      bitCount += width;
      if (bitCount >= 8) {
        bitCount -= 8;
        bytes[at++] = bits >> bitCount;
      }
    }
    return bytes;
  };
}

function encode(bytes: Uint8Array, alphabet: string, width: number): string {
  const codes = new Uint8Array(Math.ceil((bytes.length * 8) / width));
  for (let i = 0, at = 0, bits = 0, bitCount = 0; at < codes.length; at++) {
    if (bitCount < width) {
      bits = (bits << 8) | (bytes[i++] ?? 0); // The last digit is filled up with zeros.
      bitCount += 8;
    }
    bitCount -= width;
    codes[at] = alphabet.charCodeAt((bits >> bitCount) & (alphabet.length - 1));
  }
  return decodeUtf8(codes);
}

const decodeBase64 = /* @__PURE__ */ decoder(BASE64, 6);
const decodeHex = /* @__PURE__ */ decoder(HEX, 4);

function withoutSpaces(text: string): string {
  return text.replaceAll(' ', '');
}

function base64Problem(text: string): string | undefined {
  const forbidden = /[^A-Za-z0-9+/= ]/.exec(text)?.[0];
  if (forbidden)
    return `${quote(forbidden)} is not a base64 digit${/[-_]/.test(forbidden) ? '. It may be base64url' : ''}`;
  const digits = withoutSpaces(text);
  if (digits.length % 4 !== 0)
    return 'its length is not a multiple of 4. It may be cut short, or lack its "=" padding';
  const padding = digits.indexOf('=');
  if (padding < 0) return undefined;
  // The digit before the padding must have zeros in the bits that no byte takes.
  const ending = digits.slice(Math.max(padding - 1, 0));
  if (/^(?:[AQgw]=|[AEIMQUYcgkosw048])=$/.test(ending)) return undefined;
  return 'its "=" padding is misplaced, or follows a digit with bits left over';
}

function base64Size(text: string): number {
  const digits = withoutSpaces(text);
  const padding = Number(digits.endsWith('=')) + Number(digits.endsWith('=='));
  return (digits.length / 4) * 3 - padding;
}

function fromBase64(text: string): Uint8Array {
  return decodeBase64(text, base64Size(text));
}

function toBase64(bytes: Uint8Array): string {
  return encode(bytes, BASE64, 6) + '='.repeat((3 - (bytes.length % 3)) % 3);
}

/** Not `instanceof`, which fails for the arrays of another realm, as under jest. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && Object.prototype.toString.call(value) === '[object Uint8Array]';
}

function asBytes(value: unknown): Uint8Array | Fault {
  return isBytes(value) ? value : wrongKind(value, 'a Uint8Array');
}

function codec(read: Codec['read'], write: (bytes: Uint8Array) => string): Codec {
  return {
    kind: 'Uint8Array',
    read,
    write: (value) => unlessFault(asBytes(value), write),
    coerce: asBytes,
    toJson: (value) => unlessFault(asBytes(value), toBase64),
    fromJson: (json) =>
      typeof json === 'string' && !base64Problem(json) ? fromBase64(json) : wrongKind(json, 'base64 text'),
  };
}

export const base64Family: Family = {
  primitive: 'base64Binary',
  codec: /* @__PURE__ */ codec(fromBase64, toBase64),
  test: (text) => !base64Problem(text),
  explain: base64Problem,
  key: withoutSpaces,
  length: base64Size,
  shortcut: ({ length, minLength, maxLength }) =>
    (length ?? minLength ?? maxLength) === undefined ? base64Shortcut : undefined,
  unit: 'byte',
};

const NOT_HEX = /[^0-9A-Fa-f]/;

export const hexFamily: Family = {
  primitive: 'hexBinary',
  codec: /* @__PURE__ */ codec(
    (text) => decodeHex(text.toUpperCase(), text.length / 2),
    (bytes) => encode(bytes, HEX, 4),
  ),
  test: (text) => text.length % 2 === 0 && !NOT_HEX.test(text),
  explain(text) {
    const forbidden = NOT_HEX.exec(text)?.[0];
    return forbidden ? `${quote(forbidden)} is not a hexadecimal digit` : 'it has an odd number of digits';
  },
  key: (text) => text.toUpperCase(),
  length: (text) => text.length / 2,
  unit: 'byte',
  spellings: (text) => [text.toLowerCase()],
};
