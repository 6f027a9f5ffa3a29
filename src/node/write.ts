import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { WritableStream } from 'node:stream/web';
import { fileURLToPath } from 'node:url';
import { checkOptions } from '../runtime/api/options.js';
import { writeXmlStream } from '../runtime/api/streams.js';
import type { Root } from '../runtime/api/types.js';
import { describeValue } from '../runtime/base/wording.js';
import { isXmlObject } from '../runtime/binding/objects.js';
import type { Encoding } from '../runtime/write/encode.js';
import type { WriteOptions } from '../runtime/write/options.js';
import { validatingWriter } from '../runtime/write/setup.js';
import { isPath, type Path } from './path.js';
import { replaceFile } from './replace-file.js';

/** A web `WritableStream`, whichever library declares it. */
interface WebSink {
  getWriter(): unknown;
}

/** Whether any of it was read with `preserve`, and no list is streamed. */
function isPreserved(root: Root, { preserve, limits }: WriteOptions): boolean {
  if (preserve === false) return false;
  const writer = validatingWriter(root, { limits: { ...limits, issues: Infinity } });
  try {
    return writer.run(0, true) === undefined && writer.hasMetOrigin;
  } catch (error) {
    // Writing will meet the same fault, and report it with the others.
    if (writer.validator.hasStopped) return false;
    throw error;
  }
}

/** Patching a source takes the whole text. Anything else goes out as it is made. */
async function* chunksOf(
  root: Root,
  options: WriteOptions & { encoding: Encoding },
): AsyncGenerator<Uint8Array> {
  if (isPreserved(root, options)) yield root.toXml(options);
  else yield* writeXmlStream(root, options);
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
  if (!isXmlObject(root))
    throw new TypeError(`expected an element's instance, but found ${describeValue(root)}`);
  const chunks = chunksOf(root, { ...options, encoding: options.encoding ?? 'original' });
  if (isPath(destination))
    return replaceFile(typeof destination === 'string' ? destination : fileURLToPath(destination), chunks);
  if (typeof destination === 'object' && destination !== null) {
    if ('write' in destination) return pipeline(chunks, destination);
    // `fromWeb` refuses anything else.
    if ('getWriter' in destination) return pipeline(chunks, Writable.fromWeb(destination as WritableStream));
  }
  throw new TypeError(`expected a path or a writable stream, but found ${describeValue(destination)}`);
}
