// Steps through a type's content model by name, and remembers each step on the state that it leaves.
import { addToGroup } from '../base/groups.js';
import { stay, type LeafState, type State } from '../content/automaton.js';
import { movesBetween, type Move } from '../content/moves.js';
import { makesNeedless, type Progress } from '../content/progress.js';
import { intern } from '../xml/characters.js';
import { elementOfClass } from './class-meta.js';
import type { ElementInfo } from './element-info.js';
import { fieldAt, type Field } from './layout.js';
import { wildcardSlot, type ElementSlot, type Leaf } from './leaf.js';
import type { TypeInfo } from './type-info.js';
import type { WriteStep } from './write-step.js';

export type ContentState = State<Leaf, Transition>;
export type ContentLeaf = LeafState<Leaf, Transition>;
export type ContentProgress = Progress<Leaf, Transition>;

/** Wildcards admit names without end, so a type remembers only so many transitions, and namespaces for a local name. */
const MAX_TRANSITIONS = 50_000;
const MAX_NAMESPACES = 8;

/** The ranks of transitions. An element's declaration goes before a wildcard, and both go before open content. */
const DECLARED = 0;
const WILDCARD = 1;
const OPEN = 2;

/** Stands for the local name of wildcards. */
const ANY_NAME = '';

/** A child of one name in one state: where it leads, how it is validated, and which field holds it. */
export class Transition {
  readonly local: string;
  readonly namespace: string;
  readonly move: Move<ContentState>;
  readonly rank: number;
  readonly leaf: Leaf;
  readonly slot: ElementSlot;
  /** Its declaration, which for a wildcard is a global one. */
  readonly element: ElementInfo | undefined;
  readonly field: Field;
  /** The index in the field's `parents` of the outermost list that gets a new group occurrence. */
  readonly newOccurrence: number;
  /** On the first transition for a name: all of them, best first, and whether it wins wherever the counts allow it. */
  candidates: readonly Transition[] | undefined = undefined;
  isDecisive = false;
  /** A transition of the same state for the same local name, in another namespace. */
  other: Transition | undefined = undefined;
  writeStep: WriteStep | undefined = undefined;
  /** The reader's table for it, once that was asked for. `null` where it has none. */
  step: object | null | undefined = undefined;

  constructor(type: TypeInfo, namespace: string, local: string, leaf: Leaf, move: Move<ContentState>) {
    const { wildcard } = leaf;
    this.local = intern(local);
    this.namespace = intern(namespace);
    this.move = move;
    this.rank = leaf === type.openLeaf ? OPEN : wildcard ? WILDCARD : DECLARED;
    this.leaf = leaf;
    this.slot = leaf.slotFor(namespace, local) ?? wildcardSlot;
    const global =
      wildcard?.process === 'skip' ? undefined : wildcard?.declarations?.element(local, namespace);
    this.element = this.slot.element ?? (global && elementOfClass(global));
    this.field = fieldAt(type, leaf.definition.field);
    const repeated = leaf.repeatingGroups.find((group) => group.depth >= move.depth);
    const index = this.field.parents.findIndex(({ path }) => path === repeated?.path);
    this.newOccurrence = index < 0 ? this.field.parents.length : index;
  }
}

/** The leaves that declare an element of this local name, in the model's order. */
export function leavesNamed(type: TypeInfo, local: string): readonly ContentLeaf[] {
  if (type.leavesByName === undefined) {
    const byName = (type.leavesByName = new Map<string, ContentLeaf[]>());
    for (const state of type.automaton.leaves) {
      const { definition } = state.leaf;
      const names =
        definition.kind === 'element'
          ? [definition.name]
          : state.leaf.slots.map(({ element }) => element?.local ?? ANY_NAME);
      for (const name of new Set(names)) addToGroup(byName, name, state);
    }
  }
  return type.leavesByName.get(local) ?? [];
}

export function leavesDeclaring(type: TypeInfo, namespace: string, local: string): ContentLeaf[] {
  return leavesNamed(type, local).filter(({ leaf }) => leaf.slotFor(namespace, local));
}

/** The transitions for a name that pass over at most `spare` required children, best first. */
function findTransitions(
  type: TypeInfo,
  state: ContentState,
  namespace: string,
  local: string,
  spare: number,
): Transition[] {
  const declaring = leavesDeclaring(type, namespace, local);
  const admits = (leaf: Leaf): boolean =>
    leaf.admits(namespace, local) && !(leaf.wildcard?.notSibling && declaring.length > 0);
  const found: Transition[] = [];
  const add = (leaf: Leaf, move: Move<ContentState>): unknown =>
    move.gap <= spare && found.push(new Transition(type, namespace, local, leaf, move));
  for (const to of [...declaring, ...leavesNamed(type, ANY_NAME).filter(({ leaf }) => admits(leaf))])
    for (const move of movesBetween<ContentState>(state, to)) add(to.leaf, move);
  const { openLeaf, definition } = type;
  if (openLeaf && admits(openLeaf))
    add(openLeaf, definition?.open?.mode === 'interleave' ? stay(state) : state.exit);
  return found.sort((a, b) => a.rank - b.rank || b.move.depth - a.move.depth);
}

/** The first of a state's transitions for a name, if the state remembers it. */
export function knownTransition(
  state: ContentState,
  namespace: string,
  local: string,
): Transition | undefined {
  let known = state.edges?.get(local);
  for (let tries = 0; known !== undefined && known.namespace !== namespace; tries++) {
    if (tries >= MAX_NAMESPACES) known.other = undefined;
    known = known.other;
  }
  return known;
}

/** The first of a state's transitions for a name. */
export function transitionFrom(
  type: TypeInfo,
  state: ContentState,
  namespace: string,
  local: string,
): Transition | undefined {
  const known = knownTransition(state, namespace, local);
  if (known !== undefined) return known;

  const candidates = findTransitions(type, state, namespace, local, 0);
  const [first, ...others] = candidates;
  if (first === undefined) return undefined;
  if ((type.transitionCount += candidates.length) > MAX_TRANSITIONS) {
    const { start, leaves, end } = type.automaton;
    for (const each of [start, ...leaves, end]) each.likely = each.edges = undefined;
    type.transitionCount = 0;
  }
  first.candidates = candidates;
  first.isDecisive = others.every(({ rank, move }) => rank > first.rank || makesNeedless(first.move, move));
  first.other = state.edges?.get(local);
  (state.edges ??= new Map()).set(first.local, first);
  return first;
}

/** Takes a child of this name, if it can come next. */
export function advance(
  type: TypeInfo,
  progress: ContentProgress,
  namespace: string,
  local: string,
): Transition | undefined {
  const { state, spare } = progress;
  const first = transitionFrom(type, state, namespace, local);
  if (first?.isDecisive && progress.take(first.move)) return (state.likely = first);
  return progress.follow((from) =>
    spare > 0
      ? findTransitions(type, from, namespace, local, spare)
      : (transitionFrom(type, from, namespace, local)?.candidates ?? []),
  );
}
