import type { XsdVersion } from '../runtime/base/definitions.js';
import type { SchemaIssue } from './schema-error.js';
import type { SchemaNode } from './syntax.js';

/** A schema held in memory. Its relative locations are resolved against `url`, a URL or a path. */
export interface SchemaText {
  readonly text: string | Uint8Array;
  readonly url?: string | URL | undefined;
}

/** A string is always a path, to a file or to a folder of `.xsd` files. A WSDL document may stand for a schema. */
export type SchemaSource = string | URL | SchemaText | SchemaNode;

/** One source, or several that are loaded as one set. */
export type SchemaInput = SchemaSource | readonly SchemaSource[];

/** Bounds on the work that a schema can cause. Past one comes an issue with the code `limit`. */
export interface SchemaLimits {
  /** How deep elements may nest, and how long a chain of types, groups or substitutes may be. Default 500. */
  readonly depth: number;
  /** How many documents a schema set may have. Default 10,000. */
  readonly documents: number;
  /** How many characters entities may add to a document. Default 10,000,000. */
  readonly entityExpansion: number;
  /** How many particles a content model may have once its groups are expanded. Default 100,000. */
  readonly groupExpansion: number;
  /** How large a pattern may be once its counted repeats are expanded. Default 100,000. */
  readonly patternExpansion: number;
  /** How many issues are reported. Default 100. */
  readonly issues: number;
  /** How many milliseconds one download may take. Default 30,000. */
  readonly downloadTime: number;
  /** How many bytes one download may have. Default 50,000,000. */
  readonly downloadSize: number;
  /** How many redirects one download may follow. Default 5. */
  readonly redirects: number;
}

export const defaultSchemaLimits: SchemaLimits = {
  depth: 500,
  documents: 10_000,
  entityExpansion: 10_000_000,
  groupExpansion: 100_000,
  patternExpansion: 100_000,
  issues: 100,
  downloadTime: 30_000,
  downloadSize: 50_000_000,
  redirects: 5,
};

export const DEFAULT_XSD_VERSION = '1.0';
export const DEFAULT_CACHE = '.xsd-cache';

export interface LoadOptions {
  /** Where imports and includes are, keyed by `schemaLocation` or by namespace. A folder serves all that start with its key. */
  readonly locations?: Readonly<Record<string, string | URL>> | undefined;
  /** Default `'1.0'`. */
  readonly xsdVersion?: XsdVersion | undefined;
  /** Turns schema errors that need not stop generation into warnings. */
  readonly lenient?: boolean | undefined;
  /** OASIS XML catalog files, consulted in order after `locations`. */
  readonly catalogs?: readonly (string | URL)[] | undefined;
  /** Lets a local schema import from http(s) URLs. */
  readonly allowRemote?: boolean | undefined;
  /** Headers for downloads, by the origin that gets them: `{ 'https://example.com': { Authorization: '…' } }`. */
  readonly headers?: Readonly<Record<string, Readonly<Record<string, string>>>> | undefined;
  /** The folder that keeps downloads, so that later runs need no network. Default `.xsd-cache`; `false` for none. */
  readonly cache?: string | false | undefined;
  readonly limits?: Partial<SchemaLimits> | undefined;
}

export interface SyntaxOptions {
  /** Where the text is from: the `file` of every position, and the base of its locations if the tree is loaded. */
  readonly file?: string | undefined;
  /** Reads as a processor of this version does. Without it, all of 1.1 is taken and `vc:` excludes nothing. */
  readonly xsdVersion?: XsdVersion | undefined;
  /** Mends or leaves out what is wrong but not vital, such as an unknown attribute. */
  readonly lenient?: boolean | undefined;
  /** Is told of each fault that `lenient` lets pass. */
  readonly onWarning?: ((warning: SchemaIssue) => void) | undefined;
  readonly limits?: Partial<SchemaLimits> | undefined;
}
