// XSLT's patterns (XSLT 2.0, 5.5), which are the contexts of rules. A node is matched from the last step upwards.
import { compile, withPrefixes } from '../xpath/compile/compile.js';
import { alternativesOf, everyNodeWithin, rootTerm, slash } from '../xpath/compile/paths.js';
import type { Scope } from '../xpath/compile/scope.js';
import type { StaticContext } from '../xpath/compile/static-context.js';
import { compileStep, stepTerm } from '../xpath/compile/steps.js';
import { CURRENT_SLOT, NEEDS_POSITION, type Term } from '../xpath/compile/term.js';
import { fail } from '../xpath/error.js';
import type { Expression, Step } from '../xpath/syntax/expression.js';
import { ATTRIBUTE, DOCUMENT, type NodeType, type XPathNode } from '../xpath/tree/nodes.js';
import { isNumeric } from '../xpath/values/atomic.js';
import { effectiveBooleanValue, isNode, type Item } from '../xpath/values/items.js';

type NodePredicate = (node: XPathNode, scope: Scope) => boolean;

/** One alternative of a pattern. */
export interface Matcher {
  /** These two narrow down the nodes that are worth asking about. */
  readonly nodeType?: NodeType | undefined;
  readonly key?: string | undefined;
  readonly matches: NodePredicate;
}

const ANYWHERE: NodePredicate = () => true;
const IS_DOCUMENT: Matcher = { nodeType: DOCUMENT, matches: ({ nodeType }) => nodeType === DOCUMENT };

/** What `compute` gives for a node. It is kept for the run unless `current()`, the node being matched, has a part. */
function perNode<Result>(
  usesCurrent: boolean,
  compute: (node: XPathNode, scope: Scope) => Result,
): (node: XPathNode, scope: Scope) => Result {
  if (usesCurrent) return compute;
  return (node, scope) => {
    const known = scope.run.remember(compute, () => new Map<XPathNode, Result>());
    let result = known.get(node);
    if (result === undefined) known.set(node, (result = compute(node, scope)));
    return result;
  };
}

/** Whether a node is among what `term` gives for a start. */
function membership(term: Term): (node: XPathNode, start: XPathNode, scope: Scope) => boolean {
  const setOf = perNode(
    term.outermostSlot === CURRENT_SLOT,
    (start, scope) => new Set<Item>(term.items(start, scope)),
  );
  return (node, start, scope) => setOf(start, scope).has(node);
}

function anyOf(matchers: readonly Matcher[]): NodePredicate {
  const [only, second] = matchers;
  if (only && !second) return only.matches;
  return (node, scope) => matchers.some(({ matches }) => matches(node, scope));
}

class PatternCompiler {
  private readonly context: StaticContext;
  private usesCurrent = false;

  constructor(context: StaticContext) {
    this.context = context;
  }

