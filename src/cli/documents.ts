// The documents that a command reads: files, folders, globs and standard input.
import { createReadStream, statSync } from 'node:fs';
import { statOf } from '../system/files.js';
import { suggestFile } from '../schema/find/suggest-file.js';
import { hideCredentials } from '../schema/hide-credentials.js';
import { CommandError, isSystemError, reasonOf } from './command-error.js';
import { expandGlob, isUrl, matchesOf } from './paths.js';

export const STANDARD_INPUT = '-';

/** How many bytes of a pipe are kept to show source lines from. A file is simply read again. */
const BUFFERED_BYTES = 32_000_000;

export async function expandDocuments(given: readonly string[]): Promise<string[]> {
  if (given.length === 0 && process.stdin.isTTY) {
    throw new CommandError('no document was given. Name one, or pipe one in');
  }
  const paths: string[][] = [];
  for (const each of given.length > 0 ? given : [STANDARD_INPUT]) {
    if (isUrl(each))
      throw new CommandError('documents are not downloaded. Pipe it in instead', {
        file: hideCredentials(each),
      });
    const isFolder = each !== STANDARD_INPUT && statOf(each)?.isDirectory();
    const matches = isFolder
      ? await matchesOf('**/*.[xX][mM][lL]', { base: each, listsUnreadable: true })
      : await expandGlob(each, { listsUnreadable: true });
    if (matches.length === 0) throw new CommandError('this folder has no .xml file', { file: each });
    paths.push(matches);
  }
  return [...new Set(paths.flat())];
}

export class InputDocument {
  /** For messages. */
  readonly file: string;
  /** The start of a document that cannot be read twice. */
  bufferedChunks: Uint8Array[] | undefined;
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
    this.file = path === STANDARD_INPUT ? '<stdin>' : path;
  }

  async *chunks(onProgress?: (bytes: number) => void): AsyncGenerator<Uint8Array> {
    const path = this.#path;
    try {
      if (path === STANDARD_INPUT || !statSync(path).isFile()) this.bufferedChunks = [];
      const stream: AsyncIterable<Uint8Array> =
        path === STANDARD_INPUT ? process.stdin : createReadStream(path);
      let bytes = 0;
      for await (const chunk of stream) {
        if (bytes < BUFFERED_BYTES) this.bufferedChunks?.push(chunk);
        bytes += chunk.length;
        onProgress?.(bytes);
        yield chunk;
      }
    } catch (error) {
      if (!isSystemError(error)) throw error;
      const reason =
        error.code === 'ENOENT'
          ? `there is no such file${suggestFile(path)}`
          : `the file cannot be read (${reasonOf(error)})`;
      throw new CommandError(reason, { file: this.file });
    }
  }
}
