import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { WritableStream } from 'node:stream/web';
import { fileURLToPath } from 'node:url';
import { metaOfObject, type Root } from '../runtime/objects/xml-object.js';
import { checkOptions, type WriteOptions } from '../runtime/options.js';
import { describeValue } from '../runtime/wording.js';
import { writeXmlStream } from '../runtime/write/stream.js';
import { isPath, type Path } from './path.js';
import { replaceFile } from './replace-file.js';

/** A web `WritableStream`, whichever library declares it. */
interface WebSink {
  getWriter(): unknown;
}

/**
 * Writes a document to a file, or to a stream, which it ends. Lists may be `streamed`. Rejects with `XmlError` if the
 * document is not valid; a file then keeps its old content, and a stream is destroyed.
 */
export async function writeXmlTo(
  root: Root,
  destination: Path | NodeJS.WritableStream | WebSink,
  options: WriteOptions = {},
): Promise<void> {
  checkOptions(options);
  if (!metaOfObject(root))
    throw new TypeError(`expected an element's instance, but found ${describeValue(root)}`);
  const chunks = writeXmlStream(root, { ...options, encoding: options.encoding ?? 'original' });
  if (isPath(destination))
    return replaceFile(typeof destination === 'string' ? destination : fileURLToPath(destination), chunks);
  if (typeof destination === 'object' && destination !== null) {
    if ('write' in destination) return pipeline(chunks, destination);
    // `fromWeb` refuses anything else.
    if ('getWriter' in destination) return pipeline(chunks, Writable.fromWeb(destination as WritableStream));
  }
  throw new TypeError(`expected a path or a writable stream, but found ${describeValue(destination)}`);
}
