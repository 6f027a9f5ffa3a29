// The HTTP headers that describe a SOAP message.
import { labelOf } from '../../write/encode.js';
import type { WriteOptions } from '../../write/options.js';
import { encodeUtf8 } from '../../xml/utf-8.js';
import type { SoapVersion } from '../definitions.js';
import { VERSIONS } from '../versions.js';

export interface MediaType {
  /** In lower case, such as `text/xml`. Empty if there is none. */
  readonly type: string;
  /** By their names in lower case. */
  readonly parameters: ReadonlyMap<string, string>;
}

const PARAMETER = /;\s*([^\s;=]+)\s*=\s*("(?:[^"\\]|\\.)*"|[^;]*)/g;

/** The text of a quoted string. Any other value stays as it is. */
export function unquoted(value: string): string {
  const text = value.trim();
  return /^".*"$/s.test(text) ? text.slice(1, -1).replace(/\\(.)/g, '$1') : text;
}

export function parseMediaType(header: string | null | undefined): MediaType {
  const [type = ''] = (header ?? '').split(';', 1);
  const parameters = [...(header ?? '').matchAll(PARAMETER)].map(
    ([, name = '', value = '']) => [name.toLowerCase(), unquoted(value)] as const,
  );
  return { type: type.trim().toLowerCase(), parameters: new Map(parameters) };
}

/** An action as a URI, in which nothing can end a quoted string or a header. */
export function actionUri(action: string): string {
  const escape = (byte: number): string => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return action.replace(/[^ -~]+|["\\]/g, (text) => Array.from(encodeUtf8(text), escape).join(''));
}

export function contentTypeOf(version: SoapVersion, { encoding }: WriteOptions): string {
  return `${VERSIONS[version].mediaType}; charset=${labelOf(encoding).toLowerCase()}`;
}

/** SOAP 1.1 always has a quoted `SOAPAction` (WS-I R2744, R2745). SOAP 1.2 has a parameter instead (RFC 3902). */
export function requestHeadersOf(
  version: SoapVersion,
  action: string,
  options: WriteOptions,
): Record<string, string> {
  const contentType = contentTypeOf(version, options);
  const quoted = `"${actionUri(action)}"`;
  if (version === '1.1') return { 'Content-Type': contentType, SOAPAction: quoted };
  return { 'Content-Type': action === '' ? contentType : `${contentType}; action=${quoted}` };
}

/** The media type of the envelope, which that of an MTOM package names in a parameter. */
export function envelopeTypeOf(outer: MediaType): MediaType {
  if (outer.type !== 'multipart/related') return outer;
  const inner = parseMediaType(outer.parameters.get('start-info') ?? outer.parameters.get('type'));
  return { type: inner.type, parameters: new Map([...outer.parameters, ...inner.parameters]) };
}
