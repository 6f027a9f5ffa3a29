// The functions that rearrange sequences, or ask for their length, without looking at the items.
import { fail } from '../error.js';
import { asInteger, oneAtomic, oneDouble, type Sequence } from '../values/items.js';
import type { FunctionDefinition, FunctionTable } from './definition.js';

/** The arguments of `slice` for a position and a length, which count from 1 and may be any double. */
export function rangeOf(startItems: Sequence, lengthItems: Sequence | undefined): [number, number] {
  const start = Math.round(oneDouble(startItems));
  const end = lengthItems ? start + Math.round(oneDouble(lengthItems)) : Infinity;
  return start < end ? [Math.max(start - 1, 0), Math.max(end - 1, 0)] : [0, 0];
}

function counted(code: string, expected: string, min: number, max: number): FunctionDefinition {
  return {
    arity: [1, 1],
    body: (items) =>
      items.length >= min && items.length <= max
        ? items
        : fail(code, `expected ${expected}, but found ${items.length}`),
  };
}

export const listFunctions: FunctionTable = {
  reverse: { arity: [1, 1], body: (items) => [...items].reverse() },
  unordered: { arity: [1, 1], body: (items) => items },
  'zero-or-one': counted('FORG0003', 'at most one item', 0, 1),
  'one-or-more': counted('FORG0004', 'at least one item', 1, Infinity),
  'exactly-one': counted('FORG0005', 'one item', 1, 1),
  remove: {
    arity: [2, 2],
    body(items, position) {
      const index = asInteger(oneAtomic(position)) - 1;
      return items.filter((_, i) => i !== index);
    },
  },
  'insert-before': {
    arity: [3, 3],
    body(items, position, inserted) {
      const index = Math.max(asInteger(oneAtomic(position)) - 1, 0);
      return [...items.slice(0, index), ...inserted, ...items.slice(index)];
    },
  },
  subsequence: {
    arity: [2, 3],
    body: (items, start, length?: Sequence) => items.slice(...rangeOf(start, length)),
  },
};
