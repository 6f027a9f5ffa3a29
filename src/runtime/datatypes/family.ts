import { Fault, wrongKind as wrongKindFor } from '../base/fault.js';
import type { CompiledType } from './compiled-type.js';
import type { Datatype, Json, ReadContext, WriteContext } from './datatype.js';
import type { ValueSpace } from './facets/facet.js';
import type { ValueFacets } from './facets/value-facets.js';

export type Literal = string | number | bigint | boolean;
export type AtomicKind =
  'string' | 'boolean' | 'number' | 'bigint' | 'Decimal' | 'Uint8Array' | 'QName' | 'mapped';

/** How values are held in JavaScript. Each function but `read` gives a fault for a wrong kind of value. */
export interface Codec {
  readonly kind: AtomicKind | 'list' | 'union';
  /** Whether `read` can give a fault, because not every valid value can be held. */
  readonly fallible?: boolean;
  /** Whether a user's functions make the values. */
  readonly custom?: boolean;
  /** Whether `write(read(text))` is always `text`. */
  readonly verbatim?: boolean;
  /** Takes a normalized text of the lexical space. */
  readonly read: (text: string, context: ReadContext) => unknown;
  readonly write: (value: unknown, context: WriteContext) => string | Fault;
  readonly coerce: (init: unknown) => unknown;
  readonly toJson: (value: unknown) => Json | Fault;
  readonly fromJson: (json: unknown) => unknown;
  /** For a text that may be invalid. Default: `read`, if the text is in the lexical space. */
  readonly salvage?: (text: string, context: ReadContext) => unknown;
}

/** Recognizes most of a type's valid texts among a document's codes, far quicker than the checks would. */
export interface Shortcut {
  /** The index after such a text, or -1. No reference and no forbidden character is in it. */
  endOf(codes: DataView, start: number, context: ReadContext): number;
  /** Its value by the family's own codec, if that can be had without a string. Otherwise it is normalized text. */
  decode?: ((codes: DataView, start: number, end: number) => unknown) | undefined;
  /** Whether a text is such a one, and needs neither normalizing nor escaping. */
  test(text: string, context: ReadContext): boolean;
}

/**
 * A lexical space and its value space, which a built-in type shares with all its restrictions. Every function takes
 * normalized text, and all but `test` and `explain` take only valid text.
 */
export interface Family extends ValueSpace {
  /** Values of different primitive types are never equal. */
  readonly primitive: string;
  readonly codec: Codec;
  /** Whether a text is in the lexical space. */
  readonly test: (text: string, context: ReadContext) => boolean;
  /** Why it is not: what to write instead, or the whole fault. May give nothing for a text that passes `test`. */
  readonly explain: (text: string, context: ReadContext, typeName: string) => string | Fault | undefined;
  /** For a type that has only these facets, which `holds` applies. */
  readonly shortcut?: (facets: ValueFacets, holds: (text: string) => boolean) => Shortcut | undefined;
  /** The least and the greatest length at which any text is valid, given that it has only these facets. */
  readonly validLengths?: (facets: ValueFacets) => readonly [number, number];
  /** For a union: the types that a text is tried against. */
  readonly members?: readonly CompiledType[];
  /** Whether its texts are numbers or are made of numbers: no spaces inside, and a limit on digits. */
  readonly numeric?: boolean;
  /** Other texts of the same value, to try where the usual one breaks a pattern. */
  readonly spellings?: (text: string) => Iterable<string>;
  /** A codec with a handier JavaScript type, such as `number` for `bigint`, where the facets allow one. */
  readonly narrow?: (facets: ValueFacets) => Codec | undefined;
  /** Visits the IDs and IDREFs. Only types that can have them have it. */
  readonly identifiers?: Datatype['identifiers'] | undefined;
  /** Whether a text's meaning depends on the document around it. */
  readonly contextual?: boolean;
}

export function wrongKind(value: unknown, expected: string): Fault {
  return wrongKindFor(expected, value, 'cvc-datatype-valid');
}

/** Passes a fault on, and gives any other value to `next`. */
export function unlessFault<T, R>(value: T | Fault, next: (value: T) => R): R | Fault {
  return value instanceof Fault ? value : next(value);
}
