// OASIS XML Catalogs 1.1.
import { XML_NAMESPACE } from '../../runtime/xml/names.js';
import { attributeOf, elementsIn, nowhereIn } from '../nodes.js';
import { readXmlTree } from '../read/xml-tree.js';
import type { ForeignElement } from '../syntax.js';
import { statOf } from '../../system/files.js';
import { addressOf, addressOfUrl, identityOf, type Address } from './address.js';
import type { DocumentStore } from './document-store.js';
import type { LoadSettings } from '../load-settings.js';
import { parseUrl, urlUnder } from './url.js';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** A location or a namespace is looked up as each kind of identifier in turn, since catalogs in use differ. */
const IDENTIFIER_KINDS = ['uri', 'system', 'public'] as const;
type IdentifierKind = (typeof IDENTIFIER_KINDS)[number];
type MatchKind = 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';

/** What an element of a catalog looks up, how it matches, and the names of its two attributes. */
type EntryKind = [IdentifierKind | undefined, MatchKind, key: string | undefined, target: string];

const ENTRY_KINDS = new Map<string, EntryKind>([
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

interface CatalogEntry {
  /** Absent for `nextCatalog`, which applies to every kind. */
  readonly identifierKind: IdentifierKind | undefined;
  readonly match: MatchKind;
  readonly key: string;
  readonly target: URL;
}

/** Section 6.3: identifiers are compared with their unsafe characters escaped. */
function normalize(identifier: string): string {
  return identifier.replace(/[^!#-;=?-[\]_a-z~\p{Surrogate}]/gu, encodeURIComponent);
}

/** Where a catalog says that an identifier's document is. */
export interface CatalogMatch {
  /** The catalog's file. */
  readonly catalog: string;
  readonly address: Address;
  readonly isRewrite: boolean;
}

export class Catalogs {
  readonly #roots: readonly Address[];
  readonly #store: DocumentStore;
  readonly #settings: LoadSettings;
  readonly #entries = new Map<string, readonly CatalogEntry[]>();

  constructor(files: readonly (string | URL)[], store: DocumentStore, settings: LoadSettings) {
    this.#roots = files.map(addressOf);
    this.#store = store;
    this.#settings = settings;
    for (const root of this.#roots) this.#entriesOf(root);
  }

  /** Every answer, the best first. Further catalogs are read only once the search gets to them. */
  *resolve(identifier: string): Generator<CatalogMatch> {
    for (const identifierKind of IDENTIFIER_KINDS) yield* this.#search(identifierKind, normalize(identifier));
  }

  /** Sections 7.1.2 and 7.2.2. */
  *#search(identifierKind: IdentifierKind, identifier: string): Generator<CatalogMatch> {
    const seen = new Set<readonly CatalogEntry[]>();
    let pending = [...this.#roots];
    for (let address = pending.shift(); address; address = pending.shift()) {
      const entries = this.#entriesOf(address);
      if (seen.has(entries)) continue;
      seen.add(entries);
      const applicable = entries.filter(
        (entry) => (entry.identifierKind ?? identifierKind) === identifierKind,
      );
      // The longest match wins.
      const matching = (match: MatchKind, fits: (key: string) => boolean): CatalogEntry[] =>
        applicable
          .filter((entry) => entry.match === match && fits(entry.key))
          .sort((a, b) => b.key.length - a.key.length);
      const isPrefix = (key: string): boolean => identifier.startsWith(key);
      const answers = [
        ...matching('exact', (key) => key === identifier),
        ...matching('rewrite', isPrefix),
        ...matching('suffix', (key) => identifier.endsWith(key)),
      ];
      for (const { match, key, target } of answers) {
        const isRewrite = match === 'rewrite';
        const url = isRewrite ? urlUnder(target, identifier.slice(key.length)) : target;
        if (url) yield { catalog: address.file, address: addressOfUrl(url), isRewrite };
      }
      const delegates = matching('delegate', isPrefix);
      if (delegates.length) pending = this.#available(delegates);
      else pending.unshift(...this.#available(matching('next', isPrefix)));
    }
  }

  /** Section 8: a further catalog that is not there is passed over. */
  #available(entries: readonly CatalogEntry[]): Address[] {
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

  #entriesOf(address: Address): readonly CatalogEntry[] {
    const identity = identityOf(address);
    const entries = this.#entries.get(identity) ?? this.#read(address);
    this.#entries.set(identity, entries);
    return entries;
  }

  #read({ path, file, url }: Address): CatalogEntry[] {
    if (path === undefined) {
      this.#store.fail('load', 'a catalog must be a local file', nowhereIn(file));
      return [];
    }
    const bytes = this.#store.readBytes(path, file);
    const root = bytes && readXmlTree(bytes, file, this.#settings.limits, this.#settings.issues);
    if (root?.namespace === CATALOG_NAMESPACE && root.local === 'catalog') return this.#collect(root, url);
    if (root) {
      this.#store.fail('load', `expected <catalog> in the namespace ${CATALOG_NAMESPACE}`, root.position);
    }
    this.#store.isBroken = true;
    return [];
  }

  #collect(element: ForeignElement, outerBase: URL): CatalogEntry[] {
    if (element.namespace !== CATALOG_NAMESPACE) return [];
    const base = parseUrl(attributeOf(element, 'base', XML_NAMESPACE) ?? '', outerBase) ?? outerBase;
    const kind = ENTRY_KINDS.get(element.local);
    if (!kind) return elementsIn(element).flatMap((child) => this.#collect(child, base));
    const [identifierKind, match, keyName, targetName] = kind;
    const key = keyName === undefined ? '' : attributeOf(element, keyName);
    const written = attributeOf(element, targetName);
    const target = written === undefined ? undefined : parseUrl(written, base);
    if (key !== undefined && target) return [{ identifierKind, match, key: normalize(key), target }];
    const message = `<${element.local}> needs the attribute "${key === undefined ? keyName : targetName}"`;
    this.#store.fail('load', message, element.position);
    return [];
  }
}
