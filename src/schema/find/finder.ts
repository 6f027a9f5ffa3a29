import { Fault } from '../../runtime/base/fault.js';
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import { wellKnownSchemaAt } from '../well-known/table.js';
import { statOf } from '../../system/files.js';
import { addressesOf, type Address } from './address.js';
import type { Catalogs } from './catalog.js';
import type { DocumentStore } from './document-store.js';
import type { Locations, PrefixMatch } from './locations.js';
import { whyNotFound } from './not-found.js';
import type { NotFound, DocumentReference, Resource } from './resource.js';
import { isRemote } from './url.js';
import { rebase } from './xml-base.js';

/** The search for the document of one reference. */
interface Search {
  readonly reference: DocumentReference;
  readonly from: Resource;
  /** A clause for each mapping that led nowhere. */
  readonly deadEnds: Set<string>;
}

/** Where `locations` or a catalog says that a name's document is. */
interface Mapping {
  /** Who says so, such as `the catalog vendor/catalog.xml`. */
  readonly source: string;
  readonly name: string;
  readonly address: Address;
  readonly mayDownload: boolean;
}

/** Only regular files are read. A device or a pipe might never end. */
function isFile(path: string | undefined): path is string {
  return path !== undefined && statOf(path)?.isFile() === true;
}

function describeDeadEnd({ source, name, address }: Mapping, { from }: Search, failure?: Fault): string {
  const absence = isRemote(address.url) ? 'was not downloaded' : 'is not there';
  const outcome = failure ? `but ${failure.message}` : `which ${absence}`;
  return `${source} maps ${name}, which ${from.address.file} refers to, to ${address.file}, ${outcome}`;
}

/** Finds the document that a reference means, in the order that docs/guides/finding-schemas.md gives. */
export class DocumentFinder {
  readonly #store: DocumentStore;
  readonly #locations: Locations;
  readonly #catalogs: Catalogs | undefined;

  constructor(store: DocumentStore, locations: Locations, catalogs: Catalogs | undefined) {
    this.#store = store;
    this.#locations = locations;
    this.#catalogs = catalogs;
  }

