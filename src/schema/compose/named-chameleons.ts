import type { IssueCollector } from '../schema-error.js';
import type { SchemaDocument } from '../schema-set.js';

/**
 * A chameleon that is also named as an entry, as `*.xsd` does, is in the set twice. That is valid, but seldom meant,
 * and the two copies then have to be told apart in the names of their classes.
 */
export function warnOfNamedChameleons(documents: readonly SchemaDocument[], issues: IssueCollector): void {
  // A schema's position object stands for that schema in every namespace.
  const namespaces = new Map(
    documents
      .filter(({ targetNamespace }) => targetNamespace !== '')
      .map(({ schema, targetNamespace }) => [schema.position, targetNamespace]),
  );
  for (const { isEntry, targetNamespace, schema } of documents) {
    const includedInto = namespaces.get(schema.position);
    if (!isEntry || targetNamespace !== '' || includedInto === undefined) continue;
    const message =
      `this schema is included into ${includedInto} and is also given on its own, so its components exist twice, ` +
      'which changes the names of their classes. Unless that is meant, give only the schemas that include it, or their folder';
    issues.warn('chameleon', message, schema.position);
  }
}
