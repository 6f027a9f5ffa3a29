import type { FacetNameFor, SingleFacetName } from './facets/table.js';
import type { ValueFacets } from './facets/value-facets.js';

const MOST_WHOLE_DIGITS = 15;
const MOST_FRACTION_DIGITS = 20;
const MOST_DIGITS = 40;

/**
 * The facets for which all numbers of a shape pass if its least and its greatest do: a bound allows an interval,
 * and the digit facets are hardest on nines.
 */
type DecidedByExtremes =
  | 'minInclusive'
  | 'minExclusive'
  | 'maxInclusive'
  | 'maxExclusive'
  | 'totalDigits'
  | 'fractionDigits'
  | 'whiteSpace';

/**
 * The shortcut skips the checks, so it would ignore any other facet. When decimals get one, this type becomes `never`
 * and the callers stop compiling: add the facet above, or give no shortcut where it is set.
 */
type ShortcutFacets = FacetNameFor<'decimal'> & SingleFacetName extends DecidedByExtremes
  ? ValueFacets
  : never;

/**
 * An expression for most of the numbers that some facets allow, such as `[1-8]?\d\.\d+` for a latitude. One
 * native test takes a fifth of the time of the separate checks. `holds` applies the facets to a text.
 */
export function decimalShortcut(
  { totalDigits, fractionDigits }: ShortcutFacets,
  holds: (text: string) => boolean,
): RegExp {
  const scale = Math.min(
    fractionDigits ?? MOST_FRACTION_DIGITS,
    Math.floor((totalDigits ?? MOST_DIGITS) / 2),
  );
  const allowsAnyFraction = (whole: string): boolean => holds(`${whole}.${'9'.repeat(scale)}`);

  const wholeParts = holds('0') && allowsAnyFraction('0') ? ['0'] : [];
  for (const sign of ['', '-']) {
    if (!holds(`${sign}1`)) continue;
    // First the lengths at which every number passes, and then the first digits that pass at the next length.
    let nines = '';
    while (nines.length < MOST_WHOLE_DIGITS && allowsAnyFraction(`${sign}9${nines}`)) nines += '9';
    if (nines) wholeParts.push(`${sign}[1-9]\\d{0,${nines.length - 1}}`);
    const first = [...'87654321'].find((digit) => allowsAnyFraction(sign + digit + nines));
    if (first) wholeParts.push(`${sign}[1-${first}]\\d{${nines.length}}`);
  }
  const fraction = scale ? `(?:\\.\\d{1,${scale}})?` : '';
  return new RegExp(`^(?:${wholeParts.join('|') || '[]'})${fraction}$`);
}
