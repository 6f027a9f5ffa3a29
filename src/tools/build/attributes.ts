import { createNode } from '../../schema/create-node.js';
import type { AttributeGroupNode, AttributeNode } from '../../schema/syntax.js';
import type { Place } from './place.js';
import { Scope, type Named } from './scope.js';
import { simpleTypeAs } from './simple-types.js';
import type { AttributeGroupSpec, AttributeSpec, ElementSpec } from './specs.js';

export const GROUP_KEYS = ['attributes', 'includes', 'use', 'types', 'attributeGroups', 'documentation'];

export function valueConstraint(spec: ElementSpec, place: Place): { default?: string; fixed?: string } {
  return {
    ...(spec.default !== undefined && { default: place.at('default').literal(spec.default) }),
    ...(spec.fixed !== undefined && { fixed: place.at('fixed').literal(spec.fixed) }),
  };
}

function attribute(name: string, spec: AttributeSpec, scope: Scope, place: Place): AttributeNode {
  place.allow(spec, ['type', 'use', 'default', 'fixed', 'documentation']);
  const use = spec.use ?? (spec.default === undefined ? scope.use : undefined);
  return createNode('attribute', {
    ...(name.includes(':') ? { ref: scope.global(name, place) } : { name }),
    ...(spec.type !== undefined && simpleTypeAs('type', spec.type, scope, place.at('type'))),
    ...(use !== undefined && { use }),
    ...valueConstraint(spec, place),
    ...place.common(spec),
  });
}

/** `scope` is the definition's own. A group that is written in place leaves only its attributes. */
export function attributesOf(
  spec: AttributeGroupSpec,
  scope: Scope,
  place: Place,
): (AttributeNode | AttributeGroupNode)[] {
  const own = place
    .entries('attributes', spec.attributes)
    .map(([name, type, at]) => attribute(name, typeof type === 'string' ? { type } : type, scope, at));
  const included = place.items('includes', spec.includes).flatMap(([group, at]) => {
    if (typeof group === 'string') {
      return [createNode('attributeGroup', { ref: scope.attributeGroup(group, at), position: at.position })];
    }
    at.allow(group, GROUP_KEYS);
    return attributesOf(group, new Scope(scope, scope.owner, group, at, group.use ?? scope.use), at);
  });
  return [...own, ...included];
}

export function attributeGroup({ name, spec, scope, place }: Named<AttributeGroupSpec>): AttributeGroupNode {
  place.allow(spec, GROUP_KEYS);
  const children = attributesOf(spec, new Scope(scope, name, spec, place, spec.use ?? scope.use), place);
  return createNode('attributeGroup', { name, children, ...place.common(spec) });
}
