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
export function reachableFrom(model: Model, roots: readonly ElementDeclaration[]): Reached {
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
      for (const derived of each.derived) {
        const mayLeadToName = !derived.anonymous || derived.derived.length > 0;
        if (mayLeadToName) pending.push(derived);
      }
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

  function addElement({ type, alternatives, substitutes, substitutionHeads }: ElementDeclaration): void {
    addElementType(type);
    for (const alternative of alternatives) addElementType(alternative.type);
    for (const substitute of substitutes) reached.add(substitute);
    // The class of an anonymous type is that of the head that declares it.
    for (const head of substitutionHeads) if (head.type === type && type.anonymous) reached.add(head);
  }

  function addType(type: Type): void {
    if (type.base) reached.add(type.base);
    if (type.kind === 'complexType') addComplexType(type);
    else if (type.variety === 'list') reached.add(type.itemType);
    else if (type.variety === 'union') for (const member of type.memberTypes) reached.add(member);
  }

  // A Set visits what is added while it is being iterated, so no depth of schema can overflow the stack.
  for (const component of reached) {
    if (component.kind === 'element') addElement(component);
    else if (component.kind === 'attribute') reached.add(component.type);
    else if (!component.builtIn) addType(component);
  }
  return reached;
}
