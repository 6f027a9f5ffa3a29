import type { Options } from 'prettier';

export interface FormatInput {
  readonly text: string;
  readonly options: Options;
}

/** What all threads share. Each takes the next input by adding to the counter. */
export interface FormatQueue {
  readonly inputs: readonly FormatInput[];
  readonly counter: Int32Array;
}

export async function formatText({ text, options }: FormatInput): Promise<string> {
  const { format } = await import('prettier');
  return format(text, options);
}

/** Formats inputs until none is left. */
export async function drain(
  { inputs, counter }: FormatQueue,
  done: (index: number, text: string) => void,
): Promise<void> {
  for (;;) {
    const index = Atomics.add(counter, 0, 1);
    const input = inputs[index];
    if (!input) return;
    done(index, await formatText(input));
  }
}
