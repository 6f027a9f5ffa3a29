import { resolveLimits } from '../runtime/base/limits.js';
import { describeValue } from '../runtime/base/wording.js';
import { define } from './compose/define.js';
import { withoutCopies } from './compose/copies.js';
import { documentsOf, rootsOf } from './compose/documents.js';
import { Gatherer } from './compose/gather.js';
import { inlineSchemaFor } from './compose/inline-schema.js';
import { xmlNamespaceFor } from './compose/xml-namespace.js';
import { openEntries } from './find/entries.js';
import { Finder } from './find/finder.js';
import { Shelf, type Settings } from './find/shelf.js';
import { defaultSchemaLimits, type LoadOptions, type SchemaInput } from './options.js';
import { IssueCollector } from './schema-error.js';
import type { SchemaSet } from './schema-set.js';

function settingsOf(options: LoadOptions): Settings {
  const { xsdVersion = '1.0', lenient = false, allowRemote = false, cache = '.xsd-cache' } = options;
  if (xsdVersion !== '1.0' && xsdVersion !== '1.1') {
    throw new TypeError(`xsdVersion must be '1.0' or '1.1', not ${describeValue(xsdVersion)}`);
  }
  const limits = resolveLimits(defaultSchemaLimits, options.limits);
  return { xsdVersion, limits, allowRemote, cache, issues: new IssueCollector(lenient, limits.issues) };
}

/**
 * Reads the sources and all that they include and import. Rejects with a SchemaError where a fault leaves
 * nothing sound to build on. Lesser faults wait in `issues`, to be reported with those of later stages.
 */
export async function loadSchemas(
  input: SchemaInput,
  options: LoadOptions = {},
  onPath?: Settings['onPath'],
): Promise<SchemaSet> {
  const settings = { ...settingsOf(options), onPath };
  const { xsdVersion, limits, issues } = settings;
  const shelf = new Shelf(settings);
  const catalogs = options.catalogs?.length
    ? new (await import('./find/catalog.js')).Catalogs([options.catalogs].flat(), shelf, settings)
    : undefined;
  const entries = await openEntries([input].flat(), shelf, settings);
  const gathered = await new Gatherer(new Finder(shelf, options.locations, catalogs), shelf, settings).gather(
    entries,
  );
  if (shelf.isBroken) issues.throwIfErrors();

  const { made, documentOf } = documentsOf(gathered);
  const defined = define(rootsOf(gathered), documentOf, settings);
  const documents = [...made.values()];
  const definitions = withoutCopies(defined, documents);
  const additions = [xmlNamespaceFor(documents, settings), inlineSchemaFor(documents, settings)];
  return {
    xsdVersion,
    limits,
    documents: [...documents, ...additions.flatMap((addition) => addition.documents)],
    definitions: [...definitions, ...additions.flatMap((addition) => addition.definitions)],
    missing: gathered.missing,
    files: [...shelf.files],
    issues,
  };
}
