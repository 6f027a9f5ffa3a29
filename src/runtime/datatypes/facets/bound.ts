import { facetCheck, type Facet } from './facet.js';
import { collapse } from './white-space.js';

type Bound = 'minInclusive' | 'minExclusive' | 'maxInclusive' | 'maxExclusive';

/** A facet that wants values on one `side` of a limit. An incomparable value is on neither. */
export function bound(facet: Bound, side: 1 | -1, inclusive: boolean, relation: string): Facet {
  return (facets, { compare }, name) => {
    const given = facets[facet];
    if (given === undefined || !compare) return undefined;
    const limit = collapse(given);
    return facetCheck(
      facet,
      (text, context) => {
        const order = compare(text, limit, context) * side;
        return inclusive ? order >= 0 : order > 0;
      },
      () => `is out of range: ${name} must be ${relation} ${limit}`,
    );
  };
}
