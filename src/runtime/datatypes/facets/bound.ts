import { facetCheck, type FacetCheckMaker } from './facet.js';
import type { FacetName } from './table.js';
import { collapse } from './white-space.js';

interface BoundRule {
  /** 1 where values must be above the limit, -1 where they must be below it. */
  readonly side: 1 | -1;
  readonly inclusive: boolean;
  /** The same in words. */
  readonly relation: string;
}

/** A facet that wants values on one side of a limit. An incomparable value is on neither. */
export function bound(facet: FacetName, { side, inclusive, relation }: BoundRule): FacetCheckMaker<string> {
  return (given, { compare }, typeName) => {
    if (!compare) return undefined;
    const limit = collapse(given);
    return facetCheck(
      facet,
      (text, context) => {
        const order = compare(text, limit, context) * side;
        return inclusive ? order >= 0 : order > 0;
      },
      () => `is out of range: ${typeName} must be ${relation} ${limit}`,
    );
  };
}
