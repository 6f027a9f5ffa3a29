// Contestants take turns, so that all meet the same state of the machine.
import { spawnSync } from 'node:child_process';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

const cpuTime = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

/** Processor time is steadier than the clock on a busy machine, but also counts the collector's other threads. */
const now = process.argv.includes('--cpu') ? cpuTime : () => performance.now();

/** The median milliseconds of each contestant. */
export function race(contestants, { rounds, warmUp = 3, clock = now }) {
  const times = Object.fromEntries(Object.keys(contestants).map((name) => [name, []]));
  for (let round = -warmUp; round < rounds; round++) {
    for (const [name, run] of Object.entries(contestants)) {
      const start = clock();
      run();
      if (round >= 0) times[name].push(clock() - start);
    }
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

/** Runs a whole process, and returns what it printed. */
export function runProcess(command, args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: 'utf8' });
  if (status !== 0)
    throw new Error(`${command} ${args.join(' ')} failed: ${error?.message ?? stderr + stdout}`);
  return stdout;
}

export const runNode = (...args) => runProcess(process.execPath, args);

/** Prints one row. `target` is `{ atLeast }`, `{ atMost }` or nothing. */
export function row(work, figures, value, unit, { atLeast, atMost } = {}) {
  const isMet = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const goal = atLeast ? `at least ${atLeast}` : atMost ? `at most ${atMost}` : '';
  const verdict = goal && `${goal}: ${isMet ? 'met' : 'MISSED'}`;
  console.log(`${work.padEnd(34)}${figures.padEnd(46)}${`${value.toFixed(2)} ${unit}`.padEnd(26)}${verdict}`);
}

export const ms = (time) => `${time.toFixed(time < 10 ? 2 : 0)} ms`;
