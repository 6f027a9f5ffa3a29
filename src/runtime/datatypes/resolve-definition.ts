// The first step in compiling a simple type: its definition, joined with what it inherits.
import type { CompiledType } from './compiled-type.js';
import type { SimpleTypeDefinition, SimpleTypeReference } from './definition.js';
import { enumerationOf, enumerationValues, type EnumerationValues } from './enumeration-values.js';
import { assertionCheck } from './facets/assertion.js';
import { enumerationCheck, type Enumeration } from './facets/enumeration.js';
import type { TextCheck } from './facets/facet.js';
import { patternCheck } from './facets/pattern.js';
import type { RepeatableFacetName } from './facets/table.js';
import { ownFacets, singleFacetChecks, type ValueFacets } from './facets/value-facets.js';
import type { Family } from './family.js';
import { listFamily } from './list.js';
import { stringFamily } from './string.js';
import { unionFamily } from './union.js';

export interface ResolvedDefinition {
  readonly family: Family;
  readonly item?: CompiledType | undefined;
  readonly members?: readonly CompiledType[] | undefined;
  /** Its own and the inherited ones. */
  readonly facets: ValueFacets;
  /** The checks of its facets, in the order in which they are applied. `single` has all with a single value. */
  readonly checks: Readonly<Record<RepeatableFacetName | 'single', readonly TextCheck[]>>;
  readonly enumeration?: Enumeration | undefined;
  /** Where it has an enumeration. It takes the type, since only that can make field values. */
  readonly enumerationValues?: ((type: CompiledType) => EnumerationValues) | undefined;
}

/** `typeName` is for messages. `compile` gives the types that the definition names. */
export type DefinitionResolver = (
  definition: SimpleTypeDefinition,
  typeName: string,
  compile: (type: SimpleTypeReference) => CompiledType,
) => ResolvedDefinition;

export const resolveDefinition: DefinitionResolver = (definition, typeName, compile) => {
  const base = definition.base && compile(definition.base);
  const inherited = base?.resolved;
  const item = definition.list ? compile(definition.list) : inherited?.item;
  const members = definition.union?.map(compile) ?? inherited?.members;
  const family =
    definition.family ?? inherited?.family ?? (item ? listFamily(item) : unionFamily(members ?? []));
  const facets: ValueFacets = {
    ...(item && { whiteSpace: 'collapse' }),
    ...inherited?.facets,
    ...ownFacets(definition),
  };

  const { pattern = [], assertions = [] } = definition;
  const ownPatterns = pattern.length > 0 ? [patternCheck(pattern, family, typeName)] : [];
  const ownAssertions = base
    ? assertions.map((assertion) => assertionCheck((text, context) => assertion(text, base, context)))
    : [];
  const enumeration =
    base && definition.enumeration ? enumerationOf(definition, base) : inherited?.enumeration;
  const checks = {
    enumeration: enumeration ? [enumerationCheck(enumeration, family, typeName)] : [],
    pattern: [...(inherited?.checks.pattern ?? []), ...ownPatterns],
    single: singleFacetChecks(facets, family, typeName),
    assertion: [...(inherited?.checks.assertion ?? []), ...ownAssertions],
  };

  // A pattern rules out an enumerated value only where that has no other spelling.
  const filters = family.key ? checks.single : [...checks.single, ...checks.pattern];
  return {
    family,
    item,
    members,
    facets,
    checks,
    enumeration,
    enumerationValues: enumeration && ((type) => enumerationValues(type, enumeration, filters)),
  };
};

/** An atomic built-in type that has no facet but `whiteSpace`, and whose bases have none either. */
export interface PlainDefinition extends Pick<SimpleTypeDefinition, 'base' | 'whiteSpace'> {
  readonly family?: Family;
}

/** For a {@link PlainDefinition}. A bundle with only such types needs no code for lists, unions or facets. */
export const resolvePlainDefinition: DefinitionResolver = (
  { base, family, whiteSpace },
  _typeName,
  compile,
) => {
  const inherited = base && compile(base);
  return {
    family: family ?? inherited?.family ?? stringFamily,
    facets: whiteSpace ? { whiteSpace } : (inherited?.facets ?? {}),
    checks: { enumeration: [], pattern: [], single: [], assertion: [] },
  };
};

/** An atomic built-in type that restricts another by facets with a single value. */
export type BoundedDefinition = Omit<PlainDefinition & ValueFacets, 'whiteSpace' | 'enumeration'>;

/** For a {@link BoundedDefinition}. A bundle with only such types needs no code for lists, unions or other facets. */
export const resolveBoundedDefinition: DefinitionResolver = (definition, typeName, compile) => {
  const plain = resolvePlainDefinition(definition, typeName, compile);
  const facets = { ...plain.facets, ...ownFacets(definition) };
  const single = singleFacetChecks(facets, plain.family, typeName);
  return { ...plain, facets, checks: { ...plain.checks, single } };
};
