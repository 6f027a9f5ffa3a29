// How far the children of one element have come in its content model.
import type { Automaton, State } from './automaton.js';
import { movesBetween, type Move } from './moves.js';

/** A state, with a count for each of its counters. */
export interface Place<L, E> {
  readonly state: State<L, E>;
  readonly counts: readonly number[];
}

/** A move that would take the next child. Of those that can be made, only the ones of the lowest rank are. */
export interface Candidate<L, E> {
  readonly move: Move<State<L, E>>;
  readonly rank: number;
}

const NO_RIVALS: readonly never[] = [];
/** After misplaced children, how many of the places that they suggest are kept. */
const MAX_GUESSES = 8;

export class Progress<L, E = never> implements Place<L, E> {
  state: State<L, E>;
  counts: number[] = [];
  /** The other places that the children may have led to, where the model is ambiguous or a child was misplaced. */
  rivals: readonly Place<L, E>[] = NO_RIVALS;
  /** How many unknown children may stand for missing ones. */
  spare = 0;

  constructor(start: State<L, E>) {
    this.state = start;
  }

  get places(): Place<L, E>[] {
    return [this, ...this.rivals];
  }

  get isCertain(): boolean {
    return this.rivals === NO_RIVALS && this.spare === 0;
  }

  get canEnd(): boolean {
    return (
      this.allows(this, this.state.exit) || this.rivals.some((each) => this.allows(each, each.state.exit))
    );
  }

  restart(start: State<L, E>): this {
    this.state = start;
    this.rivals = NO_RIVALS;
    this.spare = 0;
    return this;
  }

  copy(): Progress<L, E> {
    return Object.assign(new Progress(this.state), this, { counts: [...this.counts] });
  }

  canTake(move: Move<State<L, E>>): boolean {
    return this.isCertain && (!move.isCounted || move.missing(this.counts) === 0);
  }

  /** The usual step, which allocates nothing: a move without a gap or a rival. If it fails, `follow` decides. */
  take(move: Move<State<L, E>>): boolean {
    if (!this.canTake(move)) return false;
    if (move.isCounted) move.count(this.counts);
    this.state = move.to;
    return true;
  }

  /** The general step: makes the best moves from every place, and returns the first. Without one, nothing changes. */
  follow<C extends Candidate<L, E>>(candidatesAt: (state: State<L, E>) => readonly C[]): C | undefined {
    let best: C | undefined;
    let leastGap = 0;
    let found: { state: State<L, E>; counts: number[] }[] = [];
    for (const { state, counts } of this.places) {
      let last: Move | undefined;
      for (const candidate of candidatesAt(state)) {
        const { move, rank } = candidate;
        const gap = move.missing(counts);
        const worse = best ? rank - best.rank || gap - leastGap : -1;
        if (gap > this.spare || worse > 0 || (worse === 0 && last && makesNeedless(last, move))) continue;
        if (worse < 0) [best, leastGap, found] = [candidate, gap, []];
        found.push({ state: move.to, counts: move.count([...counts]) });
        last = move;
      }
    }
    const [first, ...rivals] = found.length > 1 ? withoutDominated(found) : found;
    if (first === undefined) return undefined;
    const { state, counts } = first;
    // An unknown child may yet turn out to be one that a count lacks. Open content passes it by.
    const mayBeNeeded =
      this.spare > 0 &&
      (best?.move.depth === Infinity || state.counters.some(({ min }, i) => counts[i]! < min));
    this.spare = mayBeNeeded ? this.spare - leastGap : 0;
    this.state = state;
    this.counts = counts;
    this.rivals = rivals.length > 0 ? rivals : NO_RIVALS;
    return best;
  }

  /** Whether the leaf of this state can come next. */
  expects(to: State<L, E>): boolean {
    return this.places.some((place) =>
      movesBetween(place.state, to).some((move) => this.allows(place, move)),
    );
  }

  /** The leaves that can come next, in the model's order. */
  expected({ leaves }: Automaton<L, E>): L[] {
    return leaves.filter((state) => this.expects(state)).map(({ leaf }) => leaf);
  }

  /** Goes on after a child that did not fit. It was one too many, or what should precede its leaf is missing. */
  passMisplaced(state: State<L, E>): void {
    if (state.isMember) this.spare++;
    else {
      const others = this.rivals.filter((rival) => rival.state !== state).slice(1 - MAX_GUESSES);
      this.rivals = [...others, { state, counts: state.counters.map(({ min }) => Math.max(min, 1)) }];
    }
  }

  private allows({ counts }: Place<L, E>, move: Move): boolean {
    return move.missing(counts) <= this.spare;
  }
}

/**
 * Whether the nearer of two moves from one place allows all that the farther does. It does if they reach one leaf and
 * no minimum has to be met, since the outer group can still begin again once an inner count is used up.
 */
export function makesNeedless(nearer: Move, farther: Move): boolean {
  return nearer.to === farther.to && nearer.from.counters.every(({ min }) => min <= 1);
}

/** Once a minimum is met, a lower count allows all that a higher one does. Without a maximum, it is the other way. */
function withoutDominated<P extends Place<unknown, unknown>>(places: readonly P[]): P[] {
  const covers = (a: P, b: P): boolean =>
    a.state === b.state &&
    a.state.counters.every(({ min, max }, i) => {
      const lead = a.counts[i]! - b.counts[i]!;
      return lead === 0 || (lead < 0 ? a.counts[i]! >= min : max === Infinity);
    });
  // Places of which one can cover the other have the same hash, so few are compared.
  const comparable = new Map<number, P[]>();
  for (const place of places) {
    const hash = place.state.counters.reduce(
      (sum, { min, max }, i) => (sum * 31 + (max < Infinity ? Math.min(place.counts[i]!, min) : 0)) | 0,
      place.state.id,
    );
    const others = comparable.get(hash) ?? [];
    if (!others.some((other) => covers(other, place)))
      comparable.set(hash, [...others.filter((other) => !covers(place, other)), place]);
  }
  return [...comparable.values()].flat();
}
