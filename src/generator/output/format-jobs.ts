// Runs prettier on many texts, on several threads if there is enough to do.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { drain, type FormatInput, type FormatQueue, formatText } from './format-queue.js';

/** A thread takes about as long to start as this much text takes to format. */
const TEXT_PER_THREAD = 300_000;
const MOST_THREADS = 8;

export interface FormatJob extends FormatInput {
  readonly onFormatted: (text: string) => void;
}

export type RunJobs = (jobs: readonly FormatJob[]) => Promise<void>;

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

/** `progress` hears what share of the jobs is done, from 0 to 1. */
export async function runJobs(jobs: readonly FormatJob[], progress: (share: number) => void): Promise<void> {
  const results = new Map<number, string>();
  const done = (index: number, text: string): void => {
    results.set(index, text);
    progress(results.size / jobs.length);
  };
  const length = jobs.reduce((sum, { text }) => sum + text.length, 0);
  const threads = Math.min(availableParallelism(), MOST_THREADS, Math.floor(length / TEXT_PER_THREAD));
  const queue: FormatQueue = {
    inputs: jobs.map(({ text, options }) => ({ text, options })),
    counter: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
  };
  const workers = Array.from({ length: threads - 1 }, () => startWorker(queue, done));
  try {
    await drain(queue, done);
  } finally {
    // After a failure, this stops the workers.
    Atomics.store(queue.counter, 0, jobs.length);
    await Promise.all(workers);
  }
  for (const [index, job] of jobs.entries()) job.onFormatted(results.get(index) ?? (await formatText(job)));
}
