// The order in which children are written, where the order of the fields may not do.
import { addToGroup } from '../base/groups.js';
import { defaultLimits } from '../base/limits.js';
import { Progress } from '../content/progress.js';
import type { Field } from '../meta/layout.js';
import type { ExpandedName } from '../meta/name-table.js';
import { advance, type ContentProgress } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { Child } from './children.js';
import { isXmlElement, metaOfObject } from './objects.js';

/** How many dead ends the search may meet for each child, and for how many children at the least. */
const EFFORT = 50;
const SPARE_CHILDREN = 20;

function nameOf({ slot, value }: Child): ExpandedName | undefined {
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
  // A path has two parts for each list: its name, and an index.
  const before = previous.occurrencePath.split('.');
  const differsAt = occurrencePath.split('.').findIndex((part, i) => part !== before[i]);
  const newOccurrence = differsAt < 0 ? field.parents.length : Math.floor(differsAt / 2);
  return newOccurrence === transition.newOccurrence;
}

function fits(type: TypeInfo, children: readonly Child[], keepsOccurrences: boolean): boolean {
  const progress = new Progress(type.automaton.start);
  let previous: Child | undefined;
  for (const child of children) {
    if (!takes(type, progress, child, previous)) return false;
    if (keepsOccurrences) previous = child;
  }
  return progress.canEnd;
}

/** Each child takes its place in `order`. One that has none follows the child that the fields put before it. */
function follow(children: readonly Child[], order: readonly string[]): [arranged: Child[], isExact: boolean] {
  const places = new Map<string, number[]>();
  order.forEach((key, place) => addToGroup(places, key, place));
  for (const stack of places.values()) stack.reverse();
  let isExact = children.length === order.length;
  let last = -1;
  const placed = children.map((child) => {
    const place = places.get(child.orderKey)?.pop();
    isExact &&= place !== undefined;
    return { child, place: (last = place ?? last) };
  });
  return [placed.sort((a, b) => a.place - b.place).map(({ child }) => child), isExact];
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
  let effort = EFFORT * (children.length + SPARE_CHILDREN);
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
    if (!takes(type, progress, candidate.child, keepsOccurrences ? step.placed?.child : undefined)) continue;
    stacks.get(candidate.child.field)?.pop();
    steps.push({ progress, placed: candidate, untried: nextOfEachField() });
  }
  return undefined;
}

/** `children` is in the order of the fields, and `order` is the one that was read. */
export function arrange(type: TypeInfo, children: Child[], order: readonly string[] | undefined): Child[] {
  if (order === undefined && !type.isIrregular) return children;
  const [arranged, isExact] = order ? follow(children, order) : [children, false];
  if (isExact) return arranged;
  const findValid = (keepsOccurrences: boolean): Child[] | undefined => {
    if (fits(type, arranged, keepsOccurrences)) return arranged;
    if (order && fits(type, children, keepsOccurrences)) return children;
    // In an `all` group, one order is as good as another.
    return type.automaton.leaves[0]?.isMember ? undefined : search(type, children, keepsOccurrences);
  };
  return findValid(true) ?? findValid(false) ?? arranged;
}
