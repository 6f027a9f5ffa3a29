import { facetCheck, hasCount, type FacetCheckMaker } from './facet.js';

export const minLength: FacetCheckMaker<number> = (
  least,
  { length: measure, unit = 'character' },
  typeName,
) => {
  if (least === 0 || !measure) return undefined;
  return facetCheck(
    'minLength',
    least,
    // In every unit, only the empty text has no length.
    least === 1 ? (text) => text.length > 0 : (text) => measure(text) >= least,
    (text) => `${hasCount(measure(text), unit)}, but ${typeName} needs at least ${least}`,
  );
};
