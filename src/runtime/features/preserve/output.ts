// The XML declaration and the bytes of a preserved document.
import type { WriteOptions } from '../../api/options.js';
import { encode, labelOf, narrow } from '../../write/encode.js';
import type { Source } from './origin.js';

const DECLARATION = /^<\?xml\s[^>]*>(\r\n?|\n)?/;
const SINGLE_BYTE = /^(iso-8859|windows|us-|koi8|ibm|mac|x-mac)/;

/** The text with a declaration that names `label`, unless it needs none. */
function declared(text: string, label: string): string {
  const isOptional = label.startsWith('UTF');
  return text.replace(
    /^(<\?xml\s+version\s*=\s*\S{3}\d+.)(?:(\s+encoding\s*=\s*.)([\w.-]+)(.))?/,
    (all, version: string, before?: string, name: string = '', after: string = '') =>
      name.toUpperCase() === label || (!before && isOptional)
        ? all
        : version + (before ? before + label + after : ` encoding="${label}"`),
  );
}

/** `text` has the prolog of `source`. */
export function outputOf(
  text: string,
  { decoder }: Source,
  { declaration, encoding }: WriteOptions,
): string | Uint8Array {
  const mark = text[0] === '\uFEFF' ? text[0] : '';
  const own = encoding === 'original' ? decoder.encoding : '';
  const isNarrow = SINGLE_BYTE.test(own);
  const target = own === 'utf-16le' || own === 'utf-16be' ? own : encoding;
  const label = labelOf(target);
  let body = text.slice(mark.length);
  // Without a declaration, such a document would be misread.
  const isDeclared =
    isNarrow || label === 'ISO-8859-1' || /^<\?xml\s[^>]*?["']1\.1["']/.test(body) || declaration;
  if (isDeclared === false) body = body.replace(DECLARATION, '');
  else if (isDeclared && !DECLARATION.test(body)) body = `<?xml version="1.0" encoding="${label}"?>\n${body}`;
  if (target === undefined) return mark + body;
  if (isNarrow) {
    const characters = Array.from({ length: 256 }, (_, byte) => {
      decoder.fault = undefined;
      return decoder.decode(Uint8Array.of(byte), true);
    });
    return narrow(body, own.toUpperCase(), characters);
  }
  if (!own.startsWith('utf')) body = declared(body, label);
  const hasMark = encoding === 'original' && (decoder.hasByteOrderMark || mark);
  return encode(hasMark ? `\uFEFF${body}` : body, target, encoding !== 'original');
}
