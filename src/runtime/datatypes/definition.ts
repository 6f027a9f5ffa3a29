// What generated code says about a simple type. Stored code depends on these shapes: only add to them.
import type { Fault } from '../base/fault.js';
import type { LongList, Namespace, Prefixes } from '../base/definitions.js';
import type { Pattern } from '../pattern/pattern.js';
import type { CompiledType } from './compiled-type.js';
import type { ReadContext } from './datatype.js';
import type { ValueFacets } from './facets/value-facets.js';
import type { Codec, Family } from './family.js';
import type { SimpleType } from './simple-type.js';

export type Variety = 'atomic' | 'list' | 'union';

/** A simple type, or a `BuiltInReference`, of which this layer reads only `builtIn`. */
export type SimpleTypeReference =
  | SimpleType
  | { readonly builtIn: SimpleType; readonly derived: () => LongList<object> }
  | { readonly anyType: object };

/** An XSD 1.1 assertion. `text` is normalized, and valid for `base`, the type that the facet restricts. */
export type Assertion = (text: string, base: CompiledType, context: ReadContext) => Fault | undefined;

export interface SimpleTypeDefinition extends ValueFacets {
  /** For an anonymous type, the generated name. */
  readonly name: string;
  readonly namespace: Namespace;
  readonly anonymous?: boolean;
  /** Exactly one of `base`, `list` and `union` is given. */
  readonly base?: SimpleTypeReference;
  readonly list?: SimpleTypeReference;
  readonly union?: readonly SimpleTypeReference[];
  /** The schema's types that derive directly from this one, for `xsi:type`: each a `TypeReference`. */
  readonly derived?: LongList<object>;
  /** A text must match one of these, and one of each base's. */
  readonly pattern?: readonly Pattern[];
  /** What the prefixes in `enumeration` stand for. */
  readonly prefixes?: Prefixes;
  /** The same for each value of `enumeration`, where one prefix stands for different namespaces. */
  readonly valuePrefixes?: readonly Prefixes[];
  readonly assertions?: readonly Assertion[];
  /** @internal A built-in type's own lexical and value space. */
  readonly family?: Family;
  /** @internal The built-in types that derive directly from this one. Set by built-in-exports.ts. */
  derivedBuiltIns?: readonly SimpleType[];
  /** @internal Replaces the usual representation, here and in derived types. */
  readonly mapping?: (usual: Codec, typeName: string) => Codec;
}

export interface Facets extends ValueFacets {
  /** A list of alternatives for each derivation step that has patterns. A text must match one of each list. */
  readonly patterns?: readonly (readonly string[])[];
}

export interface SimpleTypeMeta {
  readonly kind: 'simpleType';
  readonly name: string;
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly scope: 'global' | 'local';
  /** Whether the schema gives no name, so that `name` was generated. */
  readonly anonymous: boolean;
  /** Only `anySimpleType` has none. */
  readonly base: SimpleType | undefined;
  readonly derivation: 'restriction' | 'list' | 'union';
  readonly variety: Variety;
  readonly facets: Facets;
  /** Its own facets and the inherited ones. */
  readonly effectiveFacets: Facets;
  readonly itemType: SimpleType | undefined;
  readonly memberTypes: readonly SimpleType[] | undefined;
}
