// Finds what each child of `redefine` replaces, and checks src-redefine.5 to 7 as far as syntax decides them.
import { quote } from '../../runtime/base/wording.js';
import { childOf } from '../nodes.js';
import type { Draft } from '../read/representation.js';
import type { IssueCollector } from '../schema-error.js';
import type { Definition } from '../schema-set.js';
import type { AttributeGroupNode, ComponentNode, GroupNode, QualifiedName } from '../syntax.js';
import { visit } from '../traverse.js';

export type Placed = Draft<Definition>;

/** What one document contributes to the set. */
export interface View {
  /** By {@link keyOf}. */
  readonly own: Map<string, Placed>;
  /** The documents that it includes, redefines or overrides. */
  readonly parts: View[];
  readonly redefinitions: { readonly placed: Placed; readonly target: View; readonly location: string }[];
}

export function keyOf({ kind, name }: ComponentNode): string {
  return `${kind} ${name}`;
}

/** The nearest definitions of a name in a document and its parts. */
function nearest(key: string, start: View, redefiner: View): Placed[] {
  const found: Placed[] = [];
  const reached = new Set([start]);
  for (const view of reached) {
    const placed = view.own.get(key);
    if (view === redefiner) continue;
    if (placed) found.push(placed);
    else for (const part of view.parts) reached.add(part);
  }
  return found;
}

function checkSelfReference({ node, name, document }: Placed, issues: IssueCollector): void {
  const isSelf = (reference: QualifiedName | undefined): boolean =>
    reference?.local === name && reference.namespace === document.targetNamespace;
  if (node.kind === 'simpleType' || node.kind === 'complexType') {
    const content = node.kind === 'complexType' ? childOf(node, 'simpleContent', 'complexContent') : node;
    const derivation = content?.children[0];
    if (derivation && 'base' in derivation && isSelf(derivation.base)) return;
    const message = `a redefinition of the type ${quote(name)} must have that type as its base`;
    return issues.error('src-redefine.5', message, node.position);
  }
  const references: (GroupNode | AttributeGroupNode)[] = [];
  visit(node, (inner) => {
    const isGroup = inner.kind === 'group' || inner.kind === 'attributeGroup';
    if (isGroup && inner.kind === node.kind && isSelf(inner.ref)) references.push(inner);
    return inner.kind !== 'element';
  });
  const [first, second] = references;
  if (second) {
    const code = node.kind === 'group' ? 'src-redefine.6.1.1' : 'src-redefine.7.1';
    issues.error(code, `a redefinition of ${quote(name)} can refer to it only once`, second.position);
  }
  if (first?.kind === 'group' && ((first.minOccurs ?? 1) !== 1 || (first.maxOccurs ?? 1) !== 1)) {
    const message = `in its own redefinition, the group ${quote(name)} must occur exactly once`;
    issues.tolerable('src-redefine.6.1.2', message, first.position);
  }
}

/** Whether a document gets back to itself by redefinitions alone. It would then be its own original. */
function redefinesItself(start: View): boolean {
  const reached = new Set(start.redefinitions.map(({ target }) => target));
  for (const view of reached) for (const { target } of view.redefinitions) reached.add(target);
  return reached.has(start);
}

function leadsTo(start: Definition, goal: Definition): boolean {
  let current: Definition | undefined = start;
  while (current && current !== goal) current = current.redefines;
  return current === goal;
}

/** Links each redefinition to its original, and gives the definitions that are no longer in the set. */
export function applyRedefinitions(views: readonly View[], issues: IssueCollector): Set<Definition> {
  const replaced = new Set<Definition>();
  const redefining = new Set(views.flatMap((view) => view.redefinitions.map(({ placed }) => placed)));
  // Inner documents first, so that a chain of redefinitions is known before its last link is chosen.
  for (const view of views.toReversed()) {
    const [first] = view.redefinitions;
    if (first && redefinesItself(view)) {
      const message = `this schema redefines ${first.location}, which in turn redefines this schema`;
      issues.fatal('src-redefine.2', message, first.placed.node.position);
    }
    for (const { placed, target, location } of view.redefinitions) {
      const { node, name } = placed;
      checkSelfReference(placed, issues);
      const found = nearest(keyOf(node), target, view).filter((other) => !leadsTo(other, placed));
      const outermost = found.filter((one) => !found.some((other) => other !== one && leadsTo(other, one)));
      const original = outermost.find((other) => redefining.has(other)) ?? outermost[0];
      if (original) replaced.add((placed.redefines = original));
      else {
        const clause = node.kind === 'group' ? '6.2.1' : node.kind === 'attributeGroup' ? '7.2.1' : '5';
        const message = `${location} has no <${node.kind}> named ${quote(name)} to redefine`;
        issues.error(`src-redefine.${clause}`, message, node.position);
      }
    }
  }
  return replaced;
}
