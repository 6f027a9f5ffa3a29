// What a schema or a caller adds to validation. Only code that uses such a rule carries its implementation.
import type { Datatype, ReadContext } from '../datatypes/datatype.js';
import type { AttributeRules } from '../meta/attribute-rules.js';
import type { TypeReference } from '../meta/definitions.js';
import type { Attribute, StartTag, XmlOrigin } from '../xml/events.js';
import type { Frame } from './frame.js';
import type { Validator } from './validator.js';

/** An identity constraint, an assertion or type alternatives. */
export interface Rule {
  /** @internal Called when an element that has the rule opens, before any observer sees that element. */
  start?(validator: Validator, frame: Frame): void;
  /** @internal */
  readonly alternatives?: Alternatives;
  readonly kind: 'identity' | 'assertion' | 'alternatives';
}

export interface NamedText {
  readonly namespace: string;
  readonly local: string;
  readonly value: string;
}

/** XSD 1.1 conditional type assignment. */
export interface Alternatives {
  readonly types: readonly TypeReference[];
  /** `inherited` has the ancestors' inheritable attributes, nearest last. Undefined leaves the declared type. */
  select(tag: StartTag, inherited: readonly NamedText[], origin: XmlOrigin): TypeReference | undefined;
}

/** A simple value as validation judged it. */
export interface Judged {
  /** After a default was applied. */
  readonly text: string;
  /** Absent where the value was not validated. */
  readonly datatype: Datatype | undefined;
  readonly isValid: boolean;
  /** What the text's prefixes mean. Good only during the call. */
  readonly context: ReadContext;
}

/** Sees the validated events for as long as it is among the validator's `observers`. */
export interface Observer {
  /** The element's type is known, and its attributes follow. */
  open?(frame: Frame, tag: StartTag): void;
  /** `index` is -1 for a default. */
  attribute?(
    frame: Frame,
    name: Omit<NamedText, 'value'>,
    value: Judged,
    index: number,
    use?: AttributeRules,
  ): void;
  /** Text in content that is not simple. Whitespace between elements is left out. */
  text?(frame: Frame, text: string): void;
  /** `value` is given for simple content that is not nil. */
  close?(frame: Frame, value: Judged | undefined): void;
}

/** A caller's checks and actions. They see each simple value before it is judged, and may replace its text. */
export interface Reviewer {
  attribute(frame: Frame, use: AttributeRules, attribute: Attribute, index: number): void;
  defaultAttribute(frame: Frame, use: AttributeRules): void;
  content(frame: Frame): void;
  /** The current element has a list whose items are made while it is written. */
  streamed(): void;
}
