// Paths (XPath 2.0, 3.2), and the operators on sets of nodes.
import { fail } from '../error.js';
import { noDocument } from '../functions/nodes.js';
import type { Expression, Step } from '../syntax/expression.js';
import { attributesWithin, axes } from '../tree/axes.js';
import { followNames, type NameStep } from '../tree/name-chain.js';
import { inDocumentOrder, type XPathNode } from '../tree/nodes.js';
import { asNode, isNode, type Item, type Sequence } from '../values/items.js';
import { once, shared } from './once.js';
import { isPositional } from './predicates.js';
import type { Scope } from './scope.js';
import type { Compile, StaticContext } from './static-context.js';
import { asNameStep, compileStep, contextNode, stepTerm, type CompiledStep } from './steps.js';
import {
  dependenciesOf,
  dependenciesWithin,
  EMPTY,
  needing,
  NEEDS_ROOT,
  orderedTerm,
  sequenceTerm,
} from './term.js';
import type { Evaluator, Term } from './term.js';

export function rootTerm(): Term {
  return sequenceTerm(needing(NEEDS_ROOT), 'nodes', (item) => [
    contextNode(item).tree.document ?? noDocument('XPDY0050'),
  ]);
}

/** `descendant-or-self::node()`. Text may be left out where only children and attributes are asked of it. */
export function everyNodeWithin(takesText: boolean): Term {
  return stepTerm({ axis: 'descendant-or-self', nodes: { takesText, matches: () => true }, predicates: [] });
}

export function nodesOf({ shape, items }: Term): Evaluator<readonly XPathNode[]> {
  if (shape === 'nodes') return items as Evaluator<readonly XPathNode[]>; // By its shape.
  return (item, scope) => items(item, scope).map(asNode);
}

/** What a step gives for all its context nodes: either values, or nodes in document order. */
function merge(items: Sequence): Sequence {
  if (items.every(isNode)) return inDocumentOrder(items);
  return items.some(isNode) ? fail('XPTY0018', 'a path gives both nodes and values') : items;
}

function mapOver(nodes: readonly XPathNode[], step: Term, scope: Scope): Sequence {
  const { position, size } = scope;
  let all = EMPTY;
  let joined: Item[] | undefined;
  scope.position = 0;
  scope.size = nodes.length;
  for (const node of nodes) {
    scope.position++;
    const part = step.items(node, scope);
    if (all.length === 0) all = part;
    else if (part.length > 0) {
      // A sequence is never changed once it is given out, so the first part is copied.
      all = joined ??= [...all];
      for (const each of part) joined.push(each);
    }
  }
  scope.position = position;
  scope.size = size;
  return all;
}

/** `base/step`. */
export function slash(base: Term, step: Term): Term {
  const contexts = nodesOf(base);
  const items: Evaluator<Sequence> = (item, scope) => {
    const nodes = contexts(item, scope);
    if (nodes.length === 0) return EMPTY;
    const all = mapOver(nodes, step, scope);
    return all.length < 2 || (step.isOrdered && nodes.length === 1) ? all : merge(all);
  };
  const hasNode: Evaluator<boolean> = (item, scope) => {
    for (const node of contexts(item, scope)) if (step.truth(node, scope)) return true;
    return false;
  };
  const canStopEarly = step.shape === 'nodes' && !isPositional(step);
  const term = sequenceTerm(
    dependenciesWithin(base, [step]),
    step.shape,
    items,
    canStopEarly ? hasNode : undefined,
  );
  return once({ ...term, isOrdered: step.shape === 'nodes' });
}

/** `base/a/b/@c`. */
function slashNames(base: Term, steps: readonly NameStep[]): Term {
  if (steps.length === 0) return base;
  const contexts = nodesOf(base);
  const isOrdered = base.isOrdered === true;
  const stop = (): boolean => true;
  const items: Evaluator<Sequence> = (item, scope) => {
    const found: XPathNode[] = [];
    followNames(contexts(item, scope), isOrdered, steps, (node) => found.push(node) < 0);
    return inDocumentOrder(found);
  };
  return once(
    orderedTerm(base, items, (item, scope) => followNames(contexts(item, scope), isOrdered, steps, stop)),
  );
}

export function unionTerm(operands: readonly Term[]): Term {
  const parts = operands.map(nodesOf);
  const areOrdered = operands.every(({ isOrdered }) => isOrdered);
  const items: Evaluator<Sequence> = (item, scope) => {
    let all: readonly XPathNode[] = [];
    let filledParts = 0;
    for (const part of parts) {
      const nodes = part(item, scope);
      if (nodes.length > 0) all = filledParts++ > 0 ? all.concat(nodes) : nodes;
    }
    return areOrdered && filledParts < 2 ? all : inDocumentOrder(all);
  };
  return orderedTerm(dependenciesOf(operands), items);
}

/** `intersect` and `except`. */
export function selectionTerm(left: Term, right: Term, isShared: boolean): Term {
  const [candidates, others] = [nodesOf(left), nodesOf(right)];
  return orderedTerm(dependenciesOf([left, right]), (item, scope) => {
    const set = new Set(others(item, scope));
    return inDocumentOrder(candidates(item, scope).filter((node) => set.has(node) === isShared));
  });
}

/** `.//step`, for a step to children or attributes. It takes one walk or the index of names, if positions allow. */
function stepWithin(step: CompiledStep): Term {
  if (step.predicates.some(isPositional)) return slash(everyNodeWithin(false), stepTerm(step));
  return stepTerm(step, step.axis === 'child' ? axes.descendant : attributesWithin);
}

/** The operands of a union, or else the expression itself. */
export function alternativesOf(expression: Expression): Expression[] {
  if (expression[0] !== 'union') return [expression];
  const [, ...operands] = expression;
  return operands.flatMap(alternativesOf);
}

/** `.//expression`, if that is a step to children or attributes, or a union of such. */
function within(context: StaticContext, expression: Expression, compile: Compile): Term | undefined {
  const alternatives = alternativesOf(expression);
  const steps = alternatives.filter((each): each is Step => each[0] === 'step');
  const goesDown = steps.every(([, axis]) => axis === 'child' || axis === 'attribute');
  if (steps.length < alternatives.length || !goesDown) return undefined;
  const terms = steps.map((step) => stepWithin(compileStep(context, step, compile)));
  return terms.length > 1 ? unionTerm(terms) : terms[0];
}

export function pathTerm(
  context: StaticContext,
  first: Expression,
  steps: Expression[],
  compile: Compile,
): Term {
  let path = compile(context, first);
  let names: NameStep[] = [];
  for (let i = 0, step; (step = steps[i]); i++) {
    const next = steps[i + 1];
    const shortcut = step[0] === '//' && next ? within(context, next, compile) : undefined;
    if (shortcut) i++;
    const axisStep = step[0] === 'step' ? compileStep(context, step, compile) : undefined;
    const name = axisStep && asNameStep(axisStep);
    if (name) names.push(name);
    else {
      path = slash(
        slashNames(path, names),
        shortcut ?? (axisStep ? stepTerm(axisStep) : compile(context, step)),
      );
      path = shared(context.prefixes, [first, ...steps.slice(0, i + 1)], path);
      names = [];
    }
  }
  return slashNames(path, names);
}
