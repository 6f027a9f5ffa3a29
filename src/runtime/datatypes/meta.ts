import type { CompiledType } from './compiled-type.js';
import type { Facets, SimpleTypeDefinition, SimpleTypeMeta, Variety } from './definition.js';
import type { ValueFacets } from './facets/value-facets.js';
import { anySimpleType, datatypeOf, definitionOf, simpleTypeOf, type SimpleType } from './simple-type.js';

function withPatterns(facets: ValueFacets, steps: readonly SimpleTypeDefinition[]): Facets {
  const patterns = steps.flatMap(({ pattern }) =>
    pattern?.length ? [pattern.map(({ source }) => source)] : [],
  );
  return patterns.length ? { ...facets, patterns } : facets;
}

function derivationOf({ list, union }: SimpleTypeDefinition): SimpleTypeMeta['derivation'] {
  if (list) return 'list';
  return union ? 'union' : 'restriction';
}

function varietyOf({ item, members }: CompiledType): Variety {
  if (item) return 'list';
  return members ? 'union' : 'atomic';
}

export function metaOf(type: SimpleType): SimpleTypeMeta {
  const definition = definitionOf(type);
  const { name, namespace, anonymous = false, base } = definition;
  const compiled = datatypeOf(type);
  const { facets, item, members } = compiled;
  const derivation = derivationOf(definition);
  const impliedBase = derivation === 'restriction' ? undefined : anySimpleType;
  const ownFacets = Object.entries(definition).filter(([key, value]) => key in facets && value !== undefined);
  const steps = [definition];
  for (const step of steps) if (step.base) steps.push(definitionOf(step.base));
  return {
    kind: 'simpleType',
    name,
    namespace: namespace.uri,
    scope: anonymous ? 'local' : 'global',
    anonymous,
    base: base ? simpleTypeOf(base) : impliedBase,
    derivation,
    variety: varietyOf(compiled),
    facets: withPatterns(Object.fromEntries(ownFacets), [definition]),
    effectiveFacets: withPatterns(facets, steps.reverse()),
    itemType: item?.type,
    memberTypes: members?.map((member) => member.type),
  };
}
