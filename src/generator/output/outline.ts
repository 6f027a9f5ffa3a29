// Most generated code differs only in its names, and prettier's layout depends only on how long those are.
// So it is asked once for each outline, and for many outlines at a time, since every call has a cost of its own.
import type { Options } from 'prettier';
import type { FormatJob } from './format-jobs.js';

/** A word with a capital in it, which no keyword has. */
const NAME = /(?<![\w\\])[a-z]*[A-Z]\w*/g;
/** No outline holds it, as its words with capitals are all blank. */
const SEPARATOR = '// NEXT';
const BATCH_LENGTH = 20_000;
/** Their width is not their length. */
const UNUSUAL_CHARACTER = /[^\t\n -~]/;

/** Where pieces of code stand: the text around them, which gives them their syntax and their indentation. */
export interface Setting {
  readonly before: string;
  readonly after: string;
  readonly options: Options & { readonly printWidth: number; readonly tabWidth: number };
}

export interface Piece {
  readonly text: string;
  readonly setting: Setting;
}

export type RunJobs = (jobs: readonly FormatJob[]) => Promise<string[]>;

/** A formatted outline, cut at its blanks, with the names of `text`. Prettier neither drops nor reorders words. */
function fill(parts: readonly string[], text: string): string {
  const names = text.match(NAME) ?? [];
  if (names.length !== parts.length - 1) throw new Error('it changed the names in the code');
  let filled = parts[0]!;
  for (let index = 0; index < names.length; index++) filled += names[index]! + parts[index + 1]!;
  return filled;
}

function batchesOf(outlines: Iterable<string>): string[][] {
  const batches: string[][] = [];
  let length = Infinity;
  for (const outline of outlines) {
    if (length > BATCH_LENGTH) {
      batches.push([]);
      length = 0;
    }
    batches.at(-1)!.push(outline);
    length += outline.length;
  }
  return batches;
}

async function formatOutlines(
  pieces: readonly Piece[],
  outlineOf: (text: string) => string,
  overrides: Options,
  run: RunJobs,
): Promise<string[]> {
  const formatted = new Map<Setting, Map<string, string[]>>();
  const outlines = pieces.map(({ text, setting }) => {
    const outline = outlineOf(text);
    if (!formatted.has(setting)) formatted.set(setting, new Map());
    formatted.get(setting)!.set(outline, []);
    return outline;
  });
  const batches = [...formatted].flatMap(([setting, distinct]) =>
    batchesOf(distinct.keys()).map((batch) => ({ setting, batch })),
  );
  const results = await run(
    batches.map(({ setting: { before, after, options }, batch }) => ({
      text: [before, ...batch, after].join(`\n\n${SEPARATOR}\n\n`),
      options: { ...options, ...overrides },
    })),
  );
  for (const [index, { setting, batch }] of batches.entries()) {
    const texts = results[index]!.split(SEPARATOR);
    for (const [position, outline] of batch.entries())
      formatted.get(setting)!.set(outline, texts[position + 1]!.replace(/^\n+/, '').trimEnd().split(NAME));
  }
  return pieces.map(({ text, setting }, index) => fill(formatted.get(setting)!.get(outlines[index]!)!, text));
}

function fits(text: string, { options: { printWidth, tabWidth } }: Setting): boolean {
  if (UNUSUAL_CHARACTER.test(text)) return false;
  // A tab is only ever indentation.
  return text
    .split('\n')
    .every((line) => line.length + (line.lastIndexOf('\t') + 1) * (tabWidth - 1) <= printWidth);
}

/** Each piece as prettier prints it in its setting, with the indentation of its first line. */
export async function formatPieces(pieces: readonly Piece[], run: RunJobs): Promise<string[]> {
  const formatted = new Map<Piece, string>();
  // If the layout for an endless line fits the width, it is the layout for that width, whatever the names are.
  const short = pieces.filter(({ text, setting }) => fits(text, setting));
  const endless = await formatOutlines(
    short,
    (text) => text.replace(NAME, 'X'),
    { printWidth: Infinity },
    run,
  );
  for (const [index, piece] of short.entries())
    if (fits(endless[index]!, piece.setting)) formatted.set(piece, endless[index]!);

  const long = pieces.filter((piece) => !formatted.has(piece));
  const blank = (name: string): string => 'X'.repeat(name.length);
  const exact = await formatOutlines(long, (text) => text.replace(NAME, blank), {}, run);
  for (const [index, piece] of long.entries()) formatted.set(piece, exact[index]!);
  return pieces.map((piece) => formatted.get(piece)!);
}
