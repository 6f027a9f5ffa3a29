import type { Model, Named } from '../../model/components.js';
import { expandedNameOf } from '../../model/names.js';
import { RUNTIME_TYPES } from '../../model/runtime-type.js';
import { listOf, quote, suggest } from '../../runtime/base/wording.js';
import { XS_NAMESPACE, expandedName, splitExpandedName } from '../../runtime/xml/names.js';
import { ToolError } from '../errors.js';
import type { CompareOptions } from '../options.js';

export type NamespaceMapper = (namespace: string) => string;

export function mapperFor({ namespaces = {} }: CompareOptions): NamespaceMapper {
  const mapping = new Map(Object.entries(namespaces));
  return (namespace) => mapping.get(namespace) ?? namespace;
}

export function namespaceUrisOf({ namespaces }: Model): string[] {
  return namespaces.map(({ uri }) => uri);
}

export function checkMapping(before: Model, after: Model, options: CompareOptions): void {
  const [old, now] = [namespaceUrisOf(before), namespaceUrisOf(after)];
  const checkKnown = (uri: string, known: string[], which: string): void => {
    if (known.includes(uri)) return;
    const quoted = known.map((each) => JSON.stringify(each));
    const hint = suggest(uri, known) || `. It has ${listOf(quoted, 'and')}`;
    throw new ToolError(`namespaces: the ${which} schema has no namespace ${JSON.stringify(uri)}${hint}`);
  };
  const mapNamespace = mapperFor(options);
  for (const [from, to] of Object.entries(options.namespaces ?? {})) {
    checkKnown(from, old, 'first');
    checkKnown(to, now, 'second');
    if (old.some((other) => other !== from && mapNamespace(other) === to))
      throw new ToolError(`namespaces: two namespaces of the first schema would both be ${quote(to)}`);
  }
}

export function mapExpandedName(name: string, mapNamespace: NamespaceMapper): string {
  const [namespace, local] = splitExpandedName(name);
  return expandedName(mapNamespace(namespace), local);
}

function finder<Found extends Named>(
  list: readonly Found[],
): (name: string, namespace?: string) => Found | undefined {
  const index = new Map(list.map((each) => [expandedNameOf(each), each]));
  return (name, namespace = '') => index.get(expandedName(namespace, name));
}

/** A copy of the whole graph in other namespaces, so that nothing after this needs to know of the mapping. */
export function withMappedNamespaces(model: Model, mapNamespace: NamespaceMapper): Model {
  const copies = new Map<object, Record<string, unknown>>();
  const copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    // The copy starts empty, and is filled below. The cast lets an array be filled by its keys, like any object.
    if (!copies.has(value)) copies.set(value, (Array.isArray(value) ? [] : {}) as Record<string, unknown>);
    return copies.get(value);
  };
  const moved = (key: string, value: unknown): unknown => {
    if (typeof value === 'string') return key === 'namespace' || key === 'uri' ? mapNamespace(value) : value;
    if (!Array.isArray(value)) return copyOf(value);
    return value.map((item: unknown) => {
      if (key === 'prefixes' && Array.isArray(item)) return [String(item[0]), mapNamespace(String(item[1]))];
      if (typeof item !== 'string') return copyOf(item);
      if (key === 'notNames') return mapExpandedName(item, mapNamespace);
      return key === 'namespaces' || key === 'notNamespaces' ? mapNamespace(item) : item;
    });
  };
  // The cast holds once the loop has filled the copies. It meets new ones on the way, so cycles need no recursion.
  const graph = copyOf({ ...model, anyType: model.type('anyType', XS_NAMESPACE) }) as Model & {
    anyType: Model['types'][number];
  };
  for (const [original, copy] of copies) {
    // An unqualified attribute stays so when a schema gains a target namespace.
    const isLocalAttribute =
      'kind' in original &&
      original.kind === 'attribute' &&
      'scope' in original &&
      original.scope === 'local';
    for (const [key, value] of Object.entries(original))
      copy[key] = isLocalAttribute && value === '' ? value : moved(key, value);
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
