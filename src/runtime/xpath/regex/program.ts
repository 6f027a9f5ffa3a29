// A compiled regular expression of XPath: instructions for the search in search.ts.
import type { CharacterSet } from '../../pattern/tree.js';

/** A fork tries `first` and then `second`. Like `by`, they are offsets from the instruction itself. */
export type Instruction =
  | { readonly kind: 'set'; readonly has: CharacterSet }
  | { readonly kind: 'fork'; readonly first: number; readonly second: number }
  | { readonly kind: 'jump'; readonly by: number }
  | { readonly kind: 'save'; readonly slot: number }
  | { readonly kind: 'backReference'; readonly group: number }
  | { readonly kind: 'start' | 'end' };

export interface RegexProgram {
  readonly code: readonly Instruction[];
  /** How many capturing groups it has. Group `n` saves its start in slot `2n`, and its end in the next. */
  readonly groups: number;
  readonly flags: string;
}

/** The character, and those that differ from it only in case. */
export function caseVariants(codePoint: number): number[] {
  const character = String.fromCodePoint(codePoint);
  return [character, character.toLowerCase(), character.toUpperCase(), character.toUpperCase().toLowerCase()]
    .filter((variant) => [...variant].length === 1)
    .flatMap((variant) => variant.codePointAt(0) ?? []);
}
