// Polls, since events get lost with editors that replace files, folders that are made anew, and mounted volumes.
import { setTimeout as sleep } from 'node:timers/promises';
import { statOf } from '../../system/files.js';
import { schemasIn } from '../../schema/find/entries.js';
import { showFailure } from '../output/failure.js';
import type { Terminal } from '../output/terminal.js';
import { expandSchemas } from '../paths.js';
import { type GenerateJob, jobsOf, type GenerateRequest } from './jobs.js';
import { runJob } from './run.js';

/** Milliseconds between looks, and for an editor to finish saving. */
const INTERVAL = 200;
const SETTLING = 50;
/** Where looking is slow, rest this many times as long. */
const REST_FACTOR = 20;

function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : 'absent';
}

/** The files that a step read or looked for, as they were just before, so that a change during the step counts. */
class FileSnapshot {
  readonly #stamps = new Map<string, string>();

  readonly add = (path: string): void => {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  };

  get isEmpty(): boolean {
    return this.#stamps.size === 0;
  }

  get hasChanged(): boolean {
    return [...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }
}

interface LastRun {
  readonly files: FileSnapshot;
  readonly listing: string;
}

/** What the job's globs and folders stand for now. A failure is for the run to report. */
async function listingOf({ schemas, base }: GenerateJob): Promise<string> {
  try {
    const sources = await expandSchemas(schemas, base);
    return sources
      .flatMap((each) =>
        typeof each === 'string' && statOf(each)?.isDirectory() ? schemasIn(each) : String(each),
      )
      .join('\n');
  } catch (error) {
    return String(error);
  }
}

async function changedAmong(runs: ReadonlyMap<GenerateJob, LastRun>): Promise<GenerateJob[]> {
  const changed: GenerateJob[] = [];
  for (const [job, last] of runs) {
    if (last.files.hasChanged || last.listing !== (await listingOf(job))) changed.push(job);
  }
  return changed;
}

/** Waits for the jobs whose input changes. Gives none if the configuration changes first. */
async function nextDue(
  runs: ReadonlyMap<GenerateJob, LastRun>,
  config: FileSnapshot,
): Promise<GenerateJob[]> {
  let rest = INTERVAL;
  for (;;) {
    await sleep(rest);
    if (config.hasChanged) return [];
    const started = performance.now();
    const due = await changedAmong(runs);
    if (due.length > 0) return due;
    rest = Math.max(INTERVAL, REST_FACTOR * (performance.now() - started));
  }
}

/** Runs the jobs, and again each one whose input changes, until the configuration does. */
async function follow(terminal: Terminal, jobs: readonly GenerateJob[], config: FileSnapshot): Promise<void> {
  const runs = new Map<GenerateJob, LastRun>();
  let due = jobs;
  do {
    for (const job of due) {
      const files = new FileSnapshot();
      runs.set(job, { files, listing: await listingOf(job) });
      await runJob(terminal, job, files.add);
    }
    terminal.note('Watching for changes. Press Ctrl+C to stop.', 'dim');
    due = await nextDue(runs, config);
    await sleep(SETTLING);
  } while (due.length > 0);
}

export async function watch(terminal: Terminal, request: GenerateRequest): Promise<never> {
  for (;;) {
    const config = new FileSnapshot();
    const jobs = await jobsOf(request, config.add).catch(async (error: unknown) => {
      // Bad flags are beyond what any edit can mend.
      if (config.isEmpty) throw error;
      await showFailure(terminal, error);
      return [];
    });
    await follow(terminal, jobs, config);
  }
}
