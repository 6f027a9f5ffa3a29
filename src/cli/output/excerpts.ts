// The text around some places of a document, found in one pass and in constant memory.
import { Decoder, LONGEST_DECLARATION } from '../../runtime/xml/decode.js';

export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface Excerpt {
  readonly line: number;
  readonly column: number;
  /** The line's text before the place, and from it on. Each has at most `REACH` characters. */
  before: string;
  after: string;
}

/** More than a wide terminal shows. */
const REACH = 400;
const LINE_END = /\r\n?|\n/;
const LINE_END_1_1 = /\r[\n\x85]?|[\n\x85\u2028]/;
const VERSION_1_1 = /^<\?xml\s+version\s*=\s*["']1\.1/;

/** Pieces of text that never divide a line end, nor the XML declaration. */
async function* decode(chunks: Chunks): AsyncGenerator<string> {
  const decoder = new Decoder();
  let buffered = '';
  for await (const chunk of chunks) {
    buffered += decoder.decode(chunk, false);
    if (decoder.fault) break;
    if (buffered.length < LONGEST_DECLARATION) continue;
    const end = buffered.length - (buffered.endsWith('\r') ? 1 : 0);
    yield buffered.slice(0, end);
    buffered = buffered.slice(end);
  }
  yield buffered + decoder.decode(new Uint8Array(), true);
}

function extend(excerpt: Excerpt, text: string, start: number): void {
  const at = excerpt.column - start;
  const between = (from: number, to: number): string => text.slice(Math.max(from, 0), Math.max(to, 0));
  excerpt.before += between(at - REACH, at);
  excerpt.after += between(at, at + REACH);
}

/** Fills in the excerpts' text, and reads no further than that needs. */
export async function fillExcerpts(excerpts: readonly Excerpt[], chunks: Chunks): Promise<void> {
  // The next one in the document is last.
  const waiting = excerpts.toSorted((a, b) => b.line - a.line || b.column - a.column);
  let lineEnd: RegExp | undefined;
  let line = 1;
  let column = 1;
  for await (const piece of decode(chunks)) {
    lineEnd ??= VERSION_1_1.test(piece) ? LINE_END_1_1 : LINE_END;
    for (const [index, text] of piece.split(lineEnd).entries()) {
      if (index > 0) [line, column] = [line + 1, 1];
      const isComplete = (excerpt: Excerpt): boolean =>
        excerpt.line < line || (excerpt.line === line && excerpt.column + REACH <= column);
      for (let next = waiting.at(-1); next && isComplete(next); next = waiting.at(-1)) waiting.pop();
      if (waiting.length === 0) return;
      for (let place = waiting.length - 1; place >= 0; place--) {
        const excerpt = waiting[place];
        const isInReach = excerpt?.line === line && excerpt.column - REACH < column + text.length;
        if (!isInReach) break;
        extend(excerpt, text, column);
      }
      column += text.length;
    }
  }
}
