// Whether every text that matches some patterns matches another, by running their automata side by side.
import type { CountRange } from '../../model/particles.js';
import { type Thread, Threads } from '../../runtime/pattern/threads.js';
import { SPACE, codePointsOf, edgesOf, patternTreeOf } from '../shared/patterns.js';

/** How many steps of threads the search may take. */
const WORK_LIMIT = 300_000;
const MOST_EXAMPLES = 20;
/** Lengths above this are not told apart, which can only add texts. */
const LONGEST_COUNTED = 1000;
const READABLE = codePointsOf('aA1');

/** An automaton, and where some text has led it. */
interface PatternRun {
  readonly automaton: Threads;
  readonly threads: Thread[];
}

/** A shortest text that leads to these states of all the automata. */
interface SearchState {
  readonly text: string;
  readonly length: number;
  readonly wider: PatternRun;
  readonly others: readonly PatternRun[];
}

function startRun(step: readonly string[]): PatternRun {
  const automaton = new Threads(patternTreeOf(step));
  return { automaton, threads: automaton.start() };
}

function advance({ automaton, threads }: PatternRun, code: number): PatternRun {
  return { automaton, threads: automaton.advance(threads, code) };
}

function isMatch({ automaton, threads }: PatternRun): boolean {
  return threads.includes(automaton.end);
}

function keyOfRun({ threads }: PatternRun): string {
  const ids = threads.map(({ id }) => id);
  return ids.sort().join();
}

/**
 * One character for each class that the patterns treat alike. A readable one is preferred, and whitespace
 * comes last.
 */
function alphabetOf(steps: readonly (readonly string[])[]): number[] {
  const sets = steps.flatMap((step) => patternTreeOf(step).sets);
  const edges = edgesOf(steps.flat());
  const candidates = [
    ...READABLE,
    ...edges.filter((code) => code > SPACE),
    ...edges.filter((code) => code <= SPACE),
  ];
  const classes = new Map<string, number>();
  for (const code of candidates) {
    const key = sets.map((has) => Number(has(code))).join('');
    if (!classes.has(key)) classes.set(key, code);
  }
  return [...classes.values()];
}

/**
 * Texts of an allowed length that match each of `steps` but not `widerStep`, the shortest first. An empty list proves
 * that there are none, and `undefined` means that the search was too large.
 */
export function textsOutside(
  steps: readonly (readonly string[])[],
  lengths: CountRange,
  widerStep: readonly string[],
): string[] | undefined {
  const alphabet = alphabetOf([widerStep, ...steps]);
  const start = { text: '', length: 0, wider: startRun(widerStep), others: steps.map(startRun) };
  const states = new Map<string, SearchState>([['', start]]);
  const isMaxCounted = lengths.max <= LONGEST_COUNTED;
  const longestCounted = isMaxCounted ? lengths.max : Math.min(lengths.min, LONGEST_COUNTED);
  const examples: string[] = [];
  let work = 0;
  for (const { text, length, wider, others } of states.values()) {
    const isLongEnough = length >= Math.min(lengths.min, longestCounted);
    if (isLongEnough && !isMatch(wider) && others.every(isMatch)) examples.push(text);
    if (examples.length >= MOST_EXAMPLES || work > WORK_LIMIT) return examples.length ? examples : undefined;
    if (isMaxCounted && length >= lengths.max) continue;

    for (const code of alphabet) {
      const next = { wider: advance(wider, code), others: others.map((run) => advance(run, code)) };
      const runs = [next.wider, ...next.others];
      work += runs.reduce((sum, { threads }) => sum + threads.length, 1);
      if (next.others.some(({ threads }) => threads.length === 0)) continue;
      const key = `${Math.min(length + 1, longestCounted)} ${runs.map(keyOfRun).join(' ')}`;
      if (!states.has(key))
        states.set(key, { text: text + String.fromCodePoint(code), length: length + 1, ...next });
    }
  }
  return examples;
}
