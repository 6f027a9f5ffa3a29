// Texts that match a pattern.
import { memo } from '../../model/collections.js';
import type { CountRange } from '../../model/particles.js';
import type { CharacterSet, PatternNode } from '../../runtime/pattern/tree.js';
import { edgesOf, lengthsOf, patternTreeOf } from '../shared/patterns.js';
import type { Random } from './random.js';

export const LONGEST_VALUE = 1_000_000;

const codesOf = (text: string): number[] => [...text].map((character) => character.codePointAt(0)!);
const LETTERS = codesOf('abcdefghijklmnopqrstuvwxyz');
const ALPHANUMERIC = [...LETTERS, ...codesOf('ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789')];
const PRINTABLE = Array.from({ length: 95 }, (_, i) => 32 + i);
const LOW_DIGITS = codesOf('0112');

interface Writing {
  readonly random: Random;
  readonly step: readonly string[];
  readonly codes: number[];
  /** The characters to try first. */
  readonly preferred: readonly number[];
}

const edgesOfStep = memo(edgesOf);
const poolsOf = memo<CharacterSet, Map<readonly number[], number[]>>(() => new Map());

function membersOf(set: CharacterSet, pool: readonly number[]): number[] {
  const pools = poolsOf(set);
  if (!pools.has(pool)) pools.set(pool, pool.filter(set));
  return pools.get(pool)!;
}

function readableMembers(set: CharacterSet, { preferred, step }: Writing): number[] {
  for (const pool of [preferred, ALPHANUMERIC, PRINTABLE]) {
    const members = membersOf(set, pool);
    if (members.length) return members;
  }
  return membersOf(set, edgesOfStep(step));
}

const clamp = (count: number, { min, max }: CountRange): number => Math.max(min, Math.min(max, count));

/** A share of `wanted` characters for one part, such that the parts after it can take the rest. */
function share(wanted: number, own: CountRange, rest: CountRange, random: Random): number {
  return random.between(clamp(wanted - rest.max, own), clamp(wanted - rest.min, own));
}

/** Aims at `wanted` characters, and misses where the pattern has gaps between its lengths. */
function write(node: PatternNode, wanted: number, writing: Writing): void {
  const { random, codes } = writing;
  const end = codes.length + wanted;
  if (node.kind === 'set') {
    const members = readableMembers(node.has, writing);
    for (let i = clamp(wanted, node); i > 0 && members.length; i--) codes.push(random.pick(members));
  } else if (node.kind === 'repeat') {
    const own = lengthsOf(node.body);
    for (let done = 0; done < node.max && (done < node.min || codes.length < end); done++) {
      const [least, most] = [Math.max(0, node.min - done - 1), node.max - done - 1];
      const rest = { min: least * own.min, max: most && own.max && most * own.max };
      const before = codes.length;
      write(node.body, Math.max(1, share(end - before, own, rest, random)), writing);
      if (codes.length === before) break;
    }
  } else if (node.kind === 'choice') {
    const fitting = node.items.filter((item) => clamp(wanted, lengthsOf(item)) === wanted);
    write(random.pick(fitting.length ? fitting : node.items), wanted, writing);
  } else {
    const rests: CountRange[] = [];
    let rest = { min: 0, max: 0 };
    for (const { min, max } of node.items.map(lengthsOf).reverse()) {
      rests.push(rest);
      rest = { min: rest.min + min, max: rest.max + max };
    }
    for (const item of node.items)
      write(item, share(end - codes.length, lengthsOf(item), rests.pop()!, random), writing);
  }
}

/** Later rounds try longer texts and other characters: low digits make dates and small numbers. */
export function patternText(
  step: readonly string[],
  allowed: CountRange,
  random: Random,
  round: number,
): string | undefined {
  const { root } = patternTreeOf(step);
  const own = lengthsOf(root);
  const [min, max] = [Math.max(own.min, allowed.min), Math.min(own.max, allowed.max)];
  if (min > max || min > LONGEST_VALUE) return undefined;
  const shortest = round < 4 ? clamp(3, { min, max }) : min;
  const preferred =
    round < 4 ? LETTERS : random.pick([LETTERS, LOW_DIGITS, LOW_DIGITS, ALPHANUMERIC, PRINTABLE]);
  const writing: Writing = { random, step, codes: [], preferred };
  write(root, random.between(shortest, Math.min(max, shortest + 8 + (round >> 3))), writing);
  return writing.codes.map((code) => String.fromCodePoint(code)).join('');
}
