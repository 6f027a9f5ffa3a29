// The `charset` of a download's Content-Type.
import { XmlError } from '../../runtime/base/issue.js';
import { decodeWithCharset } from '../../runtime/xml/charset.js';

const XML_MEDIA_TYPE = /^\s*(?:(?:text|application)\/xml|[^;]+\+xml)\s*;/i;
const CHARSET_PARAMETER = /;\s*charset\s*=\s*"?([\w.:-]+)/i;

/** The charset of another media type does not count: hosts of source files call everything UTF-8 plain text. */
export function charsetIn(contentType: string | null): string | undefined {
  if (contentType === null || !XML_MEDIA_TYPE.test(contentType)) return undefined;
  return CHARSET_PARAMETER.exec(contentType)?.[1];
}

/** The text of a download, or nothing if the charset is unknown or the bytes are not valid in it. */
export function decodeAs(charset: string | undefined, bytes: Uint8Array): string | undefined {
  try {
    return decodeWithCharset(bytes, charset);
  } catch (error) {
    if (error instanceof XmlError) return undefined;
    throw error;
  }
}

/** Whether the bytes give another text in this charset than they do by themselves. */
export function changesText(charset: string, bytes: Uint8Array): boolean {
  return decodeAs(charset, bytes) !== decodeAs(undefined, bytes);
}
