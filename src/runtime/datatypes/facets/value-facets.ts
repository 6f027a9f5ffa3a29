import { explicitTimezone } from './explicit-timezone.js';
import type { Facet } from './facet.js';
import { fractionDigits } from './fraction-digits.js';
import { length } from './length.js';
import { maxExclusive } from './max-exclusive.js';
import { maxInclusive } from './max-inclusive.js';
import { maxLength } from './max-length.js';
import { minExclusive } from './min-exclusive.js';
import { minInclusive } from './min-inclusive.js';
import { minLength } from './min-length.js';
import { totalDigits } from './total-digits.js';
import type { ValueFacets } from '../definition.js';

/** The facets that have a single value, in the order in which they are checked. */
export const valueFacets = {
  length,
  minLength,
  maxLength,
  minInclusive,
  minExclusive,
  maxInclusive,
  maxExclusive,
  totalDigits,
  fractionDigits,
  explicitTimezone,
} satisfies Partial<Record<keyof ValueFacets, Facet>>;

/** The facets that a definition sets, without its other members. */
export function ownFacets(definition: ValueFacets): ValueFacets {
  const names = [...Object.keys(valueFacets), 'whiteSpace', 'enumeration'];
  return Object.fromEntries(
    Object.entries(definition).filter(([name, value]) => value !== undefined && names.includes(name)),
  );
}
