import { childOf } from '../../schema/nodes.js';
import type { ComplexTypeNode, ExtensionNode, Position, RestrictionNode } from '../../schema/syntax.js';
import type { AttributeUse, ComplexType, Type, Wildcard } from '../components.js';
import { type Context, type Site, methodsIn } from '../context.js';
import { keyOf } from '../names.js';
import { elementsOf } from '../particles.js';
import { isExpressibleIn10, unionOf } from '../wildcards.js';
import { checkSingleId, distinctUses, expandAttributes, statedAttributesOf } from './attribute-groups.js';
import { resolveComplexContent } from './complex-content.js';
import { assertionsIn } from './expressions.js';
import { resolveSimpleContent } from './simple-content.js';
import { requireDefinition } from './symbols.js';
import { checkNotFinal, registerType, resolveType, typeBaseOf } from './type-references.js';

/** The element that holds a type's content and attributes. */
export type Body = ComplexTypeNode | RestrictionNode | ExtensionNode;
export type Content = Pick<
  ComplexType,
  'contentKind' | 'valueType' | 'content' | 'effectiveContent' | 'openContent'
>;
type Attributes = Pick<ComplexType, 'attributes' | 'effectiveAttributes' | 'attributeWildcard'>;

export function derivationStepOf(node: ComplexTypeNode): RestrictionNode | ExtensionNode | undefined {
  return childOf(node, 'simpleContent', 'complexContent')?.children[0];
}

function restrictAttributes(
  inherited: readonly AttributeUse[],
  own: readonly AttributeUse[],
  prohibited: ReadonlySet<string>,
): AttributeUse[] {
  const uses = new Map(inherited.map((use) => [keyOf(use.attribute), use]));
  for (const key of prohibited) uses.delete(key);
  for (const use of own) uses.set(keyOf(use.attribute), use);
  return [...uses.values()];
}

function extendWildcard(
  context: Context,
  inherited: Wildcard | undefined,
  own: Wildcard | undefined,
  at: Position,
): Wildcard | undefined {
  if (!inherited || !own) return own ?? inherited;
  const union = unionOf(own, inherited);
  if (context.version === '1.0' && !isExpressibleIn10(union)) {
    const message = "only XSD 1.1 can express the union of this attribute wildcard and the base type's";
    context.issues.tolerable('src-ct.5', message, at);
  }
  return union;
}

function resolveTypeAttributes(site: Site, node: ComplexTypeNode, body: Body, base: Type): Attributes {
  const { context, document } = site;
  const stated = statedAttributesOf(site, body.children);
  const { defaultAttributes, position } = document.schema;
  if (defaultAttributes && node.defaultAttributesApply !== false) {
    const group = requireDefinition(site, 'attributeGroup', defaultAttributes, position);
    if (group) stated.items.push(group);
    else stated.isBroken = true;
  }
  const own = expandAttributes(context, stated, body.position);
  const { attributes } = own;
  if (base.kind === 'simpleType') return { ...own, effectiveAttributes: attributes };
  if (body.kind !== 'extension') {
    return {
      ...own,
      effectiveAttributes: restrictAttributes(base.effectiveAttributes, attributes, stated.prohibited),
    };
  }
  const inherited = base.effectiveAttributes;
  const effectiveAttributes = attributes.length
    ? distinctUses(context, [...inherited, ...attributes], 'ct-props-correct.4')
    : inherited;
  const isInherited = new Set(attributes.length ? inherited.map((use) => keyOf(use.attribute)) : []);
  const added = attributes.filter((use) => !isInherited.has(keyOf(use.attribute)));
  if (context.broken.has(attributes)) context.broken.add(added);
  const attributeWildcard = extendWildcard(
    context,
    base.attributeWildcard,
    own.attributeWildcard,
    body.position,
  );
  return { attributes: added, effectiveAttributes, attributeWildcard };
}

export function buildComplexType(site: Site, node: ComplexTypeNode, isGlobal = false): ComplexType {
  const { context, document } = site;
  const step = derivationStepOf(node);
  const body = step ?? node;
  const base = step?.base ? resolveType(site, step.base, step.position) : context.builtIns.anyType;
  const derivation = step?.kind ?? 'restriction';
  const finalCode =
    derivation === 'restriction'
      ? 'derivation-ok-restriction.1'
      : `cos-ct-extends.${base.kind === 'simpleType' ? '2.2' : '1.1'}`;
  checkNotFinal(context, base, derivation, finalCode, body.position);

  const content =
    step && childOf(node, 'simpleContent')
      ? resolveSimpleContent(site, step, base)
      : resolveComplexContent(site, node, body, base);
  const attributes = resolveTypeAttributes(site, node, body, base);
  if (attributes.attributes.length)
    checkSingleId(context, attributes.effectiveAttributes, 'ct-props-correct.5');
  const assertions = assertionsIn(site, 'assert', body.children);
  const parent = base.kind === 'complexType' ? base : undefined;
  const elements = elementsOf(content.content);
  const { effectiveContent } = content;

  const type: ComplexType = {
    kind: 'complexType',
    ...typeBaseOf(site, node, isGlobal),
    base,
    derivation,
    abstract: node.abstract ?? false,
    block: methodsIn(node.block ?? document.schema.blockDefault, ['extension', 'restriction']),
    final: methodsIn(node.final ?? document.schema.finalDefault, ['extension', 'restriction']),
    ...content,
    elements,
    effectiveElements:
      effectiveContent === content.content
        ? elements
        : parent && effectiveContent === parent.effectiveContent
          ? parent.effectiveElements
          : elementsOf(effectiveContent),
    ...attributes,
    assertions,
    effectiveAssertions: [...(parent?.effectiveAssertions ?? []), ...assertions],
  };
  return registerType(context, type, [
    base,
    content.valueType,
    effectiveContent?.particles,
    attributes.attributes,
  ]);
}
