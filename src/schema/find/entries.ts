// The documents that the caller names.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describeValue } from '../../runtime/base/wording.js';
import { nowhereIn } from '../nodes.js';
import type { SchemaSource, SchemaText } from '../options.js';
import { toElement } from '../print/to-element.js';
import { withinStack } from '../read/xml-tree.js';
import type { SchemaNode } from '../syntax.js';
import { addressOf, addressOfPath, addressOfUrl, isRemote, statOf, type Address } from './address.js';
import type { Resource } from './resource.js';
import type { Settings, Shelf } from './shelf.js';

export interface Entry {
  readonly resource: Resource;
  /** Whether it was only found in a folder. */
  readonly isListed: boolean;
}

function named(resource: Resource): Entry[] {
  return [{ resource, isListed: false }];
}

/** The `.xsd` files in a folder and its subfolders, in a fixed order. Links to folders are not followed. */
export function schemasIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return schemasIn(path);
      return /\.xsd$/i.test(entry.name) && statOf(path)?.isFile() ? [path] : [];
    });
}

function openFolder({ file }: Address, shelf: Shelf): Entry[] {
  let addresses: Address[];
  try {
    addresses = schemasIn(file).map(addressOfPath);
  } catch (error) {
    shelf.fail('load', `the folder cannot be read (${String(error)})`, nowhereIn(file));
    return [];
  }
  if (addresses.length === 0) shelf.fail('load', 'this folder has no .xsd file', nowhereIn(file));
  return addresses.map((address) => ({ resource: shelf.openFile(address, address.path!), isListed: true }));
}

function misuseOfString(text: string): string | undefined {
  if (/^\s*</.test(text)) return 'a string is taken as a path. Pass a schema held in memory as { text }';
  return /^(https?|file):\/\//i.test(text)
    ? 'a string is taken as a path. Pass a URL as new URL(…)'
    : undefined;
}

async function openNamed(source: string | URL, shelf: Shelf): Promise<Entry[]> {
  const address = typeof source === 'string' ? addressOfPath(source) : addressOfUrl(source);
  const at = nowhereIn(address.file);
  const misuse = typeof source === 'string' ? misuseOfString(source) : undefined;
  if (misuse) shelf.fail('load', misuse, address.file.includes('<') ? nowhereIn('<text>') : at);
  else if (source === '') shelf.fail('load', 'the path is empty', nowhereIn('""'));
  else if (address.path !== undefined) {
    const isFolder = statOf(address.path)?.isDirectory();
    return isFolder ? openFolder(address, shelf) : named(shelf.openFile(address, address.path));
  } else if (isRemote(address.url)) return named((await shelf.openRemote(address, true, at))!);
  else shelf.fail('load', 'only file, http and https URLs can be read', at);
  return [];
}

function openInMemory(
  source: SchemaText | SchemaNode,
  label: string,
  shelf: Shelf,
  settings: Settings,
): Resource {
  if ('kind' in source) {
    const { file } = source.position;
    const root = withinStack(file, settings.issues, () => toElement(source));
    const address = addressOf(file);
    return shelf.add(address, root, { isNamed: !file.startsWith('<') && !shelf.known(address) });
  }
  const address = addressOf(source.url ?? label);
  const known = source.url === undefined ? undefined : shelf.known(address);
  if (known?.source === source.text) return known;
  return shelf.add(address, source.text, { isNamed: source.url !== undefined && !known });
}

/** By its members, as `instanceof` fails for an object from another realm. */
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
  shelf: Shelf,
  settings: Settings,
): Promise<Entry[]> {
  if (sources.length === 0) throw new TypeError('no schema was given');
  sources.forEach(checkSource);
  // Those in memory come first, since they stand in for the files at their addresses.
  const opened = sources.map((source, index) => {
    const label = sources.length > 1 ? `<text ${index + 1}>` : '<text>';
    return isAddress(source) ? source : named(openInMemory(source, label, shelf, settings));
  });
  const entries: Entry[][] = [];
  for (const item of opened) entries.push(Array.isArray(item) ? item : await openNamed(item, shelf));
  shelf.isOpeningEntries = false;
  return entries.flat();
}
