import type { ReadContext } from '../datatype.js';
import type { ValueFacets } from '../definition.js';
import type { Check, Family } from '../family.js';
import { Fault } from '../../base/fault.js';
import { quote } from '../../base/wording.js';

/** Makes one facet's check for the type called `name`, or nothing if that facet is not set. */
export type Facet = (facets: ValueFacets, family: Family, name: string) => Check | undefined;

/** A check whose message is the quoted text and then `complaint`. */
export function facetCheck(
  facet: string,
  test: Check['test'],
  complaint: (text: string, context: ReadContext) => string,
): Check {
  return {
    test,
    fault: (text, context) => new Fault(`cvc-${facet}-valid`, `${quote(text)} ${complaint(text, context)}`),
  };
}

/** `has 1 digit`, `has 2 digits`. */
export function has(count: number, unit: string): string {
  return `has ${count} ${unit}${count === 1 ? '' : 's'}`;
}
