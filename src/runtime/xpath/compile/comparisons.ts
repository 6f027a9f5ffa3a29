// Comparisons (XPath 2.0, 3.5).
import type { GeneralComparison, NodeComparison, ValueComparison } from '../syntax/expression.js';
import { compareOrder } from '../tree/nodes.js';
import { booleanOf } from '../values/atomic.js';
import { compareSequences, compareValues } from '../values/compare.js';
import { atomize, isNode, optionalAtomic, optionalNode, type Item, type Sequence } from '../values/items.js';
import { compareLoosely } from '../values/xpath-1.js';
import { booleanTerm, dependenciesOf, EMPTY, isInvariant, sequenceTerm, type Term } from './term.js';

const VALUE_COMPARISONS = { '=': 'eq', '!=': 'ne', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' } as const;
const ORDER_SIGNS = { is: 0, '<<': -1, '>>': 1 };

const LONG_LIST = 16;
const stringSets = /* @__PURE__ */ new WeakMap<Sequence, ReadonlySet<string | undefined>>();

/** The second operand is evaluated only if it is needed. */
type CompareSequences = (a: Sequence, b: () => Sequence) => boolean;

const ON_NUMBERS: Readonly<Record<ValueComparison, (a: number, b: number) => boolean>> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
};

/** Counts, positions and lengths. */
function ofIntegers(comparison: ValueComparison, left: Term, right: Term): Term | undefined {
  const [a, b, holds] = [left.integer, right.integer, ON_NUMBERS[comparison]];
  if (!a || !b) return undefined;
  return booleanTerm(dependenciesOf([left, right]), (item, scope) => holds(a(item, scope), b(item, scope)));
}

/** The string that an item is compared as, if it is compared as one. */
function plainString(item: Item): string | undefined {
  if (isNode(item)) return item.typing ? undefined : item.text;
  return item.kind === 'text' ? item.value : undefined;
}

/** `=` or `!=` with one string, which is what most rules ask. Other values go to `general`. */
function withString(isEqual: boolean, values: Term, other: Term, general: Term): Term | undefined {
  const { string } = other;
  const own = values.string;
  if (!string) return undefined;
  if (own)
    return booleanTerm(general, (item, scope) => (own(item, scope) === string(item, scope)) === isEqual);
  return booleanTerm(general, (item, scope) => {
    const items = values.items(item, scope);
    if (items.length === 0) return false;
    const wanted = string(item, scope);
    for (const each of items) {
      const text = plainString(each);
      if (text === undefined) return general.truth(item, scope);
      if ((text === wanted) === isEqual) return true;
    }
    return false;
  });
}

/** Nothing for a short list, or one that has other values than strings. */
function stringsOf(list: Sequence): ReadonlySet<string | undefined> | undefined {
  if (list.length < LONG_LIST) return undefined;
  const strings = stringSets.get(list) ?? new Set(list.map(plainString));
  stringSets.set(list, strings);
  return strings.has(undefined) ? undefined : strings;
}

/** `=` with a list that stays the same, such as a code list, which is then looked up and not searched. */
function withList(values: Term, list: Term, compare: CompareSequences): Term | undefined {
  if (!isInvariant(list) || list.constant || list.string || list.integer || isInvariant(values))
    return undefined;
  return booleanTerm(dependenciesOf([values, list]), (item, scope) => {
    const items = values.items(item, scope);
    const strings = items.length > 0 ? stringsOf(list.items(item, scope)) : undefined;
    const texts = strings && items.map(plainString);
    if (texts && !texts.includes(undefined)) return texts.some((text) => strings.has(text));
    return compare(items, () => list.items(item, scope));
  });
}

export function generalComparison(
  operator: GeneralComparison,
  left: Term,
  right: Term,
  isXPath1 = false,
): Term {
  const comparison = VALUE_COMPARISONS[operator];
  const compare: CompareSequences = (a, b) =>
    isXPath1
      ? compareLoosely(comparison, a, b())
      : a.length > 0 && compareSequences(comparison, atomize(a), atomize(b()));
  const general = booleanTerm(dependenciesOf([left, right]), (item, scope) =>
    compare(left.items(item, scope), () => right.items(item, scope)),
  );
  const isEqual = comparison === 'eq';
  const ofStrings =
    isEqual || comparison === 'ne'
      ? (withString(isEqual, left, right, general) ?? withString(isEqual, right, left, general))
      : undefined;
  const ofList = isEqual ? (withList(left, right, compare) ?? withList(right, left, compare)) : undefined;
  return ofIntegers(comparison, left, right) ?? ofList ?? ofStrings ?? general;
}

export function valueComparison(comparison: ValueComparison, left: Term, right: Term): Term {
  return (
    ofIntegers(comparison, left, right) ??
    sequenceTerm(dependenciesOf([left, right]), 'boolean', (item, scope) => {
      const a = optionalAtomic(left.items(item, scope));
      const b = optionalAtomic(right.items(item, scope));
      return a && b ? [booleanOf(compareValues(comparison, a, b))] : EMPTY;
    })
  );
}

export function nodeComparison(operator: NodeComparison, left: Term, right: Term): Term {
  return sequenceTerm(dependenciesOf([left, right]), 'boolean', (item, scope) => {
    const a = optionalNode(left.items(item, scope));
    const b = optionalNode(right.items(item, scope));
    return a && b ? [booleanOf(Math.sign(compareOrder(a, b)) === ORDER_SIGNS[operator])] : EMPTY;
  });
}
