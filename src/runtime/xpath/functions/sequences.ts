// The functions that compare the items of sequences.
import { fail } from '../error.js';
import { DOCUMENT, ELEMENT, TEXT, type XPathNode } from '../tree/nodes.js';
import { integerOf, isNumeric, spell, type Atomic } from '../values/atomic.js';
import { toNumber } from '../values/cast.js';
import { hashOf, isEqual, isNaNValue } from '../values/compare.js';
import { atomize, isNode, oneAtomic, optionalAtomic, optionalString } from '../values/items.js';
import type { Item, Sequence } from '../values/items.js';
import type { FunctionTable } from './definition.js';

function isSame(a: Atomic, b: Atomic): boolean {
  return isEqual(a, b) || (isNaNValue(a) && isNaNValue(b));
}

function distinctValues(items: Sequence): Atomic[] {
  const values = atomize(items);
  // Numbers are compared in the least exact type among them.
  const hasFloat = values.some(({ type }) => type === 'float');
  const hasDouble = values.some(({ type }) => type === 'double');
  const seen = new Map<string, Atomic[]>();
  const hashFor = (item: Atomic): string => {
    if (!isNumeric(item) || hasFloat) return hashOf(item);
    return hasDouble ? `${toNumber(item)}` : spell(item);
  };
  return values.filter((item) => {
    const hash = hashFor(item);
    const alike = seen.get(hash) ?? [];
    if (alike.some((other) => isSame(item, other))) return false;
    seen.set(hash, [...alike, item]);
    return true;
  });
}

function byName(a: XPathNode, b: XPathNode): number {
  const [x, y] = [a.name.key, b.name.key];
  return x < y ? -1 : +(x > y);
}

/** What must be equal in two nodes of one kind and name. */
function partsOf(node: XPathNode): Sequence {
  if (node.nodeType !== ELEMENT && node.nodeType !== DOCUMENT) return atomize([node]);
  const content = node.children.filter(({ nodeType }) => nodeType === ELEMENT || nodeType === TEXT);
  if (node.nodeType === DOCUMENT) return content;
  const isSimple = node.annotation !== 'anyType' && node.annotation !== 'untyped';
  return [...[...node.attributes].sort(byName), ...(isSimple ? atomize([node]) : content)];
}

function deepEqual(left: Sequence, right: Sequence): boolean {
  const pending: [Sequence, Sequence][] = [[left, right]];
  const mayBeEqual = (a: Item, b: Item | undefined): boolean => {
    if (!b) return false;
    if (!isNode(a) || !isNode(b)) return !isNode(a) && !isNode(b) && isSame(a, b);
    if (a.nodeType !== b.nodeType || byName(a, b) !== 0) return false;
    if (a.nodeType === TEXT) return a.value === b.value;
    pending.push([partsOf(a), partsOf(b)]);
    return true;
  };
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [a, b] = pair;
    if (a.length !== b.length || !a.every((item, i) => mayBeEqual(item, b[i]))) return false;
  }
  return true;
}

export const sequenceFunctions: FunctionTable = {
  'distinct-values': { arity: [1, 2], collates: true, body: distinctValues },
  'deep-equal': { arity: [2, 3], collates: true, shape: 'boolean', body: deepEqual },
  'index-of': {
    arity: [2, 3],
    collates: true,
    body(items, wantedItems) {
      const wanted = oneAtomic(wantedItems);
      return atomize(items).flatMap((item, i) => (isEqual(item, wanted) ? integerOf(i + 1) : []));
    },
  },
  trace: { arity: [2, 2], body: (items) => items },
  error: {
    arity: [0, 3],
    body(code: Sequence = [], description: Sequence = []) {
      const name = optionalAtomic(code);
      fail(name ? spell(name) : 'FOER0000', optionalString(description) ?? 'the expression called error()');
    },
  },
};
