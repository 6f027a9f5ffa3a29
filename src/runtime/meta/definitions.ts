// What generated code says about a schema. Stored code depends on these shapes: only add to them.
import type { LongList, Namespace, Prefixes } from '../base/definitions.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { Rule } from './rule.js';
import type { AttributeTable, Schema } from './schema.js';

/**
 * A generated class, as far as the layers below `api/` know it. The types that users get to see take the full type of
 * a class as their parameter `Class`.
 */
export type GeneratedClass = (abstract new (init: never) => object) & {
  readonly meta: object;
  readonly prototype: object;
};

export type Derivation = 'extension' | 'restriction';
export type ProcessContents = 'strict' | 'lax' | 'skip';

/** A built-in type, with the schema's own types that `xsi:type` may name in its place. */
export type BuiltInReference<Class extends GeneratedClass = GeneratedClass> =
  | { readonly builtIn: SimpleType; readonly derived: () => LongList<TypeReference<Class>> }
  | { readonly anyType: Schema<Class> };

export type TypeReference<Class extends GeneratedClass = GeneratedClass> =
  SimpleType | Class | BuiltInReference<Class>;

export interface OccurrenceRange {
  /** Default 1. */
  readonly min?: number;
  /** Default 1; `Infinity` for unbounded. */
  readonly max?: number;
}

export interface ValueConstraintDefinition {
  readonly default?: string;
  readonly fixed?: string;
  /** What the prefixes in a QName or NOTATION value stand for. */
  readonly prefixes?: Prefixes;
}

/** What local and global elements have in common. */
export interface ElementOptions extends ValueConstraintDefinition {
  readonly nillable?: boolean;
  readonly block?: readonly Derivation[];
  /** Identity constraints, and in XSD 1.1 type alternatives. */
  readonly rules?: readonly Rule[];
}

export interface GlobalElementDefinition extends ElementOptions {
  readonly name: string;
  readonly namespace: Namespace;
  /** An anonymous complex type is defined in place, and shares the element's class. */
  readonly type: TypeReference | ComplexTypeDefinition;
  readonly abstract?: boolean;
  /** Every other element that may stand in for this one, directly or not, after blocking. */
  readonly substitutes?: LongList<GeneratedClass>;
}

/** The field that holds a particle's matches. `items.key` is the field `key` in each group occurrence that `items` holds. */
export type FieldPath = string;

export interface LocalElementDefinition<Class extends GeneratedClass = GeneratedClass>
  extends ElementOptions, OccurrenceRange {
  readonly kind: 'element';
  readonly field: FieldPath;
  readonly name: string;
  /** Default: the type's namespace if that is `qualified`, else none. */
  readonly namespace?: string;
  readonly type: TypeReference<Class>;
  /** The name of its tagged items, where the usual one would be ambiguous. */
  readonly tag?: string;
}

export interface ElementReferenceDefinition<
  Class extends GeneratedClass = GeneratedClass,
> extends OccurrenceRange {
  readonly kind: 'ref';
  readonly field: FieldPath;
  readonly element: Class;
  readonly tag?: string;
}

/** The names that a wildcard admits. With no member set, it admits all. */
export interface NameConstraint {
  /** `''` is no namespace. */
  readonly namespaces?: readonly string[];
  readonly notNamespaces?: readonly string[];
  /** Expanded names. */
  readonly notNames?: readonly string[];
  /** `##defined`: no name that has a global declaration. Needs `declarations`. */
  readonly notDefined?: boolean;
  /** `##definedSibling`: no name that the content model declares, with the part that an extension adds. */
  readonly notSibling?: boolean;
}

export interface WildcardOptions<Class extends GeneratedClass = GeneratedClass> extends NameConstraint {
  /** Default `strict`. */
  readonly process?: ProcessContents;
  /** Needed unless `process` is `skip`. */
  readonly declarations?: Schema<Class>;
}

export interface WildcardDefinition<Class extends GeneratedClass = GeneratedClass>
  extends WildcardOptions<Class>, OccurrenceRange {
  readonly kind: 'any';
  readonly field: FieldPath;
}

