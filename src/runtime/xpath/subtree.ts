// Builds the tree that assertions see (XSD 1.1, 3.13.4.1), while the validator is inside an element that has one.
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { Frame } from '../validate/frame.js';
import type { Judged, Observer } from '../validate/rule.js';
import type { Validator } from '../validate/validator.js';
import { quote } from '../base/wording.js';
import type { StartTag } from '../xml/events.js';
import { fail, type XPathError } from './error.js';
import type { Expression } from './expression.js';
import { namespacesIn } from './namespaces.js';
import { ELEMENT, TEXT, XNode, type NodeName } from './nodes.js';
import { plainContext, typedValueOf, type Atomic } from './values/atomic.js';

export interface Check {
  readonly expression: Expression;
  explain(local: string, outcome: false | XPathError): string;
}

interface Open {
  readonly node: XNode;
  readonly checks: readonly Check[] | undefined;
  /** How many faults other than failed assertions came before it. */
  readonly faultsBefore: number;
}

interface Typed {
  readonly text: string;
  readonly annotation: string;
  readonly value: () => readonly Atomic[];
}

const nothing = (): Atomic[] => [];

function typed({ text, datatype, isValid, context }: Judged): Typed | undefined {
  if (!datatype || !isValid) return undefined;
  const type = datatype as CompiledType; // The only implementation.
  // The context is good only now. Other values wait until an expression asks.
  let value = type.contextual ? typedValueOf(type, text, context) : undefined;
  return {
    text: type.family.literal?.(text, context) ?? type.normalize(text),
    annotation: type.builtIn,
    value: () => (value ??= typedValueOf(type, text, { ...plainContext, maxDigits: Infinity })),
  };
}

function annotate(node: XNode, { type, isNil, content, local }: Frame, value: Typed | undefined): void {
  if (!type) return;
  const datatype = type.datatype as CompiledType | undefined; // The only implementation.
  node.annotation = value?.annotation ?? (isNil ? datatype?.builtIn : undefined) ?? 'anyType';
  node.isNil = isNil;
  if (content === 'elements')
    node.typedValue = () => fail('FOTY0012', `${quote(local)} holds only elements, and so has no value`);
  else node.typedValue = content === 'empty' ? nothing : value?.value;
}

export class Subtree implements Observer {
  private readonly validator: Validator;
  private readonly path: Open[] = [];
  /** The assertions of the element that is about to open. */
  private expected: Check[] | undefined = undefined;
  private readsPrefixes = false;
  private order = 0;
  private failures = 0;

  private constructor(validator: Validator) {
    this.validator = validator;
  }

  /** Nested assertions share one tree. It goes when the outermost element ends. */
  static of(validator: Validator): Subtree {
    let subtree = validator.observers.find((observer) => observer instanceof Subtree);
    // First, so that a stream knows of a failure before it hands the element out.
    if (!subtree) validator.observers = [(subtree = new Subtree(validator)), ...validator.observers];
    return subtree;
  }

  expect(check: Check): void {
    (this.expected ??= []).push(check);
    this.readsPrefixes ||= check.expression.readsPrefixes;
  }

  open(_: Frame, tag: StartTag): void {
    const node = new XNode(ELEMENT, this.order++, tag);
    if (this.readsPrefixes) node.namespaces = namespacesIn(this.validator.origin);
    this.path.push({ node, checks: this.expected, faultsBefore: this.faults });
    this.expected = undefined;
  }

  attribute(_: Frame, name: NodeName, judged: Judged): void {
    const value = typed(judged);
    const attribute = this.path.at(-1)!.node.addAttribute(this.order++, name, value?.text ?? judged.text);
    if (!value) return;
    attribute.annotation = value.annotation;
    attribute.typedValue = value.value;
  }

  text(_: Frame, text: string): void {
    if (text === '') return;
    const { node } = this.path.at(-1)!;
    if (node.children.at(-1)?.nodeType !== TEXT) node.append(new XNode(TEXT, this.order++));
    node.children.at(-1)!.value += text;
  }

  close(frame: Frame, judged: Judged | undefined): void {
    const value = judged && typed(judged);
    if (judged) this.text(frame, value?.text ?? judged.text);
    else if (frame.content === 'mixed' && !frame.hasContent && !frame.hasChild)
      this.text(frame, frame.element?.constraint?.text ?? '');
    const open = this.path.pop()!;
    // To its own assertions an element has neither a parent nor a type yet.
    if (open.checks) this.check(open, frame, value?.value ?? nothing);
    annotate(open.node, frame, value);
    const parent = this.path.at(-1);
    if (parent) parent.node.append(open.node);
    else this.validator.observers = this.validator.observers.filter((observer) => observer !== this);
  }

  private get faults(): number {
    return this.validator.issues.length - this.failures;
  }

  private check(
    { node, checks = [], faultsBefore }: Open,
    frame: Frame,
    value: () => readonly Atomic[],
  ): void {
    const { validator } = this;
    node.annotation = 'anyType';
    for (const check of checks) {
      if (!validator.isReporting) return;
      const outcome = check.expression.test(node, value);
      // An invalid value has no type, so an error that follows from it would only repeat its issue.
      if (outcome === true || (outcome !== false && this.faults > faultsBefore)) continue;
      validator.report('cvc-assertion', check.explain(frame.local, outcome));
      this.failures++;
    }
  }
}
