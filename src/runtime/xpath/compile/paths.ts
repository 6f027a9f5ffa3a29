import type { Syntax } from '../engine.js';
import { fail } from '../error.js';
import { noDocument } from '../functions/nodes.js';
import type { XNode } from '../nodes.js';
import { isNumeric } from '../values/atomic.js';
import { isEqual } from '../values/compare.js';
import { asNode, isNode, oneAtomic, truthOf, type Sequence } from '../values/items.js';
import { CONTEXT_ITEM, type Scope, type Term } from './scope.js';
import { itemTest } from './types.js';

type Translate = (scope: Scope, syntax: Syntax) => Term;

/** Makes sure that fontoxpath takes none of our values for a node. */
function nodesIn(scope: Scope, term: Term): Term {
  return term.shape === 'nodes' ? term : scope.call((items) => items.map(asNode), [term], 'nodes');
}

export function inDocumentOrder(nodes: readonly XNode[]): XNode[] {
  return [...new Set(nodes)].sort((a, b) => a.order - b.order);
}

/** What a step gives for all its context nodes: either values, or nodes in document order. */
function merge(items: Sequence): Sequence {
  const nodes = items.filter(isNode);
  if (nodes.length === 0) return items;
  if (nodes.length < items.length) fail('XPTY0018', 'a path gives both nodes and values');
  return inDocumentOrder(nodes);
}

function holds(items: Sequence, position: Sequence): boolean {
  const [first] = items;
  const isPosition = items.length === 1 && first && !isNode(first) && isNumeric(first);
  return isPosition ? isEqual(first, oneAtomic(position)) : truthOf(items);
}

function predicate(scope: Scope, term: Term): string {
  const position: Term = { text: 'position()', shape: 'integer' };
  return `[${(term.shape === 'any' ? scope.call(holds, [term, position]) : term).text}]`;
}

function nodeTest(scope: Scope, axis: string, test: Syntax): string {
  const [first, second] = test.children;
  switch (test.kind) {
    case 'nameTest':
      return scope.spellName(scope.namespaceOf(test, axis === 'attribute' ? '' : undefined), test.text);
    case 'Wildcard':
      if (!first) return '*';
      return first.kind === 'star' ? `*:${second!.text}` : scope.spellName(scope.resolve(first.text), '*');
    case 'anyKindTest':
      return 'node()';
    default: {
      const matches = itemTest(scope, test);
      return `node()[${scope.call((items) => items.every(matches), [CONTEXT_ITEM]).text}]`;
    }
  }
}

/** fontoxpath gets two things wrong where a step starts at an attribute. */
function axisStep(scope: Scope, axis: string, syntax: Syntax): string {
  const test = nodeTest(scope, axis, syntax);
  if (axis === 'following')
    return `(if (self::attribute()) then ..!(descendant::${test},following::${test}) else following::${test})`;
  const wantsElements = axis.endsWith('self') && (syntax.kind === 'nameTest' || syntax.kind === 'Wildcard');
  return `${axis}::${test}${wantsElements ? '[self::element()]' : ''}`;
}

function step(scope: Scope, { kind, children }: Syntax, translate: Translate): Term {
  if (kind === 'rootExpr') return scope.call(() => noDocument('XPDY0050'), [], 'nodes');
  const [head, test] = children;
  const isAxis = head!.kind === 'xpathAxis';
  const { text, shape } = isAxis
    ? { text: axisStep(scope, head!.text, test!), shape: 'nodes' as const }
    : translate(scope, head!.children[0]!);
  const { isOnNode } = scope;
  scope.isOnNode = shape === 'nodes';
  const filters = children.slice(isAxis ? 2 : 1).flatMap((list) => {
    if (list.kind !== 'predicates' && list.kind !== 'predicate') translate(scope, list);
    return list.children.map((each) => predicate(scope, translate(scope, each)));
  });
  scope.isOnNode = isOnNode;
  const start = isAxis && !isOnNode ? `${nodesIn(scope, CONTEXT_ITEM).text}!` : '';
  return { text: `(${start}${text}${filters.join('')})`, shape: shape === 'nodes' ? shape : 'any' };
}

/** Uses `!` and our own sorting, because `/` takes quadratic time to sort many siblings. */
export function pathTerm(scope: Scope, { children: [first, ...rest] }: Syntax, translate: Translate): Term {
  const { isOnNode } = scope;
  let path = step(scope, first!, translate);
  scope.isOnNode = true;
  let isFlat = keepsOrder(first!);
  for (const syntax of rest) {
    const next = step(scope, syntax, translate);
    const shape = next.shape === 'nodes' ? 'nodes' : 'any';
    const mapped: Term = { text: `(${nodesIn(scope, path).text}!${next.text})`, shape };
    isFlat &&= keepsOrder(syntax);
    path = isFlat ? mapped : scope.call(merge, [mapped], shape);
  }
  scope.isOnNode = isOnNode;
  return path;
}

/** After only such steps, nodes are in order and none is inside another. */
function keepsOrder({ children: [head] }: Syntax): boolean {
  if (head?.kind === 'filterExpr') return head.children[0]!.kind === 'contextItemExpr';
  return head?.kind === 'xpathAxis' && ['child', 'attribute', 'self'].includes(head.text);
}
