import { quote } from '../../runtime/base/wording.js';
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import type { LoadOptions } from '../options.js';
import { addressesOf, addressOf, isRemote, statOf, type Address } from './address.js';
import type { Catalogs } from './catalog.js';
import type { NotFound, Reference, Resource } from './resource.js';
import { suggestFile, type Shelf } from './shelf.js';

function mapAdvice(key: string): string {
  return `locations: { ${JSON.stringify(key)}: "PATH" } (--location "${key}=PATH")`;
}

function explain({ location, namespace }: Reference, first: Address | undefined, from: Resource): string {
  if (location === undefined) {
    return `its import has no schemaLocation. Pass its schema as well, or name it with ${mapAdvice(namespace ?? '')}`;
  }
  if (first && isRemote(first.url)) {
    return `${first.url.href} was not downloaded. Allow that with allowRemote: true (--allow-remote), or name a local copy with ${mapAdvice(location)}`;
  }
  const advice = `Name the file with ${mapAdvice(location)}`;
  if (first?.path !== undefined) {
    return `the file ${first.file} was not found${suggestFile(first.path) || '.'} ${advice}`;
  }
  const isForbidden = from.address.path === undefined && /^file:/i.test(location);
  const problem = isForbidden
    ? 'is a local file, which a remote schema may not read'
    : 'is not a file or an http(s) URL';
  const catalog = isForbidden
    ? ''
    : ', or pass the XML catalog that came with the schema in catalogs (--catalog)';
  return `${quote(location)} ${problem}. ${advice}${catalog}`;
}

/** Finds the document that a reference means: through `locations`, then catalogs, then as it is written. */
export class Finder {
  readonly #shelf: Shelf;
  readonly #locations: ReadonlyMap<string, string | URL>;
  readonly #catalogs: Catalogs | undefined;

  constructor(shelf: Shelf, locations: LoadOptions['locations'], catalogs: Catalogs | undefined) {
    this.#shelf = shelf;
    this.#locations = new Map(Object.entries(locations ?? {}));
    this.#catalogs = catalogs;
  }

  /** With `isOptional`, nothing is downloaded for it. */
  async find(reference: Reference, from: Resource, isOptional = false): Promise<Resource | NotFound> {
    const { location, namespace, position } = reference;
    const addresses = (): Iterable<Address> =>
      location === undefined ? [] : addressesOf(location, from.address);
    const [first] = addresses();
    const found =
      (await this.#mapped([location, first?.url.href], reference, from)) ??
      this.#local(addresses(), namespace === XML_NAMESPACE) ??
      (await this.#mapped([namespace], reference, from));
    if (found) return found;
    const canAsk = first !== undefined && isRemote(first.url) && !isOptional;
    const remote = canAsk ? await this.#shelf.openRemote(first, from.mayDownload, position) : undefined;
    return remote ?? { reason: explain(reference, first, from) };
  }

  #local(addresses: Iterable<Address>, isReplaceable: boolean): Resource | undefined {
    for (const address of addresses) {
      const known = this.#shelf.known(address);
      if (known) return known;
      // A device or a pipe might never end.
      if (address.path !== undefined && statOf(address.path)?.isFile()) {
        return this.#shelf[isReplaceable ? 'openReplaceable' : 'openFile'](address, address.path);
      }
    }
    return undefined;
  }

  async #mapped(
    names: readonly (string | undefined)[],
    reference: Reference,
    from: Resource,
  ): Promise<Resource | NotFound | undefined> {
    const keys = names.filter((name) => name !== undefined);
    const given = keys.map((key) => this.#locations.get(key)).find((target) => target !== undefined);
    const target = given ?? keys.map((key) => this.#catalogs?.resolve(key)).find(Boolean);
    if (target === undefined) return undefined;
    const address = addressOf(target);
    if (address.path !== undefined) return this.#shelf.openFile(address, address.path);
    const mayDownload = given !== undefined || from.mayDownload;
    const found = isRemote(address.url)
      ? await this.#shelf.openRemote(address, mayDownload, reference.position)
      : this.#shelf.known(address);
    return found ?? { reason: explain(reference, address, from) };
  }
}
