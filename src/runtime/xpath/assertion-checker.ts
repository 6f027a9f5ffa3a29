// Builds the tree that assertions see (XSD 1.1, 3.13.4.1), while the validator is inside an element that has one.
import { quote } from '../base/wording.js';
import type { ExpandedName } from '../meta/name-table.js';
import type { Rule } from '../meta/rule.js';
import type { CheckedRule, RuleChecker, ValidatedValue } from '../validate/extension.js';
import type { ValidationFrame } from '../validate/frame.js';
import type { Validator } from '../validate/validator.js';
import type { StartTag } from '../xml/events.js';
import { fail, type XPathError } from './error.js';
import type { Expression } from './expression.js';
import { TreeBuilder } from './tree/builder.js';
import { namespacesIn } from './tree/namespaces.js';
import type { Typing, XPathNode } from './tree/nodes.js';
import { plainContext, typedValueOf, type Atomic } from './values/atomic.js';

/** An `assert` of a complex type. */
export interface AssertionRule extends CheckedRule {
  readonly kind: 'assertion';
  readonly expression: Expression;
  explain(local: string, outcome: false | XPathError): string;
}

interface OpenElement {
  readonly node: XPathNode;
  readonly parent: OpenElement | undefined;
  readonly assertions: readonly AssertionRule[];
  /** How many faults other than failed assertions came before it. */
  readonly faultsBefore: number;
}

interface TypedValue extends Typing {
  readonly text: string;
  readonly value: () => readonly Atomic[];
}

const emptySequence = (): Atomic[] => [];

function typedValue({ text, datatype, isValid, context }: ValidatedValue): TypedValue | undefined {
  if (!datatype || !isValid) return undefined;
  // The context is good only now. Other values wait until an expression asks.
  let value = datatype.contextual ? typedValueOf(datatype, text, context) : undefined;
  return {
    text: datatype.family.literal?.(text, context) ?? datatype.normalize(text),
    annotation: datatype.builtIn,
    value: () => (value ??= typedValueOf(datatype, text, { ...plainContext, maxDigits: Infinity })),
  };
}

function typingOf(
  { type, isNil, content, local }: ValidationFrame,
  typed: TypedValue | undefined,
): Typing | undefined {
  if (!type) return undefined;
  const annotation = typed?.annotation ?? (isNil ? type.datatype?.builtIn : undefined) ?? 'anyType';
  const noValue = (): never => fail('FOTY0012', `${quote(local)} holds only elements, and so has no value`);
  const value = content === 'elements' ? noValue : content === 'empty' ? emptySequence : typed?.value;
  return { annotation, isNil, value };
}

/** Nested assertions share one tree. */
export class AssertionChecker implements RuleChecker {
  private readonly validator: Validator;
  private readonly builder = new TreeBuilder();
  private current: OpenElement | undefined = undefined;
  /** The assertions of the element that is about to open. */
  private expected: readonly AssertionRule[] = [];
  private readsPrefixes = false;
  private failures = 0;

  constructor(validator: Validator) {
    this.validator = validator;
  }

  start(rules: readonly Rule[]): void {
    this.expected = rules.filter((rule): rule is AssertionRule => rule.kind === 'assertion');
    this.readsPrefixes ||= this.expected.some(({ expression }) => expression.readsPrefixes);
  }

  open(_: ValidationFrame, tag: StartTag): void {
    const node = this.builder.openElement(tag);
    if (this.readsPrefixes) node.namespaces = namespacesIn(this.validator.source);
    this.current = { node, parent: this.current, assertions: this.expected, faultsBefore: this.otherFaults };
    this.expected = [];
  }

  attribute(_: ValidationFrame, name: ExpandedName, value: ValidatedValue): void {
    const typed = typedValue(value);
    this.builder.attribute(name, typed?.text ?? value.text).typing = typed;
  }

  text(_: ValidationFrame, text: string): void {
    this.builder.text(text);
  }

  close(frame: ValidationFrame, value: ValidatedValue | undefined): void {
    const { current } = this;
    if (!current) return;
    const typed = value && typedValue(value);
    const takesDefault = frame.content === 'mixed' && !frame.hasContent && !frame.hasChild;
    if (value) this.text(frame, typed?.text ?? value.text);
    else if (takesDefault) this.text(frame, frame.element?.constraint?.text ?? '');
    this.builder.close();
    // To its own assertions an element has neither a parent nor a type yet.
    if (current.assertions.length > 0) this.check(current, frame, typed?.value ?? emptySequence);
    current.node.typing = typingOf(frame, typed) ?? current.node.typing;
    this.builder.attach(current.node);
    this.current = current.parent;
  }

  private get otherFaults(): number {
    return this.validator.issueCount - this.failures;
  }

  private check(
    { node, assertions, faultsBefore }: OpenElement,
    frame: ValidationFrame,
    value: () => readonly Atomic[],
  ): void {
    const { validator } = this;
    node.typing = { annotation: 'anyType' };
    for (const assertion of assertions) {
      if (!validator.isReporting) return;
      const outcome = assertion.expression.test(node, value);
      // An invalid value has no type, so an error that follows from it would only repeat its issue.
      if (outcome === true || (outcome !== false && this.otherFaults > faultsBefore)) continue;
      validator.report('cvc-assertion', assertion.explain(frame.local, outcome));
      this.failures++;
    }
  }
}