  /** `above` tests the node from which the pattern is taken. Nothing if the expression is no pattern. */
  matchers(pattern: Expression, above: NodePredicate): Matcher[] | undefined {
    switch (pattern[0]) {
      case 'prefixes':
        return withPrefixes(this.context, pattern[1], () => this.matchers(pattern[2], above));
      case 'root':
        return [IS_DOCUMENT];
      case '.':
        return [{ matches: above }];
      case '//':
        return [{ matches: this.selfOrAncestor(above) }];
      case 'step':
        return this.step(pattern, above);
      case 'union': {
        const all = alternativesOf(pattern).map((each) => this.matchers(each, above));
        return all.includes(undefined) ? undefined : all.flatMap((each) => each ?? []);
      }
      case 'path': {
        const [, first, ...steps] = pattern;
        let matchers = this.matchers(first, above);
        for (const step of steps) matchers &&= this.matchers(step, anyOf(matchers));
        return matchers;
      }
      case 'intersect':
      case 'except': {
        const others = this.matchers(pattern[2], above);
        const isOther = others && anyOf(others);
        const isShared = pattern[0] === 'intersect';
        return (
          isOther &&
          this.matchers(pattern[1], above)?.map((each) => ({
            ...each,
            matches: (node, scope) => each.matches(node, scope) && isOther(node, scope) === isShared,
          }))
        );
      }
      case 'filter':
        return this.matchers(pattern[1], above) && this.selected(pattern, above);
      case 'sequence':
        // The generator puts `()` in place of a context whose fault it has reported.
        return pattern.length === 1 ? [] : undefined;
      case 'variable':
        return this.selected(pattern, above);
      case 'call':
        return /^(key|id|root|#document)$/.test(pattern[1]) ? this.selected(pattern, above) : undefined;
      default:
        return undefined;
    }
  }

  /** By the definition of a pattern: the nodes that it selects from some node of the document. */
  selected(expression: Expression, above: NodePredicate): Matcher[] | undefined {
    const term = this.note(compile(this.context, expression));
    if (term.shape === 'boolean' || term.shape === 'string' || term.constant) return undefined;
    if (above === ANYWHERE) {
      const isIndependent = expression[0] === 'call' || expression[0] === 'variable';
      const isMember = membership(
        isIndependent ? term : slash(slash(rootTerm(), everyNodeWithin(false)), term),
      );
      return [{ matches: (node, scope) => isMember(node, node.root, scope) }];
    }
    const isMember = membership(term);
    const matches: NodePredicate = (node, scope) => {
      for (let start: XPathNode | undefined = node; start; start = start.parent)
        if (above(start, scope) && isMember(node, start, scope)) return true;
      return false;
    };
    return [{ matches }];
  }

  private note(term: Term): Term {
    this.usesCurrent ||= term.outermostSlot === CURRENT_SLOT;
    return term;
  }

  private selfOrAncestor(above: NodePredicate): NodePredicate {
    if (above === ANYWHERE || above === IS_DOCUMENT.matches) return ANYWHERE;
    const isAbove = perNode(this.usesCurrent, above);
    return (start, scope) => {
      for (let node: XPathNode | undefined = start; node; node = node.parent)
        if (isAbove(node, scope)) return true;
      return false;
    };
  }

  private step(pattern: Step, above: NodePredicate): Matcher[] | undefined {
    const [, axis, ...tests] = pattern;
    if (/^(descendant|self)/.test(axis)) return this.selected(pattern, above);
    if (axis !== 'child' && axis !== 'attribute') return undefined;
    const step = compileStep(this.context, pattern, compile);
    const { nodes, predicates } = step;
    if (nodes.nodeType === DOCUMENT) return this.selected(['step', 'self', ...tests], above);
    const isSelected = membership(this.note(stepTerm(step)));
    const matches: NodePredicate = (node, scope) => {
      const { parent } = node;
      const isOnAxis = (node.nodeType === ATTRIBUTE) === (axis === 'attribute');
      if (!parent || !isOnAxis || !nodes.matches(node) || !above(parent, scope)) return false;
      for (const predicate of predicates) {
        const verdict = withoutPosition(predicate, node, scope);
        if (verdict !== true) return verdict ?? isSelected(node, parent, scope);
      }
      return true;
    };
    return [{ nodeType: axis === 'attribute' ? ATTRIBUTE : nodes.nodeType, key: nodes.key, matches }];
  }
}

/** Whether a predicate holds for a node. Nothing if that depends on the node's siblings. */
function withoutPosition(predicate: Term, node: XPathNode, scope: Scope): boolean | undefined {
  if (predicate.needs & NEEDS_POSITION) return undefined;
  if (predicate.shape !== 'any') return predicate.truth(node, scope);
  const values = predicate.items(node, scope);
  return values.some((value) => !isNode(value) && isNumeric(value))
    ? undefined
    : effectiveBooleanValue(values);
}

/** With `takesAnyPath`, an expression that is no pattern matches whatever it selects. */
export function compilePattern(
  context: StaticContext,
  pattern: Expression,
  takesAnyPath: boolean,
): Matcher[] {
  const compiler = new PatternCompiler(context);
  return (
    compiler.matchers(pattern, ANYWHERE) ??
    (takesAnyPath ? compiler.selected(pattern, ANYWHERE) : undefined) ??
    fail(
      'XTSE0340',
      'it is no pattern, which is a path that goes only to children, descendants and attributes',
    )
  );
}
