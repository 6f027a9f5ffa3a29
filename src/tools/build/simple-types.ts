import type { FacetNameWhere } from '../../runtime/datatypes/facets/table.js';
import { createNode } from '../../schema/create-node.js';
import { facetNamesOf } from '../../schema/facet-names.js';
import type { FacetNode, QualifiedName, SimpleTypeNode } from '../../schema/syntax.js';
import type { NameScope } from './name-scope.js';
import type { SpecPath } from './spec-path.js';
import type { RestrictionSpec, SimpleTypeSpec, TypeSpec } from './specs.js';

/** A spec has the facets of XSD 1.0. They are written in this order. */
const FACETS = facetNamesOf<FacetNameWhere<{ since: '1.0' }>>({
  enumeration: true,
  pattern: true,
  length: true,
  minLength: true,
  maxLength: true,
  minInclusive: true,
  minExclusive: true,
  maxInclusive: true,
  maxExclusive: true,
  totalDigits: true,
  fractionDigits: true,
  whiteSpace: true,
});

export function isSimpleSpec(spec: TypeSpec, path: SpecPath): spec is SimpleTypeSpec {
  return path.chooseKey(spec, ['base', 'list', 'union']) !== undefined;
}

function facetsOf(spec: RestrictionSpec, path: SpecPath): FacetNode[] {
  return FACETS.flatMap((kind) => {
    const at = path.at(kind);
    const values = spec[kind] === undefined ? undefined : [spec[kind]].flat();
    if (values?.length === 0) at.fail('an empty list would allow every value');
    return (values ?? []).map((value) =>
      createNode(kind, { value: at.literal(value), position: at.position }),
    );
  });
}

/** A name as the attribute `key`, or a definition as a child. */
export function simpleTypeFields<Key extends string>(
  key: Key,
  type: string | SimpleTypeSpec,
  scope: NameScope,
  path: SpecPath,
): Partial<Record<Key, QualifiedName>> & { children: SimpleTypeNode[] } {
  const fields: Partial<Record<Key, QualifiedName>> = {};
  if (typeof type !== 'string') return { ...fields, children: [simpleTypeNode(type, scope, path)] };
  fields[key] = scope.type(type, path);
  return { ...fields, children: [] };
}

function derivationOf(
  spec: SimpleTypeSpec,
  scope: NameScope,
  path: SpecPath,
): SimpleTypeNode['children'][number] {
  const { position } = path;
  if (!isSimpleSpec(spec, path)) path.fail('a simple type needs "base", "list" or "union"');
  if ('base' in spec) {
    path.checkKeys(spec, ['base', ...FACETS, 'documentation']);
    const { children, ...base } = simpleTypeFields('base', spec.base, scope, path.at('base'));
    return createNode('restriction', {
      ...base,
      position,
      children: [...children, ...facetsOf(spec, path)],
    });
  }
  path.checkKeys(spec, ['list', 'union', 'documentation']);
  if ('list' in spec) {
    return createNode('list', {
      ...simpleTypeFields('itemType', spec.list, scope, path.at('list')),
      position,
    });
  }
  const members = path.items('union', spec.union);
  // XSD tries named members before anonymous ones, so a name after a definition becomes a definition too.
  const firstDefinition = members.findIndex(([member]) => typeof member !== 'string');
  const memberTypes: QualifiedName[] = [];
  const children: SimpleTypeNode[] = [];
  for (const [index, [member, at]] of members.entries()) {
    if (typeof member !== 'string') children.push(simpleTypeNode(member, scope, at));
    else if (firstDefinition < 0 || index < firstDefinition) memberTypes.push(scope.type(member, at));
    else children.push(simpleTypeNode({ base: member }, scope, at));
  }
  return createNode('union', { ...(memberTypes.length > 0 && { memberTypes }), children, position });
}

export function simpleTypeNode(
  spec: SimpleTypeSpec,
  scope: NameScope,
  path: SpecPath,
  name?: string,
): SimpleTypeNode {
  const children = [derivationOf(spec, scope, path)];
  return createNode('simpleType', {
    ...(name !== undefined && { name }),
    children,
    ...path.commonFields(spec),
  });
}
