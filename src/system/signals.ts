// Keeps Ctrl-C and its like from ending the process in the middle of writing.
import { setImmediate as nextTurn } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** One entry for each piece of work that is under way. */
const guards = new Set<{ readonly cleanUp: (() => void) | undefined }>();

function cleanUpAll(): void {
  for (const { cleanUp } of guards) cleanUp?.();
}

function onSignal(signal: NodeJS.Signals): void {
  // A program that listens for the signal decides for itself whether to end.
  if (process.listenerCount(signal) > 0) return;
  cleanUpAll();
  process.kill(process.pid, signal);
}

/**
 * Node calls a signal's listener only between turns of the event loop, so a signal waits for what `work` does
 * synchronously. It then ends the process as it would have, after `cleanUp` if the work is not yet done.
 */
export async function guardFromSignals<Result>(
  work: () => Result | Promise<Result>,
  cleanUp?: () => void,
): Promise<Result> {
  if (guards.size === 0) {
    // First and once, so that no other listener counts this one when it decides whether to end the process.
    for (const signal of SIGNALS) process.prependOnceListener(signal, onSignal);
    process.on('exit', cleanUpAll);
  }
  const guard = { cleanUp };
  guards.add(guard);
  try {
    return await work();
  } finally {
    // A waiting signal is delivered when the loop polls, which it does between any two of its turns.
    await nextTurn();
    await nextTurn();
    guards.delete(guard);
    if (guards.size === 0) {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      process.off('exit', cleanUpAll);
    }
  }
}
