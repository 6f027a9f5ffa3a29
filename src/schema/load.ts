import { builtInSchemasFor } from './compose/built-in-schemas.js';
import { withoutCopies } from './compose/copies.js';
import { define } from './compose/define.js';
import { SchemaGatherer } from './compose/gather.js';
import { warnOfNamedChameleons } from './compose/named-chameleons.js';
import { reportMissing } from './compose/missing.js';
import { chooseWellKnown } from './compose/well-known.js';
import type { Catalogs } from './find/catalog.js';
import { openEntries } from './find/entries.js';
import { DocumentFinder } from './find/finder.js';
import { DocumentStore } from './find/document-store.js';
import { Locations } from './find/locations.js';
import { type LoadSettings, settingsOf } from './load-settings.js';
import type { LoadOptions, SchemaInput } from './options.js';
import type { SchemaSet } from './schema-set.js';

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
  const catalogs = await openCatalogs(settings.catalogs, store, settings);
  const locations = new Locations(settings.locations);
  const finder = new DocumentFinder(store, locations, catalogs);
  const entries = await openEntries([input].flat(), store, settings);
  const gathered = await new SchemaGatherer(finder, store, settings).gather(entries);
  if (store.isBroken) issues.throwIfErrors();

  const wellKnown = chooseWellKnown(gathered, settings);
  const missing = reportMissing(wellKnown.failed, locations.unmatchedKeys, issues);
  const { documents, definitions } = define(gathered, settings);
  warnOfNamedChameleons(documents, issues);
  const builtIn = builtInSchemasFor(documents, wellKnown.schemas, settings);
  return {
    xsdVersion,
    limits,
    documents: [...documents, ...builtIn.map(({ document }) => document)],
    definitions: [
      ...withoutCopies(definitions, documents),
      ...builtIn.flatMap((schema) => schema.definitions),
    ],
    missing,
    wsdlRoots: gathered.wsdlRoots,
    files: [...store.files],
    issues,
  };
}
