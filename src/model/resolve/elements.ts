// Gives elements their types, and all that depends on those.
import { quote } from '../../runtime/base/wording.js';
import { childOf, childrenOf } from '../../schema/nodes.js';
import type { Definition } from '../../schema/schema-set.js';
import type { AlternativeNode, ElementNode } from '../../schema/syntax.js';
import type { ElementDeclaration, Type, TypeAlternative } from '../components.js';
import {
  type ModelContext,
  type PendingElement,
  type SyntaxOrigin,
  originOf,
  originWithin,
} from '../context.js';
import { isBuiltIn, isDerived, valueTypeOf } from '../derivation.js';
import { describeType } from '../names.js';
import { buildComplexType } from './complex-types.js';
import { inDependencyOrder } from './dependency-order.js';
import { buildExpression } from './expressions.js';
import { buildSimpleType } from './simple-types.js';
import { isForgivenType } from './lenient-fallbacks.js';
import { reportCircular, requireDefinition } from './symbols.js';
import { checkNotationUse, resolveType } from './type-references.js';
import { resolveValueConstraint } from './value-constraints.js';

function statedTypeOf(origin: SyntaxOrigin, node: ElementNode | AlternativeNode): Type | undefined {
  if (isForgivenType(origin, node.type, node)) {
    // An alternative cannot allow more than its element's type.
    return node.kind === 'element' ? origin.context.builtIns.anyType : undefined;
  }
  if (node.type) return resolveType(origin, node.type, node.position);
  const inner = childOf(node, 'simpleType', 'complexType');
  return (
    inner && (inner.kind === 'simpleType' ? buildSimpleType(origin, inner) : buildComplexType(origin, inner))
  );
}

function buildAlternative(
  origin: SyntaxOrigin,
  element: ElementDeclaration,
  node: AlternativeNode,
): TypeAlternative {
  const { context } = origin;
  const type = statedTypeOf(origin, node) ?? element.type;
  if (!isBuiltIn(type, 'error') && !isDerived(context, type, element.type, element.block)) {
    const message = `${describeType(type)} cannot be an alternative for element ${quote(element.name)}: it must be derived from ${describeType(element.type)}, in a way that the element does not block`;
    context.issues.error('e-props-correct.7', message, node.position);
  }
  return { condition: node.test === undefined ? undefined : buildExpression(origin, node), type };
}

/** `fallback` is the type of an element that states none. */
function completeElement({ element, node, origin }: PendingElement, fallback: Type): void {
  const { context } = origin;
  element.type = statedTypeOf(origin, node) ?? fallback;
  checkNotationUse(context, valueTypeOf(element.type), node.position);
  element.valueConstraint = resolveValueConstraint(context, node, element.type);
  if (node.children.length === 0) return;
  element.alternatives = childrenOf(node, 'alternative')
    .filter((alternative) => !context.broken.has(alternative))
    .map((alternative, index) =>
      buildAlternative(originWithin(origin, `alternative${index + 1}`), element, alternative),
    );
  for (const constraint of childrenOf(node, 'key', 'unique', 'keyref')) {
    context.pendingConstraints.push({ element, node: constraint, origin });
  }
}

/** Heads are completed before their members, so one that is not yet `completed` is in a circle. */
function headsOf(
  origin: SyntaxOrigin,
  node: ElementNode,
  completed: ReadonlyMap<Definition, ElementDeclaration>,
): ElementDeclaration[] {
  const heads = new Set<ElementDeclaration>();
  for (const name of node.substitutionGroup ?? []) {
    const definition = requireDefinition(origin, 'element', name, node.position);
    if (!definition) continue;
    const head = completed.get(definition);
    if (head) heads.add(head);
    else reportCircular(origin.context, 'element', definition, node.position);
  }
  return [...heads];
}

export function resolveElements(context: ModelContext): void {
  const { anyType, unknown } = context.builtIns;
  const order = inDependencyOrder(context, 'element', ({ node }) =>
    node.kind === 'element' ? (node.substitutionGroup ?? []) : [],
  );
  const completed = new Map<Definition, ElementDeclaration>();
  for (const definition of order) {
    const { node } = definition;
    const element = context.symbols.element.built.get(definition);
    if (node.kind !== 'element' || !element) continue;
    const origin = originOf(context, definition);
    element.substitutionHeads = headsOf(origin, node, completed);
    const typeOfHead = element.substitutionHeads[0]?.type ?? unknown;
    completeElement({ element, node, origin }, node.substitutionGroup?.length ? typeOfHead : anyType);
    completed.set(definition, element);
  }
  // The list grows on the way, as anonymous types declare elements of their own.
  for (const pending of context.localElements) completeElement(pending, anyType);
}
