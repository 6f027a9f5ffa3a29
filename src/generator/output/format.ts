import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, extname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Options } from 'prettier';
import { GenerateError } from '../generate-error.js';
import { type OutputFile, textOf } from '../print/source.js';
import { drain, formatJob, type FormatJob, type FormatQueue } from './format-jobs.js';
import { formatStatements } from './format-statements.js';
import type { RunJobs } from './outline.js';

/** A thread takes about as long to start as this much text takes to format. */
const TEXT_PER_THREAD = 300_000;
const MOST_THREADS = 8;
const LINE_ENDS = { auto: '\n', lf: '\n', crlf: '\r\n', cr: '\r' };
/** Statements and then their members, each with short names and then with names of the true length. */
const ROUNDS = 4;

export interface FileToFormat extends OutputFile {
  /** Whether it is a copy of a file, and so is not laid out as the generator's own code is. */
  readonly isCopy?: boolean;
}

/** Prettier would search all folders above for an `.editorconfig` again for each file. */
function hasEditorConfig(folder: string, known: Map<string, boolean>): boolean {
  if (!known.has(folder)) {
    const above = dirname(folder) !== folder && hasEditorConfig(dirname(folder), known);
    known.set(folder, above || existsSync(join(folder, '.editorconfig')));
  }
  return known.get(folder)!;
}

function optionsFor(filepath: string, configured: Options | null): Options {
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

/** Formats files that the generator printed and that have the same options. */
async function formatAlike(files: readonly OutputFile[], options: Options, run: RunJobs): Promise<string[]> {
  const formatted = await formatStatements(
    files.flatMap(({ blocks }) => blocks.flat()),
    { before: '', after: '', options: { printWidth: 80, tabWidth: 2, ...options, endOfLine: 'lf' } },
    run,
  );
  return files.map(({ path, blocks }) => {
    const text = textOf({ path, blocks: blocks.map((block) => block.map((each) => formatted.get(each)!)) });
    const lineEnd = LINE_ENDS[options.endOfLine ?? 'lf'];
    return lineEnd === '\n' ? text : text.replaceAll('\n', lineEnd);
  });
}

async function formatAll(
  files: readonly FileToFormat[],
  destination: string,
  progress: (done: number) => void,
): Promise<string[]> {
  const { clearConfigCache, resolveConfig } = await import('prettier');
  // A process that generates more than once must see a changed configuration.
  await clearConfigCache();
  const folders = new Map<string, boolean>();
  const whole = new Map<OutputFile, FormatJob>();
  const groups = new Map<string, { readonly options: Options; readonly members: OutputFile[] }>();
  for (const file of files) {
    const path = join(destination, file.path);
    const editorconfig = hasEditorConfig(dirname(path), folders);
    const options = optionsFor(path, await resolveConfig(path, { editorconfig }));
    // A plugin may need to see the whole file, as one that sorts imports does.
    if (file.isCopy || options.plugins?.length) whole.set(file, { text: textOf(file), options });
    else {
      const key = JSON.stringify({ ...options, filepath: extname(path) });
      if (!groups.has(key)) groups.set(key, { options, members: [] });
      groups.get(key)!.members.push(file);
    }
  }

  const texts = new Map<OutputFile, string>();
  const step = async (
    members: OutputFile[],
    rounds: number,
    format: (run: RunJobs) => Promise<string[]>,
  ): Promise<void> => {
    let round = 0;
    const results = await format((jobs) => {
      const report = (share: number): void =>
        progress(texts.size + Math.floor(((round + share) / rounds) * members.length));
      return runJobs(jobs, report).finally(() => round++);
    });
    members.forEach((file, index) => texts.set(file, results[index]!));
  };
  await step([...whole.keys()], 1, (run) => run([...whole.values()]));
  for (const { options, members } of groups.values())
    await step(members, ROUNDS, (run) => formatAlike(members, options, run));
  progress(files.length);
  return files.map((file) => texts.get(file)!);
}

/** The text of each file, formatted as prettier's configuration for its place in `destination` says. */
export async function formatFiles(
  files: readonly FileToFormat[],
  destination: string,
  progress: (done: number) => void,
): Promise<string[]> {
  try {
    return await formatAll(files, destination, progress);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    const advice = 'Correct its configuration, or turn the option "format" off.';
    throw new GenerateError('output', `prettier failed in ${destination}: ${reason}\n${advice}`, { cause });
  }
}
