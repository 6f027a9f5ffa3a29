// Where a request goes, and with which HTTP headers.
import { percentDecoded } from '../../base/percent-decoded.js';
import { quote } from '../../base/wording.js';
import { base64Binary } from '../../datatypes/built-in.js';
import { decodeUtf8, encodeUtf8 } from '../../xml/utf-8.js';
import { toBase64 } from '../message/xop.js';
import type { Port } from '../service.js';
import type { CallOptions } from './options.js';

export interface Endpoint {
  /** Without credentials, which `fetch` refuses. */
  readonly url: URL;
  /** What the URL's credentials amount to. */
  readonly headers: Readonly<Record<string, string>>;
}

const TOKEN = /^[!#-'*+\-.^`|~\w]+$/;
const NOT_IN_HEADER_VALUE = /[^\t -~\x80-\xFF]/;
const SECRET_HEADER = /auth|cookie|key|token|secret|passw/i;

function parseUrl(address: string | URL): URL | undefined {
  try {
    // A browser resolves a path against the page.
    return new URL(String(address).startsWith('/') ? new Request(address).url : address);
  } catch {
    // The error would show the text, which may hold a password.
    return undefined;
  }
}

/** Throws a `TypeError` unless there is an HTTP URL. */
export function endpointOf(given: CallOptions['url'], port: Port): Endpoint {
  const address = given ?? port.url;
  const url = address === undefined ? undefined : parseUrl(address);
  if (!url || !/^https?:$/.test(url.protocol)) {
    if (given) throw new TypeError('url must be an http or https URL');
    const finding = address === undefined ? 'no address' : 'an address that is no http or https URL';
    throw new TypeError(`the WSDL gives the port ${quote(port.name)} ${finding}. Pass the option url`);
  }
  const credentials = `${percentDecoded(url.username)}:${percentDecoded(url.password)}`;
  url.username = url.password = '';
  return {
    url,
    headers: credentials === ':' ? {} : { Authorization: `Basic ${toBase64(encodeUtf8(credentials))}` },
  };
}

/** For a message. The query may hold a key. */
export function describeUrl({ origin, pathname }: URL): string {
  return origin + pathname;
}

function entriesOf(headers: CallOptions['headers']): [string, unknown][] {
  if (!headers) return [];
  if (typeof headers.forEach !== 'function') return Object.entries(headers);
  const entries: [string, string][] = [];
  headers.forEach((value, name) => entries.push([name, value]));
  return entries;
}

/** A later header replaces an earlier one, whatever the case of its name. Throws a `TypeError` for one that HTTP cannot hold. */
export function mergeHeaders(...sources: readonly CallOptions['headers'][]): Record<string, string> {
  const merged = new Map<string, [string, string]>();
  for (const [name, value] of sources.flatMap(entriesOf)) {
    if (value === undefined) continue;
    // Such a name may be a whole line, with its value.
    if (!TOKEN.test(name))
      throw new TypeError(
        `headers: the name that starts with ${quote(name.split(/[^\w-]/, 1).join(''))} is not valid`,
      );
    if (typeof value !== 'string' || NOT_IN_HEADER_VALUE.test(value))
      throw new TypeError(`headers: ${quote(name)} must be a string of Latin-1 characters on one line`);
    merged.set(name.toLowerCase(), [name, value]);
  }
  return Object.fromEntries(merged.values());
}

/** The credentials in a request's headers, as they are sent and as the receiver may decode them. */
export function secretsIn(headers: Readonly<Record<string, string>>): string[] {
  return Object.entries(headers)
    .filter(([name]) => SECRET_HEADER.test(name))
    .flatMap(([, value]) => {
      const credentials = value.replace(/^\w+ +/, '');
      return /^basic /i.test(value) ? [credentials, basicPassword(credentials)] : [credentials];
    });
}

function basicPassword(credentials: string): string {
  try {
    return decodeUtf8(base64Binary.parse(credentials)).replace(/^[^:]*:/, '');
  } catch {
    // What is not base64 has no password in it.
    return '';
  }
}
