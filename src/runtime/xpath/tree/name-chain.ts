// Follows steps that are only names, as in `Item/Price/@currency`, which is what most paths are made of.
import { childrenNamed, namedIn } from './name-index.js';
import { ATTRIBUTE, indexAfter, type NodeType, type XPathNode } from './nodes.js';

/** A step to the child elements, or to the attribute, of one name. */
export interface NameStep {
  readonly nodeType: NodeType;
  readonly key: string;
}

/** Gives true to stop. */
type Visit = (node: XPathNode) => boolean;

/** From this many starts on, it can pay to begin at the other end. */
const MANY_STARTS = 16;
/** Looking at one node's ancestors costs about this much less than searching one node's children. */
const UPWARD_ADVANTAGE = 4;

/** The node from which the steps from `first` on lead to `end`. */
function startOf(end: XPathNode, steps: readonly NameStep[], first: number): XPathNode | undefined {
  let node: XPathNode | undefined = end;
  for (let i = steps.length - 1; node && i >= first; i--) {
    const step = steps[i];
    node = node.name.key === step?.key && node.nodeType === step.nodeType ? node.parent : undefined;
  }
  return node;
}

/**
 * Begins with the document's nodes of the last name, and gives nothing if there are too many of those. An invoice has
 * hundreds of rules that each forbid one name in all its lines, and they took half of the time without this.
 */
function followUpwards(
  starts: readonly XPathNode[],
  end: number,
  steps: readonly NameStep[],
  first: number,
  visit: Visit,
): boolean | undefined {
  const [start, last] = [starts[0], steps.at(-1)];
  const document = start?.tree.document;
  if (!document || !last || starts.at(-1)?.tree !== start.tree) return undefined;
  const named = namedIn(document, last.nodeType === ATTRIBUTE ? 'attributes' : 'elements', last.key);
  const [from, to] = [indexAfter(named, start.order), indexAfter(named, end)];
  if (to - from > starts.length * UPWARD_ADVANTAGE) return undefined;
  for (let i = from, node; i < to && (node = named[i]); i++) {
    const found = startOf(node, steps, first);
    if (found && starts[indexAfter(starts, found.order) - 1] === found && visit(node)) return true;
  }
  return false;
}

function followFrom(node: XPathNode, steps: readonly NameStep[], index: number, visit: Visit): boolean {
  const step = steps[index];
  if (!step) return visit(node);
  if (step.nodeType !== ATTRIBUTE)
    return followNames(childrenNamed(node, step.key), true, steps, visit, index + 1, node.end);
  for (const attribute of node.attributes)
    if (attribute.name.key === step.key) return followFrom(attribute, steps, index + 1, visit);
  return false;
}

/** Visits what the steps from `first` on lead to, and tells whether it was stopped. No such node is past `end`. */
export function followNames(
  starts: readonly XPathNode[],
  areInOrder: boolean,
  steps: readonly NameStep[],
  visit: Visit,
  first = 0,
  end = Infinity,
): boolean {
  const mayGoUp = areInOrder && starts.length >= MANY_STARTS && first < steps.length;
  const stopped = mayGoUp ? followUpwards(starts, end, steps, first, visit) : undefined;
  if (stopped !== undefined) return stopped;
  for (const start of starts) if (followFrom(start, steps, first, visit)) return true;
  return false;
}
