import { describePosition } from '../schema-error.js';
import type { Definition, SchemaDocument } from '../schema-set.js';
import type { SyntaxNode } from '../syntax.js';

/** The groups of more than one document that have the same key. */
function alike(
  documents: Iterable<SchemaDocument>,
  keyOf: (document: SchemaDocument) => string,
): SchemaDocument[][] {
  const groups = new Map<string, SchemaDocument[]>();
  for (const document of documents) {
    const key = keyOf(document);
    if (!groups.get(key)?.push(document)) groups.set(key, [document]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

/** Cheap, and tells nearly all documents apart. */
function outlineOf({ schema, targetNamespace }: SchemaDocument): string {
  return [targetNamespace, ...schema.children.map((node) => ('name' in node ? node.name : ''))]
    .filter(Boolean)
    .join(' ');
}

const INCIDENTAL = new Set([
  'annotation',
  'children',
  'foreignAttributes',
  'id',
  'namespaces',
  'position',
  'version',
]);
/** The members whose text may have prefixes, or names in the default namespace. */
const IN_SCOPE = new Set(['default', 'fixed', 'test', 'value', 'xpath']);

function meaningOfNode(node: SyntaxNode): unknown[] {
  // Where an include or import leads is a document of its own, and is compared as one.
  if (node.kind === 'include' || node.kind === 'import') return [node.kind];
  const members = Object.entries(node).filter(([key]) => !INCIDENTAL.has(key));
  const bindings = members.flatMap(([key, text]) =>
    IN_SCOPE.has(key) && typeof text === 'string'
      ? ['', ...text.split(/[\s/|@()[\],=<>!+*$'"]+/).map((word) => word.split(':')[0]!)].map((prefix) =>
          node.namespaces.get(prefix),
        )
      : [],
  );
  return [members.sort(([a], [b]) => (a < b ? -1 : 1)), bindings];
}

function contentOf({ children }: SyntaxNode): SyntaxNode[] {
  const nodes: readonly SyntaxNode[] = children;
  return nodes.filter(({ kind }) => kind !== 'annotation');
}

function nodesOf({ schema }: SchemaDocument): SyntaxNode[] {
  const nodes: SyntaxNode[] = [schema];
  for (const node of nodes) for (const child of contentOf(node)) nodes.push(child);
  return nodes;
}

/** All that a document says, without its layout, comments, annotations and prefixes. */
function meaningOf(document: SchemaDocument): string {
  const parts = nodesOf(document).map((node) => [meaningOfNode(node), contentOf(node).length]);
  return JSON.stringify(parts, (key, value: unknown) =>
    key === 'prefix' ? undefined : value === Infinity ? 'unbounded' : value,
  );
}

/**
 * Standards often ship one schema in several folders, and WSDL documents repeat theirs, with other line ends,
 * comments or locations. The copies define the same things, not duplicates.
 */
export function withoutCopies(
  definitions: readonly Definition[],
  documents: Iterable<SchemaDocument>,
): Definition[] {
  const groups = alike(documents, outlineOf).flatMap((similar) => alike(similar, meaningOf));
  const keys = new Map<SchemaDocument, (node: SyntaxNode) => string>();
  groups.forEach((group, number) => {
    for (const document of group) {
      const places = new Map(nodesOf(document).map((node, place) => [node, place]));
      // An overriding component comes from another document.
      keys.set(document, (node) => `${number} ${places.get(node) ?? describePosition(node.position)}`);
    }
  });
  const seen = new Set<string>();
  return definitions.filter(({ document, node }) => {
    const key = keys.get(document)?.(node);
    return key === undefined || seen.size < seen.add(key).size;
  });
}
