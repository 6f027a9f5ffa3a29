// The cache in front of prettier. It is asked once for each outline, and for many outlines at a time, since every
// call has a cost of its own.
import type { Options } from 'prettier';
import { groupBy } from '../../schema/group-by.js';
import type { FormatJob, RunJobs } from './format-jobs.js';
import { formatterFor, fullOutline, shortOutline } from './outline.js';

/** Stands between the outlines of one call. No outline holds it, as its words with capitals are all blank. */
const SEPARATOR = '// NEXT';
const BATCH_LENGTH = 20_000;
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
  readonly surroundings: Surroundings;
  /** Formatting replaces it. Its first line is then indented too. */
  text: string;
}

/** An outline, and the pieces that have it. */
type SharedOutline = readonly [outline: string, pieces: readonly CodePiece[]];

function batchesOf(outlines: Iterable<SharedOutline>): SharedOutline[][] {
  const batches: SharedOutline[][] = [];
  let batch: SharedOutline[] = [];
  let length = 0;
  for (const shared of outlines) {
    if (length > BATCH_LENGTH) {
      batches.push(batch);
      batch = [];
      length = 0;
    }
    batch.push(shared);
    length += shared[0].length;
  }
  return [...batches, batch];
}

/** Keeps the indentation of the first line. */
function withoutBlankLines(text: string): string {
  let start = 0;
  while (text[start] === '\n') start++;
  return text.slice(start).trimEnd();
}

interface OutlinePass {
  readonly outlineOf: (text: string) => string;
  readonly overrides: Options;
  readonly onFormatted: (piece: CodePiece, text: string) => void;
}

function jobFor(
  batch: readonly SharedOutline[],
  { before, after, options }: Surroundings,
  pass: OutlinePass,
): FormatJob {
  return {
    text: [before, ...batch.map(([outline]) => outline), after].join(`\n\n${SEPARATOR}\n\n`),
    options: { ...options, ...pass.overrides },
    onFormatted(text) {
      const results = text.split(SEPARATOR).slice(1, -1);
      for (const [index, [outline, pieces]] of batch.entries()) {
        const result = results[index];
        if (result === undefined) throw new Error('it dropped a comment');
        const format = formatterFor(outline, withoutBlankLines(result));
        for (const piece of pieces) pass.onFormatted(piece, format(piece.text));
      }
    },
  };
}

function jobsFor(pieces: readonly CodePiece[], pass: OutlinePass): FormatJob[] {
  return [...groupBy(pieces, ({ surroundings }) => surroundings)].flatMap(([surroundings, alike]) => {
    const outlines = groupBy(alike, ({ text }) => pass.outlineOf(text));
    return batchesOf(outlines).map((batch) => jobFor(batch, surroundings, pass));
  });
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

function isLikelyToFit({ text, surroundings: { indentation, options } }: CodePiece): boolean {
  return fits(text, options.printWidth - indentation, options) && !UNUSUAL_CHARACTER.test(text);
}

/** Gives each piece the text that prettier prints for it in its surroundings. It calls `runJobs` twice. */
export async function formatPieces(pieces: readonly CodePiece[], runJobs: RunJobs): Promise<void> {
  const short: CodePiece[] = [];
  const long: CodePiece[] = [];
  for (const piece of pieces) (isLikelyToFit(piece) ? short : long).push(piece);

  // If the layout for an endless line fits the width, it is the layout for that width, whatever the names are.
  const withShortNames: OutlinePass = {
    outlineOf: shortOutline,
    overrides: { printWidth: Infinity },
    onFormatted(piece, text) {
      const { options } = piece.surroundings;
      if (fits(text, options.printWidth, options)) piece.text = text;
      else long.push(piece);
    },
  };
  await runJobs(jobsFor(short, withShortNames));

  const withTrueLengths: OutlinePass = {
    outlineOf: fullOutline,
    overrides: {},
    onFormatted: (piece, text) => (piece.text = text),
  };
  await runJobs(jobsFor(long, withTrueLengths));
}
