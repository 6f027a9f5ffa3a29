// Builds the tree that assertions see (XSD 1.1, 3.13.4.1), while the validator is inside an element that has one.
import { quote } from '../base/wording.js';
import type { Rule } from '../meta/rule.js';
import type { CheckedRule, RuleChecker, ValidatedValue } from '../validate/extension.js';
import type { ValidationFrame } from '../validate/frame.js';
import type { Validator } from '../validate/validator.js';
import type { StartTag } from '../xml/events.js';
import { fail, type XPathError } from './error.js';
import type { Expression } from './expression.js';
import { namespacesIn } from './namespaces.js';
import { ELEMENT, TEXT, XPathNode, type NodeName } from './nodes.js';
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

interface TypedValue {
  readonly text: string;
  readonly annotation: string;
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

function annotate(
  node: XPathNode,
  { type, isNil, content, local }: ValidationFrame,
  typed: TypedValue | undefined,
): void {
  if (!type) return;
  node.annotation = typed?.annotation ?? (isNil ? type.datatype?.builtIn : undefined) ?? 'anyType';
  node.isNil = isNil;
  if (content === 'elements')
    node.typedValue = () => fail('FOTY0012', `${quote(local)} holds only elements, and so has no value`);
  else node.typedValue = content === 'empty' ? emptySequence : typed?.value;
}

/** Nested assertions share one tree. */
export class AssertionChecker implements RuleChecker {
  private readonly validator: Validator;
  private current: OpenElement | undefined = undefined;
  /** The assertions of the element that is about to open. */
  private expected: readonly AssertionRule[] = [];
  private readsPrefixes = false;
  private nodeCount = 0;
  private failures = 0;

  constructor(validator: Validator) {
    this.validator = validator;
  }

  start(rules: readonly Rule[]): void {
    this.expected = rules.filter((rule): rule is AssertionRule => rule.kind === 'assertion');
    this.readsPrefixes ||= this.expected.some(({ expression }) => expression.readsPrefixes);
  }

  open(_: ValidationFrame, tag: StartTag): void {
    const node = new XPathNode(ELEMENT, this.nodeCount++, tag);
    if (this.readsPrefixes) node.namespaces = namespacesIn(this.validator.source);
    this.current = { node, parent: this.current, assertions: this.expected, faultsBefore: this.otherFaults };
    this.expected = [];
  }

  attribute(_: ValidationFrame, name: NodeName, value: ValidatedValue): void {
    const typed = typedValue(value);
    const attribute = this.current?.node.addAttribute(this.nodeCount++, name, typed?.text ?? value.text);
    if (!attribute || !typed) return;
    attribute.annotation = typed.annotation;
    attribute.typedValue = typed.value;
  }

  text(_: ValidationFrame, text: string): void {
    const node = this.current?.node;
    if (!node || text === '') return;
    let last = node.children.at(-1);
    if (last?.nodeType !== TEXT) node.append((last = new XPathNode(TEXT, this.nodeCount++)));
    last.value += text;
  }

  close(frame: ValidationFrame, value: ValidatedValue | undefined): void {
    const { current } = this;
    if (!current) return;
    const typed = value && typedValue(value);
    const takesDefault = frame.content === 'mixed' && !frame.hasContent && !frame.hasChild;
    if (value) this.text(frame, typed?.text ?? value.text);
    else if (takesDefault) this.text(frame, frame.element?.constraint?.text ?? '');
    // To its own assertions an element has neither a parent nor a type yet.
    if (current.assertions.length > 0) this.check(current, frame, typed?.value ?? emptySequence);
    annotate(current.node, frame, typed);
    current.parent?.node.append(current.node);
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
    node.annotation = 'anyType';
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
