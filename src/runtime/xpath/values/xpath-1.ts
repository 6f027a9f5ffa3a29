// The looser conversions of XPath 1.0, as XPath 2.0 states them for its compatibility mode (3.1.5, 3.4, 3.5.2).
import { withoutExponent } from '../../datatypes/decimal-text.js';
import type { ValueComparison } from '../syntax/expression.js';
import { booleanOf, floatingOf, isNumeric, spell, stringOf, type Atomic } from './atomic.js';
import { tryCast } from './cast.js';
import { compareSequences } from './compare.js';
import { atomize, effectiveBooleanValue, isNode, type Item, type Sequence } from './items.js';

/** What `number()` gives. */
export function numberOf(item: Atomic | undefined): Atomic {
  return (item && tryCast(item, 'double')) ?? floatingOf(NaN);
}

/** Dates and durations, which XPath 1.0 lacks, stay as they are. */
function loosely(item: Atomic): Atomic {
  return item.kind === 'moment' || item.kind === 'duration' ? item : numberOf(item);
}

/** An operand of arithmetic: the first item, as a number. */
export function firstNumber(items: Sequence): Atomic {
  const [first] = atomize(items.slice(0, 1));
  return first ? loosely(first) : floatingOf(NaN);
}

/** What `string()` gives. XPath 1.0 writes no exponent. */
export function looseString(item: Item | undefined): string {
  if (item === undefined || isNode(item)) return item?.text ?? '';
  if (item.kind !== 'floating') return spell(item);
  return Number.isFinite(item.value) ? withoutExponent(item.value) : `${item.value}`;
}

function isOneBoolean([first, second]: Sequence): boolean {
  return first !== undefined && !second && !isNode(first) && first.kind === 'boolean';
}

function comparable(comparison: ValueComparison, item: Atomic, other: Atomic): Atomic {
  if (other.kind === 'moment' || other.kind === 'duration') return item;
  const isEquality = comparison === 'eq' || comparison === 'ne';
  if (!isEquality || isNumeric(item) || isNumeric(other)) return loosely(item);
  return other.type === 'string' ? stringOf(spell(item)) : item;
}

export function compareLoosely(comparison: ValueComparison, left: Sequence, right: Sequence): boolean {
  const asBooleans = isOneBoolean(left) || isOneBoolean(right);
  const valuesOf = (items: Sequence): readonly Atomic[] =>
    asBooleans ? [booleanOf(effectiveBooleanValue(items))] : atomize(items);
  const others = valuesOf(right);
  return valuesOf(left).some((a) =>
    others.some((b) =>
      compareSequences(comparison, [comparable(comparison, a, b)], [comparable(comparison, b, a)]),
    ),
  );
}
