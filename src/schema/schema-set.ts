import type { XsdVersion } from '../runtime/base/definitions.js';
import type { SchemaLimits } from './options.js';
import type { IssueCollector } from './schema-error.js';
import type { ComponentNode, ForeignElement, Position, SchemaNode } from './syntax.js';

/**
 * A schema document as the set uses it. A chameleon, which has no target namespace and takes that of its includer,
 * is here once for each namespace that includes it.
 */
export interface SchemaDocument {
  readonly file: string;
  /** A chameleon's has the includer's `targetNamespace`, and its references have been moved there. */
  readonly schema: SchemaNode;
  /** Empty for none. */
  readonly targetNamespace: string;
  /** The namespaces that it imports (`''` for none), for src-resolve.4. */
  readonly imports: ReadonlySet<string>;
  /** Whether the caller named it, as opposed to another document. */
  readonly isEntry: boolean;
  /** Whether it comes with this package, as the schema for the `xml:` namespace does. */
  readonly isBuiltIn: boolean;
}

/** A top-level component, once `redefine` and `override` have been applied. Names may still be duplicated. */
export interface Definition {
  readonly name: string;
  readonly node: ComponentNode;
  /** The document whose namespace and defaults apply. */
  readonly document: SchemaDocument;
  /**
   * For a child of `redefine`: what it replaces, which is not itself in the list. A type's own `base` and a
   * group's or attribute group's reference to its own name mean this one.
   */
  readonly redefines?: Definition;
}

/** A document that an import or include names, and that was not found. That is an error only once something from it is needed. */
export interface MissingDocument {
  /** Those that it was wanted for. Only a document that is included into several has more than one. */
  readonly namespaces: ReadonlySet<string>;
  /** Which document, why, and what to do: a clause to follow "… is not defined in NAMESPACE: ". */
  readonly reason: string;
  /** Of the first reference to it. */
  readonly position: Position;
  readonly isRemote: boolean;
}

export interface SchemaSet {
  readonly xsdVersion: XsdVersion;
  readonly limits: SchemaLimits;
  readonly documents: readonly SchemaDocument[];
  readonly definitions: readonly Definition[];
  readonly missing: readonly MissingDocument[];
  /** The WSDL documents among the entries, and those that they import. */
  readonly wsdlRoots: readonly ForeignElement[];
  /** Absolute paths of the local files that were read. */
  readonly files: readonly string[];
  /** The faults so far. The caller adds its own, and then calls `throwIfErrors`. */
  readonly issues: IssueCollector;
}
