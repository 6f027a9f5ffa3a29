// The cache in front of prettier. It is asked once for each outline, and for many outlines at a time, since every
// call has a cost of its own.
import type { Options } from 'prettier';
import type { FormatJobs } from './format-jobs.js';
import { formatterFor, fullOutline, shortOutline } from './outline.js';

/** Stands between the outlines of one call. No outline holds it, as its words with capitals are all blank. */
const SEPARATOR = '// NEXT';
/** The first batch is small, so that a worker has something to do soon. Each is a little longer than the last. */
const BATCH_LENGTH = { first: 3000, step: 300, most: 20_000 };
/** Their width is not their length. */
const UNUSUAL_CHARACTER = /[^\t\n -~]/;

export type LayoutOptions = Options & { readonly printWidth: number; readonly tabWidth: number };

/** The text around pieces of code, which gives them their syntax and their indentation. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
  /** In columns. */
  readonly indentation: number;
  readonly options: LayoutOptions;
}

/** A statement or a member. */
export interface CodePiece {
  /** Formatting replaces it. Its first line is then indented too. */
  text: string;
}

/** An outline, and the pieces that have it. */
interface SharedOutline {
  readonly outline: string;
  readonly pieces: CodePiece[];
  formatted: string;
}

/** Keeps the indentation of the first line. */
function withoutBlankLines(text: string): string {
  let start = 0;
  while (text[start] === '\n') start++;
  return text.slice(start).trimEnd();
}

function fits(text: string, width: number, { useTabs, tabWidth }: LayoutOptions): boolean {
  if (!useTabs && text.length <= width) return true;
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    // A tab is only ever indentation.
    let tabs = 0;
    while (text[start + tabs] === '\t') tabs++;
    if (end - start + tabs * (tabWidth - 1) > width) return false;
  }
  return true;
}

/** Has prettier format each outline once, in batches that leave as soon as they are full. */
class Outlines {
  readonly #surroundings: Surroundings;
  readonly #jobs: FormatJobs;
  readonly #known = new Map<string, SharedOutline>();
  #batch: SharedOutline[] = [];
  #batchLength = 0;
  #batchLimit = BATCH_LENGTH.first;

  constructor(surroundings: Surroundings, jobs: FormatJobs) {
    this.#surroundings = surroundings;
    this.#jobs = jobs;
  }

  add(outline: string, piece: CodePiece): void {
    const known = this.#known.get(outline);
    if (known) {
      known.pieces.push(piece);
      return;
    }
    const shared = { outline, pieces: [piece], formatted: '' };
    this.#known.set(outline, shared);
    this.#batch.push(shared);
    this.#batchLength += outline.length;
    if (this.#batchLength > this.#batchLimit) this.sendBatch();
  }

  sendBatch(): void {
    const batch = this.#batch;
    if (batch.length === 0) return;
    this.#batch = [];
    this.#batchLength = 0;
    this.#batchLimit = Math.min(this.#batchLimit + BATCH_LENGTH.step, BATCH_LENGTH.most);
    const { before, after, options } = this.#surroundings;
    this.#jobs.add({
      text: [before, ...batch.map(({ outline }) => outline), after].join(`\n\n${SEPARATOR}\n\n`),
      options,
      onFormatted(text) {
        const results = text.split(SEPARATOR).slice(1, -1);
        if (results.length !== batch.length) throw new Error('it dropped a comment');
        batch.forEach((shared, index) => (shared.formatted = withoutBlankLines(results[index]!)));
      },
    });
  }

  /** Once the jobs have finished. */
  forEachFormatted(visit: (piece: CodePiece, text: string) => void): void {
    for (const { outline, formatted, pieces } of this.#known.values()) {
      const format = formatterFor(outline, formatted);
      for (const piece of pieces) visit(piece, format(piece.text));
    }
  }
}

/**
 * The distinct pieces in some surroundings. If the layout for an endless line fits the width, it is the layout for
 * that width, whatever the names are. So only pieces that do not fit need an outline with the lengths of their names.
 */
export class PieceSet {
  readonly #surroundings: Surroundings;
  /** By their text before formatting. */
  readonly #pieces = new Map<string, CodePiece>();
  readonly #short: Outlines;
  readonly #long: Outlines;

  constructor(surroundings: Surroundings, jobs: FormatJobs) {
    this.#surroundings = surroundings;
    const endless = { ...surroundings.options, printWidth: Infinity };
    this.#short = new Outlines({ ...surroundings, options: endless }, jobs);
    this.#long = new Outlines(surroundings, jobs);
  }

  pieceFor(text: string): CodePiece {
    const known = this.#pieces.get(text);
    if (known) return known;
    const piece = { text };
    this.#pieces.set(text, piece);
    const { indentation, options } = this.#surroundings;
    const isLikelyToFit =
      fits(text, options.printWidth - indentation, options) && !UNUSUAL_CHARACTER.test(text);
    if (isLikelyToFit) this.#short.add(shortOutline(text), piece);
    else this.#long.add(fullOutline(text), piece);
    return piece;
  }

  /** Gives each piece the text that prettier prints for it. It calls `finishJobs` twice. */
  static async format(sets: readonly PieceSet[], finishJobs: () => Promise<void>): Promise<void> {
    for (const set of sets) set.#short.sendBatch();
    await finishJobs();
    for (const set of sets) set.#long.sendBatch();
    for (const set of sets) set.#keepWhatFits();
    await finishJobs();
    for (const set of sets) set.#long.forEachFormatted((piece, text) => (piece.text = text));
  }

  #keepWhatFits(): void {
    const { options } = this.#surroundings;
    this.#short.forEachFormatted((piece, text) => {
      if (fits(text, options.printWidth, options)) piece.text = text;
      else this.#long.add(fullOutline(piece.text), piece);
    });
    this.#long.sendBatch();
  }
}
