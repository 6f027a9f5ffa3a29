// The entries: the documents that the caller names, as opposed to those that they include or import.
import { describeValue } from '../../runtime/base/wording.js';
import { join, readFolder, statOf } from '../../system/files.js';
import { nowhereIn } from '../nodes.js';
import type { SchemaSource, SchemaText } from '../options.js';
import { toElement } from '../print/to-element.js';
import type { SchemaNode } from '../syntax.js';
import { withinStack } from '../within-depth.js';
import { addressOf, addressOfPath, addressOfUrl, type Address, type LocalAddress } from './address.js';
import type { Resource } from './resource.js';
import type { DocumentStore } from './document-store.js';
import type { LoadSettings } from '../load-settings.js';
import { isRemote } from './url.js';

export interface EntryDocument {
  readonly resource: Resource;
  /** Whether the caller only named a folder that holds it. */
  readonly isFromFolder: boolean;
}

function singleEntry(resource: Resource): EntryDocument[] {
  return [{ resource, isFromFolder: false }];
}

/** The `.xsd` files in a folder and its subfolders, in a fixed order. Links to folders are not followed. */
export function schemasIn(folder: string): string[] {
  return readFolder(folder)
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return schemasIn(path);
      return /\.xsd$/i.test(entry.name) && statOf(path)?.isFile() ? [path] : [];
    });
}

function openFolder({ file }: Address, store: DocumentStore): EntryDocument[] {
  let addresses: LocalAddress[];
  try {
    addresses = schemasIn(file).map(addressOfPath);
  } catch (error) {
    store.fail('load', `the folder cannot be read (${String(error)})`, nowhereIn(file));
    return [];
  }
  if (addresses.length === 0) store.fail('load', 'this folder has no .xsd file', nowhereIn(file));
  return addresses.map((address) => ({
    resource: store.openFile(address, address.path),
    isFromFolder: true,
  }));
}

function misuseOfString(text: string): string | undefined {
  if (/^\s*</.test(text)) return 'a string is taken as a path. Pass a schema held in memory as { text }';
  if (/^(https?|file):\/\//i.test(text)) return 'a string is taken as a path. Pass a URL as new URL(…)';
  return undefined;
}

async function openAddress(source: string | URL, store: DocumentStore): Promise<EntryDocument[]> {
  const address = typeof source === 'string' ? addressOfPath(source) : addressOfUrl(source);
  const { path, url, file } = address;
  const refuse = (message: string, label = file): EntryDocument[] => {
    store.fail('load', message, nowhereIn(label));
    return [];
  };
  const misuse = typeof source === 'string' ? misuseOfString(source) : undefined;
  if (misuse) return refuse(misuse, file.includes('<') ? '<text>' : file);
  if (source === '') return refuse('the path is empty', '""');
  if (path !== undefined) {
    return statOf(path)?.isDirectory()
      ? openFolder(address, store)
      : singleEntry(store.openFile(address, path));
  }
  if (isRemote(url)) return singleEntry(await store.requireRemote(address, nowhereIn(file)));
  return refuse('only file, http and https URLs can be read');
}

function openInMemory(
  source: SchemaText | SchemaNode,
  label: string,
  store: DocumentStore,
  settings: LoadSettings,
): Resource {
  if ('kind' in source) {
    const { file } = source.position;
    const root = withinStack(file, settings.issues, () => toElement(source));
    const address = addressOf(file);
    const isLabel = file.startsWith('<');
    return store.add(address, root, { isFindable: !isLabel && !store.get(address) });
  }
  const address = addressOf(source.url ?? label);
  const known = source.url === undefined ? undefined : store.get(address);
  if (known?.source === source.text) return known;
  return store.add(address, source.text, { isFindable: source.url !== undefined && !known });
}

/** A URL is known by its `href`, since `instanceof` fails for an object from another realm. */
function isAddress(source: SchemaSource): source is string | URL {
  return typeof source === 'string' || 'href' in source;
}

function checkSource(source: unknown): void {
  if (typeof source === 'string') return;
  if (typeof source === 'object' && source !== null) {
    if ('href' in source || ('kind' in source && source.kind === 'schema')) return;
    if ('text' in source && (typeof source.text === 'string' || ArrayBuffer.isView(source.text))) return;
  }
  const expected = 'a path, a URL, { text, url? } or a syntax tree';
  throw new TypeError(`a schema must be given as ${expected}, not as ${describeValue(source)}`);
}

export async function openEntries(
  sources: readonly SchemaSource[],
  store: DocumentStore,
  settings: LoadSettings,
): Promise<EntryDocument[]> {
  if (sources.length === 0) throw new TypeError('no schema was given');
  sources.forEach(checkSource);
  // Those in memory come first, since they take the place of the files at their addresses.
  const opened = sources.map((source, index) => {
    const label = sources.length > 1 ? `<text ${index + 1}>` : '<text>';
    return isAddress(source) ? source : singleEntry(openInMemory(source, label, store, settings));
  });
  const entries: EntryDocument[][] = [];
  for (const item of opened) entries.push(Array.isArray(item) ? item : await openAddress(item, store));
  store.isOpeningEntries = false;
  return entries.flat();
}
