// What a caller writes to define a schema in code. See docs/building-schemas.md.

type LiteralSpec = string | number | bigint | boolean;
type AttributeUseSpec = 'required' | 'optional' | 'prohibited';

interface Documented {
  readonly documentation?: string;
}

/** Named definitions. A name is looked for in the nearest scope first, and among the built-in types last. */
export interface ScopeSpec {
  readonly types?: Readonly<Record<string, TypeSpec>>;
  readonly attributeGroups?: Readonly<Record<string, AttributeGroupSpec>>;
}

export interface SchemaSpec extends ScopeSpec, Documented {
  readonly targetNamespace?: string;
  /** The target namespace's prefix. Default `tns`. */
  readonly prefix?: string;
  /** Default `qualified`. */
  readonly elementFormDefault?: 'qualified' | 'unqualified';
  /** Other namespaces, by the prefix that references to them use. */
  readonly imports?: Readonly<
    Record<string, { readonly namespace: string; readonly schemaLocation?: string }>
  >;
  readonly elements?: Readonly<Record<string, string | GlobalElementSpec>>;
}

export interface RestrictionSpec extends Documented {
  readonly base: string | SimpleTypeSpec;
  readonly enumeration?: readonly LiteralSpec[];
  /** In the syntax of XSD. Of several, one must match. */
  readonly pattern?: string | readonly string[];
  readonly length?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minInclusive?: LiteralSpec;
  readonly minExclusive?: LiteralSpec;
  readonly maxInclusive?: LiteralSpec;
  readonly maxExclusive?: LiteralSpec;
  readonly totalDigits?: number;
  readonly fractionDigits?: number;
  readonly whiteSpace?: 'preserve' | 'replace' | 'collapse';
}

interface ListSpec extends Documented {
  readonly list: string | SimpleTypeSpec;
}

interface UnionSpec extends Documented {
  readonly union: readonly (string | SimpleTypeSpec)[];
}

export type SimpleTypeSpec = RestrictionSpec | ListSpec | UnionSpec;

interface ValueSpec extends Documented {
  readonly default?: LiteralSpec;
  readonly fixed?: LiteralSpec;
}

export interface AttributeSpec extends ValueSpec {
  readonly type?: string | SimpleTypeSpec;
  readonly use?: AttributeUseSpec;
}

export interface AttributeGroupSpec extends ScopeSpec, Documented {
  /** By name. A name with a prefix, such as `xml:lang`, refers to an attribute of that namespace. */
  readonly attributes?: Readonly<Record<string, string | AttributeSpec>>;
  /** Attribute groups, by name or in place. */
  readonly includes?: readonly (string | AttributeGroupSpec)[];
  /** For attributes written inside this one that have neither `use` nor `default`. */
  readonly use?: AttributeUseSpec;
}

export interface ModelGroupSpec {
  readonly sequence?: readonly ParticleSpec[];
  readonly choice?: readonly ParticleSpec[];
  readonly all?: readonly ParticleSpec[];
}

export interface ComplexTypeSpec extends AttributeGroupSpec, ModelGroupSpec {
  readonly extends?: string;
  readonly restricts?: string;
  /** The type of its text, for simple content. */
  readonly value?: string | SimpleTypeSpec;
  readonly mixed?: boolean;
  readonly abstract?: boolean;
}

export type TypeSpec = SimpleTypeSpec | ComplexTypeSpec;

export interface ElementSpec extends ValueSpec {
  readonly type?: string | TypeSpec;
  readonly nillable?: boolean;
}

export interface GlobalElementSpec extends ElementSpec {
  readonly abstract?: boolean;
  readonly substitutionGroup?: string;
}

export type ParticleSpec = {
  readonly minOccurs?: number;
  readonly maxOccurs?: number | 'unbounded';
} & (
  | ({ readonly element: string } & ElementSpec)
  | { readonly ref: string }
  | { readonly any: string; readonly processContents?: 'strict' | 'lax' | 'skip' }
  | { readonly sequence: readonly ParticleSpec[] }
  | { readonly choice: readonly ParticleSpec[] }
  | { readonly all: readonly ParticleSpec[] }
);
