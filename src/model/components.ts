// The public Model: a read-only graph of schema components, which may have cycles. A namespace of `''` is none.
import type { Prefixes, XsdVersion } from '../runtime/base/definitions.js';
import type { Derivation, ProcessContents } from '../runtime/meta/definitions.js';
import type { FacetValue, SingleFacetName } from '../runtime/datatypes/facets/table.js';
import type { MissingDocument } from '../schema/schema-set.js';
import type { MISSING_DOCUMENTS } from './missing-documents.js';
import type { RUNTIME_TYPES, RuntimeTypes } from './runtime-type.js';

export interface SourcePosition {
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly column: number;
}

export interface Annotated {
  /** The text of its `documentation` elements. */
  readonly documentation: string | undefined;
  /** Absent for what is built in. */
  readonly source: SourcePosition | undefined;
}

export interface Named extends Annotated {
  readonly name: string;
  readonly namespace: string;
}

export type ComponentScope = 'global' | 'local';

export interface TypeBase extends Named {
  /** Only a global type can be looked up, or named by `xsi:type`. */
  readonly scope: ComponentScope;
  /** Whether `name` was generated, by joining `place` with dots. Generated names need not be unique. */
  readonly anonymous: boolean;
  /**
   * The names that lead to the type from a global component, such as `['Order', 'line']`. A type within a type
   * adds `base`, `item`, `member1`, `value` or `alternative1`, and one that was redefined adds `original`.
   */
  readonly place: readonly string[];
  readonly builtIn: boolean;
  /** The schema's types, anonymous ones too, whose `base` is this type. */
  readonly derived: readonly Type[];
}

/** An XPath 2.0 expression of XSD 1.1. */
export interface XPathExpression extends Annotated {
  readonly test: string;
  /** The prefixes that it mentions. The empty prefix is `xpathDefaultNamespace`. */
  readonly prefixes: Prefixes;
}

export interface EnumerationValue {
  /** As written. */
  readonly value: string;
  /** What its prefixes stand for, where the type can hold a QName or a NOTATION; else empty. */
  readonly prefixes: Prefixes;
  readonly documentation: string | undefined;
}

/** A facet that is given at most once has a number if it counts, one of its keywords, or else the schema's text. */
type SingleFacets = { readonly [Name in SingleFacetName]?: FacetValue<Name> };

export interface Facets extends SingleFacets {
  readonly enumeration?: readonly EnumerationValue[];
  /** One list for each step of derivation. A value must match one pattern of every list. */
  readonly patterns?: readonly (readonly string[])[];
  readonly assertions?: readonly XPathExpression[];
  /** The facets that a restriction cannot change. */
  readonly fixed?: readonly string[];
}

export interface SimpleTypeBase extends TypeBase {
  readonly kind: 'simpleType';
  /** A list or a union has the base `anySimpleType`, whose own base is `anyType`. */
  readonly base: Type;
  readonly derivation: 'restriction' | 'list' | 'union';
  readonly final: readonly (Derivation | 'list' | 'union')[];
  /** The facets that this step of derivation gives. */
  readonly facets: Facets;
  /** Those and the inherited ones, from built-in types too. */
  readonly effectiveFacets: Facets;
}

export interface AtomicType extends SimpleTypeBase {
  readonly variety: 'atomic';
  /** Its primitive built-in type. `anySimpleType` and `anyAtomicType` count as atomic, and have none. */
  readonly primitive: AtomicType | undefined;
}

export interface ListType extends SimpleTypeBase {
  readonly variety: 'list';
  readonly itemType: SimpleType;
}

export interface UnionType extends SimpleTypeBase {
  readonly variety: 'union';
  /** In order. A member may be a union itself. Only `xs:error` has none. */
  readonly memberTypes: readonly SimpleType[];
}

export type SimpleType = AtomicType | ListType | UnionType;

export interface ComplexType extends TypeBase {
  readonly kind: 'complexType';
  /** Absent only for `anyType`. */
  readonly base: Type | undefined;
  readonly derivation: Derivation;
  readonly abstract: boolean;
  readonly block: readonly Derivation[];
  readonly final: readonly Derivation[];

  readonly contentKind: 'empty' | 'simple' | 'elements' | 'mixed';
  /** The type of simple content. A restriction that gives facets has an anonymous one. */
  readonly valueType: SimpleType | undefined;
  /** The content model that the type itself states. Absent where that is empty. */
  readonly content: GroupParticle | undefined;
  /** For an extension, the base's content followed by its own (or one `all` of both); else `content`. */
  readonly effectiveContent: GroupParticle | undefined;
  /** The elements in `content`, in order, each name once. */
  readonly elements: readonly ElementDeclaration[];
  readonly effectiveElements: readonly ElementDeclaration[];
  /** XSD 1.1: the effective open content. */
  readonly openContent: OpenContent | undefined;

  /** The attributes that the type itself states, with those of its attribute groups. */
  readonly attributes: readonly AttributeUse[];
  /** Inherited ones first, in the base's order, without those that are prohibited. */
  readonly effectiveAttributes: readonly AttributeUse[];
  /** The effective attribute wildcard. */
  readonly attributeWildcard: Wildcard | undefined;

  readonly assertions: readonly XPathExpression[];
  readonly effectiveAssertions: readonly XPathExpression[];
}

export type Type = SimpleType | ComplexType;

export interface Wildcard {
  readonly process: ProcessContents;
  /** The only namespaces that it admits. If absent, it admits all but `notNamespaces`. */
  readonly namespaces: readonly string[] | undefined;
  readonly notNamespaces: readonly string[];
  /** XSD 1.1: expanded names, `{namespace}local`, that it does not admit. */
  readonly notNames: readonly string[];
  /** XSD 1.1: `##defined`. */
  readonly notDefined: boolean;
  /** XSD 1.1: `##definedSibling`. */
  readonly notDefinedSibling: boolean;
}

