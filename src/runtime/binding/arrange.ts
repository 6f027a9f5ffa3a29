// The order in which children are written, where the order of the fields may not do.
import type { TypeRules } from '../meta/type-rules.js';
import { isXmlElement, metaOfObject } from '../api/xml-object.js';
import { edgeFrom, type ContentState } from '../validate/edge.js';
import type { Child } from './children.js';

/** How many dead ends the search may meet for each child. */
const EFFORT = 50;

/** With `previous`, reading the child must begin just the rounds that the objects begin between the two. */
function after(
  type: TypeRules,
  state: ContentState,
  { member, slot, value, rounds }: Child,
  previous: Child | undefined,
): ContentState | undefined {
  const name = slot?.held ? slot.element : isXmlElement(value) ? value.name : metaOfObject(value)?.element;
  if (!member || !slot || typeof name?.local !== 'string') return state;
  const edge = edgeFrom(type, state, name.namespace, name.local);
  if (edge?.member !== member) return undefined;
  if (previous === undefined || rounds === '') return edge.next;
  const before = previous.rounds.split('.');
  const differs = rounds.split('.').findIndex((part, i) => part !== before[i]);
  return (differs < 0 ? member.parents.length : differs >> 1) === edge.newRound ? edge.next : undefined;
}

function fits(type: TypeRules, children: readonly Child[], keepsRounds: boolean): boolean {
  let state: ContentState | undefined = type.automaton.start;
  for (let i = 0; state && i < children.length; i++)
    state = after(type, state, children[i]!, keepsRounds && i > 0 ? children[i - 1] : undefined);
  return state?.isAccepting === true;
}

/** Each child takes its place in `order`. One that has none follows the child that the fields put before it. */
function follow(children: readonly Child[], order: readonly string[]): [arranged: Child[], isExact: boolean] {
  const places = new Map<string, number[]>();
  for (let i = order.length - 1; i >= 0; i--) if (!places.get(order[i]!)?.push(i)) places.set(order[i]!, [i]);
  let isExact = children.length === order.length;
  let last = -1;
  const placed = children.map((child) => {
    const place = places.get(child.field)?.pop();
    isExact &&= place !== undefined;
    return { child, place: (last = place ?? last) };
  });
  return [placed.sort((a, b) => a.place - b.place).map(({ child }) => child), isExact];
}

/** An order that the content model accepts and that keeps each field's own, found by backtracking. */
function search(type: TypeRules, children: readonly Child[], keepsRounds: boolean): Child[] | undefined {
  const queues = new Map<unknown, number[]>();
  for (let i = children.length - 1; i >= 0; i--)
    if (!queues.get(children[i]!.member)?.push(i)) queues.set(children[i]!.member, [i]);
  const heads = (): number[] =>
    [...queues.values()].flatMap((queue) => queue.slice(-1)).sort((a, b) => b - a);
  const steps = [{ state: type.automaton.start, options: heads(), taken: -1 }];
  for (let effort = EFFORT * (children.length + 20), step; effort > 0 && (step = steps.at(-1));) {
    if (steps.length > children.length && step.state.isAccepting)
      return steps.slice(1).map(({ taken }) => children[taken]!);
    const taken = step.options.pop();
    const state =
      taken === undefined
        ? undefined
        : after(type, step.state, children[taken]!, keepsRounds ? children[step.taken] : undefined);
    if (taken === undefined) {
      queues.get(children[steps.pop()!.taken]?.member)?.push(step.taken);
      effort--;
    } else if (state) {
      queues.get(children[taken]!.member)!.pop();
      steps.push({ state, options: heads(), taken });
    }
  }
  return undefined;
}

/** `children` is in the order of the fields, and `order` is the one that was read. */
export function arrange(type: TypeRules, children: Child[], order: readonly string[] | undefined): Child[] {
  if (order === undefined && !type.isIrregular) return children;
  const [arranged, isExact] = order ? follow(children, order) : [children, false];
  if (isExact) return arranged;
  const find = (keepsRounds: boolean): Child[] | undefined =>
    fits(type, arranged, keepsRounds)
      ? arranged
      : order && fits(type, children, keepsRounds)
        ? children
        : search(type, children, keepsRounds);
  return find(true) ?? find(false) ?? arranged;
}
