// What the main thread and the workers share.
import type { Options } from 'prettier';

export interface FormatInput {
  readonly text: string;
  readonly options: Options;
}

/** Every thread is offered every input, and the first to claim it formats it. */
export interface Offer extends FormatInput {
  readonly id: number;
  /** One number in shared memory. */
  readonly claims: Int32Array;
}

export type Answer = readonly [id: number, text: string];

export function offerOf({ text, options }: FormatInput, id: number): Offer {
  return { text, options, id, claims: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
}

export function isClaimed({ claims }: Offer): boolean {
  return Atomics.load(claims, 0) > 0;
}

/** Whether this thread is the first. */
export function claim({ claims }: Offer): boolean {
  return Atomics.add(claims, 0, 1) === 0;
}

export async function formatText({ text, options }: FormatInput): Promise<string> {
  const { format } = await import('prettier');
  return format(text, options);
}
