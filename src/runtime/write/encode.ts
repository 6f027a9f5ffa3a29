import { XmlError } from '../issue.js';
import type { Encoding } from '../options.js';
import { describeValue, quote } from '../wording.js';
import { reference } from './escape.js';

/** The encoding's name in the XML declaration. */
export function labelOf(encoding: Encoding = 'utf-8'): string {
  const label = /^(utf-8|iso-8859-1|original)$|^(utf-16)(?:le|be)?$/i.exec(encoding);
  if (!label)
    throw new TypeError(`encoding must be "utf-8", "utf-16" or "iso-8859-1", not ${describeValue(encoding)}`);
  return encoding === 'original' ? 'UTF-8' : (label[1] ?? label[2]!).toUpperCase();
}

/** Characters beyond ISO-8859-1 become references, which only text and attribute values can hold. */
function narrow(text: string): string {
  const wide = /[^\0-\xFF]/gu;
  return text.replace(/<[^>]*>|[^<]+/g, (part) => {
    const name = part[0] === '<' && part.replace(/"[^"]*"/g, '').match(wide);
    if (!name) return part.replace(wide, reference);
    throw new XmlError([
      { code: 'syntax', message: `ISO-8859-1 cannot hold the ${quote(name[0])} in ${quote(part)}`, path: '' },
    ]);
  });
}

/** `text` is the writer's, and is not cut inside a tag. UTF-16 starts with a byte order mark. */
export function encode(text: string, encoding: Encoding, isFirst: boolean): Uint8Array {
  const label = labelOf(encoding);
  if (label === 'UTF-8') return new TextEncoder().encode(text);
  if (label !== 'UTF-16') {
    const narrowed = narrow(text);
    return new Uint8Array(narrowed.length).map((_, i) => narrowed.charCodeAt(i));
  }
  const marked = isFirst ? `\uFEFF${text}` : text;
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  const isLittleEndian = !/be$/i.test(encoding);
  for (let i = 0; i < marked.length; i++) view.setUint16(2 * i, marked.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}
