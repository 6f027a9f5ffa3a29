// Axis steps (XPath 2.0, 3.2.1).
import { fail } from '../error.js';
import type { Axis, Step } from '../syntax/expression.js';
import { axes, type Walk } from '../tree/axes.js';
import type { NameStep } from '../tree/name-chain.js';
import { childrenNamed } from '../tree/name-index.js';
import { ATTRIBUTE, ELEMENT, NO_NODES, type XPathNode } from '../tree/nodes.js';
import { asNode, type Item } from '../values/items.js';
import { nodeFilter, type NodeFilter } from './node-tests.js';
import { filter, isPositional } from './predicates.js';
import type { Scope } from './scope.js';
import type { Compile, StaticContext } from './static-context.js';
import { dependenciesWithin, needing, NEEDS_ITEM, orderedTerm, type Term } from './term.js';

export interface CompiledStep {
  readonly axis: Axis;
  readonly nodes: NodeFilter;
  readonly predicates: readonly Term[];
}

export function contextItem(item: Item | undefined): Item {
  return (
    item ??
    fail('XPDY0002', 'there is no context item here. In a facet, use $value; in a function, a parameter')
  );
}

export function contextNode(item: Item | undefined): XPathNode {
  return asNode(contextItem(item));
}

export function compileStep(context: StaticContext, step: Step, compile: Compile): CompiledStep {
  const [, axis, test, ...predicates] = step;
  return {
    axis,
    nodes: nodeFilter(context, axis, test),
    predicates: predicates.map((predicate) => compile(context, predicate)),
  };
}

/** Only for `name` and `@name`, which most steps are. */
export function asNameStep({
  axis,
  nodes: { key, nodeType },
  predicates,
}: CompiledStep): NameStep | undefined {
  const isOwnAxis =
    (axis === 'child' && nodeType === ELEMENT) || (axis === 'attribute' && nodeType === ATTRIBUTE);
  return key !== undefined && isOwnAxis && predicates.length === 0 ? { nodeType, key } : undefined;
}

function nameStepTerm({ nodeType, key }: NameStep): Term {
  if (nodeType === ELEMENT)
    return orderedTerm(needing(NEEDS_ITEM), (item) => childrenNamed(contextNode(item), key));
  return orderedTerm(needing(NEEDS_ITEM), (item) => {
    for (const attribute of contextNode(item).attributes) if (attribute.name.key === key) return [attribute];
    return NO_NODES;
  });
}

/** `walk` stands in for the step's own axis. */
export function stepTerm(step: CompiledStep, walk?: Walk): Term {
  const { axis, nodes, predicates } = step;
  const nameStep = !walk && asNameStep(step);
  if (nameStep) return nameStepTerm(nameStep);

  // The predicates before the first positional one are tested on the way, so that the walk can stop early.
  const firstPositional = predicates.findIndex(isPositional);
  const onTheWay = firstPositional < 0 ? predicates : predicates.slice(0, firstPositional);
  const afterwards = predicates.slice(onTheWay.length);
  const [pick] = afterwards;
  const isReverse = /^(ancestor|preceding)/.test(axis);
  const visitAll = walk ?? axes[axis];

  function accepts(node: XPathNode, scope: Scope): boolean {
    if (!nodes.matches(node)) return false;
    for (const predicate of onTheWay) if (!predicate.truth(node, scope)) return false;
    return true;
  }

  function items(item: Item | undefined, scope: Scope): readonly XPathNode[] {
    const enough = pick?.constant && pick.integer ? pick.integer(item, scope) : Infinity;
    const found: XPathNode[] = [];
    visitAll(contextNode(item), nodes, (node) => accepts(node, scope) && found.push(node) >= enough);
    let kept: readonly XPathNode[] = found;
    for (const predicate of afterwards) kept = filter(kept, predicate, scope);
    return isReverse ? [...kept].reverse() : kept;
  }

  return orderedTerm(dependenciesWithin(needing(NEEDS_ITEM), predicates), items, (item, scope) =>
    pick ? items(item, scope).length > 0 : visitAll(contextNode(item), nodes, (node) => accepts(node, scope)),
  );
}
