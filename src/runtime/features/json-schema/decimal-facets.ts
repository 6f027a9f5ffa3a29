// The facets of decimals and big integers. JSON has those as strings, in their usual spelling, so only patterns can
// state the facets.
import { canonicalDecimal } from '../../datatypes/decimal-text.js';
import type { ValueFacets } from '../../datatypes/facets/value-facets.js';
import type { JsonSchema } from './definitions.js';

export const DECIMAL = '^-?(0|[1-9][0-9]*)(\\.[0-9]+)?$';
export const INTEGER = '^-?(0|[1-9][0-9]*)$';

/** Matches the spellings of this number, at any scale. */
export function equalTo(text: string): string {
  const canonical = canonicalDecimal(text);
  return canonical.includes('.') ? `${canonical.replace('.', '\\.')}0*` : `${canonical}(\\.0+)?`;
}

/** Matches the start of each number without a sign that is greater than `size`, which is canonical. */
function greaterThan(size: string): string[] {
  const [whole = '', fraction = ''] = size.split('.');
  const ways = [`[0-9]{${whole.length + 1}}`];
  // The first digit that differs is greater.
  [...(whole + fraction)].forEach((digit, index) => {
    if (digit === '9') return;
    const before =
      index < whole.length ? whole.slice(0, index) : `${whole}\\.${fraction.slice(0, index - whole.length)}`;
    const rest = whole.length - index - 1;
    ways.push(`${before}[${Number(digit) + 1}-9]${rest > 0 ? `[0-9]{${rest}}` : ''}`);
  });
  return [...ways, `${whole}\\.${fraction}0*[1-9]`];
}

/** That a number is on one side of a limit: 1 for above it, and -1 for below. */
function bound(facet: string, given: string, side: 1 | -1, isInclusive: boolean): JsonSchema {
  const limit = canonicalDecimal(given.trim());
  const size = limit.replace('-', '');
  const zeroSign = isInclusive ? -side : side;
  const sign = size === '0' ? zeroSign : limit.startsWith('-') ? -1 : 1;
  // The pattern has the numbers beyond the limit, seen from zero. Those are either all that pass or all that fail.
  const passes = sign === side;
  const ways = [...greaterThan(size), ...(passes === isInclusive ? [`${equalTo(size)}$`] : [])];
  const pattern = `^${sign < 0 ? '-' : ''}(${ways.join('|')})`;
  return { $comment: `${facet} ${limit}`, ...(passes ? { pattern } : { not: { pattern } }) };
}

function totalDigits(most: number): JsonSchema {
  const tooMany = [
    `0\\.[0-9]{${most}}0*[1-9]`,
    `[1-9][0-9]{${most}}`,
    `[1-9](\\.?[0-9]){${most - 1}}\\.?0*[1-9]`,
  ];
  return { $comment: `totalDigits ${most}`, not: { pattern: `^-?(${tooMany.join('|')})` } };
}

export function decimalConditions(facets: ValueFacets, isInteger: boolean): JsonSchema[] {
  const { minInclusive, minExclusive, maxInclusive, maxExclusive, fractionDigits } = facets;
  const conditions: JsonSchema[] = [];
  if (minInclusive !== undefined) conditions.push(bound('minInclusive', minInclusive, 1, true));
  if (minExclusive !== undefined) conditions.push(bound('minExclusive', minExclusive, 1, false));
  if (maxInclusive !== undefined) conditions.push(bound('maxInclusive', maxInclusive, -1, true));
  if (maxExclusive !== undefined) conditions.push(bound('maxExclusive', maxExclusive, -1, false));
  if (facets.totalDigits !== undefined) conditions.push(totalDigits(facets.totalDigits));
  if (fractionDigits !== undefined && !isInteger)
    conditions.push({
      $comment: `fractionDigits ${fractionDigits}`,
      not: { pattern: `\\.[0-9]{${fractionDigits}}0*[1-9]` },
    });
  return conditions;
}
