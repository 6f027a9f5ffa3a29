import { childOf, childrenOf } from '../../schema/nodes.js';
import type {
  ListNode,
  QualifiedName,
  RestrictionNode,
  SimpleTypeNode,
  UnionNode,
} from '../../schema/syntax.js';
import type { SimpleType, TypeBase } from '../components.js';
import { type Site, methodsIn, within } from '../context.js';
import { isBuiltIn } from '../derivation.js';
import { describeType } from '../names.js';
import { inheritFacets, resolveFacets } from './facets.js';
import {
  checkNotFinal,
  checkNotationUse,
  registerType,
  resolveSimpleType,
  typeBaseOf,
} from './type-references.js';

type Head = TypeBase & Pick<SimpleType, 'final'>;

/** The names of the types that a simple type is made of. */
export function typesNamedIn(node: SimpleTypeNode): (QualifiedName | undefined)[] {
  return node.children.flatMap((step) => [
    ...(step.kind === 'union'
      ? (step.memberTypes ?? [])
      : [step.kind === 'list' ? step.itemType : step.base]),
    ...childrenOf(step, 'simpleType').flatMap(typesNamedIn),
  ]);
}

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
function partOf(
  site: Site,
  node: RestrictionNode | ListNode,
  name: QualifiedName | undefined,
  step: string,
): SimpleType {
  if (name) return resolveSimpleType(site, name, node.position);
  const inner = childOf(node, 'simpleType');
  return inner ? buildSimpleType(within(site, step), inner) : site.context.builtIns.unknown;
}

export function restrict(site: Site, head: Head, base: SimpleType, node: RestrictionNode): SimpleType {
  const facets = resolveFacets(site, base, node);
  const effectiveFacets = inheritFacets(base.effectiveFacets, facets);
  const type: SimpleType = { ...base, ...head, base, derivation: 'restriction', facets, effectiveFacets };
  return registerType(site.context, type, [base]);
}

function buildRestriction(site: Site, head: Head, node: RestrictionNode): SimpleType {
  const { context } = site;
  const base = partOf(site, node, node.base, 'base');
  checkNotFinal(context, base, 'restriction', 'st-props-correct.3', node.position);
  if (!isSpecial(base)) return restrict(site, head, base, node);
  const message = `${describeType(base)} cannot be restricted. Restrict a type such as xs:string`;
  context.issues.tolerable('cos-st-restricts.1.1', message, node.position);
  return restrict(
    site,
    head,
    context.issues.lenient ? context.builtIns.string : context.builtIns.unknown,
    node,
  );
}

function buildList(site: Site, head: Head, node: ListNode): SimpleType {
  const { context } = site;
  let itemType = partOf(site, node, node.itemType, 'item');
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
    ...head,
    base: context.builtIns.anySimpleType,
    derivation: 'list',
    facets: {},
    effectiveFacets: { whiteSpace: 'collapse', fixed: ['whiteSpace'] },
    variety: 'list',
    itemType,
  };
  return registerType(context, type, [itemType]);
}

function buildUnion(site: Site, head: Head, node: UnionNode): SimpleType {
  const { context } = site;
  const named = (node.memberTypes ?? []).map((name) => resolveSimpleType(site, name, node.position));
  const memberTypes = named.concat(
    node.children.map((inner, index) => buildSimpleType(within(site, `member${index + 1}`), inner)),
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
    ...head,
    base: context.builtIns.anySimpleType,
    derivation: 'union',
    facets: {},
    effectiveFacets: {},
    variety: 'union',
    memberTypes,
  };
  return registerType(context, type, memberTypes);
}

export function buildSimpleType(site: Site, node: SimpleTypeNode, isGlobal = false): SimpleType {
  const given = node.final ?? site.document.schema.finalDefault;

  const final = methodsIn(given, ['extension', 'restriction', 'list', 'union']);
  const head = { ...typeBaseOf(site, node, isGlobal), final };
  const step = node.children[0]!;
  if (step.kind === 'restriction') return buildRestriction(site, head, step);
  return step.kind === 'list' ? buildList(site, head, step) : buildUnion(site, head, step);
}
