// What generated code says about a schema. Stored code depends on these shapes: only add to them.
import type { LongList, Namespace, Prefixes } from '../base/definitions.js';
import type { SimpleType } from '../datatypes/simple-type.js';
import type { Rule } from '../validate/rule.js';
import type { XmlClass } from '../api/xml-object.js';
import type { Schema, AttributeTable } from './schema.js';

export type Derivation = 'extension' | 'restriction';
export type ProcessContents = 'strict' | 'lax' | 'skip';

/** A built-in type, with the schema's own types that `xsi:type` may name in its place. */
export type BuiltInReference =
  | { readonly builtIn: SimpleType; readonly derived: () => LongList<TypeReference> }
  | { readonly anyType: Schema };

export type TypeReference = SimpleType | XmlClass | BuiltInReference;

export interface Occurrence {
  /** Default 1. */
  readonly min?: number;
  /** Default 1; `Infinity` for unbounded. */
  readonly max?: number;
}

export interface ValueConstraint {
  readonly default?: string;
  readonly fixed?: string;
  /** What the prefixes in a QName or NOTATION value stand for. */
  readonly prefixes?: Prefixes;
}

/** What local and global elements have in common. */
export interface ElementOptions extends ValueConstraint {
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
  readonly substitutes?: LongList<XmlClass>;
}

/** The field that holds a particle's matches. `items.key` is the field `key` in the rounds of `items`. */
export type FieldPath = string;

export interface LocalElementDefinition extends ElementOptions, Occurrence {
  readonly kind: 'element';
  readonly field: FieldPath;
  readonly name: string;
  /** Default: the type's namespace if that is `qualified`, else none. */
  readonly namespace?: string;
  readonly type: TypeReference;
  /** The name of its tagged items, where the usual one would be ambiguous. */
  readonly tag?: string;
}

export interface ElementReferenceDefinition extends Occurrence {
  readonly kind: 'ref';
  readonly field: FieldPath;
  readonly element: XmlClass;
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

export interface WildcardOptions extends NameConstraint {
  /** Default `strict`. */
  readonly process?: ProcessContents;
  /** Needed unless `process` is `skip`. */
  readonly declarations?: Schema;
}

export interface WildcardDefinition extends WildcardOptions, Occurrence {
  readonly kind: 'any';
  readonly field: FieldPath;
}

export interface GroupDefinition extends Occurrence {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly particles: readonly ParticleDefinition[];
  /** The field that gets a new round each time this group repeats. */
  readonly rounds?: FieldPath;
}

export type ParticleDefinition =
  LocalElementDefinition | ElementReferenceDefinition | WildcardDefinition | GroupDefinition;

/**
 * The shape of a field, given only by the type that introduces it, and only where its first particle does
 * not imply it. Implied are: a value for an element, a node for a wildcard, an array where `max` is over 1,
 * and an array of rounds for a field that others are nested in.
 */
export interface FieldDefinition {
  readonly field: FieldPath;
  readonly list?: boolean;
  /** Holds `{ name, value }` items. A wildcard's have the name `*`. */
  readonly tagged?: boolean;
  /** The namespace whose elements are tagged with their bare names. Default: the type's. */
  readonly namespace?: string;
}

export interface AttributeDefinition extends ValueConstraint {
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
  /** The base. With neither, the type restricts `anyType`, and its class extends `XmlObject`. */
  readonly extends?: TypeReference;
  readonly restricts?: TypeReference;
  readonly abstract?: boolean;
  readonly block?: readonly Derivation[];
  /** The types derived directly from this one, where they or their descendants have a name. */
  readonly derived?: LongList<XmlClass>;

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
export interface NamespaceComponents {
  readonly namespace: Namespace;
  readonly elements?: LongList<readonly [name: string, element: XmlClass]>;
  readonly types?: LongList<readonly [name: string, type: SimpleType | XmlClass]>;
}

export interface SchemaDefinition {
  readonly namespaces: readonly NamespaceComponents[];
  readonly attributes?: AttributeTable;
}
