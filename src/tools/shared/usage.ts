// Where a schema uses its components, which the components themselves do not say.
import { append, memo } from '../../model/collections.js';
import type { ComplexType, ElementDeclaration, Model, Type } from '../../model/components.js';
import { methodOf } from '../../model/derivation.js';
import { leavesOf } from '../../model/particles.js';

export const complexTypesOf = memo((model: Model): ComplexType[] =>
  [...model.types, ...model.anonymousTypes].filter((type) => type.kind === 'complexType'),
);

/** Global and local ones. */
export const declarationsOf = memo((model: Model): ElementDeclaration[] => {
  const leaves = complexTypesOf(model).flatMap(({ content }) => leavesOf(content));
  const elements = leaves.flatMap((leaf) => (leaf.kind === 'element' ? leaf.element : []));
  return [...new Set([...model.elements, ...elements])];
});

/** The global elements that no other element's content names: those that documents are meant to start with. */
export function topElementsOf(model: Model): ElementDeclaration[] {
  const used = new Set<ElementDeclaration>();
  for (const type of complexTypesOf(model)) {
    for (const element of type.elements) {
      if (element.type === type || used.has(element)) continue;
      for (const each of [element, ...element.substitutes]) used.add(each);
    }
  }
  return model.elements.filter((element) => !used.has(element) && !element.abstract);
}

export function isAbstract(type: Type): boolean {
  return type.kind === 'complexType' && type.abstract;
}

const descendantsIn = memo((model: Model): Map<Type, Type[]> => {
  const descendants = new Map<Type, Type[]>();
  for (const type of model.types)
    for (let base = type.base; base; base = base.base) append(descendants, base, type);
  return descendants;
});

/** The type, and at any depth the members that count as derived from it. */
function withMembers(model: Model, type: Type): Set<Type> {
  const types = new Set([type]);
  for (const union of types) {
    if (union.kind !== 'simpleType' || union.variety !== 'union') continue;
    const { enumeration, patterns, assertions } = union.effectiveFacets;
    if (model.xsdVersion === '1.1' && (enumeration ?? patterns ?? assertions)) continue;
    for (const member of union.memberTypes) types.add(member);
  }
  return types;
}

/** cvc-elt.4.3, for an element whose own type is `declared`. */
export function canStandIn(model: Model, type: Type, declared: Type, block: readonly string[]): boolean {
  const blocked = declared.kind === 'complexType' ? [...block, ...declared.block] : block;
  const targets = blocked.includes('restriction') ? new Set([declared]) : withMembers(model, declared);
  for (let step: Type | undefined = type; step; step = step.base) {
    if (targets.has(step)) return true;
    if (blocked.includes(methodOf(step))) return false;
  }
  return false;
}

/** The types that `xsi:type` can name there. Built-in types that derive from `declared` are left out. */
export function standInsFor(model: Model, declared: Type, block: readonly string[]): Type[] {
  const found = [...withMembers(model, declared)].flatMap((type) => [
    type,
    ...(descendantsIn(model).get(type) ?? []),
  ]);
  return [...new Set(found)].filter(
    (type) => type.scope === 'global' && !isAbstract(type) && canStandIn(model, type, declared, block),
  );
}
