import type { Derivation } from '../../runtime/meta/definitions.js';
import { childOf } from '../../schema/nodes.js';
import type { ComplexTypeNode, ExtensionNode, Position, RestrictionNode } from '../../schema/syntax.js';
import type { AttributeUse, ComplexType, ElementDeclaration, Type, Wildcard } from '../components.js';
import { type ModelContext, type SyntaxOrigin, methodsIn } from '../context.js';
import { expandedNameOf } from '../names.js';
import { elementsOf } from '../particles.js';
import { isExpressibleIn10, unionOf } from '../wildcards.js';
import { checkSingleId, distinctUses, expandAttributes, statedAttributesOf } from './attribute-groups.js';
import { resolveComplexContent } from './complex-content.js';
import { assertionsIn } from './expressions.js';
import { resolveSimpleContent } from './simple-content.js';
import { withoutUndefinedBase } from './lenient-fallbacks.js';
import { requireDefinition } from './symbols.js';
import { checkNotFinal, registerType, resolveType, typeBaseOf } from './type-references.js';

/** The element that holds a type's content and attributes. */
export type TypeBody = ComplexTypeNode | RestrictionNode | ExtensionNode;
/** The properties of a complex type that say what its elements contain. */
export type TypeContent = Pick<
  ComplexType,
  'contentKind' | 'valueType' | 'content' | 'effectiveContent' | 'openContent'
>;
type TypeAttributes = Pick<ComplexType, 'attributes' | 'effectiveAttributes' | 'attributeWildcard'>;

/** The `restriction` or `extension` of a type. A type without one restricts `anyType`. */
export function derivationStepOf(node: ComplexTypeNode): RestrictionNode | ExtensionNode | undefined {
  return childOf(node, 'simpleContent', 'complexContent')?.children[0];
}

function restrictAttributes(
  inherited: readonly AttributeUse[],
  own: readonly AttributeUse[],
  prohibited: ReadonlySet<string>,
): AttributeUse[] {
  const uses = new Map(inherited.map((use) => [expandedNameOf(use.attribute), use]));
  for (const key of prohibited) uses.delete(key);
  for (const use of own) uses.set(expandedNameOf(use.attribute), use);
  return [...uses.values()];
}

function extendWildcard(
  context: ModelContext,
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

function resolveTypeAttributes(
  origin: SyntaxOrigin,
  node: ComplexTypeNode,
  body: TypeBody,
  base: Type,
): TypeAttributes {
  const { context, document } = origin;
  const stated = statedAttributesOf(origin, body.children);
  const { defaultAttributes, position } = document.schema;
  if (defaultAttributes && node.defaultAttributesApply !== false) {
    const group = requireDefinition(origin, 'attributeGroup', defaultAttributes, position);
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
  const inheritedNames = new Set(
    attributes.length ? inherited.map((use) => expandedNameOf(use.attribute)) : [],
  );
  const added = attributes.filter((use) => !inheritedNames.has(expandedNameOf(use.attribute)));
  if (context.broken.has(attributes)) context.broken.add(added);
  const attributeWildcard = extendWildcard(
    context,
    base.attributeWildcard,
    own.attributeWildcard,
    body.position,
  );
  return { attributes: added, effectiveAttributes, attributeWildcard };
}

/** The rule that a derivation breaks if its base is final. */
function finalRuleOf(derivation: Derivation, base: Type): string {
  if (derivation === 'restriction') return 'derivation-ok-restriction.1';
  return base.kind === 'simpleType' ? 'cos-ct-extends.2.2' : 'cos-ct-extends.1.1';
}

/** Shares the type's own list or its base's where it can, since long chains of extensions would repeat them. */
function effectiveElementsOf(
  { content, effectiveContent }: TypeContent,
  own: readonly ElementDeclaration[],
  base: Type,
): readonly ElementDeclaration[] {
  if (effectiveContent === content) return own;
  if (base.kind === 'complexType' && effectiveContent === base.effectiveContent)
    return base.effectiveElements;
  return elementsOf(effectiveContent);
}

export function buildComplexType(
  origin: SyntaxOrigin,
  written: ComplexTypeNode,
  isGlobal = false,
): ComplexType {
  const { context, document } = origin;
  const node = withoutUndefinedBase(origin, written);
  const step = derivationStepOf(node);
  const body = step ?? node;
  const base = step?.base ? resolveType(origin, step.base, step.position) : context.builtIns.anyType;
  const derivation = step?.kind ?? 'restriction';
  checkNotFinal(context, base, derivation, finalRuleOf(derivation, base), body.position);

  const content =
    step && childOf(node, 'simpleContent')
      ? resolveSimpleContent(origin, step, base)
      : resolveComplexContent(origin, node, body, base);
  const attributes = resolveTypeAttributes(origin, node, body, base);
  if (attributes.attributes.length)
    checkSingleId(context, attributes.effectiveAttributes, 'ct-props-correct.5');
  const assertions = assertionsIn(origin, 'assert', body.children);
  const inheritedAssertions = base.kind === 'complexType' ? base.effectiveAssertions : [];
  const elements = elementsOf(content.content);
  const { effectiveContent } = content;

  const type: ComplexType = {
    kind: 'complexType',
    ...typeBaseOf(origin, node, isGlobal),
    base,
    derivation,
    abstract: node.abstract ?? false,
    block: methodsIn(node.block ?? document.schema.blockDefault, ['extension', 'restriction']),
    final: methodsIn(node.final ?? document.schema.finalDefault, ['extension', 'restriction']),
    ...content,
    elements,
    effectiveElements: effectiveElementsOf(content, elements, base),
    ...attributes,
    assertions,
    effectiveAssertions: [...inheritedAssertions, ...assertions],
  };
  return registerType(context, type, [
    base,
    content.valueType,
    effectiveContent?.particles,
    attributes.attributes,
  ]);
}
