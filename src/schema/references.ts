// The names by which a piece of a schema refers to components.
import { XS_NAMESPACE } from '../runtime/xml/names.js';
import type { QualifiedName, SyntaxNode } from './syntax.js';

/** Calls `use` for each node in the trees, outside annotations. A loop, since it visits all of a large set. */
export function forEachNode(roots: readonly SyntaxNode[], use: (node: SyntaxNode) => void): void {
  const nodes = [...roots];
  for (const node of nodes) {
    if (node.kind === 'annotation') continue;
    use(node);
    for (const child of node.children) nodes.push(child);
  }
}

/** `<xs:element ref="xs:schema"/>`, with which .NET starts the content of a DataSet. */
export function isInlineSchemaReference(node: SyntaxNode | undefined): boolean {
  return node?.kind === 'element' && node.ref?.namespace === XS_NAMESPACE && node.ref.local === 'schema';
}

function namesIn(node: SyntaxNode): readonly (QualifiedName | undefined)[] {
  switch (node.kind) {
    case 'schema':
      return [node.defaultAttributes];
    case 'element':
      return [node.ref, node.type, ...(node.substitutionGroup ?? [])];
    case 'attribute':
      return [node.ref, node.type];
    case 'group':
    case 'attributeGroup':
      return [node.ref];
    case 'alternative':
      return [node.type];
    case 'restriction':
    case 'extension':
      return [node.base];
    case 'list':
      return [node.itemType];
    case 'union':
      return node.memberTypes ?? [];
    default:
      return [];
  }
}

/** The namespaces of the types, declarations and groups that the trees refer to. */
export function namespacesReferredTo(roots: readonly SyntaxNode[]): Set<string> {
  const namespaces = new Set<string>();
  forEachNode(roots, (node) => {
    for (const name of namesIn(node)) if (name) namespaces.add(name.namespace);
  });
  return namespaces;
}
