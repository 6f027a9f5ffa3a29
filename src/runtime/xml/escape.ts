import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { describeCharacterAt, findIllegalCharacter, hexCodeAt, replaceEach } from './characters.js';

/** Finds any character that might need escaping or refusing. Most texts have none. */
const NOT_PLAIN = /[^ !#-%'-;=?-~\xA0-\u2027]/;
const NOT_PLAIN_CONTENT = /[^\t\n -%'-;=?-~\xA0-\u2027]/;
const NAMED: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };

/** A character as a predefined entity or a character reference. */
export function characterReference(character: string): string {
  return NAMED[character] ?? `&#x${hexCodeAt(character, 0)};`;
}

export function needsNoEscape(text: string): boolean {
  return !NOT_PLAIN.test(text);
}

/** Makes a text safe as content or as an attribute's value, such that reading gives it back unchanged. */
export function escape(text: string, isAttribute: boolean, isXml11: boolean): string | Fault {
  if (!(isAttribute ? NOT_PLAIN : NOT_PLAIN_CONTENT).test(text)) return text;
  let escaped = replaceEach(text, isAttribute ? /[<>&"\t\n\r]/g : /[<>&\r]/g, characterReference);
  // eslint-disable-next-line no-control-regex -- XML 1.1 allows these as references
  if (isXml11) escaped = escaped.replace(/[\x01-\x08\x0B\x0C\x0E-\x1F\x7F-\x9F\u2028]/g, characterReference);
  const at = findIllegalCharacter(escaped);
  return at < 0
    ? escaped
    : new Fault(
        'syntax',
        `${quote(text)} has ${describeCharacterAt(escaped, at)}, a character that XML cannot hold`,
      );
}

/** What a CDATA section cannot hold as it is: its own end, and what reading would change or refuse. */
// eslint-disable-next-line no-control-regex -- XML 1.1 allows these as references
const NOT_IN_CDATA = /(?<=]])>|[\x01-\x08\x0B-\x1F\x7F-\x9F\u2028]/g;

/** A text that `escape` accepts, as CDATA sections with references between them where they are needed. */
export function asCdata(text: string): string {
  return `<![CDATA[${text.replace(NOT_IN_CDATA, (character) => (character === '>' ? ']]><![CDATA[>' : `]]>${characterReference(character)}<![CDATA[`))}]]>`;
}
