import type {
  AttributeDeclaration,
  ComplexType,
  ElementDeclaration,
  Model,
  Particle,
  Type,
  Wildcard,
} from '../../model/components.js';
import { admitsName } from '../../model/wildcards.js';

export type Reached = ReadonlySet<Type | ElementDeclaration | AttributeDeclaration>;

/** What documents with these roots can hold: by content, derivation, substitution and strict wildcards. */
export function reach(model: Model, roots: readonly ElementDeclaration[]): Reached {
  const reached = new Set<Type | ElementDeclaration | AttributeDeclaration>(roots);
  const withDerived = new Set<Type>();
  const seen = new Set<readonly Particle[]>();

  /** `xsi:type` may put a derived type in place of an element's own, but not in place of a base. */
  function addElementType(type: Type): void {
    const pending = [type];
    for (const each of pending) {
      if (each.builtIn || withDerived.has(each)) continue;
      withDerived.add(each);
      reached.add(each);
      for (const derived of each.derived)
        if (!derived.anonymous || derived.derived.length) pending.push(derived);
      if (each.kind === 'simpleType' && each.variety === 'union') pending.push(...each.memberTypes);
    }
  }

  function addWildcard(wildcard: Wildcard): void {
    if (wildcard.process !== 'strict') return;
    for (const element of model.elements)
      if (admitsName(wildcard, element.namespace, element.name)) reached.add(element);
  }

  function addParticle(particle: Particle): void {
    if (particle.kind === 'element') reached.add(particle.element);
    else if (particle.kind === 'any') addWildcard(particle.wildcard);
    else if (!seen.has(particle.particles)) {
      seen.add(particle.particles);
      particle.particles.forEach(addParticle);
    }
  }

  function addComplexType(type: ComplexType): void {
    if (type.valueType) reached.add(type.valueType);
    if (type.content) addParticle(type.content);
    if (type.openContent) addWildcard(type.openContent.wildcard);
    for (const { attribute } of type.effectiveAttributes) reached.add(attribute);
    if (type.attributeWildcard && type.attributeWildcard.process !== 'skip') {
      for (const attribute of model.attributes) reached.add(attribute);
    }
  }

  // A Set visits what is added while it is being iterated, so no depth of schema can overflow the stack.
  for (const component of reached) {
    if (component.kind === 'element') {
      addElementType(component.type);
      for (const { type } of component.alternatives) addElementType(type);
      for (const substitute of component.substitutes) reached.add(substitute);
      for (const head of component.substitutionHeads)
        if (head.type === component.type && head.type.anonymous) reached.add(head);
    } else if (component.kind === 'attribute') reached.add(component.type);
    else if (!component.builtIn) {
      if (component.base) reached.add(component.base);
      if (component.kind === 'complexType') addComplexType(component);
      else if (component.variety === 'list') reached.add(component.itemType);
      else if (component.variety === 'union') for (const member of component.memberTypes) reached.add(member);
    }
  }
  return reached;
}
