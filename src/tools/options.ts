// The options of the tools. Each has a row in option-tables.ts.
import type { OfflineOptions } from '../generator/options.js';

export interface SampleOptions {
  /** A global element: `name`, `prefix:name` or `{namespace}name`. Needed where several could be meant. */
  readonly root?: string | undefined;
  /** A whole number. The same schemas and options give the same document. Default 1. */
  readonly seed?: number | undefined;
  /** Leaves out all that is optional, unless a constraint needs it. */
  readonly minimal?: boolean | undefined;
}

export interface DiagramOptions {
  /** Global elements or complex types to start from: `name`, `prefix:name` or `{namespace}name`. Default: all. */
  readonly root?: string | readonly string[] | undefined;
  /** How many steps of containment or derivation to follow from the roots. Default: all. */
  readonly depth?: number | undefined;
  /** Whether boxes list their attributes and the children that have no box. Default true. */
  readonly attributes?: boolean | undefined;
}

export interface JsonSchemaOptions extends Pick<
  OfflineOptions,
  'classPrefix' | 'names' | 'fieldNames' | 'namespaces' | 'types'
> {
  /** Global elements or types whose JSON it accepts: `name`, `prefix:name` or `{namespace}name`. Default: all elements. */
  readonly root?: string | readonly string[] | undefined;
  /** Gives an OpenAPI 3.1 document, with the definitions as its `components.schemas`. */
  readonly openapi?: boolean | undefined;
}

export interface CompareOptions {
  /** Maps namespaces of the first schema onto those of the second, as standards put their version there. */
  readonly namespaces?: Readonly<Record<string, string>> | undefined;
}

export interface DiffOptions extends CompareOptions {
  /** Counts the changes that are `onlyXsiType` as safe. */
  readonly allowRenames?: boolean | undefined;
}
