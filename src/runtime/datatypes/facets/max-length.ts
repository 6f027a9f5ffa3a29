import { facetCheck, hasCount, type FacetCheckMaker } from './facet.js';

export const maxLength: FacetCheckMaker<number> = (most, { length: measure, unit = 'character' }, typeName) =>
  measure &&
  facetCheck(
    'maxLength',
    most,
    // No unit is shorter than a UTF-16 code unit, so a short text need not be measured.
    (text) => text.length <= most || measure(text) <= most,
    (text) => `${hasCount(measure(text), unit)}, but ${typeName} allows at most ${most}`,
  );
