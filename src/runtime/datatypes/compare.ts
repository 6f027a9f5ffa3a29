import type { XsdVersion } from '../base/definitions.js';
import { standaloneContext } from './context.js';
import type { SimpleTypeReference } from './definition.js';
import { collapse } from './facets/white-space.js';
import { datatypeOf } from './simple-type.js';

/**
 * Orders two texts by their values, whatever the type's facets say. Gives nothing where the values are
 * incomparable, where a text is not in the lexical space, or where the type has no order.
 */
export function compareValues(
  type: SimpleTypeReference,
  a: string,
  b: string,
  version: XsdVersion = '1.0',
): -1 | 0 | 1 | undefined {
  const { compare, test } = datatypeOf(type).family;
  const context = standaloneContext(version);
  if (!compare || !test(collapse(a), context) || !test(collapse(b), context)) return undefined;
  const order = compare(collapse(a), collapse(b), context);
  if (Number.isNaN(order)) return undefined;
  if (order === 0) return 0;
  return order < 0 ? -1 : 1;
}
