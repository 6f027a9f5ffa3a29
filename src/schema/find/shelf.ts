import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { XsdVersion } from '../../runtime/base/definitions.js';
import { suggest } from '../../runtime/base/wording.js';
import { nowhereIn } from '../nodes.js';
import type { SchemaLimits } from '../options.js';
import { readSchema } from '../read/schema-reader.js';
import { readXmlTree, withinStack } from '../read/xml-tree.js';
import { IssueCollector } from '../schema-error.js';
import type { ForeignElement, Position } from '../syntax.js';
import { identityOf, type Address } from './address.js';
import type { Resource } from './resource.js';
import { isWsdl, partsOfWsdl } from './wsdl.js';

export interface Settings {
  readonly xsdVersion: XsdVersion;
  readonly limits: SchemaLimits;
  readonly allowRemote: boolean;
  readonly cache: string | false;
  readonly issues: IssueCollector;
  /** Hears of each local path before it is tried, whether or not a file is there. */
  readonly onPath?: ((path: string) => void) | undefined;
}

/** `. Did you mean "x.xsd"?` where the folder has a file of nearly that name. */
export function suggestFile(path: string): string {
  try {
    return suggest(basename(path), readdirSync(dirname(path)).sort());
  } catch {
    return '';
  }
}

function describeFailure(error: unknown, path: string): string {
  const code = typeof error === 'object' && error !== null && 'code' in error ? error.code : undefined;
  if (code === 'ENOENT' || code === 'ENOTDIR') return `there is no such file${suggestFile(path)}`;
  if (code === 'EISDIR') return 'this is a folder, not a file';
  return `the file cannot be read (${code === 'EACCES' ? 'permission denied' : String(code ?? error)})`;
}

/** Reads each document once, however it is reached. */
export class Shelf {
  readonly files = new Set<string>();
  readonly #settings: Settings;
  readonly #resources = new Map<string, Resource>();
  readonly #identities = new Map<string, string>();
  #count = 0;
  /** Whether some document could not be read, so that checking the others would only cause a cascade. */
  isBroken = false;
  /** True until the documents that the caller names have been read. */
  isOpeningEntries = true;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  known(address: Address): Resource | undefined {
    if (address.path !== undefined) this.#settings.onPath?.(address.path);
    return this.#resources.get(this.#identity(address));
  }

  /** A local file's bytes. A failure is reported. */
  readBytes(path: string, file: string): Uint8Array | undefined {
    this.files.add(path);
    this.#settings.onPath?.(path);
    try {
      return readFileSync(path);
    } catch (error) {
      this.fail('load', describeFailure(error, path), nowhereIn(file));
      return undefined;
    }
  }

  openFile(address: Address, path: string): Resource {
    return this.known(address) ?? this.add(address, this.readBytes(path, address.file));
  }

  /** For a file that has a built-in stand-in, and so may be ill-formed under `lenient`. */
  openReplaceable(address: Address, path: string): Resource | undefined {
    const { limits } = this.#settings;
    const bytes = this.readBytes(path, address.file);
    const trial = new IssueCollector(false, limits.issues);
    if (!bytes || readXmlTree(bytes, address.file, limits, trial)) return this.add(address, bytes);
    for (const { code, message, ...position } of trial.errors) this.tolerates(code, message, position);
    return undefined;
  }

  /** Gives nothing where the document is not in the cache and may not be downloaded. */
  async openRemote(address: Address, mayDownload: boolean, at: Position): Promise<Resource | undefined> {
    const known = this.known(address);
    if (known) return known;
    const { obtain } = await import('./remote.js');
    const result = await obtain(address.url, mayDownload, this.#settings);
    if (!result) return undefined;
    if ('code' in result) this.fail(result.code, result.message, at);
    const found = 'code' in result ? undefined : result;
    const actual = found ? { url: found.url, path: undefined, file: found.url.href } : address;
    const resource = this.known(actual) ?? this.add(actual, found?.bytes, { mayDownload });
    this.#resources.set(this.#identity(address), resource);
    const failure = resource.isBroken ? undefined : found?.keep?.();
    if (failure !== undefined) this.#settings.issues.warn('load', failure, at);
    return resource;
  }

  /** `isNamed: false` is for a document that has an address only as a base for its references. */
  add(
    address: Address,
    input: string | Uint8Array | ForeignElement | undefined,
    { isNamed = true, mayDownload = this.#settings.allowRemote } = {},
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
      const read = (wsdl?.schemas ?? [root]).map(
        (each) => each && readSchema(each, xsdVersion, issues, this.isOpeningEntries),
      );
      return {
        address,
        mayDownload,
        schemas: read.filter((schema) => schema !== undefined),
        references: wsdl?.references ?? [],
        isWsdl: wsdl !== undefined,
        isBroken: read.includes(undefined),
        source: isText ? input : undefined,
      };
    });
    this.isBroken ||= resource.isBroken;
    if (isNamed) this.#resources.set(this.#identity(address), resource);
    return resource;
  }

  #identity(address: Address): string {
    const identity = this.#identities.get(address.url.href) ?? identityOf(address);
    this.#identities.set(address.url.href, identity);
    return identity;
  }

  /** As `fail`, unless the run is lenient. Says whether to go on. */
  tolerates(code: string, message: string, at: Position): boolean {
    const { issues } = this.#settings;
    issues.tolerable(code, message, at);
    this.isBroken ||= !issues.lenient;
    return issues.lenient;
  }

  fail(code: string, message: string, at: Position): void {
    this.isBroken = true;
    this.#settings.issues.error(code, message, at);
  }
}
