import { NAME_PART, NAME_START } from '../xml/names.js';
import type { CharacterSet } from './tree.js';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** A native character class, applied to one character at a time, so that it cannot backtrack. */
function native(inside: string): CharacterSet {
  const expression = new RegExp(`[${inside}]`, 'u');
  return (codePoint) => expression.test(String.fromCodePoint(codePoint));
}

export function complement(set: CharacterSet): CharacterSet {
  return (codePoint) => !set(codePoint);
}

export function anyOf(sets: readonly CharacterSet[]): CharacterSet {
  return (codePoint) => sets.some((set) => set(codePoint));
}

/** The set of the wildcard `.`. */
export function isNotLineEnd(codePoint: number): boolean {
  return codePoint !== LINE_FEED && codePoint !== CARRIAGE_RETURN;
}

/** The set of `\d`, `\i` and the like, by its lower-case letter. */
export function multiCharacterEscape(letter: string): CharacterSet | undefined {
  const classes: Readonly<Record<string, string>> = {
    s: ' \t\n\r',
    d: '\\p{Nd}',
    w: '^\\p{P}\\p{Z}\\p{C}',
    i: `${NAME_START}:`,
    c: `${NAME_PART}:`,
  };
  const inside = classes[letter];
  return inside === undefined ? undefined : native(inside);
}

/** The set of a Unicode general category, such as `Lu`. */
export function category(name: string): CharacterSet | undefined {
  return CATEGORY.test(name) ? native(`\\p{${name}}`) : undefined;
}
