import { quote } from '../../runtime/base/wording.js';
import { XSI_NAMESPACE, expandedName } from '../../runtime/xml/names.js';
import { childOf } from '../../schema/nodes.js';
import type { AttributeNode, Form } from '../../schema/syntax.js';
import type { AttributeDeclaration, AttributeUse, ComponentScope, SimpleType } from '../components.js';
import { type ModelContext, type SyntaxOrigin, annotationsOf, originOf, originWithin } from '../context.js';
import { fixesSameValue } from '../values.js';
import { buildSimpleType } from './simple-types.js';
import { resolveName } from './symbols.js';
import { checkNotationUse, resolveSimpleType } from './type-references.js';
import { resolveValueConstraint } from './value-constraints.js';

/** The namespace of a local element or attribute. */
export function localNamespace(
  origin: SyntaxOrigin,
  node: Pick<AttributeNode, 'form' | 'targetNamespace'>,
  formDefault: Form | undefined,
): string {
  const isQualified = (node.form ?? formDefault) === 'qualified';
  return node.targetNamespace ?? (isQualified ? origin.document.targetNamespace : '');
}

function typeOf(origin: SyntaxOrigin, node: AttributeNode): SimpleType {
  if (node.type) return resolveSimpleType(origin, node.type, node.position);
  const inner = childOf(node, 'simpleType');
  return inner ? buildSimpleType(origin, inner) : origin.context.builtIns.anySimpleType;
}

function buildAttribute(
  origin: SyntaxOrigin,
  node: AttributeNode,
  namespace: string,
  scope: ComponentScope,
): AttributeDeclaration {
  const { context } = origin;
  const name = node.name ?? '';
  if (namespace === XSI_NAMESPACE) {
    context.issues.tolerable(
      'no-xsi',
      `attribute ${quote(name)} cannot be declared in ${XSI_NAMESPACE}, whose attributes are built in`,
      node.position,
    );
  }
  const type = typeOf(origin, node);
  checkNotationUse(context, type, node.position);
  const valueConstraint = resolveValueConstraint(context, node, type);
  const inheritable = node.inheritable ?? false;
  return {
    kind: 'attribute',
    name,
    namespace,
    scope,
    type,
    valueConstraint,
    inheritable,
    ...annotationsOf(node),
  };
}

export function resolveAttributes(context: ModelContext): void {
  const { all, built } = context.symbols.attribute;
  for (const definition of all) {
    const { node, document } = definition;
    if (node.kind !== 'attribute') continue;
    built.set(
      definition,
      buildAttribute(originOf(context, definition), node, document.targetNamespace, 'global'),
    );
  }
}

function declarationOf(origin: SyntaxOrigin, node: AttributeNode): AttributeDeclaration | undefined {
  const { ref } = node;
  if (!ref) {
    const namespace = localNamespace(origin, node, origin.document.schema.attributeFormDefault);
    return buildAttribute(originWithin(origin, node.name ?? ''), node, namespace, 'local');
  }
  const { builtIns, types } = origin.context;
  const builtIn = builtIns.attributes.get(expandedName(ref.namespace, ref.local));
  // The type of xsi:schemaLocation has no name, so it joins the Model's anonymous types once a schema refers to it.
  if (builtIn?.type.anonymous && !types.includes(builtIn.type)) types.push(builtIn.type);
  return builtIn ?? resolveName(origin, 'attribute', ref, node.position);
}

export function buildAttributeUse(origin: SyntaxOrigin, node: AttributeNode): AttributeUse | undefined {
  const { context } = origin;
  const attribute = declarationOf(origin, node);
  if (!attribute) return undefined;
  const declared = attribute.valueConstraint;
  let own = node.ref && resolveValueConstraint(context, node, attribute.type);
  if (
    own &&
    declared?.kind === 'fixed' &&
    !fixesSameValue(context, attribute.type, own, attribute.type, declared)
  ) {
    const message = `attribute ${quote(attribute.name)} is declared with the fixed value ${quote(declared.value)}, which a reference cannot change`;
    context.issues.tolerable('au-props-correct.2', message, node.position);
    own = undefined;
  }
  return {
    attribute,
    required: node.use === 'required',
    valueConstraint: own ?? declared,
    inheritable: node.inheritable ?? attribute.inheritable,
    ...annotationsOf(node),
  };
}
