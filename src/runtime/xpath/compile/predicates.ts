// Predicates (XPath 2.0, 3.2.2).
import { integerOf, isNumeric } from '../values/atomic.js';
import { isEqual } from '../values/compare.js';
import { effectiveBooleanValue, isNode, type Item } from '../values/items.js';
import type { Scope } from './scope.js';
import {
  dependenciesWithin,
  NEEDS_ITEM,
  NEEDS_POSITION,
  NEEDS_ROOT,
  sequenceTerm,
  type Term,
} from './term.js';

/** Whether it may matter where an item stands. A predicate that gives a number tests the position. */
export function isPositional({ shape, needs }: Term): boolean {
  return shape === 'any' || (needs & NEEDS_POSITION) !== 0;
}

function holds(predicate: Term, item: Item, scope: Scope): boolean {
  if (predicate.shape !== 'any') return predicate.truth(item, scope);
  if (predicate.integer) return predicate.integer(item, scope) === scope.position;
  const values = predicate.items(item, scope);
  const [first] = values;
  const isPosition = values.length === 1 && first && !isNode(first) && isNumeric(first);
  return isPosition ? isEqual(first, integerOf(scope.position)) : effectiveBooleanValue(values);
}

export function filter<T extends Item>(items: readonly T[], predicate: Term, scope: Scope): readonly T[] {
  if (items.length === 0) return items;
  if (predicate.integer && (predicate.needs & (NEEDS_ITEM | NEEDS_POSITION | NEEDS_ROOT)) === 0) {
    const picked = items[predicate.integer(undefined, scope) - 1];
    return picked ? [picked] : [];
  }
  const { position, size } = scope;
  const kept: T[] = [];
  scope.position = 0;
  scope.size = items.length;
  for (const item of items) {
    scope.position++;
    if (holds(predicate, item, scope)) kept.push(item);
  }
  scope.position = position;
  scope.size = size;
  return kept;
}

export function filterTerm(base: Term, predicate: Term): Term {
  return sequenceTerm(dependenciesWithin(base, [predicate]), base.shape, (item, scope) =>
    filter(base.items(item, scope), predicate, scope),
  );
}
