// The cache in front of prettier. It is asked once for each outline, and for many outlines at a time, since every
// call has a cost of its own.
import type { Options } from 'prettier';
import { addTo, groupBy } from '../../schema/group-by.js';
import type { FormatJob, RunJobs } from './format-jobs.js';
import { fillOutline, outlineOf } from './outline.js';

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
type SharedOutline = readonly [
  outline: string,
  uses: readonly { piece: CodePiece; names: readonly string[] }[],
];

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
  readonly blank: (name: string) => string;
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
      for (const [index, [, uses]] of batch.entries()) {
        const result = results[index];
        if (result === undefined) throw new Error('it dropped a comment');
        const outline = withoutBlankLines(result);
        for (const { piece, names } of uses) pass.onFormatted(piece, fillOutline(outline, names));
      }
    },
  };
}

function jobsFor(pieces: readonly CodePiece[], pass: OutlinePass): FormatJob[] {
  return [...groupBy(pieces, ({ surroundings }) => surroundings)].flatMap(([surroundings, alike]) => {
    const outlines = new Map<string, { piece: CodePiece; names: readonly string[] }[]>();
    for (const piece of alike) {
      const { outline, names } = outlineOf(piece.text, pass.blank);
      addTo(outlines, outline, { piece, names });
    }
    return batchesOf(outlines).map((batch) => jobFor(batch, surroundings, pass));
  });
}

function fits(text: string, width: number, tabWidth: number): boolean {
  if (UNUSUAL_CHARACTER.test(text)) return false;
  // A tab is only ever indentation.
  const widthOf = (line: string): number => line.length + (line.lastIndexOf('\t') + 1) * (tabWidth - 1);
  return text.split('\n').every((line) => widthOf(line) <= width);
}

/** Gives each piece the text that prettier prints for it in its surroundings. It calls `runJobs` twice. */
export async function formatPieces(pieces: readonly CodePiece[], runJobs: RunJobs): Promise<void> {
  const short: CodePiece[] = [];
  const long = new Set(pieces);
  for (const piece of pieces) {
    const { indentation, options } = piece.surroundings;
    if (fits(piece.text, options.printWidth - indentation, options.tabWidth)) short.push(piece);
  }

  // If the layout for an endless line fits the width, it is the layout for that width, whatever the names are.
  const withShortNames: OutlinePass = {
    blank: () => 'X',
    overrides: { printWidth: Infinity },
    onFormatted(piece, text) {
      const { printWidth, tabWidth } = piece.surroundings.options;
      if (!fits(text, printWidth, tabWidth)) return;
      piece.text = text;
      long.delete(piece);
    },
  };
  await runJobs(jobsFor(short, withShortNames));

  const withTrueLengths: OutlinePass = {
    blank: (name) => 'X'.repeat(name.length),
    overrides: {},
    onFormatted: (piece, text) => (piece.text = text),
  };
  await runJobs(jobsFor([...long], withTrueLengths));
}
