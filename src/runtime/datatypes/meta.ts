import { ownFacets } from './facets/value-facets.js';
import type { Facets, SimpleTypeDefinition, SimpleTypeMeta, ValueFacets } from './definition.js';
import { anySimpleType, datatypeOf, definitionOf, simpleTypeOf, type SimpleType } from './simple-type.js';

function withPatterns(facets: ValueFacets, steps: readonly SimpleTypeDefinition[]): Facets {
  const patterns = steps.flatMap(({ pattern }) =>
    pattern?.length ? [pattern.map(({ source }) => source)] : [],
  );
  return patterns.length ? { ...facets, patterns } : facets;
}

export function metaOf(type: SimpleType): SimpleTypeMeta {
  const definition = definitionOf(type);
  const { name, namespace, anonymous = false, base, list, union } = definition;
  const { facets, item, members } = datatypeOf(type);
  const steps = [definition];
  for (const step of steps) if (step.base) steps.push(definitionOf(step.base));
  return {
    kind: 'simpleType',
    name,
    namespace: namespace.uri,
    scope: anonymous ? 'local' : 'global',
    anonymous,
    base: base ? simpleTypeOf(base) : list || union ? anySimpleType : undefined,
    derivation: list ? 'list' : union ? 'union' : 'restriction',
    variety: item ? 'list' : members ? 'union' : 'atomic',
    facets: withPatterns(ownFacets(definition), [definition]),
    effectiveFacets: withPatterns(facets, steps.reverse()),
    itemType: item?.type,
    memberTypes: members?.map((member) => member.type),
  };
}
