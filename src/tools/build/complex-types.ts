// Complex types and elements, which hold each other.
import { type NodeInit, createNode } from '../../schema/create-node.js';
import { tokensOf } from '../../schema/read/values.js';
import { GROUP_KEYS, attributesOf, valueConstraintOf } from './attributes.js';
import { NameScope } from './name-scope.js';
import { isSimpleSpec, simpleTypeNode } from './simple-types.js';
import type { SpecPath } from './spec-path.js';
import type { ComplexTypeSpec, ElementSpec, ModelGroupSpec, ParticleSpec, TypeSpec } from './specs.js';
import type * as syntax from '../../schema/syntax.js';

const COMPOSITORS = ['sequence', 'choice', 'all'] as const;
const OCCURS = ['minOccurs', 'maxOccurs'];
const TYPE_KEYS = [...COMPOSITORS, 'extends', 'restricts', 'value', 'mixed', 'abstract', ...GROUP_KEYS];
export const ELEMENT_KEYS = ['type', 'nillable', 'default', 'fixed', 'documentation'];

/** The keys that a particle can have besides its kind and its occurrences. */
const KEYS_OF_PARTICLE: Readonly<Record<string, readonly string[]>> = {
  element: ELEMENT_KEYS,
  any: ['processContents'],
};

type Occurs = Pick<syntax.AnyNode, 'minOccurs' | 'maxOccurs'>;

export function element(
  name: string,
  spec: ElementSpec,
  scope: NameScope,
  path: SpecPath,
  more: NodeInit<'element'>,
): syntax.ElementNode {
  const { type, nillable } = spec;
  const at = path.at('type');
  return createNode('element', {
    name,
    ...(typeof type === 'string' && { type: scope.type(type, at) }),
    ...(typeof type !== 'string' && type !== undefined && { children: [typeNode(type, scope, at, name)] }),
    ...more,
    ...(nillable !== undefined && { nillable }),
    ...valueConstraintOf(spec, path),
    ...path.commonFields(spec),
  });
}

function particleNode(
  spec: ParticleSpec,
  scope: NameScope,
  path: SpecPath,
): syntax.ParticleNode | syntax.AllNode {
  const kinds = ['element', 'ref', 'any', ...COMPOSITORS];
  const failWithoutKind = (): never => path.fail(`expected one of ${kinds.join(', ')}`);
  const kind = path.chooseKey(spec, kinds) ?? failWithoutKind();
  path.checkKeys(spec, [kind, ...OCCURS, ...(KEYS_OF_PARTICLE[kind] ?? [])]);
  const { minOccurs, maxOccurs } = spec;
  const { position } = path;
  const occurs = {
    ...(minOccurs !== undefined && { minOccurs }),
    ...(maxOccurs !== undefined && { maxOccurs: maxOccurs === 'unbounded' ? Infinity : maxOccurs }),
  };
  if ('element' in spec) return element(spec.element, spec, scope, path, occurs);
  if ('ref' in spec) return createNode('element', { ref: scope.global(spec.ref, path), ...occurs, position });
  if (!('any' in spec)) return modelGroupNode(spec, scope, path, occurs) ?? failWithoutKind();
  const { any, processContents } = spec;
  const namespace = tokensOf(path.at('any').literal(any));
  return createNode('any', { namespace, ...(processContents && { processContents }), ...occurs, position });
}

function modelGroupNode(
  spec: ModelGroupSpec,
  scope: NameScope,
  path: SpecPath,
  occurs?: Occurs,
): syntax.ModelGroupNode | undefined {
  const kind = path.chooseKey(spec, COMPOSITORS);
  if (!kind) return undefined;
  const children = path.items(kind, spec[kind]).map(([item, at]) => particleNode(item, scope, at));
  // Which particles may be in which group is checked when the tree is loaded.
  return createNode(kind, { ...occurs, children: children as syntax.ElementNode[], position: path.position });
}

/** Whether a type of this schema is simple or has simple content, or a built-in type is simple. */
function hasSimpleValue(name: string, from: NameScope, path: SpecPath): boolean {
  const seen = new Set<TypeSpec>();
  for (let base: string | undefined = name, scope = from; base !== undefined;) {
    const found = scope.findType(base);
    if (!found) return scope.isBuiltInSimple(base, path);
    const { spec } = found;
    if (isSimpleSpec(spec, found.path) || spec.value !== undefined) return true;
    base = seen.has(spec) ? undefined : (spec.extends ?? spec.restricts);
    scope = found.scope;
    seen.add(spec);
  }
  return false;
}

/** The base of simple content must have a name. */
function valueTypeName(
  value: NonNullable<ComplexTypeSpec['value']>,
  scope: NameScope,
  path: SpecPath,
): syntax.QualifiedName {
  if (typeof value === 'string') return scope.type(value, path);
  return scope.global(scope.globals.types.add(`${scope.owner}.Value`, value, scope, path).name, path);
}

function contentOf(
  spec: ComplexTypeSpec,
  outer: NameScope,
  scope: NameScope,
  path: SpecPath,
): syntax.ComplexTypeNode['children'] {
  const { value } = spec;
  const { position } = path;
  const method = path.chooseKey(spec, ['extends', 'restricts']);
  const group = modelGroupNode(spec, scope, path);
  const content = [...(group ? [group] : []), ...attributesOf(spec, scope, path)];
  if (value !== undefined && method !== 'restricts') {
    path.chooseKey(spec, ['value', 'extends', ...COMPOSITORS]);
    const base = valueTypeName(value, scope, path.at('value'));
    return [
      createNode('simpleContent', {
        children: [createNode('extension', { base, children: content, position })],
        position,
      }),
    ];
  }
  const baseName = method && spec[method];
  if (!method || baseName === undefined) return content;
  // The base is named from outside, so that a type's own scope cannot hide it.
  const base = outer.type(baseName, path.at(method));
  const narrowed = typeof value === 'string' ? { base: value } : value;
  const own = narrowed ? [simpleTypeNode(narrowed, scope, path.at('value'))] : [];
  const derivation =
    method === 'extends'
      ? createNode('extension', { base, children: content, position })
      : createNode('restriction', { base, children: [...own, ...content], position });
  const isText = value !== undefined || hasSimpleValue(baseName, outer, path);
  return [createNode(isText ? 'simpleContent' : 'complexContent', { children: [derivation], position })];
}

/** `owner` is the type's name if it `isNamed`, else its element's. */
export function typeNode(
  spec: TypeSpec,
  outer: NameScope,
  path: SpecPath,
  owner: string,
  isNamed = false,
): syntax.SimpleTypeNode | syntax.ComplexTypeNode {
  if (isSimpleSpec(spec, path)) return simpleTypeNode(spec, outer, path, isNamed ? owner : undefined);
  path.checkKeys(spec, [...TYPE_KEYS, 'base', 'list', 'union']);
  const { mixed, abstract } = spec;
  const scope = new NameScope(outer, isNamed || !outer.owner ? owner : `${outer.owner}.${owner}`, spec, path);
  return createNode('complexType', {
    ...(isNamed && { name: owner }),
    ...(mixed !== undefined && { mixed }),
    ...(abstract !== undefined && { abstract }),
    children: contentOf(spec, outer, scope, path),
    ...path.commonFields(spec),
  });
}
