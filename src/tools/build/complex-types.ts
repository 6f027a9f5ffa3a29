// Complex types and elements, which hold each other.
import { createNode, type NodeInit } from '../../schema/create-node.js';
import { tokensOf } from '../../schema/read/values.js';
import type * as syntax from '../../schema/syntax.js';
import { attributesOf, GROUP_KEYS, valueConstraint } from './attributes.js';
import type { Place } from './place.js';
import { Scope } from './scope.js';
import { isSimple, simpleType } from './simple-types.js';
import type { ComplexTypeSpec, ElementSpec, ModelGroupSpec, ParticleSpec, TypeSpec } from './specs.js';

const COMPOSITORS = ['sequence', 'choice', 'all'] as const;
const OCCURS = ['minOccurs', 'maxOccurs'];
const TYPE_KEYS = [...COMPOSITORS, 'extends', 'restricts', 'value', 'mixed', 'abstract', ...GROUP_KEYS];
export const ELEMENT_KEYS = ['type', 'nillable', 'default', 'fixed', 'documentation'];

type Occurs = Pick<syntax.AnyNode, 'minOccurs' | 'maxOccurs'>;

export function element(
  name: string,
  spec: ElementSpec,
  scope: Scope,
  place: Place,
  more: NodeInit<'element'>,
): syntax.ElementNode {
  const { type, nillable } = spec;
  const at = place.at('type');
  return createNode('element', {
    name,
    ...(typeof type === 'string' && { type: scope.type(type, at) }),
    ...(typeof type !== 'string' && type !== undefined && { children: [typeOf(type, scope, at, name)] }),
    ...more,
    ...(nillable !== undefined && { nillable }),
    ...valueConstraint(spec, place),
    ...place.common(spec),
  });
}

function particle(spec: ParticleSpec, scope: Scope, place: Place): syntax.ParticleNode | syntax.AllNode {
  const kinds = ['element', 'ref', 'any', ...COMPOSITORS];
  const kind = place.choose(spec, kinds) ?? place.fail(`expected one of ${kinds.join(', ')}`);
  const own = kind === 'element' ? ELEMENT_KEYS : kind === 'any' ? ['processContents'] : [];
  place.allow(spec, [kind, ...OCCURS, ...own]);
  const { minOccurs, maxOccurs } = spec;
  const { position } = place;
  const occurs = {
    ...(minOccurs !== undefined && { minOccurs }),
    ...(maxOccurs !== undefined && { maxOccurs: maxOccurs === 'unbounded' ? Infinity : maxOccurs }),
  };
  if ('element' in spec) return element(spec.element, spec, scope, place, occurs);
  if ('ref' in spec)
    return createNode('element', { ref: scope.global(spec.ref, place), ...occurs, position });
  if (!('any' in spec)) return modelGroup(spec, scope, place, occurs)[0]!;
  const { any, processContents } = spec;
  const namespace = tokensOf(place.at('any').literal(any));
  return createNode('any', { namespace, ...(processContents && { processContents }), ...occurs, position });
}

function modelGroup(
  spec: ModelGroupSpec,
  scope: Scope,
  place: Place,
  occurs?: Occurs,
): syntax.ModelGroupNode[] {
  const kind = place.choose(spec, COMPOSITORS);
  if (!kind) return [];
  const children = place.items(kind, spec[kind]).map(([item, at]) => particle(item, scope, at));
  // Which particles may be in which group is checked when the tree is loaded.
  return [
    createNode(kind, { ...occurs, children: children as syntax.ElementNode[], position: place.position }),
  ];
}

/** Whether a type of this schema is simple or has simple content, or a built-in type is simple. */
function hasValue(name: string, from: Scope, place: Place): boolean {
  const seen = new Set<TypeSpec>();
  for (let base: string | undefined = name, scope = from; base !== undefined;) {
    const found = scope.findType(base);
    if (!found) return scope.isBuiltInSimple(base, place);
    const { spec } = found;
    if (isSimple(spec, found.place) || spec.value !== undefined) return true;
    base = seen.has(spec) ? undefined : (spec.extends ?? spec.restricts);
    scope = found.scope;
    seen.add(spec);
  }
  return false;
}

/** The base of simple content must have a name. */
function valueType(
  value: NonNullable<ComplexTypeSpec['value']>,
  scope: Scope,
  place: Place,
): syntax.QualifiedName {
  if (typeof value === 'string') return scope.type(value, place);
  return scope.global(scope.globals.types.add(`${scope.owner}.Value`, value, scope, place).name, place);
}

function contentOf(
  spec: ComplexTypeSpec,
  outer: Scope,
  scope: Scope,
  place: Place,
): syntax.ComplexTypeNode['children'] {
  const { value } = spec;
  const { position } = place;
  const method = place.choose(spec, ['extends', 'restricts']);
  const content = [...modelGroup(spec, scope, place), ...attributesOf(spec, scope, place)];
  if (value !== undefined && method !== 'restricts') {
    place.choose(spec, ['value', 'extends', ...COMPOSITORS]);
    const base = valueType(value, scope, place.at('value'));
    return [
      createNode('simpleContent', {
        children: [createNode('extension', { base, children: content, position })],
        position,
      }),
    ];
  }
  if (!method) return content;
  // The base is named from outside, so that a type's own scope cannot hide it.
  const base = outer.type(spec[method]!, place.at(method));
  const narrowed = typeof value === 'string' ? { base: value } : value;
  const own = narrowed ? [simpleType(narrowed, scope, place.at('value'))] : [];
  const derivation =
    method === 'extends'
      ? createNode('extension', { base, children: content, position })
      : createNode('restriction', { base, children: [...own, ...content], position });
  const isText = value !== undefined || hasValue(spec[method]!, outer, place);
  return [createNode(isText ? 'simpleContent' : 'complexContent', { children: [derivation], position })];
}

/** `owner` is the type's name if it `isNamed`, else its element's. */
export function typeOf(
  spec: TypeSpec,
  outer: Scope,
  place: Place,
  owner: string,
  isNamed = false,
): syntax.SimpleTypeNode | syntax.ComplexTypeNode {
  if (isSimple(spec, place)) return simpleType(spec, outer, place, isNamed ? owner : undefined);
  place.allow(spec, [...TYPE_KEYS, 'base', 'list', 'union']);
  const { mixed, abstract } = spec;
  const scope = new Scope(outer, isNamed || !outer.owner ? owner : `${outer.owner}.${owner}`, spec, place);
  return createNode('complexType', {
    ...(isNamed && { name: owner }),
    ...(mixed !== undefined && { mixed }),
    ...(abstract !== undefined && { abstract }),
    children: contentOf(spec, outer, scope, place),
    ...place.common(spec),
  });
}
