import { facetCheck, has, type Facet } from './facet.js';

export const minLength: Facet = ({ minLength: least }, { length: measure, unit = 'character' }, name) =>
  !least || !measure
    ? undefined
    : facetCheck(
        'minLength',
        // In every unit, only the empty text has no length.
        least === 1 ? (text) => text.length > 0 : (text) => measure(text) >= least,
        (text) => `${has(measure(text), unit)}, but ${name} needs at least ${least}`,
      );
