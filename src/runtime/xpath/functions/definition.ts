import type { Decimal } from '../../datatypes/decimal.js';
import { quote } from '../../base/wording.js';
import { fail } from '../error.js';
import type { Item, Sequence } from '../values/items.js';
import { oneString } from '../values/items.js';

export const CODEPOINT_COLLATION = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';

/** What one evaluation knows beyond its context item. */
export interface DynamicContext {
  /** Seconds since 1970, fixed once asked for. */
  now: Decimal | undefined;
  /**
   * Whether two things that XPath 2.0 refuses only at run time are taken as XPath 3 takes them: `(?:` in a regular
   * expression, and values other than strings in `string-join`. Rules are tested with processors that do so.
   */
  readonly isLenient: boolean;
}

/** Strings and booleans stand for themselves. */
export type Operation = (
  this: DynamicContext,
  ...args: Sequence[]
) => Item | string | boolean | readonly (Item | string)[] | undefined;

/** What every item of a value is known to be before it is computed. */
export type Shape = 'nodes' | 'boolean' | 'string' | 'any';

export interface Signature {
  /** The least and the greatest number of arguments. */
  readonly arity: readonly [number, number];
  /** What stands in for an omitted last argument: the context item, or its string value. */
  readonly implied?: 'item' | 'string';
  /** Whether the last argument, if given, names a collation. The body does not get it. */
  readonly collates?: boolean;
  /** Whether it reads the prefixes that are in scope in the document. */
  readonly readsPrefixes?: boolean;
}

export interface FunctionDefinition extends Signature {
  readonly body: Operation;
  /** With `string`, the body always gives one JavaScript string. */
  readonly shape?: Shape;
  readonly readsClock?: boolean;
}

export type FunctionTable = Readonly<Record<string, FunctionDefinition>>;

export function checkCollation(items: Sequence): void {
  const name = oneString(items);
  if (name !== CODEPOINT_COLLATION)
    fail('FOCH0002', `the only collation is that of code points, not ${quote(name)}`);
}
