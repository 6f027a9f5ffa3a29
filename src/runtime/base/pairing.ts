// Which item of a list is which of those that it had before.
import { addToGroup } from './groups.js';

/**
 * For each item of `now`, its index in `before`, if it has one. Two items are a pair if they have the same key, and each
 * of `keys` pairs what the earlier ones left over. Items of one key are paired from the start and from the end as far as
 * the lists agree, and then in order. In lists of the same length, every position counts.
 */
export function pairUp<Item>(
  now: readonly Item[],
  before: readonly Item[],
  keys: readonly ((item: Item) => unknown)[],
): (number | undefined)[] {
  const pairs = Array<number | undefined>(now.length).fill(undefined);
  const isTaken = new Uint8Array(before.length);
  const growth = now.length - before.length;
  let left = Math.min(now.length, before.length);
  for (const keyOf of keys) {
    /** Tells whether the two are a pair afterwards. */
    const pair = (index: number, old = -1): boolean => {
      const areFree = pairs[index] === undefined && isTaken[old] === 0;
      if (areFree && Object.is(keyOf(now[index]!), keyOf(before[old]!))) {
        pairs[index] = old;
        isTaken[old] = 1;
        left--;
      }
      return pairs[index] === old;
    };
    for (let index = 0; left > 0 && index < now.length; index++)
      if (!pair(index, index) && growth !== 0) break;
    for (let index = now.length - 1; left > 0 && index >= 0; index--) if (!pair(index, index - growth)) break;
    if (left === 0) break;
    const stacks = new Map<unknown, number[]>();
    for (let old = before.length; old-- > 0;) if (!isTaken[old]) addToGroup(stacks, keyOf(before[old]!), old);
    now.forEach((item, index) => pairs[index] ?? pair(index, stacks.get(keyOf(item))?.pop()));
  }
  return pairs;
}
