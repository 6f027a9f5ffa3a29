import type { Decimal } from '../../datatypes/decimal.js';
import { quote } from '../../base/wording.js';
import { fail } from '../error.js';
import type { Item, Sequence } from '../values/items.js';
import { oneString } from '../values/items.js';

export const CODEPOINT_COLLATION = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

/** What one evaluation knows beyond its context item. */
export interface DynamicContext {
  /** `$value`. */
  readonly value: () => Sequence;
  /** Seconds since 1970, fixed once asked for. */
  now: Decimal | undefined;
}

/** Strings and booleans stand for themselves. Numbers are only for the arguments of fontoxpath's functions. */
export type OperationResult = Item | string | boolean | number;

export type Operation = (
  this: DynamicContext,
  ...args: Sequence[]
) => OperationResult | readonly OperationResult[] | undefined;

/** What is known of a value before it is computed. `integer` is one of fontoxpath's own. */
export type Shape = 'nodes' | 'boolean' | 'integer' | 'string' | 'any';

/** How an argument reaches a function of fontoxpath. `?` allows none, and `*` any number. */
export type NativeParameter =
  | 'items'
  | 'truth'
  | 'node?'
  | 'string'
  | 'string?'
  | 'string*'
  | 'spelt'
  | 'double'
  | 'integer'
  | 'integer*';

export interface FunctionDefinition {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
  /** Ours, or else the parameters of fontoxpath's function of this name. The last of them may repeat. */
  readonly body: Operation | readonly NativeParameter[];
  readonly shape?: Shape;
  /** What stands in for an omitted last argument: the context item, or its string value. */
  readonly implied?: 'item' | 'string';
  /** Whether the last argument, if given, names a collation. The body does not get it. */
  readonly collates?: boolean;
  /** Whether it reads the prefixes that are in scope in the document. */
  readonly readsPrefixes?: boolean;
}

export type FunctionTable = Readonly<Record<string, FunctionDefinition>>;

export function checkCollation(items: Sequence): undefined {
  const name = oneString(items);
  if (name !== CODEPOINT_COLLATION)
    fail('FOCH0002', `the only collation is that of code points, not ${quote(name)}`);
}
