// Steps through a type's content model by name, and remembers each step on the state that it leaves.
import { State, type Step } from '../content/automaton.js';
import { intern } from '../xml/characters.js';
import { elementOfClass } from './class-meta.js';
import type { ElementInfo } from './element-info.js';
import { fieldAt, type Field } from './layout.js';
import { wildcardSlot, type ElementSlot, type Leaf } from './leaf.js';
import type { TypeInfo } from './type-info.js';

export type ContentState = State<Leaf, Transition>;

/** Wildcards admit names without end, so a state remembers only so many local names, and namespaces for each. */
const MAX_LOCAL_NAMES = 1000;
const MAX_NAMESPACES = 8;

/** A child of one name in one state: where it leads, how it is validated, and which field holds it. */
export class Transition {
  readonly local: string;
  readonly namespace: string;
  readonly next: ContentState;
  readonly leaf: Leaf;
  readonly slot: ElementSlot;
  /** Its declaration, which for a wildcard is a global one. */
  readonly element: ElementInfo | undefined;
  readonly field: Field;
  /** The index in the field's `parents` of the outermost list that gets a new group occurrence. */
  readonly newOccurrence: number;
  /** A transition of the same state for the same local name, in another namespace. */
  other: Transition | undefined = undefined;

  constructor(
    type: TypeInfo,
    namespace: string,
    local: string,
    { leaf, next, depth }: Step<Leaf, Transition>,
  ) {
    this.local = intern(local);
    this.namespace = intern(namespace);
    this.next = next;
    this.leaf = leaf;
    this.slot = leaf.slotFor(namespace, local) ?? wildcardSlot;
    const { wildcard } = leaf;
    const global =
      wildcard?.process === 'skip' ? undefined : wildcard?.declarations?.element(local, namespace);
    this.element = this.slot.element ?? (global && elementOfClass(global));
    this.field = fieldAt(type, leaf.definition.field);
    const repeated = leaf.repeatingGroups.find((group) => group.depth >= depth);
    const index = this.field.parents.findIndex(({ path }) => path === repeated?.path);
    this.newOccurrence = index < 0 ? this.field.parents.length : index;
  }
}

/** An element's declaration goes before a wildcard, and both go before open content. */
function step(
  type: TypeInfo,
  state: ContentState,
  namespace: string,
  local: string,
): Step<Leaf, Transition> | undefined {
  const { automaton, openLeaf, leaves } = type;
  const declares = (leaf: Leaf): boolean => leaf.slotFor(namespace, local) !== undefined;
  const admits = (leaf: Leaf): boolean =>
    leaf.admits(namespace, local) && !(leaf.wildcard?.notSibling && leaves.some(declares));
  // After faults a state may have a place for every leaf, and trying all their moves would be quadratic.
  const knowsName = (leaf: Leaf): boolean => declares(leaf) || leaf.admits(namespace, local);
  if (state.places.length > 1 && !openLeaf && !leaves.some(knowsName)) return undefined;
  const found = automaton.step(state, declares) ?? automaton.step(state, admits);
  if (found || !openLeaf || !admits(openLeaf)) return found;
  if (type.definition?.open?.mode === 'interleave') return { leaf: openLeaf, next: state, depth: 0 };
  if (!state.isAccepting) return undefined;
  // Once the suffix has begun, nothing of the model can follow.
  return { leaf: openLeaf, next: state.places.length === 0 ? state : new State([], true), depth: 0 };
}

export function transitionFrom(
  type: TypeInfo,
  state: ContentState,
  namespace: string,
  local: string,
): Transition | undefined {
  const known = (state.edges ??= new Map<string, Transition>());
  let transition = known.get(local);
  for (let tries = 0; transition !== undefined && transition.namespace !== namespace; tries++) {
    if (tries >= MAX_NAMESPACES) transition.other = undefined;
    transition = transition.other;
  }
  if (transition === undefined) {
    const found = step(type, state, namespace, local);
    if (found === undefined) return undefined;
    transition = new Transition(type, namespace, local, found);
    transition.other = known.get(local);
    if (known.size < MAX_LOCAL_NAMES) known.set(transition.local, transition);
  }
  return (state.likely = transition);
}
