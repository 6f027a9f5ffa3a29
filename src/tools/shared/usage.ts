// Where a schema uses its components, which the components themselves do not say.
import { append, memo } from '../../model/collections.js';
import type { ComplexType, ElementDeclaration, Model, Type } from '../../model/components.js';
import { derivesFrom, withUnionMembers } from '../../model/derivation.js';
import { leavesOf } from '../../model/particles.js';

export const complexTypesOf = memo((model: Model): ComplexType[] =>
  [...model.types, ...model.anonymousTypes].filter((type) => type.kind === 'complexType'),
);

/** Every element declaration, global or local. */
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

/** cvc-elt.4.3: whether `xsi:type` can name a type on an element that has the type `declared` and blocks `block`. */
export function isValidXsiType(model: Model, type: Type, declared: Type, block: readonly string[]): boolean {
  const blocked = declared.kind === 'complexType' ? [...block, ...declared.block] : block;
  return derivesFrom(model.xsdVersion, type, declared, blocked);
}

/** The types that `xsi:type` can name on such an element. Built-in types that derive from `declared` are left out. */
export function xsiTypesFor(model: Model, declared: Type, block: readonly string[]): Type[] {
  const candidates = [...withUnionMembers(model.xsdVersion, declared)].flatMap((type) => [
    type,
    ...(descendantsIn(model).get(type) ?? []),
  ]);
  return [...new Set(candidates)].filter(
    (type) => type.scope === 'global' && !isAbstract(type) && isValidXsiType(model, type, declared, block),
  );
}
