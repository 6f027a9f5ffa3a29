import { XmlError } from '../base/issue.js';
import type { Encoding } from '../api/options.js';
import { describeValue, quote } from '../base/wording.js';
import { reference } from '../xml/escape.js';

/** The encoding's name in the XML declaration. */
export function labelOf(encoding: Encoding = 'utf-8'): string {
  const label = /^(utf-8|iso-8859-1|original)$|^(utf-16)(?:le|be)?$/i.exec(encoding);
  if (!label)
    throw new TypeError(`encoding must be "utf-8", "utf-16" or "iso-8859-1", not ${describeValue(encoding)}`);
  return encoding === 'original' ? 'UTF-8' : (label[1] ?? label[2]!).toUpperCase();
}

const PART = /<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?]]>|<(?:[^<>"']+|"[^"]*"|'[^']*')*>?|[^<]+/gs;

/**
 * One byte a character: its index in `characters`, by default those of ISO-8859-1. Any other becomes a reference,
 * which only text and attribute values can hold.
 */
export function narrow(
  text: string,
  label: string,
  characters = Array.from({ length: 256 }, (_, byte) => String.fromCharCode(byte)),
): Uint8Array {
  const bytes = new Map(characters.map((character, byte) => [character, byte]));
  const widen = (part: string, spell: (character: string) => string): string =>
    part.replace(/[^\t-~]/gu, (character) => (bytes.has(character) ? character : spell(character)));
  const narrowed = text.replace(PART, (part) => {
    if (part.startsWith('<![')) return widen(part, (character) => `]]>${reference(character)}<![CDATA[`);
    if (part[0] === '<') {
      widen(/^<(!-|\?)/.test(part) ? part : part.replace(/"[^"]*"|'[^']*'/g, ''), (character) => {
        const message = `${label} cannot hold the ${quote(character)} in ${quote(part)}`;
        throw new XmlError([{ code: 'syntax', message, path: '' }]);
      });
    }
    return widen(part, reference);
  });
  return new Uint8Array(narrowed.length).map((_, i) => bytes.get(narrowed[i]!)!);
}

/** `text` is the writer's, and is not cut inside a tag. UTF-16 starts with a byte order mark. */
export function encode(text: string, encoding: Encoding, isFirst: boolean): Uint8Array {
  const label = labelOf(encoding);
  if (label === 'UTF-8') return new TextEncoder().encode(text);
  if (label !== 'UTF-16') return narrow(text, label);
  const marked = isFirst ? `\uFEFF${text}` : text;
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  const isLittleEndian = !/be$/i.test(encoding);
  for (let i = 0; i < marked.length; i++) view.setUint16(2 * i, marked.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}
