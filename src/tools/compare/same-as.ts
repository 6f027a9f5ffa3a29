import { append, memo, zip } from '../../model/collections.js';
import type { Model } from '../../model/components.js';
import { describeValue } from '../../runtime/base/wording.js';
import { ToolError } from '../errors.js';
import { COMPARE_OPTIONS } from '../option-tables.js';
import type { CompareOptions } from '../options.js';
import { checkModel, checkOptions } from '../shared/options.js';
import { checkMapping, mapperFor } from './map-namespaces.js';
import { type Component, type Structure, structureOf } from './structure.js';

/** Global components of two schemas that all have one structure. */
export interface SharedConstruct {
  readonly first: readonly Component[];
  readonly second: readonly Component[];
}

const KINDS: readonly unknown[] = [
  'simpleType',
  'complexType',
  'element',
  'attribute',
  'group',
  'attributeGroup',
];

/** A component on one side of a comparison. The same component can be on both, in different namespaces. */
interface Vertex {
  readonly structure: Structure;
  /** The vertices that are not yet known to differ from it. `partition` fills this in. */
  equals: Set<Vertex>;
  /** Gives the vertex of another component on the same side. */
  readonly side: (component: Component) => Vertex;
}

function sideFor(options: CompareOptions): Vertex['side'] {
  const mapNamespace = mapperFor(options);
  const side: Vertex['side'] = memo((component: Component) => ({
    structure: structureOf(component, mapNamespace),
    equals: new Set<Vertex>(),
    side,
  }));
  return side;
}

const partsOf = ({ structure, side }: Vertex): Vertex[] => structure.parts.map(side);

/**
 * Whether two components have the same structure, whatever they and the types and groups within them are called.
 * The names of the elements and attributes within them count.
 */
export function sameAs(first: Component, second: Component, options: CompareOptions = {}): boolean {
  checkOptions(COMPARE_OPTIONS, options);
  for (const each of [first, second])
    if (!KINDS.includes(each?.kind))
      throw new ToolError(`expected a component of a Model, but got ${describeValue(each)}`);
  // A pair that is met again is taken to be equal, which ends cycles: a difference would show at its first visit.
  const partners = memo<Vertex, Set<Vertex>>(() => new Set());
  const pairs = [[sideFor(options)(first), sideFor({})(second)] as const];
  for (const [a, b] of pairs) {
    if (partners(a).has(b)) continue;
    partners(a).add(b);
    if (a.structure.label !== b.structure.label) return false;
    // Equal labels mean equally many parts.
    for (const pair of zip(partsOf(a), partsOf(b))) pairs.push(pair);
  }
  return true;
}

/** Groups by label, then splits each group until the parts of its members are in the same groups. */
function partition(starts: readonly Vertex[]): void {
  const vertices = new Set(starts);
  const users = new Map<Vertex, [user: Vertex, position: number][]>();
  const byLabel = new Map<string, Vertex[]>();
  for (const vertex of vertices) {
    append(byLabel, vertex.structure.label, vertex);
    partsOf(vertex).forEach((part, position) => {
      vertices.add(part);
      append(users, part, [vertex, position]);
    });
  }
  const pending = new Set([...byLabel.values()].map((members) => new Set(members)));
  for (const members of pending) for (const vertex of members) vertex.equals = members;

  // Hopcroft's method: after a split it is enough to look again at the users of the smaller half.
  for (const splitter of pending) {
    pending.delete(splitter);
    const byPosition = new Map<number, Vertex[]>();
    for (const part of splitter)
      for (const [user, position] of users.get(part) ?? []) append(byPosition, position, user);
    for (const affected of byPosition.values()) {
      const byClass = new Map<Set<Vertex>, Vertex[]>();
      for (const user of affected) append(byClass, user.equals, user);
      for (const [rest, leaving] of byClass) {
        if (leaving.length === rest.size) continue;
        const half = new Set(leaving);
        for (const vertex of half) {
          rest.delete(vertex);
          vertex.equals = half;
        }
        pending.add(pending.has(rest) || half.size <= rest.size ? half : rest);
      }
    }
  }
}

/**
 * The constructs that two schemas share under any name: each group of global components that are `sameAs`
 * each other.
 */
export function sharedConstructs(
  first: Model,
  second: Model,
  options: CompareOptions = {},
): SharedConstruct[] {
  checkModel(first);
  checkModel(second);
  checkOptions(COMPARE_OPTIONS, options);
  checkMapping(first, second, options);
  const globalsOf = (model: Model): Component[] => [
    ...model.types,
    ...model.elements,
    ...model.attributes,
    ...model.groups,
    ...model.attributeGroups,
  ];
  const [left, right] = [sideFor(options), sideFor({})];
  partition([...globalsOf(first).map(left), ...globalsOf(second).map(right)]);
  const membersIn = (model: Model, side: Vertex['side']): Map<Set<Vertex>, Component[]> => {
    const members = new Map<Set<Vertex>, Component[]>();
    for (const component of globalsOf(model)) append(members, side(component).equals, component);
    return members;
  };
  const others = membersIn(second, right);
  return [...membersIn(first, left)].flatMap(([key, members]) => {
    const matches = others.get(key);
    return matches ? { first: members, second: matches } : [];
  });
}
