import { countFractionDigits, skipDigits, skipSign } from '../decimal-text.js';
import { facetCheck, hasCount, type FacetCheckMaker } from './facet.js';

function count(text: string): number {
  return countFractionDigits(text, skipDigits(text, skipSign(text, 0)));
}

export const fractionDigits: FacetCheckMaker<number> = (most, { integral }, typeName) => {
  if (integral) return undefined;
  return facetCheck(
    'fractionDigits',
    most,
    (text) => text.length <= most || count(text) <= most,
    (text) => `${hasCount(count(text), 'fraction digit')}, but ${typeName} allows at most ${most}`,
  );
};
