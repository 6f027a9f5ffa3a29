// Gives elements their types, and all that depends on those.
import { quote } from '../../runtime/base/wording.js';
import { childOf, childrenOf } from '../../schema/nodes.js';
import type { Definition } from '../../schema/schema-set.js';
import type { AlternativeNode, ElementNode } from '../../schema/syntax.js';
import type { ElementDeclaration, Type, TypeAlternative } from '../components.js';
import { type Context, type PendingElement, type Site, siteOf, within } from '../context.js';
import { isBuiltIn, isDerived, valueTypeOf } from '../derivation.js';
import { describeType } from '../names.js';
import { buildComplexType } from './complex-types.js';
import { buildExpression } from './expressions.js';
import { inDependencyOrder } from './order.js';
import { buildSimpleType } from './simple-types.js';
import { reportCircular, requireDefinition } from './symbols.js';
import { checkNotationUse, resolveType } from './type-references.js';
import { resolveValueConstraint } from './value-constraints.js';

function statedTypeOf(site: Site, node: ElementNode | AlternativeNode): Type | undefined {
  if (node.type) return resolveType(site, node.type, node.position);
  const inner = childOf(node, 'simpleType', 'complexType');
  return (
    inner && (inner.kind === 'simpleType' ? buildSimpleType(site, inner) : buildComplexType(site, inner))
  );
}

function buildAlternative(site: Site, element: ElementDeclaration, node: AlternativeNode): TypeAlternative {
  const { context } = site;
  const type = statedTypeOf(site, node) ?? element.type;
  if (!isBuiltIn(type, 'error') && !isDerived(context, type, element.type, element.block)) {
    const message = `${describeType(type)} cannot be an alternative for element ${quote(element.name)}: it must be derived from ${describeType(element.type)}, in a way that the element does not block`;
    context.issues.error('e-props-correct.7', message, node.position);
  }
  return { condition: node.test === undefined ? undefined : buildExpression(site, node), type };
}

function complete({ element, node, site }: PendingElement, fallback: Type): void {
  const { context } = site;
  element.type = statedTypeOf(site, node) ?? fallback;
  checkNotationUse(context, valueTypeOf(element.type), node.position);
  element.valueConstraint = resolveValueConstraint(context, node, element.type);
  if (node.children.length === 0) return;
  element.alternatives = childrenOf(node, 'alternative')
    .filter((alternative) => !context.broken.has(alternative))
    .map((alternative, index) =>
      buildAlternative(within(site, `alternative${index + 1}`), element, alternative),
    );
  for (const constraint of childrenOf(node, 'key', 'unique', 'keyref')) {
    context.pendingConstraints.push({ element, node: constraint, site });
  }
}

function headsOf(site: Site, node: ElementNode, done: ReadonlySet<Definition>): ElementDeclaration[] {
  const heads = new Set<ElementDeclaration>();
  for (const name of node.substitutionGroup ?? []) {
    const head = requireDefinition(site, 'element', name, node.position);
    if (head && done.has(head)) heads.add(site.context.symbols.element.built.get(head)!);
    else if (head) reportCircular(site.context, 'element', head, node.position);
  }
  return [...heads];
}

export function resolveElements(context: Context): void {
  const { anyType, unknown } = context.builtIns;
  const order = inDependencyOrder(
    context,
    'element',
    ({ node }) => (node.kind === 'element' && node.substitutionGroup) || [],
  );
  const done = new Set<Definition>();
  for (const definition of order) {
    const { node } = definition;
    if (node.kind !== 'element') continue;
    const site = siteOf(context, definition);
    const element = context.symbols.element.built.get(definition)!;
    element.substitutionHeads = headsOf(site, node, done);
    complete(
      { element, node, site },
      node.substitutionGroup?.length ? (element.substitutionHeads[0]?.type ?? unknown) : anyType,
    );
    done.add(definition);
  }
  // The list grows on the way, as anonymous types declare elements of their own.
  for (const pending of context.localElements) complete(pending, anyType);
}