  /** With `isOptional`, nothing is downloaded for it. */
  async find(reference: DocumentReference, from: Resource, isOptional = false): Promise<Resource | NotFound> {
    const { location, base, namespace } = reference;
    const search = { reference, from, deadEnds: new Set<string>() };
    const rebased = location && rebase(location, base);
    const [likeliest] = addressesOf(rebased, from.address);
    // An `xml:base` often says where a schema was published, while its files lie side by side.
    const [withoutBase] = rebased === location ? [] : addressesOf(location, from.address);
    const spellings = [location, likeliest?.url.href, withoutBase?.url.href].filter(
      (name) => name !== undefined,
    );
    const namespaces = namespace === undefined ? [] : [namespace];
    // Every entry of `locations` is looked up now, so that one that loses to another answer still counts as matched.
    const [forLocation, forNamespace] = [spellings, namespaces].map((names) =>
      this.#locations.documentFor(names),
    );
    const inFolders = this.#locations.placesInFolders(spellings);
    // Where there is a location, a rewrite that also fits the namespace is not worth a mention.
    const namespaceSearch = location === undefined ? search : { ...search, deadEnds: new Set<string>() };
    const found =
      (forLocation && (await this.#openNamed(forLocation, search))) ??
      (await this.#findInFolders(inFolders, search)) ??
      (await this.#findInCatalogs(spellings, search)) ??
      this.#findLocal(rebased, search) ??
      (withoutBase && this.#findLocal(location, search)) ??
      (forNamespace && (await this.#openNamed(forNamespace, search))) ??
      (await this.#findInCatalogs(namespaces, namespaceSearch));
    if (found) return found;
    const remote = isOptional ? undefined : await this.#findRemote(likeliest, withoutBase, search);
    return remote ?? this.#notFound(likeliest, search);
  }

  #notFound(tried: Address | undefined, { reference, from, deadEnds }: Search, failure?: Fault): NotFound {
    const reason = [...deadEnds, failure?.message ?? whyNotFound(reference, tried, from)].join('; ');
    return { reason, url: tried?.url, hasDownloadFailed: failure !== undefined };
  }

  #findLocal(location: string | undefined, { reference, from }: Search): Resource | undefined {
    for (const address of addressesOf(location, from.address)) {
      const known = this.#store.get(address);
      if (known) return known;
      if (!isFile(address.path)) continue;
      return reference.namespace === XML_NAMESPACE
        ? this.#store.openXmlNamespaceFile(address, address.path)
        : this.#store.openFile(address, address.path);
    }
    return undefined;
  }

  async #findRemote(
    address: Address | undefined,
    withoutBase: Address | undefined,
    search: Search,
  ): Promise<Resource | NotFound | undefined> {
    if (!address || !isRemote(address.url)) return undefined;
    const { reference, from } = search;
    const opened = await this.#store.openRemote(address, from.mayDownload, reference.position);
    const isAnswer = opened !== undefined && !(opened instanceof Fault);
    if (isAnswer) return opened;
    if (withoutBase && isRemote(withoutBase.url)) {
      const other = await this.#store.openRemote(withoutBase, from.mayDownload, reference.position);
      if (other && !(other instanceof Fault)) return other;
    }
    return opened && this.#downloadFailed(address, opened, search);
  }

  /** That is an error, unless a built-in schema can take the document's place. */
  #downloadFailed(address: Address, failure: Fault, search: Search): Resource | NotFound {
    const notFound = this.#notFound(address, search, failure);
    const { namespace, position } = search.reference;
    const wellKnown = wellKnownSchemaAt(address.url);
    const hasFallback = wellKnown !== undefined && wellKnown.namespace === (namespace ?? wellKnown.namespace);
    return hasFallback
      ? notFound
      : this.#store.giveUp(address, new Fault(failure.code, notFound.reason), position);
  }

  /** Opens what an entry of `locations` names. Such a URL needs no further permission. */
  async #openNamed(address: Address, search: Search): Promise<Resource | NotFound> {
    if (address.path !== undefined) return this.#store.openFile(address, address.path);
    if (!isRemote(address.url)) return this.#store.get(address) ?? this.#notFound(address, search);
    const opened = await this.#store.openRemote(address, true, search.reference.position);
    return opened instanceof Fault ? this.#downloadFailed(address, opened, search) : opened;
  }

  async #tryToOpen(
    { address, mayDownload }: Mapping,
    { reference }: Search,
  ): Promise<Resource | Fault | undefined> {
    if (isRemote(address.url)) return this.#store.openRemote(address, mayDownload, reference.position);
    return (
      this.#store.get(address) ??
      (isFile(address.path) ? this.#store.openFile(address, address.path) : undefined)
    );
  }

  /** A prefix covers more names than it has documents for, so the search goes on where it has none. */
  async #followPrefix(mapping: Mapping, search: Search): Promise<Resource | undefined> {
    const opened = await this.#tryToOpen(mapping, search);
    if (opened && !(opened instanceof Fault)) return opened;
    search.deadEnds.add(describeDeadEnd(mapping, search, opened));
    return undefined;
  }

  /** A catalog's entry for one document is the answer, even if the document is not there. */
  async #followEntry(mapping: Mapping, search: Search): Promise<Resource | NotFound> {
    const opened = await this.#tryToOpen(mapping, search);
    if (opened && !(opened instanceof Fault)) return opened;
    const { address } = mapping;
    const deadEnd = describeDeadEnd(mapping, search, opened);
    if (opened || address.path !== undefined) {
      return this.#store.giveUp(
        address,
        new Fault(opened?.code ?? 'load', deadEnd),
        search.reference.position,
      );
    }
    search.deadEnds.add(deadEnd);
    return this.#notFound(address, search);
  }

  async #findInFolders(places: readonly PrefixMatch[], search: Search): Promise<Resource | undefined> {
    const name = search.reference.location ?? '';
    for (const { key, address } of places) {
      const source = `the entry ${JSON.stringify(key)} of locations`;
      const found = await this.#followPrefix({ source, name, address, mayDownload: true }, search);
      if (found) return found;
    }
    return undefined;
  }

  async #findInCatalogs(names: readonly string[], search: Search): Promise<Resource | NotFound | undefined> {
    for (const name of new Set(names)) {
      for (const { catalog, address, isRewrite } of this.#catalogs?.resolve(name) ?? []) {
        const mapping = {
          source: `the catalog ${catalog}`,
          name,
          address,
          mayDownload: search.from.mayDownload,
        };
        const found = await (isRewrite
          ? this.#followPrefix(mapping, search)
          : this.#followEntry(mapping, search));
        if (found) return found;
      }
    }
    return undefined;
  }
}
