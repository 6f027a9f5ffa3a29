// Most generated statements differ only in their names, and prettier's layout depends only on how long those are.
// So it is asked once for each outline, and for many outlines at a time, since every call has a cost of its own.
import type { Options } from 'prettier';
import type { FormatJob } from './format-jobs.js';

const NAME = /(?<![\w\\])[A-Z]\w*/g;
/** No outline holds it, as its capitalized words are all blank. */
const SEPARATOR = '// NEXT';
const BATCH_LENGTH = 20_000;

/** The text with each capitalized word replaced by a blank one of the same length. */
function outlineOf(text: string): string {
  return text.replace(NAME, (name) => 'X'.repeat(name.length));
}

/** A formatted outline with the words of `text` put back. Prettier neither drops nor reorders words. */
function fill(outline: string, text: string): string {
  const names = text.match(NAME) ?? [];
  let next = 0;
  const filled = outline.replace(NAME, () => names[next++] ?? '');
  if (next !== names.length || filled.length !== outline.length)
    throw new Error('it changed the names in the code');
  return filled;
}

interface Batch {
  /** Its place among all jobs. */
  readonly index: number;
  readonly job: { text: string; readonly options: Options };
  size: number;
  formatted?: string[];
}

/** The statements that are to be formatted with one set of options. */
export class Outlines {
  readonly #jobs: FormatJob[];
  readonly #options: Options;
  readonly #places = new Map<string, readonly [batch: Batch, position: number]>();
  #batch: Batch | undefined;

  constructor(jobs: FormatJob[], options: Options) {
    this.#jobs = jobs;
    this.#options = options;
  }

  /** Adds to the jobs if need be, and returns how to get the formatted statement from their results. */
  add(statement: string): (results: readonly string[]) => string {
    const outline = outlineOf(statement);
    if (!this.#places.has(outline)) this.#places.set(outline, this.#append(outline));
    const [batch, position] = this.#places.get(outline)!;
    return (results) =>
      fill((batch.formatted ??= results[batch.index]!.split(SEPARATOR))[position]!.trim(), statement);
  }

  #append(outline: string): [Batch, number] {
    if (!this.#batch || this.#batch.job.text.length > BATCH_LENGTH) {
      const job = { text: '', options: this.#options };
      this.#batch = { index: this.#jobs.push(job) - 1, job, size: 0 };
    }
    this.#batch.job.text += `${outline}\n\n${SEPARATOR}\n\n`;
    return [this.#batch, this.#batch.size++];
  }
}
