// The facets that a restriction replaces: how generated code states them, and what checks each.
import { explicitTimezone } from './explicit-timezone.js';
import type { FacetCheckMaker, TextCheck, ValueSpace } from './facet.js';
import { fractionDigits } from './fraction-digits.js';
import { length } from './length.js';
import { maxExclusive } from './max-exclusive.js';
import { maxInclusive } from './max-inclusive.js';
import { maxLength } from './max-length.js';
import { minExclusive } from './min-exclusive.js';
import { minInclusive } from './min-inclusive.js';
import { minLength } from './min-length.js';
import type { SingleFacetName } from './table.js';
import { totalDigits } from './total-digits.js';
import type { WhiteSpace } from './white-space.js';

/** The facets that a restriction replaces. Bounds and enumerated values are spelt as in the schema. */
export interface ValueFacets {
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minInclusive?: string;
  readonly minExclusive?: string;
  readonly maxInclusive?: string;
  readonly maxExclusive?: string;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly whiteSpace?: WhiteSpace;
  readonly explicitTimezone?: 'required' | 'prohibited' | 'optional';
  readonly enumeration?: readonly string[];
}

type SingleFacetValues = { [Name in SingleFacetName]: NonNullable<ValueFacets[Name]> };

const CHECK_MAKERS: { readonly [Name in SingleFacetName]: FacetCheckMaker<SingleFacetValues[Name]> } = {
  length,
  minLength,
  maxLength,
  minInclusive,
  minExclusive,
  maxInclusive,
  maxExclusive,
  totalDigits,
  fractionDigits,
  // It changes a text before any check, and refuses none.
  whiteSpace: () => undefined,
  explicitTimezone,
};

/** The facets that have a single value, in the order in which they are checked and generated code states them. */
export function singleFacetNames(): SingleFacetName[] {
  return Object.keys(CHECK_MAKERS) as SingleFacetName[]; // The literal above can have no other key.
}

/** The checks of those facets with a single value that are set. */
export function singleFacetChecks(
  facets: Partial<SingleFacetValues>,
  space: ValueSpace,
  typeName: string,
): TextCheck[] {
  const checkOf = <Name extends SingleFacetName>(
    name: Name,
    value: SingleFacetValues[Name] | undefined,
  ): TextCheck | undefined => (value === undefined ? undefined : CHECK_MAKERS[name](value, space, typeName));
  return singleFacetNames().flatMap((name) => checkOf(name, facets[name]) ?? []);
}

/** The facets that a definition sets, without its other members. */
export function ownFacets(definition: ValueFacets): ValueFacets {
  const isFacet = (name: string): boolean => name in CHECK_MAKERS || name === 'enumeration';
  return Object.fromEntries(
    Object.entries(definition).filter(([name, value]) => value !== undefined && isFacet(name)),
  );
}
