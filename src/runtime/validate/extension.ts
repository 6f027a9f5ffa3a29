// The one way to add to validation. Everything that a feature or a plugin does to a run is a hook of an `Extension`.
import type { Issue } from '../base/issue.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { ReadContext } from '../datatypes/datatype.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { ExpandedName } from '../meta/name-table.js';
import type { Rule } from '../meta/rule.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { Attribute, StartTag, XmlHandler } from '../xml/events.js';
import type { Scanner } from '../xml/scanner.js';
import type { ValidationFrame } from './frame.js';
import type { Validator } from './validator.js';

/**
 * An addition to one run of the validator. Every hook is optional. The hooks stand here in the order in which they
 * act on a document, and where several extensions have the same hook, they run in the order in which they were given.
 * Only those with `mapNamespace` are moved, to the front.
 */
export interface Extension extends Observer {
  // 1. Text. Only where the scanner is the source.

  /** Called before the first character, for example to declare entities or prefixes. */
  prepareScanner?(scanner: Scanner): void;
  /** Gives the text to scan in place of a decoded chunk. */
  filterText?(chunk: string, isLast: boolean): string;

  // 2. Events.

  /** Gives a handler that gets the source's events, and may change, hold back or drop them on their way to `next`. */
  filterEvents?(next: XmlHandler): XmlHandler;
  /** Gives the namespace to use for one that a prefix stands for, in `xsi:type` and in QName values. */
  mapNamespace?(namespace: string): string;

  // 3. Structure.

  /** Whether a child that its parent's type does not expect here is no issue. It is then kept without validation. */
  keepsElement?(frame: ValidationFrame): boolean;
  /** The same for an attribute that the element's type does not allow. */
  keepsAttribute?(frame: ValidationFrame, attribute: Attribute): boolean;

  // 4. Simple values, before they are validated.

  /** May report issues. Gives the text that replaces the value's, or undefined. */
  reviewValue?(value: ValueToReview): string | undefined;

  // 5. Objects, which the sink builds from what was validated.

  /** Whether it needs the whole object of this element, even in a call that otherwise builds none. */
  wantsObject?(frame: ValidationFrame): boolean;
  /** Sees each finished object, and gives the one that takes its place. */
  reviewObject?(object: unknown, frame: ValidationFrame): unknown;

  // 6. The hooks of `Observer`, after the schema's assertions and identity constraints have had them.

  // At any time.

  /** An ID was found. `object` is the one that it names, where there are objects. */
  identifier?(id: string, object: unknown): void;
  /** An identity constraint has selected an element that ends, and has a value for each of its fields. */
  identified?(element: IdentifiedElement): void;
  /** Told of every issue, also in a lenient run. */
  issue?(issue: Issue): void;
  /** Told of every issue that is no error. `issue` is not told of these. */
  warning?(issue: Issue): void;
}

export interface IdentifiedElement {
  /** The constraint's expanded name. */
  readonly name: string;
  readonly frame: ValidationFrame;
  /** The ordinal of the innermost element whose constraint has selected it. */
  readonly scope: number;
  /** For each field, the `key` of its value in its `datatype`. */
  readonly values: readonly { readonly key: string; readonly datatype: CompiledType }[];
}

/** A value that the caller passes to many runs, and that makes an extension for each. */
export interface Plugin {
  /** @internal Plugins that share this function are served by one extension, which is given all of them. */
  readonly createExtension: (plugins: readonly Plugin[], validator: Validator) => Extension;
}

/** An element that the element loop is about to read. */
export interface UsualElement {
  /** Absent for a generic element. */
  readonly element: ElementInfo | undefined;
  readonly type: TypeInfo;
}

/** Sees the events once they are validated. */
export interface Observer {
  /**
   * Whether it can do without this valid element's start, attributes, text and end. It still gets the end of an element
   * in which the loop has stopped, and may get its text. A run uses the element loop only if all extensions have this.
   */
  ignores?(element: UsualElement, depth: number): boolean;
  /** The loop has made this object for an element that was ignored. `ordinal` is as in a frame. */
  made?(object: object, ordinal: number): void;
  /** The element's type is known, and its attributes follow. */
  open?(frame: ValidationFrame, tag: StartTag): void;
  /** Also called for an absent attribute that has a default. */
  attribute?(frame: ValidationFrame, name: ExpandedName, value: ValidatedValue): void;
  /** Text in content that is not simple. Whitespace between elements is left out. */
  text?(frame: ValidationFrame, text: string): void;
  /** `value` is given for simple content that is not nil. */
  close?(frame: ValidationFrame, value: ValidatedValue | undefined): void;
}

/** The index of an attribute that is not in the start tag, and of an element's own content. */
export const NO_INDEX = -1;

export interface ValueToReview {
  readonly frame: ValidationFrame;
  /** Absent for the element's content. */
  readonly attribute: AttributeInfo | undefined;
  /** The attribute's index in its start tag, or `NO_INDEX`. */
  readonly index: number;
  /** The default, where the document has no value. */
  readonly text: string;
  readonly datatype: CompiledType;
  /** What the text's prefixes mean. */
  readonly context: ReadContext;
}

export interface ValidatedValue {
  /** After a default was applied. */
  readonly text: string;
  /** Absent where the value was not validated. */
  readonly datatype: CompiledType | undefined;
  readonly isValid: boolean;
  /** What the text's prefixes mean. Good only during the call. */
  readonly context: ReadContext;
}

/** Takes the validated events together with their values. The binder is the one sink. */
export interface Sink {
  open(frame: ValidationFrame, tag: StartTag): void;
  /** `use` is the type's declaration of it. Without one, `isAdmitted` tells whether the type's wildcard takes it. */
  attribute(
    frame: ValidationFrame,
    attribute: Attribute,
    use: AttributeInfo | undefined,
    isAdmitted: boolean,
    valueOrFault: unknown,
  ): void;
  /** Text in content that is not simple. */
  text(frame: ValidationFrame, text: string): void;
  close(frame: ValidationFrame, valueOrFault: unknown): void;
}

/** An identity constraint or an assertion. It brings the code that checks it. */
export interface CheckedRule extends Rule {
  /** One checker serves all the rules of a kind, from the outermost element that has one to that element's end. */
  createChecker(validator: Validator): RuleChecker;
}

export interface RuleChecker extends Observer {
  /** An element opens that has these rules, of which some are of the checker's kind. No observer has seen it yet. */
  start(rules: readonly Rule[], frame: ValidationFrame): void;
}
