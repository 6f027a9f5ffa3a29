import { NAME_PART, NAME_START } from '../xml/names.js';
import type { CharacterSet } from './tree.js';

const CATEGORY = /^(?:L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/** A native character class, applied to one character at a time, so that it cannot backtrack. */
function native(inside: string): CharacterSet {
  const expression = new RegExp(`[${inside}]`, 'u');
  return (codePoint) => expression.test(String.fromCodePoint(codePoint));
}

export function complement(set: CharacterSet): CharacterSet {
  return (codePoint) => !set(codePoint);
}

/** The set of `\d`, `\i` and the like, by its lower-case letter. */
export function multiCharacterEscape(letter: string): CharacterSet | undefined {
  const inside = [' \t\n\r', '\\p{Nd}', '^\\p{P}\\p{Z}\\p{C}', `${NAME_START}:`, `${NAME_PART}:`][
    'sdwic'.indexOf(letter)
  ];
  return inside === undefined ? undefined : native(inside);
}

export function category(name: string): CharacterSet | undefined {
  return CATEGORY.test(name) ? native(`\\p{${name}}`) : undefined;
}
