// RFC 7303, section 3.2: a byte order mark outranks the `charset` of Content-Type, and that the XML declaration.
import { Decoder, decodeXml } from './decode.js';
import { encodeUtf8, fromCodes } from './utf-8.js';

/** Of UTF-8 and UTF-16. Without a mark, a zero among the first two bytes shows UTF-16 too. */
const SELF_EVIDENT_START = /^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF|.?\0)/s;
const LONGEST_MARK = 3;

/** The text of a document that came over HTTP. Throws `XmlError` if the bytes are not in their encoding. */
export function decodeWithCharset(bytes: Uint8Array, charset: string | undefined): string {
  if (!charset || SELF_EVIDENT_START.test(fromCodes(bytes.subarray(0, LONGEST_MARK))))
    return decodeXml(bytes);
  const decoder = new Decoder();
  // The decoder takes its encoding from the first declaration that it sees.
  decoder.decode(encodeUtf8(`<?xml version="1.0" encoding="${charset.replace(/[^\w.:-]/g, '?')}"?>`), false);
  return decodeXml(bytes, decoder);
}
