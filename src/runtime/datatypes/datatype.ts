import type { Fault } from '../base/fault.js';
import type { XsdVersion } from '../base/definitions.js';
import type { QName } from './qname.js';

/** What a value's meaning depends on, beyond its text. */
export interface ReadContext {
  readonly xsdVersion: XsdVersion;
  /** The most digits that a number may have. */
  readonly maxDigits: number;
  /** False where a fault's message would be dropped, so that a costly one need not be made. */
  readonly isExplaining?: boolean;
  /** The namespace of a prefix in scope. The empty prefix gives `''` where there is no default namespace. */
  resolvePrefix(prefix: string): string | undefined;
  /** Whether the DTD declares an unparsed entity of this name. */
  isEntity(name: string): boolean;
  /** Whether the schema declares a notation of this expanded name. */
  isNotation(name: string): boolean;
}

export interface WriteContext extends ReadContext {
  /** A prefix for the name's namespace, which is in scope from now on. May be empty. */
  prefixFor(name: QName): string;
}

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** The rules of one simple type, built on first use. Text arguments are raw: whitespace is not yet processed. */
export interface Datatype {
  /** Whether values can be, or contain, an ID or an IDREF. */
  readonly hasIdentifiers: boolean;
  /** Whether `write(read(text))` might break a pattern, choose another union member or respell a date. */
  readonly needsSpelling: boolean;
  /** Whether a valid text may be invalid, or mean something else, in another place. */
  readonly contextual: boolean;

  /** Applies the whiteSpace facet. A union leaves that to its members. */
  normalize(text: string): string;
  /** The field value of a valid text. */
  read(text: string, context: ReadContext): unknown;
  /** The verdict of `read`, without building the value. */
  check(text: string, context: ReadContext): Fault | undefined;
  /** The value of an invalid text if it still fits the TypeScript type (so never outside an enumeration). */
  salvage(text: string, context: ReadContext): unknown;
  /** The text of a field value, or a fault for a wrong kind of value. Facets are left to `check`. */
  write(value: unknown, context: WriteContext): string | Fault;
  /** The field value for what a constructor was given, or a fault for a wrong kind. Facets are left to `check`. */
  coerce(init: unknown): unknown;
  toJson(value: unknown): Json | Fault;
  /** The inverse of `toJson`: the field value, or a fault for a wrong kind. */
  fromJson(json: unknown): unknown;
  /** For a valid text, a string that is the same exactly when values are equal in the value space, across types. */
  key(text: string, context: ReadContext): string;
  /** Visits the IDs and IDREFs in a valid text. */
  identifiers(text: string, context: ReadContext, visit: (name: string, isReference: boolean) => void): void;
}
