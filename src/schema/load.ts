import { resolveLimits } from '../runtime/base/limits.js';
import { describeValue } from '../runtime/base/wording.js';
import { builtInSchemasFor } from './compose/built-in-schemas.js';
import { withoutCopies } from './compose/copies.js';
import { define } from './compose/define.js';
import { SchemaGatherer } from './compose/gather.js';
import type { Catalogs } from './find/catalog.js';
import { openEntries } from './find/entries.js';
import { DocumentFinder } from './find/finder.js';
import { DocumentStore } from './find/document-store.js';
import type { LoadSettings } from './load-settings.js';
import { defaultSchemaLimits, type LoadOptions, type SchemaInput } from './options.js';
import { IssueCollector } from './schema-error.js';
import type { SchemaSet } from './schema-set.js';

function settingsOf(options: LoadOptions): LoadSettings {
  const { xsdVersion = '1.0', lenient = false, allowRemote = false, cache = '.xsd-cache' } = options;
  if (xsdVersion !== '1.0' && xsdVersion !== '1.1') {
    throw new TypeError(`xsdVersion must be '1.0' or '1.1', not ${describeValue(xsdVersion)}`);
  }
  const limits = resolveLimits(defaultSchemaLimits, options.limits);
  return { xsdVersion, limits, allowRemote, cache, issues: new IssueCollector(lenient, limits.issues) };
}

/** Few loads have catalogs, so their module is imported only then. */
async function openCatalogs(
  files: LoadOptions['catalogs'],
  store: DocumentStore,
  settings: LoadSettings,
): Promise<Catalogs | undefined> {
  if (!files?.length) return undefined;
  const { Catalogs } = await import('./find/catalog.js');
  return new Catalogs([files].flat(), store, settings);
}

/**
 * Reads the sources and all that they include and import. Rejects with a SchemaError where a fault leaves
 * nothing sound to build on. Lesser faults wait in `issues`, to be reported with those of later stages.
 */
export async function loadSchemas(
  input: SchemaInput,
  options: LoadOptions = {},
  onPath?: LoadSettings['onPath'],
): Promise<SchemaSet> {
  const settings = { ...settingsOf(options), onPath };
  const { xsdVersion, limits, issues } = settings;
  const store = new DocumentStore(settings);
  const catalogs = await openCatalogs(options.catalogs, store, settings);
  const finder = new DocumentFinder(store, options.locations, catalogs);
  const entries = await openEntries([input].flat(), store, settings);
  const gathered = await new SchemaGatherer(finder, store, settings).gather(entries);
  if (store.isBroken) issues.throwIfErrors();

  const { documents, definitions } = define(gathered, settings);
  const builtIn = builtInSchemasFor(documents, settings);
  return {
    xsdVersion,
    limits,
    documents: [...documents, ...builtIn.map(({ document }) => document)],
    definitions: [
      ...withoutCopies(definitions, documents),
      ...builtIn.flatMap((schema) => schema.definitions),
    ],
    missing: gathered.missing,
    files: [...store.files],
    issues,
  };
}