export interface OpenContent {
  readonly mode: 'interleave' | 'suffix';
  readonly wildcard: Wildcard;
}

export interface ParticleBase extends Annotated {
  readonly min: number;
  /** `Infinity` for unbounded. Never 0: such a particle is left out. */
  readonly max: number;
}

export interface ElementParticle extends ParticleBase {
  readonly kind: 'element';
  /** A global element where the schema has `ref`. */
  readonly element: ElementDeclaration;
}

export interface WildcardParticle extends ParticleBase {
  readonly kind: 'any';
  readonly wildcard: Wildcard;
}

export interface GroupParticle extends ParticleBase {
  readonly kind: 'sequence' | 'choice' | 'all';
  /** All references to one named group share this array. An `all` holds no groups: they are merged into it. */
  readonly particles: readonly Particle[];
  /** The named group, where the schema has `ref`. */
  readonly group: ModelGroup | undefined;
}

export type Particle = ElementParticle | WildcardParticle | GroupParticle;

export interface ModelGroup extends Named {
  readonly kind: 'group';
  readonly content: GroupParticle;
}

export interface ValueConstraint {
  readonly kind: 'default' | 'fixed';
  /** As written. */
  readonly value: string;
  /** What its prefixes stand for, where the type can hold a QName or a NOTATION; else empty. */
  readonly prefixes: Prefixes;
}

export interface TypeAlternative {
  /** Absent for the last alternative, if that is the default. */
  readonly condition: XPathExpression | undefined;
  readonly type: Type;
}

export interface ElementDeclaration extends Named {
  readonly kind: 'element';
  readonly scope: ComponentScope;
  readonly type: Type;
  readonly abstract: boolean;
  readonly nillable: boolean;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly block: readonly (Derivation | 'substitution')[];
  readonly final: readonly Derivation[];
  /** The elements that its `substitutionGroup` names. */
  readonly substitutionHeads: readonly ElementDeclaration[];
  /** Every other element that may stand in for it, directly or not: none that is blocked or abstract. */
  readonly substitutes: readonly ElementDeclaration[];
  readonly identityConstraints: readonly IdentityConstraint[];
  readonly alternatives: readonly TypeAlternative[];
}

export interface AttributeDeclaration extends Named {
  readonly kind: 'attribute';
  readonly scope: ComponentScope;
  readonly type: SimpleType;
  readonly valueConstraint: ValueConstraint | undefined;
  readonly inheritable: boolean;
}

export interface AttributeUse extends Annotated {
  readonly attribute: AttributeDeclaration;
  readonly required: boolean;
  /** The use's own, else the declaration's. So is `inheritable`. */
  readonly valueConstraint: ValueConstraint | undefined;
  readonly inheritable: boolean;
}

export interface AttributeGroup extends Named {
  readonly kind: 'attributeGroup';
  /** With those of the groups that it refers to. */
  readonly attributes: readonly AttributeUse[];
  readonly attributeWildcard: Wildcard | undefined;
}

export interface IdentityConstraint extends Named {
  readonly kind: 'key' | 'unique' | 'keyref';
  readonly selector: string;
  readonly fields: readonly string[];
  /** The prefixes that the paths use. The empty prefix is `xpathDefaultNamespace`. */
  readonly prefixes: Prefixes;
  /** For a `keyref`, its key. */
  readonly refer: IdentityConstraint | undefined;
}

export interface Notation extends Named {
  readonly kind: 'notation';
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
}

export interface SchemaNamespace {
  readonly uri: string;
  /** The prefixes that the schema documents bind to it, the most used first. */
  readonly prefixes: readonly string[];
  /** What most of its documents say. */
  readonly elementFormDefault: 'qualified' | 'unqualified';
  /** The documentation at the top of its documents. */
  readonly documentation: string | undefined;
}

/** A fault that did not stop the Model from being built. */
export interface SchemaWarning extends SourcePosition {
  readonly code: string;
  readonly message: string;
}

/**
 * A resolved and checked set of schemas. Lists of components hold the schemas' global ones, sorted by namespace and
 * name. A look-up takes a local name and a namespace; without one, it finds a name that only one namespace has.
 */
export interface Model {
  readonly xsdVersion: XsdVersion;
  /** The documents that were read. */
  readonly files: readonly string[];
  readonly warnings: readonly SchemaWarning[];
  /** Every target namespace, and every other namespace that a declaration is in. */
  readonly namespaces: readonly SchemaNamespace[];

  readonly types: readonly Type[];
  /** Every anonymous type, sorted by namespace and name. */
  readonly anonymousTypes: readonly Type[];
  readonly elements: readonly ElementDeclaration[];
  readonly attributes: readonly AttributeDeclaration[];
  readonly groups: readonly ModelGroup[];
  readonly attributeGroups: readonly AttributeGroup[];
  readonly identityConstraints: readonly IdentityConstraint[];
  readonly notations: readonly Notation[];

  /** @internal */
  readonly [RUNTIME_TYPES]: RuntimeTypes;
  /** @internal */
  readonly [MISSING_DOCUMENTS]?: readonly MissingDocument[];

  /** Also finds a built-in type, given the namespace of XML Schema. */
  type(name: string, namespace?: string): Type | undefined;
  element(name: string, namespace?: string): ElementDeclaration | undefined;
  attribute(name: string, namespace?: string): AttributeDeclaration | undefined;
  group(name: string, namespace?: string): ModelGroup | undefined;
  attributeGroup(name: string, namespace?: string): AttributeGroup | undefined;
}
