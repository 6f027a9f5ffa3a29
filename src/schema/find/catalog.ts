// OASIS XML Catalogs 1.1.
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import { attributeOf, elementsIn, nowhereIn } from '../nodes.js';
import { readXmlTree } from '../read/xml-tree.js';
import type { ForeignElement } from '../syntax.js';
import { addressOf, addressOfUrl, identityOf, parseUrl, statOf, type Address } from './address.js';
import type { Settings, Shelf } from './shelf.js';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** A location or a namespace is looked up as each kind of identifier in turn, since catalogs in use differ. */
const FAMILIES = ['uri', 'system', 'public'] as const;
type Family = (typeof FAMILIES)[number];
type Action = 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';

const ENTRY_KINDS = new Map<string, [Family | undefined, Action, key: string | undefined, target: string]>([
  ['uri', ['uri', 'exact', 'name', 'uri']],
  ['rewriteURI', ['uri', 'rewrite', 'uriStartString', 'rewritePrefix']],
  ['uriSuffix', ['uri', 'suffix', 'uriSuffix', 'uri']],
  ['delegateURI', ['uri', 'delegate', 'uriStartString', 'catalog']],
  ['system', ['system', 'exact', 'systemId', 'uri']],
  ['rewriteSystem', ['system', 'rewrite', 'systemIdStartString', 'rewritePrefix']],
  ['systemSuffix', ['system', 'suffix', 'systemIdSuffix', 'uri']],
  ['delegateSystem', ['system', 'delegate', 'systemIdStartString', 'catalog']],
  ['public', ['public', 'exact', 'publicId', 'uri']],
  ['delegatePublic', ['public', 'delegate', 'publicIdStartString', 'catalog']],
  ['nextCatalog', [undefined, 'next', undefined, 'catalog']],
]);

interface Entry {
  readonly family: Family | undefined;
  readonly action: Action;
  readonly key: string;
  readonly target: URL;
}

/** Section 6.3: identifiers are compared with their unsafe characters escaped. */
function normalize(identifier: string): string {
  return identifier.replace(/[^!#-;=?-[\]_a-z~\p{Surrogate}]/gu, encodeURIComponent);
}

/** The rest of an identifier may come from a remote schema, so it must not climb out of the prefix. */
function rewrite({ key, target }: Entry, identifier: string): URL | undefined {
  const url = parseUrl(target.href + identifier.slice(key.length));
  return url?.href.startsWith(target.href) ? url : undefined;
}

export class Catalogs {
  readonly #roots: readonly Address[];
  readonly #shelf: Shelf;
  readonly #settings: Settings;
  readonly #entries = new Map<string, readonly Entry[]>();

  constructor(files: readonly (string | URL)[], shelf: Shelf, settings: Settings) {
    this.#roots = files.map(addressOf);
    this.#shelf = shelf;
    this.#settings = settings;
    for (const root of this.#roots) this.#entriesOf(root);
  }

  resolve(identifier: string): URL | undefined {
    for (const family of FAMILIES) {
      const found = this.#search(family, normalize(identifier));
      if (found) return found;
    }
    return undefined;
  }

  /** Sections 7.1.2 and 7.2.2. */
  #search(family: Family, identifier: string): URL | undefined {
    const seen = new Set<readonly Entry[]>();
    let pending = [...this.#roots];
    for (let address = pending.shift(); address; address = pending.shift()) {
      const entries = this.#entriesOf(address);
      if (seen.has(entries)) continue;
      seen.add(entries);
      const matching = (action: Action, matches: (key: string) => boolean): Entry[] =>
        entries
          .filter(
            (entry) => entry.action === action && (entry.family ?? family) === family && matches(entry.key),
          )
          .sort((a, b) => b.key.length - a.key.length);
      const starts = (key: string): boolean => identifier.startsWith(key);
      const [exact] = matching('exact', (key) => key === identifier);
      if (exact) return exact.target;
      const [prefix] = matching('rewrite', starts);
      if (prefix) return rewrite(prefix, identifier);
      const [suffix] = matching('suffix', (key) => identifier.endsWith(key));
      if (suffix) return suffix.target;
      const delegates = matching('delegate', starts);
      if (delegates.length) pending = this.#available(delegates);
      else pending.unshift(...this.#available(matching('next', starts)));
    }
    return undefined;
  }

  /** Section 8: a further catalog that is not there is passed over. */
  #available(entries: readonly Entry[]): Address[] {
    return entries
      .map(({ target }) => addressOfUrl(target))
      .filter(({ path, file }) => {
        if (path !== undefined && statOf(path)?.isFile()) return true;
        this.#settings.issues.warn(
          'load',
          'this catalog is not a local file, and is left out',
          nowhereIn(file),
        );
        return false;
      });
  }

  #entriesOf(address: Address): readonly Entry[] {
    const identity = identityOf(address);
    const entries = this.#entries.get(identity) ?? this.#read(address);
    this.#entries.set(identity, entries);
    return entries;
  }

  #read({ path, file, url }: Address): Entry[] {
    if (path === undefined) this.#shelf.fail('load', 'a catalog must be a local file', nowhereIn(file));
    const bytes = path === undefined ? undefined : this.#shelf.readBytes(path, file);
    const root = bytes && readXmlTree(bytes, file, this.#settings.limits, this.#settings.issues);
    if (root?.namespace === CATALOG_NAMESPACE && root.local === 'catalog') return this.#collect(root, url);
    if (root)
      this.#shelf.fail('load', `expected <catalog> in the namespace ${CATALOG_NAMESPACE}`, root.position);
    this.#shelf.isBroken = true;
    return [];
  }

  #collect(element: ForeignElement, outerBase: URL): Entry[] {
    if (element.namespace !== CATALOG_NAMESPACE) return [];
    const base = parseUrl(attributeOf(element, 'base', XML_NAMESPACE) ?? '', outerBase) ?? outerBase;
    const kind = ENTRY_KINDS.get(element.local);
    if (!kind) return elementsIn(element).flatMap((child) => this.#collect(child, base));
    const [family, action, keyName, targetName] = kind;
    const key = keyName === undefined ? '' : attributeOf(element, keyName);
    const written = attributeOf(element, targetName);
    const target = written === undefined ? undefined : parseUrl(written, base);
    if (key !== undefined && target) return [{ family, action, key: normalize(key), target }];
    const message = `<${element.local}> needs the attribute "${key === undefined ? keyName : targetName}"`;
    this.#shelf.fail('load', message, element.position);
    return [];
  }
}
