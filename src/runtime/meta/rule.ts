// What a schema adds to a declaration or a type. Only code that uses such a rule carries its implementation.
import type { StartTag, XmlOrigin } from '../xml/events.js';
import type { TypeReference } from './definitions.js';
import type { ExpandedName } from './name-table.js';

/** An identity constraint, an assertion or type alternatives. The first two are `CheckedRule`s of `validate/`. */
export interface Rule {
  readonly kind: 'identity' | 'assertion' | 'alternatives';
  /** @internal */
  readonly alternatives?: Alternatives;
}

/** XSD 1.1: an inheritable attribute of an ancestor. */
export interface InheritedAttribute extends ExpandedName {
  readonly value: string;
}

/** XSD 1.1 conditional type assignment. */
export interface Alternatives {
  readonly types: readonly TypeReference[];
  /** In `inherited`, the nearest ancestor's come last. Undefined leaves the declared type. */
  select(
    tag: StartTag,
    inherited: readonly InheritedAttribute[],
    origin: XmlOrigin,
  ): TypeReference | undefined;
}
