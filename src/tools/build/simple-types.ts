import { createNode } from '../../schema/create-node.js';
import type { FacetNode, QualifiedName, SimpleTypeNode } from '../../schema/syntax.js';
import type { Place } from './place.js';
import type { Scope } from './scope.js';
import type { RestrictionSpec, SimpleTypeSpec, TypeSpec } from './specs.js';

const FACETS = [
  'enumeration',
  'pattern',
  'length',
  'minLength',
  'maxLength',
  'minInclusive',
  'minExclusive',
  'maxInclusive',
  'maxExclusive',
  'totalDigits',
  'fractionDigits',
  'whiteSpace',
] as const;

export function isSimple(spec: TypeSpec, place: Place): spec is SimpleTypeSpec {
  return place.choose(spec, ['base', 'list', 'union']) !== undefined;
}

function facetsOf(spec: RestrictionSpec, place: Place): FacetNode[] {
  return FACETS.flatMap((kind) => {
    const at = place.at(kind);
    const values = spec[kind] === undefined ? undefined : [spec[kind]].flat();
    if (values?.length === 0) at.fail('an empty list would allow every value');
    return (values ?? []).map((value) =>
      createNode(kind, { value: at.literal(value), position: at.position }),
    );
  });
}

/** A name as the attribute `key`, or a definition as a child. */
export function simpleTypeAs<Key extends string>(
  key: Key,
  type: string | SimpleTypeSpec,
  scope: Scope,
  place: Place,
): Partial<Record<Key, QualifiedName>> & { children: SimpleTypeNode[] } {
  const fields: Partial<Record<Key, QualifiedName>> = {};
  if (typeof type !== 'string') return { ...fields, children: [simpleType(type, scope, place)] };
  fields[key] = scope.type(type, place);
  return { ...fields, children: [] };
}

function derivationOf(spec: SimpleTypeSpec, scope: Scope, place: Place): SimpleTypeNode['children'][number] {
  const { position } = place;
  if (!isSimple(spec, place)) place.fail('a simple type needs "base", "list" or "union"');
  if ('base' in spec) {
    place.allow(spec, ['base', ...FACETS, 'documentation']);
    const { children, ...base } = simpleTypeAs('base', spec.base, scope, place.at('base'));
    return createNode('restriction', {
      ...base,
      position,
      children: [...children, ...facetsOf(spec, place)],
    });
  }
  place.allow(spec, ['list', 'union', 'documentation']);
  if ('list' in spec) {
    return createNode('list', { ...simpleTypeAs('itemType', spec.list, scope, place.at('list')), position });
  }
  const members = place.items('union', spec.union);
  // XSD tries named members before anonymous ones, so a name after a definition becomes a definition too.
  const firstDefinition = members.findIndex(([member]) => typeof member !== 'string');
  const memberTypes: QualifiedName[] = [];
  const children: SimpleTypeNode[] = [];
  for (const [index, [member, at]] of members.entries()) {
    if (typeof member !== 'string') children.push(simpleType(member, scope, at));
    else if (firstDefinition < 0 || index < firstDefinition) memberTypes.push(scope.type(member, at));
    else children.push(simpleType({ base: member }, scope, at));
  }
  return createNode('union', { ...(memberTypes.length > 0 && { memberTypes }), children, position });
}

export function simpleType(spec: SimpleTypeSpec, scope: Scope, place: Place, name?: string): SimpleTypeNode {
  const children = [derivationOf(spec, scope, place)];
  return createNode('simpleType', { ...(name !== undefined && { name }), children, ...place.common(spec) });
}
