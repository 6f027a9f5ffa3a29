// RFC 7303, section 3.2: a byte order mark outranks the `charset` of Content-Type, and that the XML declaration.
import { XmlError } from '../../runtime/base/issue.js';
import { decodeXml } from '../../runtime/xml/decode.js';

const XML_MEDIA_TYPE = /^\s*(?:(?:text|application)\/xml|[^;]+\+xml)\s*;/i;
const CHARSET_PARAMETER = /;\s*charset\s*=\s*"?([\w.:-]+)/i;
/** Of UTF-8 and UTF-16. Without a mark, a zero among the first two bytes shows UTF-16 too. */
const SELF_EVIDENT_START = /^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF|.?\0)/s;

/** The charset of another media type does not count: hosts of source files call everything UTF-8 plain text. */
export function charsetIn(contentType: string | null): string | undefined {
  if (contentType === null || !XML_MEDIA_TYPE.test(contentType)) return undefined;
  return CHARSET_PARAMETER.exec(contentType)?.[1];
}

function tryDecode(bytes: Uint8Array): string | undefined {
  try {
    return decodeXml(bytes);
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

/** The text of a download, or nothing if the charset is unknown or the bytes are not valid in it. */
export function decodeAs(charset: string, bytes: Uint8Array): string | undefined {
  if (SELF_EVIDENT_START.test(String.fromCharCode(...bytes.subarray(0, 3)))) return tryDecode(bytes);
  // The decoder obeys the first declaration that it meets.
  const declaration = `<?xml version="1.0" encoding="${charset}"?>`;
  const declared = new Uint8Array(declaration.length + bytes.length);
  declared.set(new TextEncoder().encode(declaration));
  declared.set(bytes, declaration.length);
  return tryDecode(declared)?.slice(declaration.length);
}

/** Whether the bytes give another text in this charset than they do by themselves. */
export function changesText(charset: string, bytes: Uint8Array): boolean {
  return decodeAs(charset, bytes) !== tryDecode(bytes);
}
