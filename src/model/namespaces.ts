import { XML_NAMESPACE, XSI_NAMESPACE } from '../runtime/xml/names.js';
import { childrenOf, documentationOf } from '../schema/nodes.js';
import type { SchemaDocument } from '../schema/schema-set.js';
import type { SchemaNamespace } from './components.js';
import type { Context } from './context.js';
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

function documentsByNamespace(context: Context): Map<string, SchemaDocument[]> {
  const documents = new Map<string, SchemaDocument[]>();
  for (const { element } of context.localElements) documents.set(element.namespace, []);
  const groups = context.symbols.attributeGroup.built.values();
  for (const holder of [...context.types, ...groups]) {
    if (holder.kind !== 'simpleType')
      for (const { attribute } of holder.attributes) documents.set(attribute.namespace, []);
  }
  for (const document of context.set.documents.toSorted((a, b) => compareText(a.file, b.file))) {
    const others = documents.get(document.targetNamespace);
    if (others) others.push(document);
    else documents.set(document.targetNamespace, [document]);
  }
  return documents;
}

export function describeNamespaces(context: Context): SchemaNamespace[] {
  const counts = countPrefixes(context.set.documents);
  const namespaces = [...documentsByNamespace(context)].map(([uri, documents]): SchemaNamespace => {
    const uses = [...(counts.get(uri) ?? (uri === XSI_NAMESPACE ? [['xsi', 1] as const] : []))];
    const qualified = documents.filter(({ schema }) => schema.elementFormDefault === 'qualified').length;
    const texts = documents.flatMap(({ schema }) =>
      childrenOf(schema, 'annotation').flatMap(documentationOf),
    );
    return {
      uri,
      prefixes: uses.sort(([a, m], [b, n]) => n - m || compareText(a, b)).map(([prefix]) => prefix),
      elementFormDefault: qualified * 2 > documents.length ? 'qualified' : 'unqualified',
      documentation: [...new Set(texts)].join('\n\n') || undefined,
    };
  });
  return namespaces.sort((a, b) => compareText(a.uri, b.uri));
}
