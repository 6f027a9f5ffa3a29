// The order in which children are written, where the order of the fields may not do.
import type { TypeRules } from '../meta/type-rules.js';
import { isXmlElement, metaOfObject } from '../objects/xml-object.js';
import { edgeFrom, type ContentState } from '../validate/edge.js';
import type { Child } from './children.js';

/** How many dead ends the search may meet for each child. */
const EFFORT = 50;

function after(
  type: TypeRules,
  state: ContentState,
  { member, slot, value }: Child,
): ContentState | undefined {
  const name = slot?.held ? slot.element : isXmlElement(value) ? value.name : metaOfObject(value)?.element;
  if (!member || !slot || typeof name?.local !== 'string') return state;
  const edge = edgeFrom(type, state, name.namespace, name.local);
  return edge?.member === member ? edge.next : undefined;
}

function fits(type: TypeRules, children: readonly Child[]): boolean {
  let state: ContentState | undefined = type.automaton.start;
  for (const child of children) state &&= after(type, state, child);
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
function search(type: TypeRules, children: readonly Child[]): Child[] | undefined {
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
    const state = taken === undefined ? undefined : after(type, step.state, children[taken]!);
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
  if (isExact || fits(type, arranged)) return arranged;
  return order && fits(type, children) ? children : (search(type, children) ?? arranged);
}
