import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { Automaton } from '../../../src/runtime/content/automaton.js';
import { movesBetween } from '../../../src/runtime/content/moves.js';
import { Progress } from '../../../src/runtime/content/progress.js';
import { choices, models, runs, wordOf, type Particle } from '../../support/arbitraries.js';

/** Every index at which a match of the particle from `start` can end. It tries everything. */
function ends(particle: Particle, word: string[], starts: number[]): number[] {
  const { min, max, name, kind, particles } = particle;
  const once = (from: number[]) =>
    name
      ? from.filter((at) => word[at] === name).map((at) => at + 1)
      : kind === 'choice'
        ? particles.flatMap((inner) => ends(inner, word, from))
        : particles.reduce((reached, inner) => ends(inner, word, reached), from);
  const found = new Set(min === 0 ? starts : []);
  for (
    let count = 1, from = starts;
    from[0] !== undefined && count <= Math.min(max, min + word.length);
    count++
  ) {
    from = [...new Set(once(from))];
    if (count >= min) from.forEach((at) => found.add(at));
  }
  return [...found];
}

function accepts(model: Particle, word: string[]) {
  const convert = ({ name, particles, ...rest }: Particle) =>
    name ? { ...rest, kind: 'leaf', leaf: name } : { ...rest, particles: particles.map(convert) };
  const automaton = new Automaton(convert(model));
  const progress = new Progress(automaton.start);
  const takes = (name: string) =>
    progress.follow((from) =>
      automaton.leaves
        .filter(({ leaf }) => leaf === name)
        .flatMap((to) => movesBetween(from, to).map((move) => ({ move, rank: 0 }))),
    );
  return word.every(takes) && progress.canEnd;
}

const names = ['a', 'b', 'c'];

test('a content model accepts what a naive matcher accepts', () => {
  const verdicts = new Set<boolean>();
  const property = fc.property(models(names), choices, (model, start) => {
    const below = start();
    const word = wordOf(model, below).slice(0, 14);
    const changed = word.toSpliced(below(word.length + 1), below(2), ...names.slice(below(4)).slice(0, 1));
    for (const each of [word, changed]) {
      const expected = ends(model, each, [0]).includes(each.length);
      verdicts.add(expected);
      expect(accepts(model, each)).toBe(expected);
    }
  });
  fc.assert(property, runs(1000));
  expect(verdicts.size).toBe(2);
});

test('an all group accepts each name as often as it may occur, in any order', () => {
  const counts = fc.tuple(fc.nat(2), fc.constantFrom(0, 1, Infinity));
  const word = fc.array(fc.constantFrom(...names), { maxLength: 7 });
  const property = fc.property(fc.tuple(counts, counts, counts), fc.nat(1), word, (all, min, children) => {
    const particles = all.map(([least, more], i) => ({ name: names[i], min: least, max: least + more }));
    const fits = particles.every((member) => {
      const { length } = children.filter((name) => name === member.name);
      return length >= member.min && length <= member.max;
    });
    expect(accepts({ kind: 'all', min, max: 1, particles }, children)).toBe(
      fits || (!min && !children.length),
    );
  });
  fc.assert(property, runs(500));
});
