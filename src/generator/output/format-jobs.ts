import type { Options } from 'prettier';

export interface FormatJob {
  readonly text: string;
  readonly options: Options;
}

/** What all threads share. Each takes the next job by adding to the counter. */
export interface FormatQueue {
  readonly jobs: readonly FormatJob[];
  readonly counter: Int32Array;
}

export async function formatJob({ text, options }: FormatJob): Promise<string> {
  const { format } = await import('prettier');
  return format(text, options);
}

export async function drain(
  { jobs, counter }: FormatQueue,
  done: (index: number, text: string) => void,
): Promise<void> {
  for (let index = Atomics.add(counter, 0, 1); index < jobs.length; index = Atomics.add(counter, 0, 1)) {
    done(index, await formatJob(jobs[index]!));
  }
}
