// Sequences, and the conversions that operators and functions apply to them (XPath 2.0, 2.4 and 3.1.5).
import { quote } from '../../base/wording.js';
import { fail } from '../error.js';
import { COMMENT, DOCUMENT, INSTRUCTION, XPathNode } from '../tree/nodes.js';
import { asOperand } from './arithmetic.js';
import {
  derivesFrom,
  describe,
  isNumeric,
  isUntyped,
  stringOf,
  type Atomic,
  type Numeric,
} from './atomic.js';
import { cast, isTrue, toNumber } from './cast.js';

export type Item = XPathNode | Atomic;
export type Sequence = readonly Item[];

export function isNode(item: Item): item is XPathNode {
  return item instanceof XPathNode;
}

export function describeItem(item: Item): string {
  if (!isNode(item)) return describe(item);
  if (item.name.local) return `the node ${quote(item.name.qualified)}`;
  return item.nodeType === DOCUMENT ? 'a document' : item.nodeType === COMMENT ? 'a comment' : 'a text node';
}

function atomizeItem(item: Item): readonly Atomic[] {
  if (!isNode(item)) return [item];
  const isString = item.nodeType === COMMENT || item.nodeType === INSTRUCTION;
  return item.typing?.value?.() ?? [stringOf(item.text, isString ? 'string' : 'untypedAtomic')];
}

export function atomize(items: Sequence): readonly Atomic[] {
  const first = items[0];
  if (first && items.length === 1) return atomizeItem(first);
  const values: Atomic[] = [];
  for (const item of items) for (const value of atomizeItem(item)) values.push(value);
  return values;
}

export function atMostOne<T>(items: readonly T[]): T | undefined {
  return items.length > 1 ? fail('XPTY0004', `expected one value, but found ${items.length}`) : items[0];
}

export function required<T>(item: T | undefined): T {
  return item ?? fail('XPTY0004', 'expected a value, but found none');
}

/** The effective boolean value. */
export function effectiveBooleanValue(items: Sequence): boolean {
  const first = items[0];
  if (first === undefined || isNode(first)) return first !== undefined;
  if (items.length > 1) fail('FORG0006', `a sequence of ${items.length} values is neither true nor false`);
  if (first.kind === 'boolean' || first.kind === 'text') return !!first.value;
  return isNumeric(first) ? isTrue(first) : fail('FORG0006', `${describe(first)} is neither true nor false`);
}

export function mismatch(expected: string, found: Item): never {
  fail('XPTY0004', `expected ${expected}, but found ${describeItem(found)}`);
}

export function asNode(item: Item): XPathNode {
  return isNode(item) ? item : mismatch('a node', item);
}

export function asString(item: Atomic): string {
  return item.kind === 'text' ? item.value : mismatch('a string', item);
}

export function asNumeric(item: Atomic): Numeric {
  const number = asOperand(item);
  return isNumeric(number) ? number : mismatch('a number', item);
}

export function asType(item: Atomic, type: string): Atomic {
  if (isUntyped(item)) return cast(item, type);
  return derivesFrom(item.type, type) ? item : mismatch(`an xs:${type}`, item);
}

export function asInteger(item: Atomic): number {
  return toNumber(asNumeric(asType(item, 'integer')));
}

export function optionalAtomic(items: Sequence): Atomic | undefined {
  return atMostOne(atomize(items));
}

export function oneAtomic(items: Sequence): Atomic {
  return required(optionalAtomic(items));
}

export function optionalNode(items: Sequence): XPathNode | undefined {
  const item = atMostOne(items);
  return item && asNode(item);
}

export function optionalString(items: Sequence): string | undefined {
  return atMostOne(atomize(items).map(asString));
}

export function oneString(items: Sequence): string {
  return required(optionalString(items));
}

export function oneDouble(items: Sequence): number {
  return toNumber(asNumeric(oneAtomic(items)));
}