export interface GroupDefinition<Class extends GeneratedClass = GeneratedClass> extends OccurrenceRange {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly ParticleDefinition<Class>[];
  /** The field that holds an object for each occurrence of this group. */
  readonly rounds?: FieldPath;
}

export type ParticleDefinition<Class extends GeneratedClass = GeneratedClass> =
  | LocalElementDefinition<Class>
  | ElementReferenceDefinition<Class>
  | WildcardDefinition<Class>
  | GroupDefinition<Class>;

/**
 * The shape of a field, given only by the type that introduces it, and only where its first particle does
 * not imply it. Implied are: a value for an element, a node for a wildcard, an array where `max` is over 1,
 * and an array of group occurrences for a field that others are nested in.
 */
export interface FieldDefinition {
  readonly field: FieldPath;
  readonly list?: boolean;
  /** Holds `{ name, value }` items. A wildcard's have the name `*`. */
  readonly tagged?: boolean;
  /** The namespace whose elements are tagged with their bare names. Default: the type's. */
  readonly namespace?: string;
}

export interface AttributeDefinition extends ValueConstraintDefinition {
  readonly field: string;
  readonly name: string;
  /** Default: none. */
  readonly namespace?: string;
  readonly type: SimpleType | BuiltInReference;
  readonly required?: boolean;
  /** XSD 1.1: type alternatives of descendants see it. */
  readonly inheritable?: boolean;
}

export type GlobalAttributeDefinition = Omit<AttributeDefinition, 'field' | 'required'>;

export interface AttributeWildcardDefinition extends NameConstraint {
  /** Holds the attributes' texts by expanded name, and is absent when there are none. */
  readonly field: string;
  readonly process?: ProcessContents;
  /** Needed unless `process` is `skip` or the schema has no global attribute. */
  readonly declarations?: AttributeTable;
}

export interface ComplexTypeDefinition {
  /** For an anonymous type, the generated name. */
  readonly name: string;
  readonly namespace: Namespace;
  readonly anonymous?: boolean;
  /** @internal Only the runtime's own definition of `anyType` has it. */
  readonly isAnyType?: true;
  /** The base. With neither, the type restricts `anyType`, and its class extends `XmlObject`. */
  readonly extends?: TypeReference;
  readonly restricts?: TypeReference;
  readonly abstract?: boolean;
  readonly block?: readonly Derivation[];
  /** The types derived directly from this one, where they or their descendants have a name. */
  readonly derived?: LongList<GeneratedClass>;

  /** Its own attributes. The base's are inherited unless they are given again or `prohibited`. */
  readonly attributes?: readonly AttributeDefinition[];
  /** Fields of inherited attributes that are no longer allowed. */
  readonly prohibited?: readonly string[];
  /** The effective wildcard. An extension without one inherits the base's. */
  readonly anyAttribute?: AttributeWildcardDefinition;

  /** The type of simple content, held in `value`. Default: the base's, or the base itself if that is simple. */
  readonly value?: SimpleType | BuiltInReference;
  /** Its own content model. An extension's follows the base's; `all` after `all` joins it. */
  readonly content?: ParticleDefinition;
  /** For mixed content, the tagged list that holds the text, as strings, and every child. Never inherited. */
  readonly mixed?: string;
  /** XSD 1.1: the effective open content. Never inherited. */
  readonly open?: WildcardOptions & { readonly field: FieldPath; readonly mode: 'interleave' | 'suffix' };
  readonly fields?: readonly FieldDefinition[];
  /** XSD 1.1: its own assertions. The base's hold as well. */
  readonly rules?: readonly Rule[];
}

/** The global components of one namespace, by local name. */
export interface NamespaceComponents<Class extends GeneratedClass = GeneratedClass> {
  readonly namespace: Namespace;
  readonly elements?: LongList<readonly [name: string, element: Class]>;
  readonly types?: LongList<readonly [name: string, type: SimpleType | Class]>;
}

export interface SchemaDefinition<Class extends GeneratedClass = GeneratedClass> {
  readonly namespaces: readonly NamespaceComponents<Class>[];
  readonly attributes?: AttributeTable;
}
