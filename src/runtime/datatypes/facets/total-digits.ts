import { countDigits } from '../decimal-text.js';
import { facetCheck, hasCount, type FacetCheckMaker } from './facet.js';

export const totalDigits: FacetCheckMaker<number> = (most, _space, typeName) =>
  facetCheck(
    'totalDigits',
    most,
    (text) => text.length <= most || countDigits(text) <= most,
    (text) => `${hasCount(countDigits(text), 'digit')}, but ${typeName} allows at most ${most}`,
  );
