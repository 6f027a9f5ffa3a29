// From the body of a request or a response to the text of its envelope.
import { chunksOf } from '../../read/chunks.js';
import { decodeWithCharset } from '../../xml/charset.js';
import { bytesOf } from '../../xml/decode.js';
import type { MessageSource } from '../message/read-message.js';
import { parseMediaType, type MediaType } from './media-type.js';
import { unpack } from './multipart.js';

/** Gives undefined, and reads no further, as soon as there are more than `limit` bytes. */
export async function readBody(
  { body }: Request | Response,
  limit: number,
  signal?: AbortSignal,
): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ? chunksOf(body) : []) {
    signal?.throwIfAborted();
    const bytes = bytesOf(chunk);
    if ((size += bytes.length) > limit) return undefined;
    chunks.push(bytes);
  }
  const whole = new Uint8Array(size);
  let offset = 0;
  for (const bytes of chunks) {
    whole.set(bytes, offset);
    offset += bytes.length;
  }
  return whole;
}

/** Throws an `XmlError` where the packaging is broken, or the bytes are not in their charset. */
export function sourceOf(bytes: Uint8Array, mediaType: MediaType): MessageSource & { readonly xml: string } {
  if (mediaType.type !== 'multipart/related')
    return { xml: decodeWithCharset(bytes, mediaType.parameters.get('charset')) };
  const { root, attachments } = unpack(bytes, mediaType);
  const charset = parseMediaType(root.headers.get('content-type')).parameters.get('charset');
  return { xml: decodeWithCharset(root.bytes, charset), attachments };
}

/** What the writer gave, as the body of a request or a response. */
export function asBody(written: string | Uint8Array): NonNullable<RequestInit['body']> {
  return written as NonNullable<RequestInit['body']>; // The writer's bytes are never in a shared buffer.
}
