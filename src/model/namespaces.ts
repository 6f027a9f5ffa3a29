import { XML_NAMESPACE, XSI_NAMESPACE } from '../runtime/xml/names.js';
import { childrenOf, documentationOf } from '../schema/nodes.js';
import type { SchemaDocument } from '../schema/schema-set.js';
import { append } from './collections.js';
import type { SchemaNamespace } from './components.js';
import type { ModelContext } from './context.js';
import { compareText } from './names.js';

/** For each namespace, how many documents bind each prefix to it. */
function countPrefixes(documents: readonly SchemaDocument[]): Map<string, Map<string, number>> {
  const counts = new Map([[XML_NAMESPACE, new Map([['xml', Infinity]])]]);
  for (const { schema } of documents) {
    const imports = childrenOf(schema, 'import').flatMap(({ namespaces }) =>
      namespaces === schema.namespaces ? [] : [...namespaces],
    );
    for (const [prefix, uri] of new Map([...schema.namespaces, ...imports])) {
      if (prefix === '' || uri === '') continue;
      const ofUri = counts.get(uri) ?? new Map<string, number>();
      counts.set(uri, ofUri.set(prefix, (ofUri.get(prefix) ?? 0) + 1));
    }
  }
  return counts;
}

/** A local declaration, or the fallback for an undefined element, can be in a namespace that is no document's target. That one gets an empty list. */
function documentsByNamespace(context: ModelContext): Map<string, SchemaDocument[]> {
  const documents = new Map<string, SchemaDocument[]>();
  for (const { element } of context.localElements) documents.set(element.namespace, []);
  for (const { namespace } of context.symbols.element.built.values()) documents.set(namespace, []);
  const groups = context.symbols.attributeGroup.built.values();
  for (const owner of [...context.types, ...groups]) {
    if (owner.kind === 'simpleType') continue;
    for (const { attribute } of owner.attributes) documents.set(attribute.namespace, []);
  }
  for (const document of context.set.documents.toSorted((a, b) => compareText(a.file, b.file))) {
    append(documents, document.targetNamespace, document);
  }
  return documents;
}

export function describeNamespaces(context: ModelContext): SchemaNamespace[] {
  const counts = countPrefixes(context.set.documents);
  if (!counts.has(XSI_NAMESPACE)) counts.set(XSI_NAMESPACE, new Map([['xsi', 1]]));
  const namespaces = [...documentsByNamespace(context)].map(([uri, documents]): SchemaNamespace => {
    const mostUsedFirst = [...(counts.get(uri) ?? [])].sort(
      ([prefixA, countA], [prefixB, countB]) => countB - countA || compareText(prefixA, prefixB),
    );
    const qualified = documents.filter(({ schema }) => schema.elementFormDefault === 'qualified').length;
    const texts = documents.flatMap(({ schema }) =>
      childrenOf(schema, 'annotation').flatMap(documentationOf),
    );
    return {
      uri,
      prefixes: mostUsedFirst.map(([prefix]) => prefix),
      elementFormDefault: qualified * 2 > documents.length ? 'qualified' : 'unqualified',
      documentation: [...new Set(texts)].join('\n\n') || undefined,
    };
  });
  return namespaces.sort((a, b) => compareText(a.uri, b.uri));
}
