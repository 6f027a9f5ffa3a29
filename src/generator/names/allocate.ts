/** Something that needs a name. */
export interface Claim {
  /** The best first. */
  readonly candidates: readonly string[];
  /** Of several claims on one name, the lowest rank gets it. If that rank is shared, all go on to their next. */
  readonly rank: number;
}

/**
 * Gives each claim a name that is not `taken`. A claim that runs out of candidates gets its last one, numbered
 * if need be in the order of rank and then of `claims`.
 */
export function allocate(claims: readonly Claim[], taken: (name: string) => boolean = () => false): string[] {
  const names: string[] = [];
  const given = new Set<string>();
  const isFree = (name: string): boolean => !given.has(name) && !taken(name);
  const give = (index: number, name: string): void => {
    names[index] = name;
    given.add(name);
  };

  let waiting = claims.map((claim, index) => ({ claim, index })).sort((a, b) => a.claim.rank - b.claim.rank);
  for (let round = 0; waiting.some(({ claim }) => round < claim.candidates.length); round++) {
    const leaders = new Map<string, { index: number; rank: number; alone: boolean }>();
    for (const { claim, index } of waiting) {
      const name = claim.candidates[round];
      if (name === undefined || !isFree(name)) continue;
      const leader = leaders.get(name);
      if (!leader) leaders.set(name, { index, rank: claim.rank, alone: true });
      else if (leader.rank === claim.rank) leader.alone = false;
    }
    for (const [name, { index, alone }] of leaders) if (alone) give(index, name);
    waiting = waiting.filter(({ index }) => names[index] === undefined);
  }

  const counts = new Map<string, number>();
  for (const { claim, index } of waiting) {
    const stem = claim.candidates.at(-1)!;
    let count = counts.get(stem) ?? 1;
    while (!isFree(numbered(stem, count))) count++;
    counts.set(stem, count);
    give(index, numbered(stem, count));
  }
  return names;
}

/** `item`, `item2`, and `h1_2` rather than `h12`. */
export function numbered(stem: string, count: number): string {
  if (count === 1) return stem;
  return /\d$/.test(stem) ? `${stem}_${count}` : `${stem}${count}`;
}
