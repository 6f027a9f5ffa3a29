// A Model remembers the documents that were not found, so that a run with nothing to generate can say why.
import { SchemaError } from '../schema/schema-error.js';
import type { Model } from './components.js';

/** The key of a Model's missing documents. The ES module and CommonJS builds share it. */
export const MISSING_DOCUMENTS: unique symbol = Symbol.for('xsd-pastor.missingDocuments');

/**
 * Throws if the Model has no element and no type while documents are missing. XSD calls such a schema valid, so
 * a run that only checks it counts just the documents that it did not even try to download.
 */
export function refuseIfEmptied(model: Model, which: 'remote' | 'all'): void {
  if (model.elements.length > 0 || model.types.length > 0) return;
  const issues = (model[MISSING_DOCUMENTS] ?? [])
    .filter(({ isRemote }) => isRemote || which === 'all')
    .map(({ reason, position }) => ({
      code: 'load',
      message: `there is nothing to generate: ${reason}`,
      ...position,
    }));
  if (issues.length > 0) throw new SchemaError(issues);
}
