import type { Model, Named } from '../../model/components.js';
import { expandedNameOf } from '../../model/names.js';
import { RUNTIME_TYPES } from '../../model/runtime-type.js';
import { listOf, quote, suggest } from '../../runtime/base/wording.js';
import { XS_NAMESPACE, expandedName, splitExpandedName } from '../../runtime/xml/names.js';
import { ToolError } from '../errors.js';
import type { Expectation } from '../shared/options.js';

export interface CompareOptions {
  /** Maps namespaces of the first schema onto those of the second, as standards put their version there. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
}

export const MAPPING: Expectation = {
  words: 'an object from old namespaces to new ones',
  test: (value) =>
    typeof value === 'object' &&
    value !== null &&
    !(Symbol.iterator in value) &&
    Object.values(value).every((each) => typeof each === 'string'),
};

export type Move = (namespace: string) => string;

export function moveFor({ namespaces = {} }: CompareOptions): Move {
  const mapping = new Map(Object.entries(namespaces));
  return (namespace) => mapping.get(namespace) ?? namespace;
}

export function checkMapping(before: Model, after: Model, options: CompareOptions): void {
  const [old, now] = [before, after].map((model) => model.namespaces.map(({ uri }) => uri));
  const demand = (uri: string, known: string[], which: string): void => {
    if (known.includes(uri)) return;
    const hint =
      suggest(uri, known) ||
      `. It has ${listOf(
        known.map((each) => JSON.stringify(each)),
        'and',
      )}`;
    throw new ToolError(`namespaces: the ${which} schema has no namespace ${JSON.stringify(uri)}${hint}`);
  };
  const move = moveFor(options);
  for (const [from, to] of Object.entries(options.namespaces ?? {})) {
    demand(from, old!, 'first');
    demand(to, now!, 'second');
    if (old!.some((other) => other !== from && move(other) === to))
      throw new ToolError(`namespaces: two namespaces of the first schema would both be ${quote(to)}`);
  }
}

export function moveName(name: string, move: Move): string {
  const [namespace, local] = splitExpandedName(name);
  return expandedName(move(namespace), local);
}

function finder<Found extends Named>(
  list: readonly Found[],
): (name: string, namespace?: string) => Found | undefined {
  const index = new Map(list.map((each) => [expandedNameOf(each), each]));
  return (name, namespace = '') => index.get(expandedName(namespace, name));
}

/** A copy of the whole graph in other namespaces, so that nothing after this needs to know of the mapping. */
export function moveNamespaces(model: Model, move: Move): Model {
  const copies = new Map<object, Record<string, unknown>>();
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    // An array is filled by its keys too.
    if (!copies.has(value)) copies.set(value, (Array.isArray(value) ? [] : {}) as Record<string, unknown>);
    return copies.get(value);
  };
  const moved = (key: string, value: unknown): unknown => {
    if (typeof value === 'string') return key === 'namespace' || key === 'uri' ? move(value) : value;
    if (!Array.isArray(value)) return copyOf(value);
    return value.map((item: unknown) => {
      if (key === 'prefixes' && Array.isArray(item)) return [String(item[0]), move(String(item[1]))];
      if (typeof item !== 'string') return copyOf(item);
      return key === 'notNames' ? moveName(item, move) : /^(not)?namespaces$/i.test(key) ? move(item) : item;
    });
  };
  const graph = copyOf({ ...model, anyType: model.type('anyType', XS_NAMESPACE) }) as Model & {
    anyType: Model['types'][number];
  }; // Filled next.
  for (const [original, copy] of copies) {
    // An unqualified attribute stays so when a schema gains a target namespace.
    const stays =
      'kind' in original &&
      original.kind === 'attribute' &&
      'scope' in original &&
      original.scope === 'local';
    for (const [key, value] of Object.entries(original))
      copy[key] = stays && value === '' ? value : moved(key, value);
  }
  return {
    ...graph,
    [RUNTIME_TYPES]: model[RUNTIME_TYPES],
    type: finder([graph.anyType, ...graph.types]),
    element: finder(graph.elements),
    attribute: finder(graph.attributes),
    group: finder(graph.groups),
    attributeGroup: finder(graph.attributeGroups),
  };
}
