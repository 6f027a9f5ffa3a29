// What users can learn from a class's `meta`.
import type { SimpleType } from '../datatypes/simple-type.js';
import type { Derivation, GeneratedClass, ParticleDefinition } from './definitions.js';

/** An element or an attribute of a type. */
export interface FieldFacts<Class extends GeneratedClass = GeneratedClass> {
  /** The field that holds it. `items.key` is the field `key` in each group occurrence that `items` holds. */
  readonly field: string;
  readonly name: string;
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly type: SimpleType | Class;
  /** As its own declaration states them. A group around an element may make it optional or repeat it. */
  readonly min: number;
  readonly max: number;
  readonly default: string | undefined;
  readonly fixed: string | undefined;
}

/** What the schema says about a class. For an element's class, the facts from `base` on are its type's. */
export interface ClassFacts<Class extends GeneratedClass = GeneratedClass> {
  readonly kind: 'complexType' | 'element';
  readonly name: string;
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly scope: 'global' | 'local';
  /** Whether the schema gives no name, so that `name` was generated. */
  readonly anonymous: boolean;
  readonly abstract: boolean;
  /** An element's type. For a type, its own class. */
  readonly type: SimpleType | Class;
  /** Absent for a type that restricts `anyType`. */
  readonly base: SimpleType | Class | undefined;
  readonly derivation: Derivation;
  readonly contentKind: 'empty' | 'simple' | 'elements' | 'mixed';
  /** The type of simple content. */
  readonly valueType: SimpleType | undefined;
  /** The content model that the type itself states. */
  readonly content: ParticleDefinition<Class> | undefined;
  /** The content models that follow each other: the inherited ones, then its own. */
  readonly effectiveContent: readonly ParticleDefinition<Class>[];
  readonly attributes: readonly FieldFacts<Class>[];
  readonly effectiveAttributes: readonly FieldFacts<Class>[];
  readonly elements: readonly FieldFacts<Class>[];
  readonly effectiveElements: readonly FieldFacts<Class>[];
  /** The type of what a field holds. Where it holds several elements, the first one's. */
  typeOf(field: string): SimpleType | Class | undefined;
}
