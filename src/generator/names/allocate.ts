/** The names that something would like to have. */
export interface NameClaim {
  /** The best first. */
  readonly candidates: readonly [string, ...string[]];
  /** Of several claims on one name, the lowest rank gets it. If that rank is shared, all go on to their next. */
  readonly rank: number;
}

interface Claimant<Item> {
  readonly item: Item;
  readonly claim: NameClaim;
  /** Empty until it has been given one. */
  name: string;
}

/**
 * Gives each item a name that is not taken, and returns them in the order of `items`. An item that runs out of
 * candidates gets its last one, numbered if need be in the order of rank and then of `items`.
 */
export function allocate<Item>(
  items: readonly Item[],
  claimOf: (item: Item) => NameClaim,
  isTaken: (name: string) => boolean = () => false,
): [item: Item, name: string][] {
  const claimants = items.map((item): Claimant<Item> => ({ item, claim: claimOf(item), name: '' }));
  const given = new Set<string>();
  const isFree = (name: string): boolean => !given.has(name) && !isTaken(name);
  const give = (claimant: Claimant<Item>, name: string): void => {
    claimant.name = name;
    given.add(name);
  };

  let waiting = claimants.toSorted((a, b) => a.claim.rank - b.claim.rank);
  for (let choice = 0; waiting.some(({ claim }) => choice < claim.candidates.length); choice++) {
    const leaders = new Map<string, { claimant: Claimant<Item>; isTied: boolean }>();
    for (const claimant of waiting) {
      const name = claimant.claim.candidates[choice];
      if (name === undefined || !isFree(name)) continue;
      const leader = leaders.get(name);
      if (!leader) leaders.set(name, { claimant, isTied: false });
      else if (leader.claimant.claim.rank === claimant.claim.rank) leader.isTied = true;
    }
    for (const [name, { claimant, isTied }] of leaders) if (!isTied) give(claimant, name);
    waiting = waiting.filter(({ name }) => name === '');
  }

  const counts = new Map<string, number>();
  for (const claimant of waiting) {
    const [best, ...others] = claimant.claim.candidates;
    const stem = others.at(-1) ?? best;
    let count = counts.get(stem) ?? 1;
    while (!isFree(numbered(stem, count))) count++;
    counts.set(stem, count);
    give(claimant, numbered(stem, count));
  }
  return claimants.map(({ item, name }) => [item, name]);
}

/** `item`, `item2`, and `h1_2` rather than `h12`. */
export function numbered(stem: string, count: number): string {
  if (count === 1) return stem;
  return /\d$/.test(stem) ? `${stem}_${count}` : `${stem}${count}`;
}
