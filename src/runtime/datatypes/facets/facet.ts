// What the files of the facets share.
import { Fault } from '../../base/fault.js';
import type { Mismatch } from '../../base/issue.js';
import { quote } from '../../base/wording.js';
import type { ReadContext } from '../datatype.js';
import type { FacetName } from './table.js';

/** One rule for normalized text. The message is separate, since a union's members fail as a matter of course. */
export interface TextCheck {
  readonly test: (text: string, context: ReadContext) => boolean;
  readonly fault: (text: string, context: ReadContext) => Fault;
}

/** What facets need to know about a type's values. Each function takes valid, normalized text. */
export interface ValueSpace {
  /** The same string exactly for equal values. Default: the text. */
  readonly key?: (text: string, context: ReadContext) => string;
  /** Negative, zero or positive, or NaN for incomparable values. Only ordered types have it. */
  readonly compare?: (a: string, b: string, context: ReadContext) => number;
  /** What the length facets measure. Without it they always hold. */
  readonly length?: (text: string) => number;
  /** What `length` counts, for messages. Default `character`. */
  readonly unit?: string;
  /** Whether its texts never have a fraction. */
  readonly integral?: boolean;
  /** For a union: the text as its member normalizes it. */
  readonly literal?: (text: string, context: ReadContext) => string;
}

/** Makes the check of a facet that has this value, or nothing where every text would pass. */
export type FacetCheckMaker<Value> = (
  value: Value,
  space: ValueSpace,
  typeName: string,
) => TextCheck | undefined;

/** A check whose message is the quoted text and then `complaint`. `expected` is the facet's value. */
export function facetCheck(
  facet: FacetName,
  expected: NonNullable<Mismatch['expected']>,
  test: TextCheck['test'],
  complaint: (text: string, context: ReadContext) => string,
): TextCheck {
  return {
    test,
    fault: (text, context) =>
      new Fault(`cvc-${facet}-valid`, `${quote(text)} ${complaint(text, context)}`, {
        found: text,
        expected,
      }),
  };
}

/** `has 1 digit`, `has 2 digits`. */
export function hasCount(count: number, unit: string): string {
  return `has ${count} ${unit}${count === 1 ? '' : 's'}`;
}
