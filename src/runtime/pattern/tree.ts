export type CharacterSet = (codePoint: number) => boolean;

interface Quantified {
  readonly min: number;
  /** May be `Infinity`. */
  readonly max: number;
}

/** A parsed regular expression. Counts stay counts: nothing is unrolled. A `nullable` node matches the empty text. */
export type PatternNode = { readonly id: number; readonly nullable: boolean } & (
  | ({ readonly kind: 'set'; readonly has: CharacterSet } & Quantified)
  | ({ readonly kind: 'repeat'; readonly body: PatternNode } & Quantified)
  | { readonly kind: 'sequence' | 'choice'; readonly items: readonly PatternNode[] }
);

export interface PatternTree {
  readonly root: PatternNode;
  /** Greater than every node's id. */
  readonly size: number;
  readonly sets: readonly CharacterSet[];
}
