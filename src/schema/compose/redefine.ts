// Finds what each child of `redefine` replaces, and checks src-redefine.5 to 7 as far as syntax decides them.
import { quote } from '../../runtime/base/wording.js';
import { childOf } from '../nodes.js';
import type { Draft } from '../read/representation.js';
import type { IssueCollector } from '../schema-error.js';
import type { Definition } from '../schema-set.js';
import type { AttributeGroupNode, ComponentNode, GroupNode, QualifiedName } from '../syntax.js';
import { visit } from '../traverse.js';

/** A definition whose `redefines` is still to be set. */
export type DraftDefinition = Draft<Definition>;

/** What one document contributes to the set. */
export interface Contribution {
  /** By {@link componentKey}. */
  readonly definitions: Map<string, DraftDefinition>;
  /** The documents that it includes, redefines or overrides. */
  readonly included: Contribution[];
  readonly redefinitions: Redefinition[];
}

/** A child of `redefine`, and the document in which its original is sought. */
interface Redefinition {
  readonly definition: DraftDefinition;
  readonly target: Contribution;
  readonly location: string;
}

export function componentKey({ kind, name }: ComponentNode): string {
  return `${kind} ${name}`;
}

/** The nearest definitions of a name in a document and in those that it includes. */
function nearestDefinitions(key: string, start: Contribution, redefiner: Contribution): DraftDefinition[] {
  const found: DraftDefinition[] = [];
  const reached = new Set([start]);
  for (const contribution of reached) {
    if (contribution === redefiner) continue;
    const definition = contribution.definitions.get(key);
    if (definition) found.push(definition);
    else for (const next of contribution.included) reached.add(next);
  }
  return found;
}

function checkSelfReference({ node, name, document }: DraftDefinition, issues: IssueCollector): void {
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
  if (first?.kind !== 'group') return;
  const { minOccurs = 1, maxOccurs = 1 } = first;
  if (minOccurs !== 1 || maxOccurs !== 1) {
    const message = `in its own redefinition, the group ${quote(name)} must occur exactly once`;
    issues.tolerable('src-redefine.6.1.2', message, first.position);
  }
}

/** Whether a document gets back to itself by redefinitions alone. It would then be its own original. */
function redefinesItself(start: Contribution): boolean {
  const reached = new Set(start.redefinitions.map(({ target }) => target));
  for (const contribution of reached)
    for (const { target } of contribution.redefinitions) reached.add(target);
  return reached.has(start);
}

function isOrRedefines(start: Definition, goal: Definition): boolean {
  let current: Definition | undefined = start;
  while (current && current !== goal) current = current.redefines;
  return current === goal;
}

function missingOriginalCode({ kind }: ComponentNode): string {
  if (kind === 'group') return 'src-redefine.6.2.1';
  return kind === 'attributeGroup' ? 'src-redefine.7.2.1' : 'src-redefine.5';
}

/** Links each redefinition to its original, and gives the definitions that are no longer in the set. */
export function applyRedefinitions(
  contributions: readonly Contribution[],
  issues: IssueCollector,
): Set<Definition> {
  const replaced = new Set<Definition>();
  const redefining = new Set(
    contributions.flatMap((contribution) => contribution.redefinitions.map(({ definition }) => definition)),
  );
  // Inner documents first, so that a chain of redefinitions is known before its last link is chosen.
  for (const contribution of contributions.toReversed()) {
    const [first] = contribution.redefinitions;
    if (first && redefinesItself(contribution)) {
      const message = `this schema redefines ${first.location}, which in turn redefines this schema`;
      issues.fatal('src-redefine.2', message, first.definition.node.position);
    }
    for (const { definition, target, location } of contribution.redefinitions) {
      const { node, name } = definition;
      checkSelfReference(definition, issues);
      const found = nearestDefinitions(componentKey(node), target, contribution).filter(
        (other) => !isOrRedefines(other, definition),
      );
      // In a chain of redefinitions, the last link is the one to redefine.
      const outermost = found.filter(
        (one) => !found.some((other) => other !== one && isOrRedefines(other, one)),
      );
      const original = outermost.find((other) => redefining.has(other)) ?? outermost[0];
      if (original) {
        definition.redefines = original;
        replaced.add(original);
      } else {
        const message = `${location} has no <${node.kind}> named ${quote(name)} to redefine`;
        issues.error(missingOriginalCode(node), message, node.position);
      }
    }
  }
  return replaced;
}
