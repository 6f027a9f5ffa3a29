// Finds the top-level definitions of a set of WSDL 1.1 documents, and reads what they have in common.
import { quote, suggest } from '../../runtime/base/wording.js';
import { expandedName } from '../../runtime/xml/names.js';
import { WSDL_NAMESPACE } from '../../schema/find/wsdl.js';
import { addTo } from '../../schema/group-by.js';
import { attributeOf, elementsIn, resolvePrefix, textOf } from '../../schema/nodes.js';
import type { ForeignElement, Position, QualifiedName } from '../../schema/syntax.js';

type DefinitionKind = 'message' | 'portType' | 'binding' | 'service';

export interface WsdlDefinition {
  readonly name: string;
  /** The target namespace of its document. */
  readonly namespace: string;
  readonly node: ForeignElement;
}

/** Thrown for a fault in a WSDL document. It leaves out what depends on the faulty part, and stops nothing else. */
export class WsdlFault extends Error {
  readonly position: Position;

  constructor(message: string, { position }: ForeignElement) {
    super(message);
    this.position = position;
  }
}

export function wsdlChildren(parent: ForeignElement | undefined, local: string): ForeignElement[] {
  const children = parent ? elementsIn(parent) : [];
  return children.filter((child) => child.namespace === WSDL_NAMESPACE && child.local === local);
}

export function nameOf(node: ForeignElement | undefined): string | undefined {
  return node && attributeOf(node, 'name')?.trim();
}

/** The texts of the nodes' `documentation`, each once. */
export function documentationIn(...nodes: (ForeignElement | undefined)[]): string | undefined {
  const texts = nodes
    .flatMap((node) => wsdlChildren(node, 'documentation'))
    .map((node) => textOf(node).trim());
  return [...new Set(texts.filter(Boolean))].join('\n\n') || undefined;
}

/** The name in an attribute. Its namespace is undefined if its prefix is not declared. */
export function referenceIn(
  node: ForeignElement,
  attribute: string,
): Pick<QualifiedName, 'local'> & { namespace: string | undefined; written: string } {
  const written = attributeOf(node, attribute)?.trim();
  if (written === undefined) throw new WsdlFault(`<${node.local}> lacks the attribute "${attribute}"`, node);
  const colon = written.indexOf(':');
  const namespace = resolvePrefix(node.namespaces, written.slice(0, Math.max(colon, 0)));
  return { namespace, local: written.slice(colon + 1), written };
}

/** A document's elements at any depth, without its schemas. */
function nodesOf(document: ForeignElement): ForeignElement[] {
  const nodes = [document];
  for (const node of nodes) {
    if (node.local !== 'types') for (const child of elementsIn(node)) nodes.push(child);
  }
  return nodes;
}

export class WsdlDefinitions {
  /** By kind, and then by local name. */
  readonly #tables = new Map<string, Map<string, WsdlDefinition[]>>();
  readonly #documentsByNode = new Map<ForeignElement, ForeignElement>();

  constructor(documents: readonly ForeignElement[]) {
    // One document may be reached at several addresses, and then counts once.
    const seen = new Set<string>();
    for (const document of documents) {
      const nodes = nodesOf(document);
      const content = JSON.stringify(nodes.map(({ local, attributes }) => [local, attributes]));
      if (seen.has(content)) continue;
      seen.add(content);
      for (const node of nodes) this.#documentsByNode.set(node, document);
      this.#addDefinitions(document);
    }
  }

  #addDefinitions(document: ForeignElement): void {
    const namespace = attributeOf(document, 'targetNamespace')?.trim() ?? '';
    for (const node of elementsIn(document)) {
      const name = nameOf(node);
      if (node.namespace !== WSDL_NAMESPACE || name === undefined) continue;
      const table = this.#tables.get(node.local) ?? new Map<string, WsdlDefinition[]>();
      addTo(table, name, { name, namespace, node });
      this.#tables.set(node.local, table);
    }
  }

  has(kind: DefinitionKind, local: string): boolean {
    return this.#tables.get(kind)?.has(local) ?? false;
  }

  all(kind: DefinitionKind): WsdlDefinition[] {
    return [...(this.#tables.get(kind)?.values() ?? [])].flat();
  }

  /** The definition that an attribute names. Many documents get the prefix wrong, so a unique local name will do. */
  require(kind: DefinitionKind, node: ForeignElement, attribute: string): WsdlDefinition {
    const { namespace, local, written } = referenceIn(node, attribute);
    const table = this.#tables.get(kind);
    const namesakes = table?.get(local) ?? [];
    const candidates =
      namesakes.length === 1 ? namesakes : namesakes.filter((each) => each.namespace === namespace);
    // Unrelated services share a namespace such as `http://tempuri.org/`, and each means its own definition.
    const document = this.#documentsByNode.get(node);
    const found =
      candidates.find((each) => this.#documentsByNode.get(each.node) === document) ?? candidates[0];
    if (found) return found;
    const name = quote(namesakes.length > 0 ? expandedName(namespace ?? '', local) : written);
    throw new WsdlFault(`the ${kind} ${name} is not defined${suggest(local, table?.keys() ?? [])}`, node);
  }
}
