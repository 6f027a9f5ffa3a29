import { availableParallelism } from 'node:os';
import { extname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Options } from 'prettier';
import { GenerateError } from '../generate-error.js';
import { type OutputFile, textOf } from '../print/source.js';
import { drain, formatJob, type FormatJob, type FormatQueue } from './format-jobs.js';
import { Outlines } from './outline.js';

/** A thread takes about as long to start as this much text takes to format. */
const TEXT_PER_THREAD = 300_000;
const MOST_THREADS = 8;
const LINE_ENDS = { auto: '\n', lf: '\n', crlf: '\r\n', cr: '\r' };

async function optionsFor(filepath: string): Promise<Options> {
  const { resolveConfig } = await import('prettier');
  const configured = await resolveConfig(filepath, { editorconfig: true });
  // Prettier's two parsers for TypeScript print alike, and this one took 40% less time on UBL.
  const parser = filepath.endsWith('.ts') && !configured?.plugins?.length ? { parser: 'babel-ts' } : {};
  // The signature must stay on the first line, and the file is to be formatted without a pragma.
  return { ...parser, ...configured, filepath, insertPragma: false, requirePragma: false };
}

/** Resolves when the worker has ended, for whatever reason. What it left undone is done on the main thread. */
function startWorker(queue: FormatQueue, done: (index: number, text: string) => void): Promise<void> {
  return new Promise((resolve) => {
    try {
      const worker = new Worker(new URL('./format-worker.js', import.meta.url), { workerData: queue });
      worker.on('message', ([index, text]: [number, string]) => done(index, text));
      worker.on('error', () => undefined).on('exit', () => resolve());
    } catch {
      // A plugin given as an object cannot be sent to a thread.
      resolve();
    }
  });
}

async function runJobs(jobs: readonly FormatJob[], progress: (share: number) => void): Promise<string[]> {
  const results: string[] = [];
  let count = 0;
  const done = (index: number, text: string): void => {
    results[index] = text;
    progress(++count / jobs.length);
  };
  const length = jobs.reduce((sum, { text }) => sum + text.length, 0);
  const threads = Math.min(availableParallelism(), MOST_THREADS, Math.floor(length / TEXT_PER_THREAD));
  const queue = { jobs, counter: new Int32Array(new SharedArrayBuffer(4)) };
  const workers = Array.from({ length: threads - 1 }, () => startWorker(queue, done));
  try {
    await drain(queue, done);
  } finally {
    Atomics.store(queue.counter, 0, jobs.length);
    await Promise.all(workers);
  }
  for (const [index, job] of jobs.entries()) results[index] ??= await formatJob(job);
  return results;
}

/** The distinct texts that prettier is to format. */
class Jobs {
  readonly list: FormatJob[] = [];
  readonly #outlines = new Map<string, Outlines>();

  /** Adds a file's jobs, and returns how to make its text from the results. */
  add(file: OutputFile, options: Options): (results: readonly string[]) => string {
    // A plugin may need to see the whole file, as one that sorts imports does.
    if (options.plugins?.length) {
      const index = this.list.push({ text: textOf(file), options }) - 1;
      return (results) => results[index]!;
    }
    const key = JSON.stringify({ ...options, filepath: extname(file.path) });
    if (!this.#outlines.has(key))
      this.#outlines.set(key, new Outlines(this.list, { ...options, endOfLine: 'lf' }));
    const outlines = this.#outlines.get(key)!;
    const pending = file.blocks.map((block) => block.map((statement) => outlines.add(statement)));
    return (results) => {
      const blocks = pending.map((block) => block.map((formatted) => formatted(results)));
      const lineEnd = LINE_ENDS[options.endOfLine ?? 'lf'];
      return textOf({ ...file, blocks }).replaceAll('\n', lineEnd);
    };
  }
}

/** The text of each file, formatted as prettier's configuration for its place in `destination` says. */
export async function formatFiles(
  files: readonly OutputFile[],
  destination: string,
  progress: (done: number) => void,
): Promise<string[]> {
  try {
    // A process that generates more than once must see a changed configuration.
    await (await import('prettier')).clearConfigCache();
    const jobs = new Jobs();
    const assemblers = [];
    for (const file of files) assemblers.push(jobs.add(file, await optionsFor(join(destination, file.path))));
    const results = await runJobs(jobs.list, (share) => progress(Math.floor(share * files.length)));
    return assemblers.map((assemble) => assemble(results));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const advice = 'Correct its configuration, or turn the option "format" off.';
    throw new GenerateError('output', `prettier failed in ${destination}: ${reason}\n${advice}`, { cause });
  }
}
