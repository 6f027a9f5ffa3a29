import type { ForeignElement, Position, SchemaNode } from '../syntax.js';
import type { Address } from './address.js';

/** A document's mention of another. */
export interface DocumentReference {
  readonly location: string | undefined;
  /** What `xml:base` makes the location relative to. */
  readonly base: string | undefined;
  /** Only for an import; empty for no namespace. */
  readonly namespace: string | undefined;
  readonly position: Position;
}

/** What one file, download or text holds: a schema, or for WSDL any number of schemas and references. */
export interface Resource {
  readonly schemas: readonly SchemaNode[];
  readonly references: readonly DocumentReference[];
  readonly isWsdl: boolean;
  /** For WSDL, the root element, which has the services. */
  readonly wsdlRoot: ForeignElement | undefined;
  readonly address: Address;
  /** Whether its remote references may be downloaded. */
  readonly mayDownload: boolean;
  /** Whether a fault, already reported, has left it without its contents. */
  readonly isBroken: boolean;
  /** What was read, to recognize a text that is passed twice. */
  readonly source: string | Uint8Array | undefined;
}

/** Why a reference gave no document, and what to do. */
export interface NotFound {
  readonly reason: string;
  /** What the location most likely means, if anything. */
  readonly url: URL | undefined;
  readonly hasDownloadFailed: boolean;
}
