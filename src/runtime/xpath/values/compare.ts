// Value comparisons and general comparisons (XPath 2.0, 3.5).
import { fail } from '../error.js';
import type { ValueComparison } from '../syntax/expression.js';
import { describe, floatingOf, isNumeric, isUntyped, momentKindOf, primitiveOf, spell } from './atomic.js';
import type { Atomic } from './atomic.js';
import { instantOf } from './calendar.js';
import { cast, commonType, toNumber } from './cast.js';
import { spellDecimal } from './decimals.js';

/** By code points, which `<` gets wrong for surrogates. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  let i = 0;
  while (a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return Math.sign((a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1));
}

function isOrdered(a: Atomic, b: Atomic): boolean {
  if (a.kind === 'duration') return a.type === b.type && a.type !== 'duration';
  // gYear and the other partial dates have equality, but no order.
  if (a.kind === 'moment') return !a.type.startsWith('g');
  return a.kind !== 'binary' && a.kind !== 'name';
}

/** Negative, zero, positive or NaN. Nothing where the types cannot be compared. */
function order(a: Atomic, b: Atomic): number | undefined {
  if (a.kind === 'text' && b.kind === 'text') return compareStrings(a.value, b.value);
  if (a.kind === 'decimal' && b.kind === 'decimal') return a.value.compare(b.value);
  if (isNumeric(a) && isNumeric(b)) {
    const type = commonType(a, b);
    const x = floatingOf(toNumber(a), type).value;
    const y = floatingOf(toNumber(b), type).value;
    return x === y ? 0 : x - y;
  }
  if (a.kind === 'boolean' && b.kind === 'boolean') return +a.value - +b.value;
  if (a.kind === 'duration' && b.kind === 'duration')
    return Number(a.value.months - b.value.months) || a.value.seconds.compare(b.value.seconds);
  if (a.kind === 'moment' && b.kind === 'moment' && momentKindOf(a) === momentKindOf(b))
    return instantOf(a.value).compare(instantOf(b.value));
  if (a.type !== b.type) return undefined;
  return hashOf(a) === hashOf(b) ? 0 : 1;
}

/** Equal values have the same hash. Numbers of different types may share one and still differ. */
export function hashOf(item: Atomic): string {
  switch (item.kind) {
    case 'decimal':
    case 'floating':
      return `${Math.fround(toNumber(item))}`;
    case 'moment':
      return spellDecimal(instantOf(item.value));
    case 'duration':
      return `${item.value.months} ${spellDecimal(item.value.seconds)}`;
    case 'name':
      return item.value.toString();
    default:
      return spell(item);
  }
}

export function isNaNValue({ value }: Atomic): boolean {
  return Number.isNaN(value);
}

/** As `eq`, but values that cannot be compared just differ. */
export function isEqual(a: Atomic, b: Atomic): boolean {
  return order(a, b) === 0;
}

export function compareValues(comparison: ValueComparison, a: Atomic, b: Atomic): boolean {
  const sign = order(a, b);
  if (sign === undefined) fail('XPTY0004', `${describe(a)} cannot be compared with ${describe(b)}`);
  if (comparison === 'eq' || comparison === 'ne') return (sign === 0) === (comparison === 'eq');
  if (!isOrdered(a, b)) fail('XPTY0004', `${describe(a)} and ${describe(b)} have no order`);
  if (sign === 0) return comparison === 'le' || comparison === 'ge';
  return comparison === 'lt' || comparison === 'le' ? sign < 0 : sign > 0;
}

/** In a general comparison an untyped value takes the type of the other side. */
function adapted(item: Atomic, other: Atomic): Atomic {
  if (!isUntyped(item) || other.kind === 'text') return item;
  if (isNumeric(other)) return cast(item, 'double');
  return cast(item, other.kind === 'duration' ? other.type : primitiveOf(other.type));
}

export function compareSequences(
  comparison: ValueComparison,
  left: readonly Atomic[],
  right: readonly Atomic[],
): boolean {
  return left.some((a) => right.some((b) => compareValues(comparison, adapted(a, b), adapted(b, a))));
}
