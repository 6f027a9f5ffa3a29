import { Fault } from '../../runtime/base/fault.js';
import { readFile } from '../../system/files.js';
import type { LoadSettings } from '../load-settings.js';
import { nowhereIn } from '../nodes.js';
import { readSchema } from '../read/schema-reader.js';
import { readXmlTree } from '../read/xml-tree.js';
import { IssueCollector } from '../schema-error.js';
import type { ForeignElement, Position } from '../syntax.js';
import { withinStack } from '../within-depth.js';
import { identityOf, type Address } from './address.js';
import { RequestHeaders } from './request-headers.js';
import type { Resource } from './resource.js';
import { suggestFile } from './suggest-file.js';
import { isWsdl, partsOfWsdl } from './wsdl.js';

function describeFailure(error: unknown, path: string): string {
  const code = typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
  if (code === 'ENOENT' || code === 'ENOTDIR') return `there is no such file${suggestFile(path)}`;
  if (code === 'EISDIR') return 'this is a folder, not a file';
  const cause =
    code === 'EACCES'
      ? 'permission denied'
      : String(code ?? (error instanceof Error ? error.message : error));
  return `the file cannot be read (${cause})`;
}

/** Reads each document once, however it is reached. */
export class DocumentStore {
  /** The absolute paths of the local files that were read. */
  readonly files = new Set<string>();
  readonly #settings: LoadSettings;
  /** By identity, which is the same for every way to reach one document. */
  readonly #resources = new Map<string, Resource>();
  /** By URL. Finding an identity asks the file system. */
  readonly #identities = new Map<string, string>();
  /** By URL, so that none is tried twice. */
  readonly #failedDownloads = new Map<string, Fault>();
  readonly #headers: RequestHeaders;
  #count = 0;
  /** Whether some document could not be read, so that checking the others would only give follow-up errors. */
  isBroken = false;
  /** True until the documents that the caller names have been read. */
  isOpeningEntries = true;

  constructor(settings: LoadSettings) {
    this.#settings = settings;
    this.#headers = new RequestHeaders(settings.headers);
  }

  /** The document at this address, if it has been read. */
  get(address: Address): Resource | undefined {
    if (address.path !== undefined) this.#settings.onPath?.(address.path);
    return this.#resources.get(this.#identity(address));
  }

  /** A local file's bytes. A failure is reported. */
  readBytes(path: string, file: string): Uint8Array | undefined {
    this.files.add(path);
    this.#settings.onPath?.(path);
    try {
      return readFile(path);
    } catch (error) {
      this.fail('load', describeFailure(error, path), nowhereIn(file));
      return undefined;
    }
  }

  openFile(address: Address, path: string): Resource {
    return this.get(address) ?? this.add(address, this.readBytes(path, address.file));
  }

  /** Opens a copy of `xml.xsd`. Under `lenient` it may be ill-formed, since the built-in one can take its place. */
  openXmlNamespaceFile(address: Address, path: string): Resource | undefined {
    const { limits } = this.#settings;
    const bytes = this.readBytes(path, address.file);
    const trial = new IssueCollector(false, limits.issues);
    if (!bytes || readXmlTree(bytes, address.file, limits, trial)) return this.add(address, bytes);
    for (const { code, message, ...position } of trial.errors) this.tolerates(code, message, position);
    return undefined;
  }

  /** Gives nothing where the document is not in the cache and may not be downloaded. A fault is not yet reported. */
  openRemote(address: Address, mayDownload: true, at: Position): Promise<Resource | Fault>;
  openRemote(address: Address, mayDownload: boolean, at: Position): Promise<Resource | Fault | undefined>;
  async openRemote(
    address: Address,
    mayDownload: boolean,
    at: Position,
  ): Promise<Resource | Fault | undefined> {
    this.#headers.remember(address);
    const known = this.get(address) ?? this.#failedDownloads.get(address.url.href);
    if (known) return known;
    const { fetchDocument } = await import('./remote.js');
    const fetched = await fetchDocument(address, mayDownload, this.#headers, this.#settings);
    if (!fetched) return undefined;
    if (fetched.kind !== 'document') {
      if (fetched.kind === 'spoiltCache') return this.giveUp(address, fetched.fault, at);
      this.#failedDownloads.set(address.url.href, fetched.fault);
      return fetched.fault;
    }
    if (fetched.warning !== undefined) this.#settings.issues.warn('load', fetched.warning, at);
    const redirected = { url: fetched.url, path: undefined, file: fetched.url.href };
    const resource = this.get(redirected) ?? this.add(redirected, fetched.content, { mayDownload });
    this.#resources.set(this.#identity(address), resource);
    const cacheFailure = resource.isBroken ? undefined : fetched.saveToCache?.();
    if (cacheFailure !== undefined) this.#settings.issues.warn('load', cacheFailure, at);
    return resource;
  }

  /** Opens a URL that the caller has named. A failure is reported. */
  async requireRemote(address: Address, at: Position): Promise<Resource> {
    const opened = await this.openRemote(address, true, at);
    return opened instanceof Fault ? this.giveUp(address, opened, at) : opened;
  }

  /** Reports why a document cannot be had, and records that, so that other references to it add nothing. */
  giveUp(address: Address, { code, message }: Fault, at: Position): Resource {
    this.fail(code, message, at);
    return this.get(address) ?? this.add(address, undefined);
  }

  /**
   * Reads a document. Without input, it records one that could not be had. With `isFindable: false` the
   * address is only a base for the document's references, and no reference leads to the document.
   */
  add(
    address: Address,
    input: string | Uint8Array | ForeignElement | undefined,
    { isFindable = true, mayDownload = this.#settings.allowRemote } = {},
  ): Resource {
    const { limits, issues, xsdVersion } = this.#settings;
    const { file } = address;
    if (++this.#count > limits.documents) {
      const message = `the schema has more than ${limits.documents} documents (limits.documents)`;
      issues.fatal('limit', message, nowhereIn(file));
    }
    const isText = typeof input === 'string' || ArrayBuffer.isView(input);
    const resource = withinStack(file, issues, (): Resource => {
      const root = isText ? readXmlTree(input, file, limits, issues) : input;
      const wsdl = root && isWsdl(root) ? partsOfWsdl(root) : undefined;
      const schemas = (wsdl?.schemas ?? [root]).map(
        (element) => element && readSchema(element, xsdVersion, issues, this.isOpeningEntries),
      );
      return {
        address,
        mayDownload,
        schemas: schemas.filter((schema) => schema !== undefined),
        references: wsdl?.references ?? [],
        isWsdl: wsdl !== undefined,
        wsdlRoot: wsdl && root,
        isBroken: schemas.includes(undefined),
        source: isText ? input : undefined,
      };
    });
    this.isBroken ||= resource.isBroken;
    if (isFindable) this.#resources.set(this.#identity(address), resource);
    return resource;
  }

  #identity(address: Address): string {
    const identity = this.#identities.get(address.url.href) ?? identityOf(address);
    this.#identities.set(address.url.href, identity);
    return identity;
  }

  /** Reports a fault that `lenient` lets pass, and says whether to go on. */
  tolerates(code: string, message: string, at: Position): boolean {
    const { issues } = this.#settings;
    issues.tolerable(code, message, at);
    this.isBroken ||= !issues.lenient;
    return issues.lenient;
  }

  /** Reports a fault that leaves the set of documents incomplete. */
  fail(code: string, message: string, at: Position): void {
    this.isBroken = true;
    this.#settings.issues.error(code, message, at);
  }
}
