import { facetCheck, has, type Facet } from './facet.js';

export const length: Facet = ({ length: wanted }, { length: measure, unit = 'character' }, name) =>
  wanted === undefined || !measure
    ? undefined
    : facetCheck(
        'length',
        (text) => measure(text) === wanted,
        (text) => `${has(measure(text), unit)}, but ${name} needs exactly ${wanted}`,
      );
