import { facetCheck, type FacetCheckMaker } from './facet.js';
import type { FacetName } from './table.js';
import { collapse } from './white-space.js';

/** A facet that wants values above a limit (`side` 1) or below it (-1). An incomparable value is neither. */
export function bound(facet: FacetName, side: 1 | -1, relation: string): FacetCheckMaker<string> {
  const inclusive = facet.endsWith('Inclusive');
  return (given, { compare }, typeName) => {
    if (!compare) return undefined;
    const limit = collapse(given);
    return facetCheck(
      facet,
      limit,
      (text, context) => {
        const order = compare(text, limit, context) * side;
        return inclusive ? order >= 0 : order > 0;
      },
      () => `is out of range: ${typeName} must be ${relation} ${limit}`,
    );
  };
}
