// Documents that come in chunks.
import { describeValue } from '../base/wording.js';
import { bytesOf, type XmlInput } from '../xml/decode.js';
import { piecesOf, type TextReader } from './text-reader.js';

/** The part of a web `ReadableStream` that is needed. Not every browser can iterate one. */
interface WebStream {
  getReader(): {
    read(): Promise<{ readonly done: boolean; readonly value?: XmlInput | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

/** A document in chunks, all strings or all bytes, which may be cut anywhere. */
export type XmlSource = AsyncIterable<XmlInput> | Iterable<XmlInput> | WebStream;

async function* webChunks(stream: WebStream): AsyncGenerator<XmlInput> {
  const reader = stream.getReader();
  try {
    // A chunk of the wrong kind is refused where it is used.
    for (let result; !(result = await reader.read()).done;) yield result.value as XmlInput;
  } finally {
    await reader.cancel().catch(() => undefined);
    reader.releaseLock();
  }
}

export function chunksOf(source: XmlSource): AsyncIterable<XmlInput> | Iterable<XmlInput> {
  if (typeof source === 'string') return [source];
  if (typeof source === 'object' && source !== null) {
    if (ArrayBuffer.isView(source)) return [bytesOf(source)];
    if ('getReader' in source) return webChunks(source);
    if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  }
  throw new TypeError(
    `expected an iterable of chunks or a ReadableStream, but found ${describeValue(source)}`,
  );
}

/**
 * Feeds the source to the reader. It pauses after each piece, so that
 * only that piece's records wait in memory, and yields whether the run has stopped.
 */
export async function* readChunks(reader: TextReader, source: XmlSource): AsyncGenerator<boolean> {
  /** An empty chunk of the source's kind. */
  let end: XmlInput | undefined;
  for await (const given of chunksOf(source)) {
    const chunk = typeof given === 'string' ? given : bytesOf(given);
    end ??= chunk.slice(0, 0);
    if (typeof end !== typeof chunk) throw new TypeError('chunks must be all strings or all bytes');
    for (const piece of piecesOf(chunk)) {
      reader.read(piece, false);
      yield reader.validator.hasStopped;
    }
  }
  reader.read(end ?? '', true);
  yield reader.validator.hasStopped;
}
