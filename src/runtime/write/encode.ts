// From the writer's text to bytes.
import { XmlError } from '../base/issue.js';
import { quote } from '../base/wording.js';
import { charactersOf } from '../xml/decode.js';
import { characterReference } from '../xml/escape.js';
import { encodeUtf8 } from '../xml/utf-8.js';

/** `original` is the encoding that a preserved document came in, and otherwise UTF-8. */
export type Encoding = 'utf-8' | 'utf-16' | 'utf-16le' | 'utf-16be' | SingleByteEncoding | 'original';

type SingleByteEncoding =
  | 'us-ascii'
  | 'iso-8859-1'
  | `iso-8859-${number}`
  | `windows-${number}`
  | 'koi8-r'
  | 'koi8-u'
  | 'ibm866'
  | 'macintosh';

const SINGLE_BYTE = /^(us-ascii|iso-8859-\d+|windows-(874|125\d)|koi8-[ru]|ibm866|macintosh)$/i;

/** The names of real encodings may also be in capitals. */
export function isEncoding(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  // One that this engine cannot read has no characters.
  return SINGLE_BYTE.test(value)
    ? charactersOf(value).includes('<')
    : /^utf-(8|16(le|be)?)$/i.test(value) || value === 'original';
}

/** Without a declaration, a document in this encoding would be read as UTF-8. */
export function needsDeclaration(label: string): boolean {
  return !/^(UTF|US-)/.test(label);
}

/** The encoding's name in the XML declaration. The byte order mark tells the two kinds of UTF-16 apart. */
export function labelOf(encoding: Encoding | undefined): string {
  return !encoding || encoding === 'original' ? 'UTF-8' : encoding.toUpperCase().replace(/[LB]E$/, '');
}

/** A comment, an instruction, a CDATA section, a tag, or text. */
const PART = /<!--.*?-->|<\?.*?\?>|<!\[CDATA\[.*?]]>|<(?:[^<>"']+|"[^"]*"|'[^']*')*>?|[^<]+/gs;
const COMMENT_OR_INSTRUCTION = /^<(!-|\?)/;
/** What two references in a row leave between them, or a first one before it. */
const EMPTY_SECTION = /(?<=^|]]>&#x\w+;)<!\[CDATA\[]]>/g;
const QUOTED = /"[^"]*"|'[^']*'/g;

/**
 * One byte a character. One that the encoding lacks becomes a reference, which only text and attribute values can hold.
 */
export function encodeSingleByte(text: string, label: string): Uint8Array {
  const bytes = new Map(charactersOf(label).map((character, byte) => [character, byte]));
  const replaceOthers = (part: string, spell: (character: string) => string): string =>
    part.replace(/[^\t-~]/gu, (character) => (bytes.has(character) ? character : spell(character)));
  const encodable = text.replace(PART, (part) => {
    if (part.startsWith('<!['))
      return replaceOthers(part, (character) => `]]>${characterReference(character)}<![CDATA[`).replace(
        EMPTY_SECTION,
        '',
      );
    if (part.startsWith('<')) {
      const withoutValues = COMMENT_OR_INSTRUCTION.test(part) ? part : part.replace(QUOTED, '');
      replaceOthers(withoutValues, (character) => {
        const message = `${label} cannot hold the ${quote(character)} in ${quote(part)}`;
        throw new XmlError([{ code: 'syntax', message, path: '' }]);
      });
    }
    return replaceOthers(part, characterReference);
  });
  // Only ASCII, which every such encoding has in its usual place, can be missing from the table here.
  return new Uint8Array(encodable.length).map(
    (_, i) => bytes.get(encodable.charAt(i)) ?? encodable.charCodeAt(i),
  );
}

/** `text` is the writer's, and is not cut inside a tag. UTF-16 starts with a byte order mark. */
export function encode(text: string, encoding: Encoding, isFirst: boolean): Uint8Array {
  const label = labelOf(encoding);
  if (label === 'UTF-8') return encodeUtf8(text);
  if (label !== 'UTF-16') return encodeSingleByte(text, label);
  const marked = isFirst ? `\uFEFF${text}` : text;
  const view = new DataView(new ArrayBuffer(2 * marked.length));
  const isLittleEndian = !/be$/i.test(encoding);
  for (let i = 0; i < marked.length; i++) view.setUint16(2 * i, marked.charCodeAt(i), isLittleEndian);
  return new Uint8Array(view.buffer);
}

/** The text itself, unless the caller has asked for an encoding. */
export function textOrBytes(
  text: string,
  encoding: Encoding | undefined,
  isFirst = true,
): string | Uint8Array {
  return encoding ? encode(text, encoding, isFirst) : text;
}
