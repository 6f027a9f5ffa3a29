// Splits a `multipart/related` body (RFC 2046 and 2387), as MTOM sends it.
import { XmlError } from '../../base/issue.js';
import { quote } from '../../base/wording.js';
import { base64Binary } from '../../datatypes/built-in.js';
import { fromCodes } from '../../xml/utf-8.js';
import type { Attachments } from '../message/xop.js';
import type { MediaType } from './media-type.js';

interface BodyPart {
  /** By their names in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly bytes: Uint8Array;
}

export interface Package {
  readonly root: BodyPart;
  readonly attachments: Attachments;
}

/** RFC 2046 allows 70. The search takes time in proportion to it. */
const LONGEST_BOUNDARY = 200;
const UNENCODED = ['binary', '8bit', '7bit'];

function fail(message: string): never {
  throw new XmlError([{ code: 'syntax', message: `the multipart message ${message}`, path: '' }]);
}

function bareId(id: string | undefined): string | undefined {
  return id?.trim().replace(/^<(.*)>$/s, '$1');
}

function decoded(bytes: Uint8Array, encoding = 'binary'): Uint8Array {
  if (UNENCODED.includes(encoding)) return bytes;
  if (encoding !== 'base64')
    fail(`has a part in the transfer encoding ${quote(encoding)}, which is not read`);
  return base64Binary.parse(fromCodes(bytes));
}

/** `text` has a character for each of the `bytes`, and starts with the line break of the delimiter's line. */
function partOf(text: string, bytes: Uint8Array): BodyPart {
  const blankLine = /\n\r?(?:\n|$)/.exec(text) ?? fail('has a part without the end of its headers');
  const lines = text
    .slice(0, blankLine.index)
    .replace(/\r?\n[ \t]/g, ' ')
    .split('\n');
  const headers = new Map(
    lines.map((line) => {
      const colon = line.indexOf(':');
      return [line.slice(0, Math.max(colon, 0)).trim().toLowerCase(), line.slice(colon + 1).trim()];
    }),
  );
  const content = bytes.subarray(blankLine.index + blankLine[0].length);
  return { headers, bytes: decoded(content, headers.get('content-transfer-encoding')?.toLowerCase()) };
}

function partsOf(bytes: Uint8Array, boundary: string): BodyPart[] {
  if (boundary.length > LONGEST_BOUNDARY) fail(`has a boundary of more than ${LONGEST_BOUNDARY} characters`);
  const text = fromCodes(bytes);
  const escaped = boundary.replace(/\W/g, '\\$&');
  // RFC 2046 wants CR LF. A sender that has only LF before its first header has only that before a delimiter.
  const lineEnd = new RegExp(`--${escaped}[ \\t]*\\r`).test(text) ? '\\r\\n' : '\\n';
  const delimiter = new RegExp(`(?:^|${lineEnd})--${escaped}(?:(--)|[ \\t]*(?=\\r?\\n))`, 'g');
  const parts: BodyPart[] = [];
  let start: number | undefined;
  for (const { 0: found, 1: isLast, index = 0 } of text.matchAll(delimiter)) {
    if (start !== undefined) parts.push(partOf(text.slice(start, index), bytes.subarray(start, index)));
    if (isLast) return parts;
    start = index + found.length;
  }
  return fail('ends before its last boundary');
}

export function unpack(bytes: Uint8Array, { parameters }: MediaType): Package {
  const parts = partsOf(bytes, parameters.get('boundary') || fail('has no boundary in its content type'));
  const idOf = ({ headers }: BodyPart): string | undefined => bareId(headers.get('content-id'));
  const start = bareId(parameters.get('start'));
  const root =
    parts.find((part) => start === undefined || idOf(part) === start) ??
    fail(`lacks the part with the envelope${start === undefined ? '' : `, ${quote(start)}`}`);
  const attachments = new Map<string, Uint8Array>();
  for (const [index, part] of parts.entries()) {
    const id = idOf(part) ?? `#${index}`;
    if (attachments.has(id)) fail(`has two parts with the ID ${quote(id)}`);
    if (part !== root) attachments.set(id, part.bytes);
  }
  return { root, attachments };
}
