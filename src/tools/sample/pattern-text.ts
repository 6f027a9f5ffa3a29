// Texts that match a pattern.
import { memo } from '../../model/collections.js';
import { type CountRange, multiplyCounts, sumOfRanges } from '../../model/particles.js';
import type { CharacterSet, PatternNode } from '../../runtime/pattern/tree.js';
import { SPACE, codePointsOf, edgesOf, lengthsOf, patternTreeOf } from '../shared/patterns.js';
import type { Random } from './random.js';

export const LONGEST_VALUE = 1_000_000;

const LETTERS = codePointsOf('abcdefghijklmnopqrstuvwxyz');
const ALPHANUMERIC = [...LETTERS, ...codePointsOf('ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789')];
const TILDE = 0x7e;
const PRINTABLE = Array.from({ length: TILDE - SPACE + 1 }, (_, i) => SPACE + i);
const LOW_DIGITS = codePointsOf('0112');

interface TextInProgress {
  readonly random: Random;
  /** The patterns of one step of derivation, which are alternatives. */
  readonly step: readonly string[];
  /** The characters so far. */
  readonly codes: number[];
  /** The characters to try first. */
  readonly preferred: readonly number[];
}

const edgesOfStep = memo(edgesOf);
const poolsOf = memo<CharacterSet, Map<readonly number[], number[]>>(() => new Map());

function membersOf(set: CharacterSet, pool: readonly number[]): number[] {
  const pools = poolsOf(set);
  const members = pools.get(pool) ?? pool.filter(set);
  pools.set(pool, members);
  return members;
}

function readableMembers(set: CharacterSet, { preferred, step }: TextInProgress): number[] {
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

/** Each item of a sequence, with the lengths that the items after it can have together. */
function withLengthsOfRest(items: readonly PatternNode[]): { item: PatternNode; rest: CountRange }[] {
  const result = [];
  let rest: CountRange = { min: 0, max: 0 };
  for (const item of items.toReversed()) {
    result.push({ item, rest });
    rest = sumOfRanges(rest, lengthsOf(item));
  }
  return result.reverse();
}

/** Aims at `wanted` characters, and misses where the pattern has gaps between its lengths. */
function appendMatch(node: PatternNode, wanted: number, text: TextInProgress): void {
  const { random, codes } = text;
  const end = codes.length + wanted;
  if (node.kind === 'set') {
    const members = readableMembers(node.has, text);
    for (let i = clamp(wanted, node); i > 0 && members.length; i--) codes.push(random.pick(members));
  } else if (node.kind === 'repeat') {
    const own = lengthsOf(node.body);
    for (let done = 0; done < node.max && (done < node.min || codes.length < end); done++) {
      const [least, most] = [Math.max(0, node.min - done - 1), node.max - done - 1];
      const rest = { min: least * own.min, max: multiplyCounts(most, own.max) };
      const before = codes.length;
      appendMatch(node.body, Math.max(1, share(end - before, own, rest, random)), text);
      if (codes.length === before) break;
    }
  } else if (node.kind === 'choice') {
    const fitting = node.items.filter((item) => clamp(wanted, lengthsOf(item)) === wanted);
    appendMatch(random.pick(fitting.length ? fitting : node.items), wanted, text);
  } else {
    for (const { item, rest } of withLengthsOfRest(node.items))
      appendMatch(item, share(end - codes.length, lengthsOf(item), rest, random), text);
  }
}

/** Later attempts try longer texts and other characters: low digits make dates and small numbers. */
export function patternText(
  step: readonly string[],
  allowed: CountRange,
  random: Random,
  attempt: number,
): string | undefined {
  const { root } = patternTreeOf(step);
  const own = lengthsOf(root);
  const [min, max] = [Math.max(own.min, allowed.min), Math.min(own.max, allowed.max)];
  if (min > max || min > LONGEST_VALUE) return undefined;
  const shortest = attempt < 4 ? clamp(3, { min, max }) : min;
  const preferred =
    attempt < 4 ? LETTERS : random.pick([LETTERS, LOW_DIGITS, LOW_DIGITS, ALPHANUMERIC, PRINTABLE]);
  const text: TextInProgress = { random, step, codes: [], preferred };
  appendMatch(root, random.between(shortest, Math.min(max, shortest + 8 + (attempt >> 3))), text);
  return text.codes.map((code) => String.fromCodePoint(code)).join('');
}
