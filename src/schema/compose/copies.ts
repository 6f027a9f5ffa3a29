// Finds documents that are copies of each other, so that their definitions count once.
import { groupBy } from '../group-by.js';
import { describePosition } from '../schema-error.js';
import type { Definition, SchemaDocument } from '../schema-set.js';
import type { SyntaxNode } from '../syntax.js';

/** The groups of more than one document that have the same key. */
function groupsWithSameKey(
  documents: Iterable<SchemaDocument>,
  keyOf: (document: SchemaDocument) => string,
): SchemaDocument[][] {
  return [...groupBy(documents, keyOf).values()].filter((group) => group.length > 1);
}

/** The namespace and the top-level names. They are cheap to get, and tell nearly all documents apart. */
function outlineOf({ schema, targetNamespace }: SchemaDocument): string {
  return [targetNamespace, ...schema.children.map((node) => ('name' in node ? node.name : ''))]
    .filter(Boolean)
    .join(' ');
}

const FIELDS_WITHOUT_MEANING = new Set([
  'annotation',
  'children',
  'foreignAttributes',
  'id',
  'namespaces',
  'position',
  'version',
]);
/** The fields whose text may have prefixes, or names in the default namespace. */
const FIELDS_WITH_PREFIXES = new Set(['default', 'fixed', 'test', 'value', 'xpath']);

/** What stands between the names in a value or an XPath expression. */
const BETWEEN_NAMES = /[\s/|@()[\],=<>!+*$'"]+/;

/** The default namespace, and the namespace of everything in a text that could be a prefix. */
function namespacesUsedBy(text: string, { namespaces }: SyntaxNode): (string | undefined)[] {
  const prefixes = text.split(BETWEEN_NAMES).map((word) => word.replace(/:.*/s, ''));
  return ['', ...prefixes].map((prefix) => namespaces.get(prefix));
}

function meaningOfNode(node: SyntaxNode): unknown[] {
  // Where an include or import leads is a document of its own, and is compared as one.
  if (node.kind === 'include' || node.kind === 'import') return [node.kind];
  const fields = Object.entries(node).filter(([key]) => !FIELDS_WITHOUT_MEANING.has(key));
  const namespaces = fields.flatMap(([key, text]) =>
    FIELDS_WITH_PREFIXES.has(key) && typeof text === 'string' ? namespacesUsedBy(text, node) : [],
  );
  return [fields.sort(([a], [b]) => (a < b ? -1 : 1)), namespaces];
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
  return JSON.stringify(parts, (key, value: unknown) => {
    if (key === 'prefix') return undefined;
    return value === Infinity ? 'unbounded' : value;
  });
}

/**
 * Standards often ship one schema in several folders, and WSDL documents repeat theirs, with other line ends,
 * comments or locations. The copies define the same things, not duplicates.
 */
export function withoutCopies(
  definitions: readonly Definition[],
  documents: Iterable<SchemaDocument>,
): Definition[] {
  const groups = groupsWithSameKey(documents, outlineOf).flatMap((similar) =>
    groupsWithSameKey(similar, meaningOf),
  );
  // The same node in each copy gets the same key.
  const keys = new Map<SchemaDocument, (node: SyntaxNode) => string>();
  groups.forEach((group, groupIndex) => {
    for (const document of group) {
      const indexes = new Map(nodesOf(document).map((node, index) => [node, index]));
      // An overriding component comes from another document.
      keys.set(document, (node) => `${groupIndex} ${indexes.get(node) ?? describePosition(node.position)}`);
    }
  });
  const seen = new Set<string>();
  return definitions.filter(({ document, node }) => {
    const key = keys.get(document)?.(node);
    if (key === undefined) return true;
    const isFirst = !seen.has(key);
    seen.add(key);
    return isFirst;
  });
}
