// Runs prettier on many texts. If there is enough to do, workers format them while this thread prepares more.
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import {
  type Answer,
  claim,
  type FormatInput,
  formatText,
  isClaimed,
  type Offer,
  offerOf,
} from './format-queue.js';

/** A thread takes about as long to get up to speed as this much text takes to format. */
const TEXT_PER_THREAD = 150_000;
const MOST_THREADS = 8;

export interface FormatJob extends FormatInput {
  readonly onFormatted: (text: string) => void;
}

/** Whoever makes one must call `stopWorkers` in the end. */
export class FormatJobs {
  /** Those that have been added since the last `finish`. */
  #jobs: { readonly job: FormatJob; readonly offer: Offer }[] = [];
  #length = 0;
  #nextId = 0;
  readonly #results = new Map<number, string>();
  #workers: Worker[] = [];
  #mostWorkers = Math.min(availableParallelism(), MOST_THREADS) - 1;
  /** Called when a worker has answered, or the workers have been stopped. */
  #onChange: (() => void) | undefined;

  /** Does nothing if every core has a thread. */
  startWorker(): void {
    if (this.#workers.length >= this.#mostWorkers) return;
    this.#tryWorkers(() => {
      const worker = new Worker(new URL('./format-worker.js', import.meta.url));
      this.#workers.push(worker);
      worker.on('message', ([id, text]: Answer) => {
        this.#results.set(id, text);
        this.#onChange?.();
      });
      worker.on('error', () => undefined).on('exit', () => this.stopWorkers());
      for (const { offer } of this.#jobs) if (!isClaimed(offer)) worker.postMessage(offer);
    });
  }

  /** From then on, this thread does whatever is left. */
  stopWorkers(): void {
    for (const worker of this.#workers) void worker.removeAllListeners('message').terminate();
    this.#workers = [];
    this.#mostWorkers = 0;
    this.#onChange?.();
  }

  add(job: FormatJob): void {
    const offer = offerOf(job, this.#nextId++);
    this.#jobs.push({ job, offer });
    this.#length += job.text.length;
    this.#tryWorkers(() => this.#workers.forEach((worker) => worker.postMessage(offer)));
    if (this.#length > (this.#workers.length + 1) * TEXT_PER_THREAD) this.startWorker();
  }

  /** Gives every job its result. `progress` hears what share of them is done, from 0 to 1. */
  async finish(progress: (share: number) => void): Promise<void> {
    const jobs = this.#jobs;
    const results = this.#results;
    const report = (): void => progress(results.size / jobs.length);
    const waiting = jobs.reduce((sum, { offer }) => sum + (isClaimed(offer) ? 0 : offer.text.length), 0);
    if (this.#workers.length === 0 || waiting > TEXT_PER_THREAD) {
      for (const { offer } of jobs) {
        if (!claim(offer)) continue;
        results.set(offer.id, await formatText(offer));
        report();
      }
    }
    while (this.#workers.length > 0 && results.size < jobs.length) {
      await new Promise<void>((resolve) => (this.#onChange = resolve));
      report();
    }
    for (const { job, offer } of jobs) job.onFormatted(results.get(offer.id) ?? (await formatText(job)));
    this.#jobs = [];
    this.#length = 0;
    results.clear();
  }

  #tryWorkers(work: () => void): void {
    try {
      work();
    } catch {
      // Threads may be forbidden, and a plugin given as an object cannot be sent to one.
      this.stopWorkers();
    }
  }
}
