import type { NodeKind, NodeOf, SyntaxNode } from './syntax.js';

/** Gets a node and its ancestors, outermost first. The list changes as the walk goes on. */
type VisitCallback<Visited, Result> = (node: Visited, ancestors: readonly SyntaxNode[]) => Result;

/** One function for every node, or one for each kind of interest. */
export type Visitor<Result = unknown> =
  VisitCallback<SyntaxNode, Result> | { readonly [Kind in NodeKind]?: VisitCallback<NodeOf<Kind>, Result> };

/** What takes a node's place: another, several, or with `null` none. `undefined` keeps it. */
export type Replacement = SyntaxNode | readonly SyntaxNode[] | null | undefined;

function callVisitor<Result>(
  visitor: Visitor<Result>,
  node: SyntaxNode,
  ancestors: SyntaxNode[],
): Result | undefined {
  // The function under a node's kind takes that kind of node.
  const callback = (typeof visitor === 'function' ? visitor : visitor[node.kind]) as
    VisitCallback<SyntaxNode, Result> | undefined;
  return callback?.(node, ancestors);
}

/** A node's annotation and children, in document order. */
export function partsOf(node: SyntaxNode): readonly SyntaxNode[] {
  return 'annotation' in node && node.annotation ? [node.annotation, ...node.children] : node.children;
}

/** Calls the visitor for each node in document order. Returning `false` skips what is inside the node. */
export function visit(root: SyntaxNode, visitor: Visitor): void {
  const ancestors: SyntaxNode[] = [];
  const walk = (node: SyntaxNode): void => {
    if (callVisitor(visitor, node, ancestors) === false) return;
    ancestors.push(node);
    for (const part of partsOf(node)) walk(part);
    ancestors.pop();
  };
  walk(root);
}

/** A copy of the tree with nodes replaced, innermost first. What did not change is shared. */
export function transform<Root extends SyntaxNode>(root: Root, visitor: Visitor<Replacement>): Root {
  const ancestors: SyntaxNode[] = [];
  const rebuild = (node: SyntaxNode): readonly SyntaxNode[] => {
    ancestors.push(node);
    const before = partsOf(node);
    const after = before.flatMap(rebuild);
    ancestors.pop();
    const isSame = after.length === before.length && after.every((part, index) => part === before[index]);
    const updated = isSame ? node : withParts(node, after);
    const replacement = callVisitor(visitor, updated, ancestors);
    return replacement === null ? [] : [replacement ?? updated].flat();
  };
  const [result, ...more] = rebuild(root);
  if (result?.kind !== root.kind || more.length) {
    throw new TypeError(`the root can only be replaced by one <${root.kind}>`);
  }
  // It has the root's kind.
  return result as Root;
}

function withParts(node: SyntaxNode, parts: readonly SyntaxNode[]): SyntaxNode {
  const copy = { ...node, children: parts };
  Reflect.deleteProperty(copy, 'annotation');
  const [first, ...rest] = parts;
  // These may have annotations anywhere, and so keep them all among their children.
  const mixesAnnotations = node.kind === 'schema' || node.kind === 'redefine' || node.kind === 'override';
  const hasLeadingAnnotation = first?.kind === 'annotation' && !mixesAnnotations;
  // Whether the new children are allowed here is checked when the tree is loaded.
  return (hasLeadingAnnotation ? { ...copy, annotation: first, children: rest } : copy) as SyntaxNode;
}
