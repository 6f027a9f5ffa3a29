import { facetCheck, hasCount, type FacetCheckMaker } from './facet.js';

export const length: FacetCheckMaker<number> = (wanted, { length: measure, unit = 'character' }, typeName) =>
  measure &&
  facetCheck(
    'length',
    wanted,
    (text) => measure(text) === wanted,
    (text) => `${hasCount(measure(text), unit)}, but ${typeName} needs exactly ${wanted}`,
  );
