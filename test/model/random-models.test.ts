// Random content models, judged by a plain matcher that unrolls every count.
import { describe, expect, test } from '@jest/globals';
import { codesOf, restriction, v11 } from './support.js';
import { complexType, group, particle } from '../support/xsd.js';

const ROUNDS = Number(process.env.MODEL_ROUNDS ?? 400);
const RANGES = [
  [1, 1],
  [1, 1],
  [1, 1],
  [0, 1],
  [2, 2],
  [2, 2],
  [3, 3],
  [1, 2],
  [2, 3],
  [0, Infinity],
  [1, Infinity],
];

function randomModels(seed, letters) {
  const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
  const make = (depth) => {
    const [min, max] = RANGES[below(RANGES.length)];
    if (depth === 0 || (depth < 3 && below(5) < 2)) return { min, max, name: letters[below(letters.length)] };
    const children = Array.from({ length: 1 + below(2) }, () => make(depth - 1));
    return { min, max, kind: below(3) ? 'sequence' : 'choice', children };
  };
  return () => make(3);
}

const textOf = ({ min, max, name, kind, children }) =>
  name ? particle(name, min, max) : group(kind)(children.map(textOf), min, max);

/** States have edges `[leaf, state]`, where an absent leaf takes no child. */
function unroll(model) {
  const edges = [[]];
  const state = () => edges.push([]) - 1;
  const link = (from, to = state(), leaf = undefined) => (edges[from].push([leaf, to]), to);
  const once = (node, from) => {
    if (node.name) return link(from, state(), node);
    if (node.kind === 'sequence') return node.children.reduce((at, child) => repeat(child, at), from);
    const end = state();
    for (const child of node.children) link(repeat(child, from), end);
    return end;
  };
  const repeat = (node, from) => {
    let at = link(from);
    for (let i = 0; i < node.min; i++) at = once(node, at);
    const end = state();
    if (node.max === Infinity) link(once(node, (at = link(at))), at);
    else for (let i = node.min; i < node.max; i++) at = once(node, (link(at, end), at));
    return link(at, end);
  };
  const final = repeat(model, 0);
  const close = (states) => {
    const closed = new Set(states);
    for (const at of closed) for (const [leaf, to] of edges[at]) if (!leaf) closed.add(to);
    return [...closed].sort((a, b) => a - b);
  };
  const moves = (states, name) => states.flatMap((at) => edges[at].filter(([leaf]) => leaf?.name === name));
  return {
    start: close([0]),
    final,
    moves,
    step: (states, name) => close(moves(states, name).map(([, to]) => to)),
  };
}

function reaches(start, step, letters, isGoal) {
  const seen = new Map([[JSON.stringify(start), start]]);
  for (const state of seen.values()) {
    if (isGoal(state)) return true;
    for (const letter of letters) {
      const next = step(state, letter);
      seen.set(JSON.stringify(next), next);
    }
  }
  return false;
}

function isAmbiguous(model, letters) {
  const { start, step, moves } = unroll(model);
  return reaches(start, step, letters, (states) =>
    letters.some((name) => new Set(moves(states, name).map(([leaf]) => leaf)).size > 1),
  );
}

function isSubset(model, base, letters) {
  const [a, b] = [unroll(model), unroll(base)];
  const step = ([x, y], name) => [a.step(x, name), b.step(y, name)];
  return !reaches([a.start, b.start], step, letters, ([x, y]) => x.includes(a.final) && !y.includes(b.final));
}

describe('random content models', () => {
  test('are refused exactly when they are ambiguous', async () => {
    const letters = ['a', 'b', 'c'];
    const next = randomModels(1, letters);
    const verdicts = new Set();
    for (let i = 0; i < ROUNDS; i++) {
      const model = next();
      const ambiguous = isAmbiguous(model, letters);
      verdicts.add(ambiguous);
      const codes = await codesOf(complexType('T', textOf(model)));
      expect([textOf(model), codes.includes('cos-nonambig')]).toEqual([textOf(model), ambiguous]);
    }
    expect(verdicts.size).toBe(2);
  }, 600_000);

  test('restrict each other in XSD 1.1 exactly when they allow less', async () => {
    const letters = ['a', 'b'];
    const next = randomModels(2, letters);
    const verdicts = new Set();
    for (let i = 0; i < ROUNDS; i++) {
      const [model, base] = [next(), next()];
      if (isAmbiguous(model, letters) || isAmbiguous(base, letters)) continue;
      const restricts = isSubset(model, base, letters);
      verdicts.add(restricts);
      const text = restriction(textOf(base), textOf(model));
      expect([text, await codesOf(text, v11)]).toEqual([text, restricts ? [] : ['cos-content-act-restrict']]);
    }
    expect(verdicts.size).toBe(2);
  }, 600_000);
});
