// Content models as automata whose states are made when a document first reaches them.
// Occurrences are counted, never unrolled, and a model need not be deterministic.
import {
  buildTree,
  eachMove,
  type LeafMatch,
  type LeafNode,
  type Particle,
  type ParticleNode,
} from './particles.js';

export type { Particle } from './particles.js';

/** Where the children so far have led. `L` is a leaf, and `E` an edge that the automaton's user caches here. */
export class State<L, E> {
  /** Every leaf that the last child can have matched. `undefined` stands for the start, before any child. */
  readonly places: readonly (LeafMatch<L> | undefined)[];
  readonly isAccepting: boolean;
  /** The edge taken last, and all edges by local name. */
  likely: E | undefined = undefined;
  edges: Map<string, E> | undefined = undefined;
  afterUnknown: State<L, E> | undefined = undefined;

  constructor(places: readonly (LeafMatch<L> | undefined)[], isAccepting: boolean) {
    this.places = places;
    this.isAccepting = isAccepting;
  }
}

export interface Step<L, E> {
  readonly leaf: L;
  readonly next: State<L, E>;
  /** The groups around the leaf that are at least this deep were entered, or began again. The root has depth 0. */
  readonly depth: number;
}

const MAX_STATES = 2000;

export class Automaton<L, E = never> {
  start: State<L, E>;
  private readonly root: ParticleNode<L>;
  private readonly leaves: LeafNode<L>[] = [];
  private readonly states = new Map<string, State<L, E>>();

  constructor(particle: Particle<L>) {
    this.root = buildTree(particle, this.leaves);
    this.start = this.stateOf([undefined]);
  }

  /** Takes every leaf that can come next and `matches`. The step names the first. */
  step(state: State<L, E>, matches: (leaf: L) => boolean): Step<L, E> | undefined {
    const places: LeafMatch<L>[] = [];
    let firstDepth = 0;
    for (const place of state.places) {
      eachMove(this.root, place, (node, counts, depth) => {
        if (!matches(node.leaf)) return;
        if (places.length === 0) firstDepth = depth;
        places.push({ node, counts });
      });
    }
    return places[0] && { leaf: places[0].node.leaf, next: this.stateOf(places), depth: firstDepth };
  }

  /** The leaves that can come next, in the model's order. */
  expected(state: State<L, E>): L[] {
    const nodes = new Set<LeafNode<L>>();
    for (const place of state.places) eachMove(this.root, place, (node) => nodes.add(node));
    return [...nodes].sort((a, b) => a.id - b.id).map((node) => node.leaf);
  }

  /** Where to go on after a child that did not fit. It was one too many, or what should precede its leaf is missing. */
  afterMisplaced(state: State<L, E>, leaf: L): State<L, E> {
    const node = this.leaves.find((candidate) => candidate.leaf === leaf)!; // It is one of this model's.
    const counts = node.counters.map((counter) => Math.max(counter.min, 1));
    return this.stateOf([...state.places, { node, counts }]);
  }

  /** Where to go on after a child that the model does not know. It was one too many, or stands for another. */
  afterUnknown(state: State<L, E>): State<L, E> {
    if (state.afterUnknown) return state.afterUnknown;
    const next = this.step(state, () => true)?.next ?? state;
    // Below a large minimum, every such child would add one more count that is possible.
    const isCrowded = state.places.length > this.leaves.length + 8;
    return (state.afterUnknown = isCrowded ? next : this.stateOf([...state.places, ...next.places]));
  }

  /** The kind of the innermost group around both a leaf and the last child, where that child's leaf is certain. */
  groupAround({ places: [place, other] }: State<L, E>, leaf: L): Particle<L>['kind'] | undefined {
    let a: ParticleNode<L> | undefined = other ? undefined : place?.node;
    let b: ParticleNode<L> | undefined = this.leaves.find((node) => node.leaf === leaf);
    while (a && b && a !== b) {
      if (a.depth > b.depth) a = a.parent;
      else b = b.parent;
    }
    return a?.kind;
  }

  private stateOf(found: readonly (LeafMatch<L> | undefined)[]): State<L, E> {
    const places = found.length > 1 ? withoutDominated(found) : found;
    const key = places.map((place) => place && `${place.node.id}:${place.counts.join()}`).join(' ');
    let state = this.states.get(key);
    if (state === undefined) {
      // Large counts and `all` groups have more states than are worth keeping.
      if (this.states.size >= MAX_STATES) {
        for (const old of this.states.values()) old.likely = old.edges = old.afterUnknown = undefined;
        this.states.clear();
        this.states.set('', this.start);
      }
      state = new State(
        places,
        places.some((place) => eachMove(this.root, place, () => undefined)),
      );
      this.states.set(key, state);
    }
    return state;
  }
}

/** Once a minimum is met, a lower count allows all that a higher one does. This keeps nested counts linear. */
function withoutDominated<L>(places: readonly (LeafMatch<L> | undefined)[]): (LeafMatch<L> | undefined)[] {
  const comparable = new Map<string, LeafMatch<L>[]>();
  // Matches of one leaf have equally many counts, one for each of its counters.
  const covers = (a: LeafMatch<L>, b: LeafMatch<L>): boolean =>
    a.counts.every((count, i) => count <= b.counts[i]!);
  for (const place of places) {
    if (place === undefined) continue;
    const { id, counters } = place.node;
    const key = `${id}:${counters.map(({ min }, i) => Math.min(place.counts[i]!, min)).join()}`;
    const others = comparable.get(key) ?? [];
    if (others.some((other) => covers(other, place))) continue;
    comparable.set(key, [...others.filter((other) => !covers(place, other)), place]);
  }
  return [...(places.includes(undefined) ? [undefined] : []), ...[...comparable.values()].flat()];
}
