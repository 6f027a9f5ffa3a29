import { countDigits } from '../decimal-text.js';
import { facetCheck, has, type Facet } from './facet.js';

export const totalDigits: Facet = ({ totalDigits: most }, _family, name) =>
  most === undefined
    ? undefined
    : facetCheck(
        'totalDigits',
        (text) => text.length <= most || countDigits(text) <= most,
        (text) => `${has(countDigits(text), 'digit')}, but ${name} allows at most ${most}`,
      );
