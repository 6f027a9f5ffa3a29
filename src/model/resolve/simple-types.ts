import { childOf, childrenOf } from '../../schema/nodes.js';
import type {
  ListNode,
  QualifiedName,
  RestrictionNode,
  SimpleTypeNode,
  UnionNode,
} from '../../schema/syntax.js';
import type { SimpleType, TypeBase } from '../components.js';
import { type SyntaxOrigin, methodsIn, originWithin } from '../context.js';
import { isBuiltIn } from '../derivation.js';
import { describeType } from '../names.js';
import { inheritFacets, resolveFacets } from './facets.js';
import { isForgivenType } from './lenient-fallbacks.js';
import {
  checkNotFinal,
  checkNotationUse,
  registerType,
  resolveSimpleType,
  typeBaseOf,
} from './type-references.js';

/** The properties of a simple type that do not depend on how it is derived. */
type SimpleTypeHeader = TypeBase & Pick<SimpleType, 'final'>;

/** The names of the types that a simple type is made of. */
export function typesNamedIn(node: SimpleTypeNode): (QualifiedName | undefined)[] {
  return node.children.flatMap((step) => [
    ...(step.kind === 'union'
      ? (step.memberTypes ?? [])
      : [step.kind === 'list' ? step.itemType : step.base]),
    ...childrenOf(step, 'simpleType').flatMap(typesNamedIn),
  ]);
}

/** The specification's "special" types, which are above the primitive ones. */
function isSpecial(type: SimpleType): boolean {
  return isBuiltIn(type, 'anySimpleType') || isBuiltIn(type, 'anyAtomicType');
}

/** The types that a union's values can have, or the type itself. */
function basicMembersOf(type: SimpleType): SimpleType[] {
  const types = new Set([type]);
  for (const member of types)
    if (member.variety === 'union') for (const inner of member.memberTypes) types.add(inner);
  return [...types].filter((member) => member.variety !== 'union');
}

/** The type that an attribute of `node` names, or else the one that it holds. */
function namedOrInnerType(
  origin: SyntaxOrigin,
  node: RestrictionNode | ListNode,
  name: QualifiedName | undefined,
  step: string,
): SimpleType {
  if (name) return resolveSimpleType(origin, name, node.position);
  const inner = childOf(node, 'simpleType');
  return inner ? buildSimpleType(originWithin(origin, step), inner) : origin.context.builtIns.unknown;
}

export function restrictSimpleType(
  origin: SyntaxOrigin,
  header: SimpleTypeHeader,
  base: SimpleType,
  node: RestrictionNode,
): SimpleType {
  const facets = resolveFacets(origin, base, node);
  const effectiveFacets = inheritFacets(base.effectiveFacets, facets);
  const type: SimpleType = { ...base, ...header, base, derivation: 'restriction', facets, effectiveFacets };
  return registerType(origin.context, type, [base]);
}

function buildRestriction(origin: SyntaxOrigin, header: SimpleTypeHeader, node: RestrictionNode): SimpleType {
  const { context } = origin;
  // What a facet means depends on the base, so without one the facets go too.
  if (isForgivenType(origin, node.base, node)) {
    return restrictSimpleType(origin, header, context.builtIns.string, { ...node, children: [] });
  }
  const base = namedOrInnerType(origin, node, node.base, 'base');
  checkNotFinal(context, base, 'restriction', 'st-props-correct.3', node.position);
  if (!isSpecial(base)) return restrictSimpleType(origin, header, base, node);
  const message = `${describeType(base)} cannot be restricted. Restrict a type such as xs:string`;
  context.issues.tolerable('cos-st-restricts.1.1', message, node.position);
  return restrictSimpleType(
    origin,
    header,
    context.issues.lenient ? context.builtIns.string : context.builtIns.unknown,
    node,
  );
}

function buildList(origin: SyntaxOrigin, header: SimpleTypeHeader, node: ListNode): SimpleType {
  const { context } = origin;
  let itemType = namedOrInnerType(origin, node, node.itemType, 'item');
  checkNotFinal(context, itemType, 'list', 'cos-st-restricts.2.3.1.1', node.position);
  checkNotationUse(context, itemType, node.position);
  const wrong = basicMembersOf(itemType).find((member) => member.variety === 'list' || isSpecial(member));
  if (wrong) {
    const why = wrong.variety === 'list' ? 'is a list itself' : 'is too general';
    const message = `the items of a list must be atomic, or a union of atomic types, but ${describeType(wrong)} ${why}`;
    context.issues.error('cos-st-restricts.2.1', message, node.position);
    itemType = context.builtIns.unknown;
  }
  const type: SimpleType = {
    kind: 'simpleType',
    ...header,
    base: context.builtIns.anySimpleType,
    derivation: 'list',
    facets: {},
    effectiveFacets: { whiteSpace: 'collapse', fixed: ['whiteSpace'] },
    variety: 'list',
    itemType,
  };
  return registerType(context, type, [itemType]);
}

function buildUnion(origin: SyntaxOrigin, header: SimpleTypeHeader, node: UnionNode): SimpleType {
  const { context } = origin;
  const named = (node.memberTypes ?? []).map((name) => resolveSimpleType(origin, name, node.position));
  const memberTypes = named.concat(
    node.children.map((inner, index) => buildSimpleType(originWithin(origin, `member${index + 1}`), inner)),
  );
  for (const member of memberTypes) {
    checkNotFinal(context, member, 'union', 'cos-st-restricts.3.3.1.1', node.position);
    // XSD 1.0 does not say what variety anySimpleType has, and the W3C's tests allow it here.
    if (!isSpecial(member) || context.version === '1.0') continue;
    const message = `${describeType(member)} cannot be a member of a union. Use a type such as xs:string`;
    context.issues.tolerable('cos-st-restricts.3.1', message, node.position);
  }
  const type: SimpleType = {
    kind: 'simpleType',
    ...header,
    base: context.builtIns.anySimpleType,
    derivation: 'union',
    facets: {},
    effectiveFacets: {},
    variety: 'union',
    memberTypes,
  };
  return registerType(context, type, memberTypes);
}

export function buildSimpleType(origin: SyntaxOrigin, node: SimpleTypeNode, isGlobal = false): SimpleType {
  const given = node.final ?? origin.document.schema.finalDefault;
  const final = methodsIn(given, ['extension', 'restriction', 'list', 'union']);
  const header = { ...typeBaseOf(origin, node, isGlobal), final };
  const [step] = node.children;
  if (!step) throw new Error(`the schema reader let type ${header.name} through without a derivation`);
  if (step.kind === 'restriction') return buildRestriction(origin, header, step);
  return step.kind === 'list' ? buildList(origin, header, step) : buildUnion(origin, header, step);
}
