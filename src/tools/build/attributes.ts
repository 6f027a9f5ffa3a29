import { createNode } from '../../schema/create-node.js';
import type { AttributeGroupNode, AttributeNode } from '../../schema/syntax.js';
import { NameScope, type NamedSpec } from './name-scope.js';
import { simpleTypeFields } from './simple-types.js';
import type { SpecPath } from './spec-path.js';
import type { AttributeGroupSpec, AttributeSpec, ElementSpec } from './specs.js';

export const GROUP_KEYS = ['attributes', 'includes', 'use', 'types', 'attributeGroups', 'documentation'];

export function valueConstraintOf(spec: ElementSpec, path: SpecPath): { default?: string; fixed?: string } {
  return {
    ...(spec.default !== undefined && { default: path.at('default').literal(spec.default) }),
    ...(spec.fixed !== undefined && { fixed: path.at('fixed').literal(spec.fixed) }),
  };
}

function attributeNode(name: string, spec: AttributeSpec, scope: NameScope, path: SpecPath): AttributeNode {
  path.checkKeys(spec, ['type', 'use', 'default', 'fixed', 'documentation']);
  const use = spec.use ?? (spec.default === undefined ? scope.use : undefined);
  return createNode('attribute', {
    ...(name.includes(':') ? { ref: scope.global(name, path) } : { name }),
    ...(spec.type !== undefined && simpleTypeFields('type', spec.type, scope, path.at('type'))),
    ...(use !== undefined && { use }),
    ...valueConstraintOf(spec, path),
    ...path.commonFields(spec),
  });
}

/** `scope` is the definition's own. A group that is written in place leaves only its attributes. */
export function attributesOf(
  spec: AttributeGroupSpec,
  scope: NameScope,
  path: SpecPath,
): (AttributeNode | AttributeGroupNode)[] {
  const own = path
    .entries('attributes', spec.attributes)
    .map(([name, type, at]) => attributeNode(name, typeof type === 'string' ? { type } : type, scope, at));
  const included = path.items('includes', spec.includes).flatMap(([group, at]) => {
    if (typeof group === 'string') {
      return [createNode('attributeGroup', { ref: scope.attributeGroup(group, at), position: at.position })];
    }
    at.checkKeys(group, GROUP_KEYS);
    return attributesOf(group, new NameScope(scope, scope.owner, group, at, group.use ?? scope.use), at);
  });
  return [...own, ...included];
}

export function attributeGroup({
  name,
  spec,
  scope,
  path,
}: NamedSpec<AttributeGroupSpec>): AttributeGroupNode {
  path.checkKeys(spec, GROUP_KEYS);
  const children = attributesOf(spec, new NameScope(scope, name, spec, path, spec.use ?? scope.use), path);
  return createNode('attributeGroup', { name, children, ...path.commonFields(spec) });
}
