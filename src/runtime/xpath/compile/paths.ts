import type { XPathSyntax } from '../engine.js';
import { fail } from '../error.js';
import { noDocument } from '../functions/nodes.js';
import type { XPathNode } from '../nodes.js';
import { isNumeric } from '../values/atomic.js';
import { isEqual } from '../values/compare.js';
import { asNode, isNode, oneAtomic, effectiveBooleanValue, type Sequence } from '../values/items.js';
import { CONTEXT_ITEM, type StaticContext, type Term } from './static-context.js';
import { itemTest } from './types.js';

type Translator = (context: StaticContext, syntax: XPathSyntax) => Term;

/** Makes sure that fontoxpath takes none of our values for a node. */
function nodesIn(context: StaticContext, term: Term): Term {
  return term.shape === 'nodes' ? term : context.call((items) => items.map(asNode), [term], 'nodes');
}

export function inDocumentOrder(nodes: readonly XPathNode[]): XPathNode[] {
  return [...new Set(nodes)].sort((a, b) => a.order - b.order);
}

/** What a step gives for all its context nodes: either values, or nodes in document order. */
function merge(items: Sequence): Sequence {
  const nodes = items.filter(isNode);
  if (nodes.length === 0) return items;
  if (nodes.length < items.length) fail('XPTY0018', 'a path gives both nodes and values');
  return inDocumentOrder(nodes);
}

/** A predicate that gives one number tests the position. */
function predicateHolds(items: Sequence, position: Sequence): boolean {
  const [first] = items;
  const isPosition = items.length === 1 && first && !isNode(first) && isNumeric(first);
  return isPosition ? isEqual(first, oneAtomic(position)) : effectiveBooleanValue(items);
}

function predicate(context: StaticContext, term: Term): string {
  const position: Term = { text: 'position()', shape: 'integer' };
  return `[${(term.shape === 'any' ? context.call(predicateHolds, [term, position]) : term).text}]`;
}

function nodeTest(context: StaticContext, axis: string, test: XPathSyntax): string {
  const [first] = test.children;
  switch (test.kind) {
    case 'nameTest':
      return context.spellName(context.namespaceOf(test, axis === 'attribute' ? '' : undefined), test.text);
    case 'Wildcard':
      if (!first) return '*';
      return first.kind === 'star'
        ? `*:${test.child(1).text}`
        : context.spellName(context.resolve(first.text), '*');
    case 'anyKindTest':
      return 'node()';
    default: {
      const matches = itemTest(context, test);
      return `node()[${context.call((items) => items.every(matches), [CONTEXT_ITEM]).text}]`;
    }
  }
}

/**
 * From an attribute, fontoxpath's `following` axis is wrong, and a name test on a `self` axis matches the attribute
 * though it should match only elements.
 */
function axisStep(context: StaticContext, axis: string, syntax: XPathSyntax): string {
  const test = nodeTest(context, axis, syntax);
  if (axis === 'following')
    return `(if (self::attribute()) then ..!(descendant::${test},following::${test}) else following::${test})`;
  const wantsElements = axis.endsWith('self') && (syntax.kind === 'nameTest' || syntax.kind === 'Wildcard');
  return `${axis}::${test}${wantsElements ? '[self::element()]' : ''}`;
}

function step(context: StaticContext, syntax: XPathSyntax, translate: Translator): Term {
  const { kind, children } = syntax;
  if (kind === 'rootExpr') return context.call(() => noDocument('XPDY0050'), [], 'nodes');
  const head = syntax.child(0);
  const isAxis = head.kind === 'xpathAxis';
  const { text, shape } = isAxis
    ? { text: axisStep(context, head.text, syntax.child(1)), shape: 'nodes' as const }
    : translate(context, head.child(0));
  const { isOnNode } = context;
  context.isOnNode = shape === 'nodes';
  const filters = children.slice(isAxis ? 2 : 1).flatMap((list) => {
    // Anything else is of XPath 3, and translating it raises that error.
    if (list.kind !== 'predicates' && list.kind !== 'predicate') translate(context, list);
    return list.children.map((each) => predicate(context, translate(context, each)));
  });
  context.isOnNode = isOnNode;
  const start = isAxis && !isOnNode ? `${nodesIn(context, CONTEXT_ITEM).text}!` : '';
  return { text: `(${start}${text}${filters.join('')})`, shape: shape === 'nodes' ? shape : 'any' };
}

/** Uses `!` and our own sorting, because `/` takes quadratic time to sort many siblings. */
export function pathTerm(context: StaticContext, pathExpr: XPathSyntax, translate: Translator): Term {
  const first = pathExpr.child(0);
  const { isOnNode } = context;
  let path = step(context, first, translate);
  context.isOnNode = true;
  let isInOrder = keepsOrder(first);
  for (const syntax of pathExpr.children.slice(1)) {
    const next = step(context, syntax, translate);
    const shape = next.shape === 'nodes' ? 'nodes' : 'any';
    const mapped: Term = { text: `(${nodesIn(context, path).text}!${next.text})`, shape };
    isInOrder &&= keepsOrder(syntax);
    path = isInOrder ? mapped : context.call(merge, [mapped], shape);
  }
  context.isOnNode = isOnNode;
  return path;
}

/** After only such steps, nodes are in order and none is inside another. */
function keepsOrder({ children: [head] }: XPathSyntax): boolean {
  if (head?.kind === 'filterExpr') return head.child(0).kind === 'contextItemExpr';
  return head?.kind === 'xpathAxis' && ['child', 'attribute', 'self'].includes(head.text);
}
