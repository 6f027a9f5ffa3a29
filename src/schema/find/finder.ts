import { quote } from '../../runtime/base/wording.js';
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import type { LoadOptions } from '../options.js';
import { addressesOf, addressOf, isRemote, statOf, type Address } from './address.js';
import type { Catalogs } from './catalog.js';
import type { DocumentStore } from './document-store.js';
import type { NotFound, DocumentReference, Resource } from './resource.js';
import { suggestFile } from './suggest-file.js';

function locationsAdvice(key: string): string {
  return `locations: { ${JSON.stringify(key)}: "PATH" } (--location "${key}=PATH")`;
}

function whyNotFound(
  { location, namespace }: DocumentReference,
  first: Address | undefined,
  from: Resource,
): string {
  if (location === undefined) {
    return `its import has no schemaLocation. Pass its schema as well, or name it with ${locationsAdvice(namespace ?? '')}`;
  }
  if (first && isRemote(first.url)) {
    return `${first.url.href} was not downloaded. Allow that with allowRemote: true (--allow-remote), or name a local copy with ${locationsAdvice(location)}`;
  }
  const advice = `Name the file with ${locationsAdvice(location)}`;
  if (first?.path !== undefined) {
    return `the file ${first.file} was not found${suggestFile(first.path) || '.'} ${advice}`;
  }
  const isLocalFileForRemoteSchema = from.address.path === undefined && /^file:/i.test(location);
  if (isLocalFileForRemoteSchema) {
    return `${quote(location)} is a local file, which a remote schema may not read. ${advice}`;
  }
  const catalogAdvice = 'pass the XML catalog that came with the schema in catalogs (--catalog)';
  return `${quote(location)} is not a file or an http(s) URL. ${advice}, or ${catalogAdvice}`;
}

/** Finds the document that a reference means: through `locations`, then catalogs, then as it is written. */
export class DocumentFinder {
  readonly #store: DocumentStore;
  readonly #locations: ReadonlyMap<string, string | URL>;
  readonly #catalogs: Catalogs | undefined;

  constructor(store: DocumentStore, locations: LoadOptions['locations'], catalogs: Catalogs | undefined) {
    this.#store = store;
    this.#locations = new Map(Object.entries(locations ?? {}));
    this.#catalogs = catalogs;
  }

  /** With `isOptional`, nothing is downloaded for it. */
  async find(reference: DocumentReference, from: Resource, isOptional = false): Promise<Resource | NotFound> {
    const { location, namespace, position } = reference;
    // The candidates are made one by one, since the first is nearly always the right one.
    const candidates = addressesOf(location, from.address);
    const first = candidates.next().value;
    const found =
      (await this.#findMapped([location, first?.url.href], reference, from)) ??
      this.#findLocal(first, candidates, namespace === XML_NAMESPACE) ??
      (await this.#findMapped([namespace], reference, from));
    if (found) return found;
    const isFetchable = first !== undefined && isRemote(first.url) && !isOptional;
    const remote = isFetchable ? await this.#store.openRemote(first, from.mayDownload, position) : undefined;
    return remote ?? { reason: whyNotFound(reference, first, from) };
  }

  #findLocal(
    first: Address | undefined,
    others: Iterator<Address, undefined>,
    isForXmlNamespace: boolean,
  ): Resource | undefined {
    for (let address = first; address; address = others.next().value) {
      const known = this.#store.get(address);
      if (known) return known;
      const { path } = address;
      // Only regular files are read. A device or a pipe might never end.
      if (path === undefined || !statOf(path)?.isFile()) continue;
      return isForXmlNamespace
        ? this.#store.openXmlNamespaceFile(address, path)
        : this.#store.openFile(address, path);
    }
    return undefined;
  }

  /** Looks the names up in `locations`, and then in the catalogs. */
  async #findMapped(
    names: readonly (string | undefined)[],
    reference: DocumentReference,
    from: Resource,
  ): Promise<Resource | NotFound | undefined> {
    const keys = names.filter((name) => name !== undefined);
    const given = keys.map((key) => this.#locations.get(key)).find((target) => target !== undefined);
    const target = given ?? keys.map((key) => this.#catalogs?.resolve(key)).find(Boolean);
    if (target === undefined) return undefined;
    const address = addressOf(target);
    if (address.path !== undefined) return this.#store.openFile(address, address.path);
    // A URL that the caller names in `locations` needs no further permission.
    const mayDownload = given !== undefined || from.mayDownload;
    const found = isRemote(address.url)
      ? await this.#store.openRemote(address, mayDownload, reference.position)
      : this.#store.get(address);
    return found ?? { reason: whyNotFound(reference, address, from) };
  }
}
