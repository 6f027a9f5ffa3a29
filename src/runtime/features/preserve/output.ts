// The XML declaration and the bytes of a preserved document.
import { encode, encodeSingleByte, labelOf, needsDeclaration } from '../../write/encode.js';
import type { WriteOptions } from '../../write/options.js';
import type { PreservedSource } from './origin.js';

const BYTE_ORDER_MARK = '\uFEFF';
const DECLARATION = /^<\?xml\s[^>]*>(\r\n?|\n)?/;
const XML_11_DECLARATION = /^<\?xml\s[^>]*?["']1\.1["']/;
/** The declaration up to its version; then what comes before, is and follows the encoding's name, if it has one. */
const DECLARED_ENCODING = /^(<\?xml\s+version\s*=\s*\S{3}\d+.)(?:(\s+encoding\s*=\s*.)([\w.-]+)(.))?/;
const SINGLE_BYTE = /^(iso-8859|windows|us-|koi8|ibm|mac|x-mac)/;

/** The text with a declaration that names `label`, unless it needs none. */
function withEncodingDeclared(text: string, label: string): string {
  return text.replace(
    DECLARED_ENCODING,
    (whole, version: string, before?: string, name: string = '', after: string = '') => {
      if (before === undefined) return label.startsWith('UTF') ? whole : `${version} encoding="${label}"`;
      return name.toUpperCase() === label ? whole : version + before + label + after;
    },
  );
}

/** `text` has the prolog of `source`. */
export function outputOf(
  text: string,
  { decoder, mark }: PreservedSource,
  options: WriteOptions,
): string | Uint8Array {
  const wantsOriginal = options.encoding === 'original';
  const original = wantsOriginal ? decoder.encoding : '';
  const isSingleByte = SINGLE_BYTE.test(original);
  const encoding = original === 'utf-16le' || original === 'utf-16be' ? original : options.encoding;
  const label = labelOf(encoding);

  let body = text;
  // Without a declaration, such a document would be misread.
  const mustDeclare = isSingleByte || needsDeclaration(label) || XML_11_DECLARATION.test(body);
  const declaration = mustDeclare || options.declaration;
  if (declaration === false) body = body.replace(DECLARATION, '');
  else if (declaration && !DECLARATION.test(body))
    body = `<?xml version="1.0" encoding="${label}"?>\n${body}`;

  if (!encoding) return mark + body;
  if (isSingleByte) return encodeSingleByte(body, decoder.label);
  if (!original.startsWith('utf')) body = withEncodingDeclared(body, label);
  const keepsMark = wantsOriginal && (decoder.hasByteOrderMark || mark !== '');
  return encode(keepsMark ? BYTE_ORDER_MARK + body : body, encoding, !wantsOriginal);
}
