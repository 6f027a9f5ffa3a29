import type { ValueFacets } from './definition.js';

const MOST_DIGITS = 15;

/**
 * An expression for most of the numbers that some facets allow, such as `[1-8]?\d\.\d+` for a latitude. One
 * native test takes a fifth of the time of the separate checks. Bounds allow an interval and the digit facets
 * are hardest on nines, so all numbers of a shape pass if its least and its greatest do.
 */
export function decimalShortcut(
  { totalDigits, fractionDigits }: ValueFacets,
  holds: (text: string) => boolean,
): RegExp {
  const scale = Math.min(fractionDigits ?? 20, Math.floor((totalDigits ?? 40) / 2));
  const reaches = (whole: string): boolean => holds(`${whole}.${'9'.repeat(scale)}`);
  const shapes = holds('0') && reaches('0') ? ['0'] : [];
  for (const sign of ['', '-']) {
    if (!holds(`${sign}1`)) continue;
    let nines = '';
    while (nines.length < MOST_DIGITS && reaches(`${sign}9${nines}`)) nines += '9';
    if (nines) shapes.push(`${sign}[1-9]\\d{0,${nines.length - 1}}`);
    const first = [...'87654321'].find((digit) => reaches(sign + digit + nines));
    if (first) shapes.push(`${sign}[1-${first}]\\d{${nines.length}}`);
  }
  return new RegExp(`^(?:${shapes.join('|') || '[]'})${scale ? `(?:\\.\\d{1,${scale}})?` : ''}$`);
}
