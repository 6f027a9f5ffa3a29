import { facetCheck, has, type Facet } from './facet.js';

export const maxLength: Facet = ({ maxLength: most }, { length: measure, unit = 'character' }, name) =>
  most === undefined || !measure
    ? undefined
    : facetCheck(
        'maxLength',
        // No unit is shorter than a UTF-16 code unit, so a short text need not be measured.
        (text) => text.length <= most || measure(text) <= most,
        (text) => `${has(measure(text), unit)}, but ${name} allows at most ${most}`,
      );
