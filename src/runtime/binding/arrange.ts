// The order in which children are written, where the order of the fields may not do.
import { addToGroup } from '../base/groups.js';
import { defaultLimits } from '../base/limits.js';
import { Progress } from '../content/progress.js';
import type { Field } from '../meta/layout.js';
import type { ExpandedName } from '../meta/name-table.js';
import { advance, type ContentProgress } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import { newOccurrenceOf, type Child } from './child.js';
import { childrenOf } from './children.js';
import type { Details, FieldValues } from './details.js';
import { isXmlElement, metaOfObject } from './objects.js';

/** How many dead ends the search may meet for each child, and for how many children at the least. */
const EFFORT = 50;
const SPARE_CHILDREN = 20;
const FEW_FIELDS = 4;

export function nameOf({ slot, value }: Child): ExpandedName | undefined {
  if (slot?.fieldElement) return slot.element;
  return isXmlElement(value) ? value.name : metaOfObject(value)?.element;
}

/**
 * Takes a child, and says whether it can come next and would be read into its own field. With `previous`, reading it must
 * also begin just the group occurrences that the objects begin between the two.
 */
function takes(type: TypeInfo, progress: ContentProgress, child: Child, previous?: Child): boolean {
  const { field, slot, occurrencePath } = child;
  const name = nameOf(child);
  if (!field || !slot || typeof name?.local !== 'string') return true;
  const transition = advance(type, progress, name.namespace, name.local);
  if (transition?.field !== field || progress.rivals.length >= defaultLimits.ambiguity) return false;
  if (previous === undefined || occurrencePath === '') return true;
  return newOccurrenceOf(field, occurrencePath, previous.occurrencePath) === transition.newOccurrence;
}

export function fits(type: TypeInfo, children: readonly Child[], keepsOccurrences: boolean): boolean {
  const progress = new Progress(type.automaton.start);
  let previous: Child | undefined;
  for (const child of children) {
    if (!takes(type, progress, child, previous)) return false;
    if (keepsOccurrences && child.field) previous = child;
  }
  return progress.canEnd;
}

/** An extra stays behind the child that it follows. */
function inFieldOrder(children: readonly Child[]): Child[] {
  let rank = -1;
  const ranked = children.map((child) => {
    const { field } = child;
    return { child, rank: (rank = field ? (field.parents[0] ?? field).rank : rank) };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ child }) => child);
}

/** A child that is not placed yet, with its index among the children. */
interface Candidate {
  readonly child: Child;
  readonly index: number;
}

/** The search after one more child was placed. */
interface SearchStep {
  readonly progress: ContentProgress;
  /** Absent for the first step. */
  readonly placed?: Candidate;
  /** The last child so far that is no extra. */
  readonly previous?: Child | undefined;
  /** The children that may come next and were not tried, the earliest last. */
  readonly untried: Candidate[];
}

/** An order that the content model accepts and that keeps each field's own, found by backtracking. */
function search(type: TypeInfo, children: readonly Child[], keepsOccurrences: boolean): Child[] | undefined {
  const stacks = new Map<Field | undefined, Candidate[]>();
  children.forEach((child, index) => addToGroup(stacks, child.field, { child, index }));
  for (const stack of stacks.values()) stack.reverse();
  const nextOfEachField = (): Candidate[] =>
    [...stacks.values()].flatMap((stack) => stack.slice(-1)).sort((a, b) => b.index - a.index);

  const steps: SearchStep[] = [{ progress: new Progress(type.automaton.start), untried: nextOfEachField() }];
  // Each step looks at every field, so with many fields there must be fewer.
  let effort = EFFORT * (children.length * Math.min(1, FEW_FIELDS / stacks.size) + SPARE_CHILDREN);
  for (let step = steps.at(-1); step && effort > 0; step = steps.at(-1)) {
    if (steps.length > children.length && step.progress.canEnd)
      return steps.flatMap(({ placed }) => placed?.child ?? []);
    const candidate = step.untried.pop();
    if (candidate === undefined) {
      steps.pop();
      if (step.placed) addToGroup(stacks, step.placed.child.field, step.placed);
      effort--;
      continue;
    }
    const progress = step.progress.copy();
    if (!takes(type, progress, candidate.child, keepsOccurrences ? step.previous : undefined)) continue;
    stacks.get(candidate.child.field)?.pop();
    const previous = candidate.child.field ? candidate.child : step.previous;
    steps.push({ progress, placed: candidate, previous, untried: nextOfEachField() });
  }
  return undefined;
}

/** An object's children as they are written. After an edit, the order that was read gives way to a valid one. */
export function arrangedChildren(
  object: FieldValues,
  type: TypeInfo,
  details: Details | undefined,
  mayHaveGetters?: boolean,
): Child[] {
  const children = childrenOf(object, type.layout, details, mayHaveGetters);
  const order = details?.order;
  return order === undefined && !type.isIrregular ? children : inValidOrder(type, children, order);
}

function inValidOrder(type: TypeInfo, children: Child[], order: readonly string[] | undefined): Child[] {
  const isAsRead = order?.length === children.length && children.every(({ place }, index) => place === index);
  if (isAsRead) return children;
  const findValid = (keepsOccurrences: boolean): Child[] | undefined => {
    if (fits(type, children, keepsOccurrences)) return children;
    const byFields = order && inFieldOrder(children);
    if (byFields && fits(type, byFields, keepsOccurrences)) return byFields;
    // In an `all` group, one order is as good as another.
    return type.automaton.leaves[0]?.isMember ? undefined : search(type, children, keepsOccurrences);
  };
  return findValid(true) ?? findValid(false) ?? children;
}
