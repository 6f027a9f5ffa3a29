// The option `locations`: a file or URL for one name, or a folder for all that start alike.
import type { LoadOptions } from '../options.js';
import { statOf } from '../../system/files.js';
import { addressOf, addressOfUrl, shownLike, type Address } from './address.js';
import { isRemote, urlUnder } from './url.js';

interface LocationEntry {
  readonly key: string;
  readonly target: Address;
  /** Ends in a slash. Only an entry that leads to a folder has one. */
  readonly folder: URL | undefined;
}

/** A location's place in a folder of `locations`. */
export interface PrefixMatch {
  readonly key: string;
  readonly address: Address;
}

function folderOf(given: string | URL, { url, path }: Address): URL | undefined {
  const endsInSlash = /[/\\]$/.test(typeof given === 'string' ? given : given.href);
  const isFolder = endsInSlash || (path !== undefined && statOf(path)?.isDirectory() === true);
  return isFolder ? new URL(url.href.replace(/\/?$/, '/')) : undefined;
}

/** What follows the prefix, which must end where a part of the location does. */
function restAfter(prefix: string, location: string): string | undefined {
  if (!location.startsWith(prefix)) return undefined;
  const rest = location.slice(prefix.length);
  if (rest.startsWith('/')) return rest.slice(1);
  return /[\p{L}\p{N}]$/u.test(prefix) ? undefined : rest;
}

export class Locations {
  readonly #byKey = new Map<string, LocationEntry>();
  /** The longest key comes first. */
  readonly #folders: readonly LocationEntry[];
  readonly #matched = new Set<string>();

  constructor(locations: LoadOptions['locations'] = {}) {
    for (const [key, given] of Object.entries(locations)) {
      const target = addressOf(given);
      this.#byKey.set(key, { key, target, folder: folderOf(given, target) });
    }
    this.#folders = [...this.#byKey.values()]
      .filter(({ folder }) => folder)
      .sort((a, b) => b.key.length - a.key.length);
  }

  /** The keys that no location and no namespace has matched so far. */
  get unmatchedKeys(): string[] {
    return [...this.#byKey.keys()].filter((key) => !this.#matched.has(key));
  }

  /** The document for the first of the names that is a key. */
  documentFor(names: readonly string[]): Address | undefined {
    // A URL that ends in a slash may serve a schema, as those of SOAP do.
    const entries = names
      .flatMap((name) => this.#byKey.get(name) ?? [])
      .filter(({ target, folder }) => !folder || isRemote(target.url));
    for (const { key } of entries) this.#matched.add(key);
    return entries[0]?.target;
  }

  /** Where the folders would have a location, which is given in each of its spellings. */
  placesInFolders(spellings: readonly string[]): PrefixMatch[] {
    return this.#folders.flatMap(({ key, target, folder }) => {
      const rest = spellings.map((spelling) => restAfter(key, spelling)).find(Boolean);
      const url = folder && rest !== undefined ? urlUnder(folder, rest) : undefined;
      if (!url) return [];
      this.#matched.add(key);
      return {
        key,
        address: { ...shownLike(target, addressOfUrl(url)), authorization: target.authorization },
      };
    });
  }
}
