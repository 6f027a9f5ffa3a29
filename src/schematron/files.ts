// The local files that a Schematron schema is made of. Nothing is downloaded for one.
import { quote } from '../runtime/base/wording.js';
import { addressesOf, addressOf, identityOf, type Address } from '../schema/find/address.js';
import { DocumentStore } from '../schema/find/document-store.js';
import { suggestFile } from '../schema/find/suggest-file.js';
import type { LoadSettings } from '../schema/load-settings.js';
import { readXmlTree } from '../schema/read/xml-tree.js';
import type { ForeignElement, Position } from '../schema/syntax.js';
import { statOf } from '../system/files.js';

export interface XmlFile {
  readonly source: string | Uint8Array;
  readonly root: ForeignElement;
}

export class RuleFiles {
  readonly settings: LoadSettings;
  readonly #store: DocumentStore;
  /** By identity. `undefined` for a file whose fault has been reported. */
  readonly #files = new Map<string, XmlFile | undefined>();

  constructor(settings: LoadSettings) {
    this.settings = settings;
    this.#store = new DocumentStore(settings);
  }

  /** Reads the file, unless `source` is given in its place. A fault is reported. */
  open(address: Address, source?: string | Uint8Array): XmlFile | undefined {
    const identity = identityOf(address);
    if (this.#files.has(identity)) return this.#files.get(identity);
    const { limits, issues } = this.settings;
    const input = source ?? this.#store.readBytes(address.path ?? address.file, address.file);
    const root = input === undefined ? undefined : readXmlTree(input, address.file, limits, issues);
    const file = root && input !== undefined ? { source: input, root } : undefined;
    this.#files.set(identity, file);
    return file;
  }

  /** The file that a location means, by the option `locations` or from the file where it stands. */
  find(location: string, { file }: Position): Address | undefined {
    const { locations = {}, onPath } = this.settings;
    const mapped = Object.hasOwn(locations, location) ? locations[location] : undefined;
    const candidates =
      mapped === undefined ? [...addressesOf(location, addressOf(file))] : [addressOf(mapped)];
    return candidates.find((address) => {
      if (address.path !== undefined) onPath?.(address.path);
      // Only regular files are read. A device or a pipe might never end.
      return (
        this.#files.has(identityOf(address)) || (address.path !== undefined && statOf(address.path)?.isFile())
      );
    });
  }

  reportMissing(location: string, position: Position): void {
    const [first] = addressesOf(location, addressOf(position.file));
    const advice = `Name a local copy with locations: { ${JSON.stringify(location)}: "PATH" }`;
    const message =
      first?.path === undefined
        ? `${quote(location)} is not a local file, and nothing is downloaded for rules. ${advice}`
        : `the file ${first.file} was not found${suggestFile(first.path)}`;
    this.settings.issues.error('load', message, position);
  }
}
