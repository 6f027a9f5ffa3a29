// A content model as an automaton with one state for each leaf. Counts are no part of a state: see `Progress`.
import { Move, movesBetween } from './moves.js';
import { ParticleNode, type Occurrence, type Particle } from './particles.js';

export type { Particle } from './particles.js';

const ONCE = { min: 1, max: 1 };

/** The leaf that took the last child. `L` is whatever the automaton's user puts in a leaf, and `E` an edge that it caches. */
export class State<L, E> extends ParticleNode {
  /** Absent at the start and at the end. */
  readonly leaf: L | undefined;
  /** The move to the end of the content. Until the automaton sets it, and at the end itself, it goes nowhere. */
  exit: Move<State<L, E>> = stay<L, E>(this);
  /** The edge taken last, and all edges by local name. */
  likely: E | undefined = undefined;
  edges: Map<string, E> | undefined = undefined;
  /** The reader's table for the child that it expects here. */
  step: object | undefined = undefined;

  constructor(occurrence: Occurrence, id: number, parent: ParticleNode, leaf?: L) {
    super(occurrence, id, parent);
    this.leaf = leaf;
  }
}

export type LeafState<L, E> = State<L, E> & { readonly leaf: L };

/** The move for a child that the model's particles have no part in. */
export function stay<L, E>(state: State<L, E>): Move<State<L, E>> {
  return new Move(state, state, 0, Infinity, state);
}

export class Automaton<L, E = never> {
  readonly start: State<L, E>;
  /** In the model's order. */
  readonly leaves: LeafState<L, E>[] = [];
  /** Nothing of the model can follow it. */
  readonly end: State<L, E>;

  constructor(root: Particle<L>) {
    let nextId = 0;
    const build = (particle: Particle<L>, parent: ParticleNode): ParticleNode => {
      if (particle.kind === 'leaf') {
        const state = new State<L, E>(particle, nextId++, parent, particle.leaf);
        this.leaves.push(state as LeafState<L, E>); // It was given a leaf.
        return state;
      }
      const group = new ParticleNode(particle, nextId++, parent);
      group.measure(particle.particles.filter(({ max }) => max > 0).map((child) => build(child, group)));
      return group;
    };
    // The start and the end are two more leaves, so that entering and leaving the model are moves like any other.
    const whole = new ParticleNode({ kind: 'sequence', ...ONCE }, nextId++);
    const boundary = (): State<L, E> => new State({ kind: 'leaf', ...ONCE }, nextId++, whole);
    whole.measure([(this.start = boundary()), build(root, whole), (this.end = boundary())]);
    for (const state of [this.start, ...this.leaves])
      state.exit = movesBetween(state, this.end)[0] ?? state.exit;
  }
}
