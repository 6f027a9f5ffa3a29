// Steps through a type's content model by name, and remembers each step on the state that it leaves.
import { State, type Step } from '../content/automaton.js';
import { metaOf } from '../meta/class-meta.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { Member } from '../meta/layout.js';
import { wildcardSlot, type Leaf, type Slot } from '../meta/leaf.js';
import type { TypeRules } from '../meta/type-rules.js';
import { intern } from '../xml/characters.js';

export type ContentState = State<Leaf, Edge>;

/** Wildcards admit names without end, so a state remembers only so many. */
const MAX_EDGES = 1000;

/** A child of one name in one state: where it leads, how it is validated, and which field holds it. */
export class Edge {
  readonly local: string;
  readonly namespace: string;
  readonly next: ContentState;
  readonly leaf: Leaf;
  readonly slot: Slot;
  /** Its declaration, which for a wildcard is a global one. */
  readonly element: ElementRules | undefined;
  readonly member: Member;
  /** The index in the member's `parents` of the outermost list that gets a new round. */
  readonly newRound: number;
  /** An edge of the same state for the same local name. */
  other: Edge | undefined = undefined;

  constructor(type: TypeRules, namespace: string, local: string, { leaf, next, depth }: Step<Leaf, Edge>) {
    this.local = intern(local);
    this.namespace = intern(namespace);
    this.next = next;
    this.leaf = leaf;
    this.slot = leaf.slotFor(namespace, local) ?? wildcardSlot;
    const global =
      leaf.wildcard?.process === 'skip' ? undefined : leaf.wildcard?.declarations?.element(local, namespace);
    this.element = this.slot.element ?? (global && metaOf(global).element);
    this.member = type.members.get(leaf.definition.field)!;
    const field = leaf.rounds.find((round) => round.depth >= depth)?.field;
    const index = this.member.parents.findIndex(({ path }) => path === field);
    this.newRound = index < 0 ? this.member.parents.length : index;
  }
}

/** An element's declaration goes before a wildcard, and both go before open content. */
function step(
  type: TypeRules,
  state: ContentState,
  namespace: string,
  local: string,
): Step<Leaf, Edge> | undefined {
  const { automaton, openLeaf } = type;
  const admits = (leaf: Leaf): boolean =>
    leaf.admits(namespace, local) &&
    !(leaf.wildcard!.notSibling && type.leaves.some((sibling) => sibling.slotFor(namespace, local)));
  // After faults a state may have a place for every leaf, and trying all their moves would be quadratic.
  const isNamed = (leaf: Leaf): unknown => leaf.slotFor(namespace, local) ?? leaf.admits(namespace, local);
  if (state.places.length > 1 && !openLeaf && !type.leaves.some(isNamed)) return undefined;
  const found =
    automaton.step(state, (leaf) => leaf.slotFor(namespace, local) !== undefined) ??
    automaton.step(state, admits);
  if (found || !openLeaf || !admits(openLeaf)) return found;
  if (type.definition!.open!.mode === 'interleave') return { leaf: openLeaf, next: state, depth: 0 };
  if (!state.isAccepting) return undefined;
  return { leaf: openLeaf, next: state.places.length === 0 ? state : new State([], true), depth: 0 };
}

export function edgeFrom(
  type: TypeRules,
  state: ContentState,
  namespace: string,
  local: string,
): Edge | undefined {
  const edges = (state.edges ??= new Map<string, Edge>());
  let edge = edges.get(local);
  for (let tries = 0; edge !== undefined && edge.namespace !== namespace; tries++) {
    edge = tries < 8 ? edge.other : (edge.other = undefined);
  }
  if (edge === undefined) {
    const found = step(type, state, namespace, local);
    if (found === undefined) return undefined;
    edge = new Edge(type, namespace, local, found);
    edge.other = edges.get(local);
    if (edges.size < MAX_EDGES) edges.set(edge.local, edge);
  }
  return (state.likely = edge);
}
