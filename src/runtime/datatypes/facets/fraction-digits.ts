import { countFractionDigits, skipDigits, skipSign } from '../decimal-text.js';
import { facetCheck, has, type Facet } from './facet.js';

function count(text: string): number {
  return countFractionDigits(text, skipDigits(text, skipSign(text, 0)));
}

// The only family that narrows its codec is that of integers, which have no fraction to count.
export const fractionDigits: Facet = ({ fractionDigits: most }, { narrow }, name) =>
  most === undefined || narrow
    ? undefined
    : facetCheck(
        'fractionDigits',
        (text) => text.length <= most || count(text) <= most,
        (text) => `${has(count(text), 'fraction digit')}, but ${name} allows at most ${most}`,
      );
