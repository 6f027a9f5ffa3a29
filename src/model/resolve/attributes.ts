import { quote } from '../../runtime/base/wording.js';
import { XSI_NAMESPACE, expandedName } from '../../runtime/xml/names.js';
import { childOf } from '../../schema/nodes.js';
import type { AttributeNode, Form } from '../../schema/syntax.js';
import type { AttributeDeclaration, AttributeUse, Scope, SimpleType } from '../components.js';
import { type Context, type Site, annotationsOf, siteOf, within } from '../context.js';
import { isSameValue } from '../values.js';
import { buildSimpleType } from './simple-types.js';
import { resolveName } from './symbols.js';
import { checkNotationUse, resolveSimpleType } from './type-references.js';
import { resolveValueConstraint } from './value-constraints.js';

/** The namespace of a local element or attribute. */
export function localNamespace(
  site: Site,
  node: Pick<AttributeNode, 'form' | 'targetNamespace'>,
  formDefault: Form | undefined,
): string {
  return (
    node.targetNamespace ?? ((node.form ?? formDefault) === 'qualified' ? site.document.targetNamespace : '')
  );
}

function typeOf(site: Site, node: AttributeNode): SimpleType {
  if (node.type) return resolveSimpleType(site, node.type, node.position);
  const inner = childOf(node, 'simpleType');
  return inner ? buildSimpleType(site, inner) : site.context.builtIns.anySimpleType;
}

function buildAttribute(
  site: Site,
  node: AttributeNode,
  namespace: string,
  scope: Scope,
): AttributeDeclaration {
  const { context } = site;
  const name = node.name ?? '';
  if (namespace === XSI_NAMESPACE) {
    context.issues.tolerable(
      'no-xsi',
      `attribute ${quote(name)} cannot be declared in ${XSI_NAMESPACE}, whose attributes are built in`,
      node.position,
    );
  }
  const type = typeOf(site, node);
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

export function resolveAttributes(context: Context): void {
  const { all, built } = context.symbols.attribute;
  for (const definition of all) {
    const { node, document } = definition;
    if (node.kind !== 'attribute') continue;
    built.set(
      definition,
      buildAttribute(siteOf(context, definition), node, document.targetNamespace, 'global'),
    );
  }
}

function declarationOf(site: Site, node: AttributeNode): AttributeDeclaration | undefined {
  const { ref } = node;
  if (!ref) {
    const namespace = localNamespace(site, node, site.document.schema.attributeFormDefault);
    return buildAttribute(within(site, node.name ?? ''), node, namespace, 'local');
  }
  const { builtIns, types } = site.context;
  const builtIn = builtIns.attributes.get(expandedName(ref.namespace, ref.local));
  if (builtIn?.type.anonymous && !types.includes(builtIn.type)) types.push(builtIn.type);
  return builtIn ?? resolveName(site, 'attribute', ref, node.position);
}

export function buildAttributeUse(site: Site, node: AttributeNode): AttributeUse | undefined {
  const { context } = site;
  const attribute = declarationOf(site, node);
  if (!attribute) return undefined;
  const declared = attribute.valueConstraint;
  let own = node.ref && resolveValueConstraint(context, node, attribute.type);
  if (
    own &&
    declared?.kind === 'fixed' &&
    (own.kind !== 'fixed' || !isSameValue(context, attribute.type, own, attribute.type, declared))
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
