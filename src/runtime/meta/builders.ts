// The short forms in which generated code states particles and attributes.
import type {
  AttributeDefinition,
  ElementReferenceDefinition,
  GroupDefinition,
  LocalElementDefinition,
  ParticleDefinition,
  WildcardDefinition,
} from './definitions.js';

type Rest<Definition, Given extends string> = Omit<Definition, 'kind' | 'field' | Given>;
type GroupOptions = Rest<GroupDefinition, 'particles'>;

export function element(
  field: string,
  name: string,
  type: LocalElementDefinition['type'],
  options?: Rest<LocalElementDefinition, 'name' | 'type'>,
): LocalElementDefinition {
  return { kind: 'element', field, name, type, ...options };
}

export function ref(
  field: string,
  element: ElementReferenceDefinition['element'],
  options?: Rest<ElementReferenceDefinition, 'element'>,
): ElementReferenceDefinition {
  return { kind: 'ref', field, element, ...options };
}

export function any(field: string, options?: Rest<WildcardDefinition, never>): WildcardDefinition {
  return { kind: 'any', field, ...options };
}

export function sequence(particles: readonly ParticleDefinition[], options?: GroupOptions): GroupDefinition {
  return { kind: 'sequence', particles, ...options };
}

export function choice(particles: readonly ParticleDefinition[], options?: GroupOptions): GroupDefinition {
  return { kind: 'choice', particles, ...options };
}

export function all(particles: readonly ParticleDefinition[], options?: GroupOptions): GroupDefinition {
  return { kind: 'all', particles, ...options };
}

export function attribute(
  field: string,
  name: string,
  type: AttributeDefinition['type'],
  options?: Rest<AttributeDefinition, 'name' | 'type'>,
): AttributeDefinition {
  return { field, name, type, ...options };
}
