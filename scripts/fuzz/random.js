import { createHash } from 'node:crypto';

/** Random choices that depend only on `seed`, so that a case can be run again from its number. */
export function randomFor(seed) {
  let state = createHash('sha256').update(String(seed)).digest().readUInt32LE() || 1;
  const below = (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
  return { below, pick: (items) => items[below(items.length)], oneIn: (count) => below(count) === 0 };
}
