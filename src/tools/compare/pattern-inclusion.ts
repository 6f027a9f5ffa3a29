// Whether every text that matches some patterns matches another, by running their automata side by side.
import type { CountRange } from '../../model/particles.js';
import { type Thread, Threads } from '../../runtime/pattern/threads.js';
import type { CharacterSet } from '../../runtime/pattern/tree.js';
import { edgesOf, treeOf } from '../shared/patterns.js';

/** How many steps of threads the search may take. */
const WORK = 300_000;
const MOST_EXAMPLES = 20;
const READABLE = [...'aA1'].map((character) => character.codePointAt(0)!);

interface Visit {
  readonly text: string;
  readonly length: number;
  readonly threads: readonly Thread[][];
}

/** One character for each class that the sets treat alike. */
function alphabetOf(sets: readonly CharacterSet[], sources: readonly string[]): number[] {
  const classes = new Map<string, number>();
  for (const code of [...READABLE, ...edgesOf(sources).sort((a, b) => +(a <= 32) - +(b <= 32))]) {
    const key = sets.map((has) => +has(code)).join('');
    if (!classes.has(key)) classes.set(key, code);
  }
  return [...classes.values()];
}

/**
 * Texts of an allowed length that match each of `steps` but not `wider`, the shortest first. An empty list proves that
 * there are none. Nothing means that the search was too large.
 */
export function textsOutside(
  steps: readonly (readonly string[])[],
  lengths: CountRange,
  wider: readonly string[],
): string[] | undefined {
  const trees = [wider, ...steps].map(treeOf);
  const automata = trees.map((tree) => new Threads(tree));
  const alphabet = alphabetOf(
    trees.flatMap(({ sets }) => sets),
    [wider, ...steps].flat(),
  );
  const visits = new Map<string, Visit>([
    ['', { text: '', length: 0, threads: automata.map((each) => each.start()) }],
  ]);
  const examples: string[] = [];
  // A long limit is left out, which can only add texts.
  const counted = lengths.max <= 1000 ? lengths.max : Math.min(lengths.min, 1000);
  let work = 0;
  for (const { text, length, threads } of visits.values()) {
    const [matchesWider, ...matches] = threads.map((each, i) => each.includes(automata[i]!.end));
    if (!matchesWider && matches.every(Boolean) && length >= Math.min(lengths.min, counted))
      examples.push(text);
    if (examples.length >= MOST_EXAMPLES || work > WORK) return examples.length ? examples : undefined;
    for (const code of length < lengths.max || counted < lengths.max ? alphabet : []) {
      const next = threads.map((each, i) => automata[i]!.advance(each, code));
      work += next.reduce((sum, each) => sum + each.length, 1);
      if (next.some((each, i) => i > 0 && each.length === 0)) continue;
      const ids = next.map((each) =>
        each
          .map(({ id }) => id)
          .sort()
          .join(),
      );
      const key = `${Math.min(length + 1, counted)} ${ids.join(' ')}`;
      if (!visits.has(key))
        visits.set(key, { text: text + String.fromCodePoint(code), length: length + 1, threads: next });
    }
  }
  return examples;
}
