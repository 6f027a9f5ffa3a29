// Questions about the table of facets, for all that is outside the runtime.
import {
  FACETS,
  type FacetName,
  type FacetTarget,
  type SingleFacetName,
} from '../runtime/datatypes/facets/table.js';

export function isFacetName(name: string): name is FacetName {
  return Object.hasOwn(FACETS, name);
}

export const FACET_NAMES: readonly FacetName[] = Object.keys(FACETS).filter(isFacetName);

export function isSingleFacetName(name: string): name is SingleFacetName {
  return isFacetName(name) && !FACETS[name].repeatable;
}

/** The rule `cos-applicable-facets`. `target` is a {@link FacetTarget}; any other name takes no facets. */
export function facetAppliesTo(name: FacetName, target: string | undefined): boolean {
  const targets: readonly FacetTarget[] = FACETS[name].appliesTo;
  return targets.some((each) => each === target);
}

/** The keys of a record with an entry for each of some facets, in the record's order. */
export function facetNamesOf<Name extends FacetName>(record: Readonly<Record<Name, unknown>>): Name[] {
  return Object.keys(record).filter((name): name is Name => isFacetName(name));
}
