import type { Datatype, ReadContext } from '../datatypes/datatype.js';
import { Fault, isFault } from '../base/fault.js';
import { IdTable } from './ids.js';
import { XmlError, type Issue } from '../base/issue.js';
import { defaultLimits, resolveLimits, type Limits } from '../base/limits.js';
import type { Settings, XsdVersion } from '../base/definitions.js';
import type { ElementRules } from '../meta/element-rules.js';
import { rulesOf, type TypeRules } from '../meta/type-rules.js';
import type { Constraint } from '../meta/value-constraint.js';
import type { Binder } from '../read/binder.js';
import { quote } from '../base/wording.js';
import { isWhitespace } from '../xml/characters.js';
import type { StartTag, XmlHandler, XmlOrigin } from '../xml/events.js';
import { checkAttributes } from './attributes.js';
import {
  checkComplete,
  checkComplexConstraint,
  checkConsistent,
  enterWithoutEdge,
  reportContent,
} from './content.js';
import { edgeFrom } from './edge.js';
import { applyInstanceAttributes, reportAbstract, unusualType } from './governing-type.js';
import { Frame } from './frame.js';
import type { Named } from './messages.js';
import type { Roots } from './roots.js';
import type { Judged, Observer, Reviewer } from './rule.js';

export type Place = Omit<Issue, 'code' | 'message'>;

/**
 * The one set of rules behind reading, streaming, writing and `validate()`. It takes a document as events,
 * from the scanner, the writer or another parser.
 */
export class Validator implements XmlHandler, ReadContext {
  readonly issues: Issue[] = [];
  readonly settings: Settings;
  readonly limits: Limits;
  readonly xsdVersion: XsdVersion;
  readonly maxDigits: number;
  readonly ids: IdTable = new IdTable(this);
  /** Replaced, never changed, so that an observer can leave while it is called. */
  observers: readonly Observer[] = [];
  /** The innermost open element. */
  frame = new Frame();
  wantsWhitespace = false;
  hasStopped = false;
  /** The producer of the events. Set before the first one. */
  origin!: XmlOrigin;
  binder: Binder | undefined = undefined;
  reviewer: Reviewer | undefined = undefined;
  /** Told of each issue, and of the attribute or field that it is about. */
  onIssue: ((issue: Issue, attribute?: Named, field?: string) => void) | undefined = undefined;
  private readonly roots: Roots;
  private readonly isLenient: boolean;
  private elementCount = 0;

  constructor(roots: Roots, limits: Partial<Limits> | undefined, isLenient = false) {
    this.roots = roots;
    this.settings = roots.settings;
    this.limits = resolveLimits(defaultLimits, limits);
    this.xsdVersion = roots.settings.xsdVersion ?? '1.0';
    this.maxDigits = this.limits.digits;
    this.isLenient = isLenient;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.origin.resolvePrefix(prefix);
  }

  isEntity(name: string): boolean {
    return this.origin.isEntity(name);
  }

  isNotation(name: string): boolean {
    return this.settings.notations?.includes(name) ?? false;
  }

  /** False once further issues would be dropped, so that their messages need not be made. */
  get isReporting(): boolean {
    return !this.isLenient || this.issues.length === 0;
  }

  /** The current element, or its attribute at `index`. */
  place(attribute?: Named, index = -1): Place {
    const { frame, origin } = this;
    const position = index < 0 ? origin.elementPosition(frame.depth) : origin.attributePosition(index);
    return { path: attribute ? `${frame.path}/@${attribute.local}` : frame.path, ...position };
  }

  report(code: string, message: string, attribute?: Named, index = -1, field?: string): void {
    if (this.isReporting) this.reportAt(this.place(attribute, index), code, message, attribute, field);
  }

  reportAt(place: Place, code: string, message: string, attribute?: Named, field?: string): void {
    if (!this.isReporting) return;
    if (this.issues.length >= this.limits.issues && !this.isLenient) {
      this.stop('limit', `there are more than ${this.limits.issues} issues (limits.issues)`, place);
    }
    const issue = { code, message, ...place };
    this.issues.push(issue);
    this.onIssue?.(issue, attribute, field);
  }

  /** Ends the run with a last issue, also where it is lenient. */
  stop(code: string, message: string, place = this.place()): never {
    if (this.isLenient) this.issues.length = 0;
    this.hasStopped = true;
    this.issues.push({ code, message, ...place });
    throw new XmlError(this.issues);
  }

  /** The type that an element has without `xsi:type`, as a child of the current one. */
  typeFor(element: ElementRules, tag: StartTag, parent = this.frame): TypeRules {
    const selected = element.alternatives?.select(tag, parent.inherited ?? [], this.origin);
    return selected === undefined ? element.type : rulesOf(selected);
  }

  startElement(tag: StartTag): void {
    const parent = this.frame;
    const frame = (this.frame = parent.child ??= new Frame(parent));
    const { local, namespace } = tag;
    const { state } = parent;
    let edge = state?.likely;
    if (state !== undefined && (edge === undefined || edge.local !== local || edge.namespace !== namespace)) {
      edge = edgeFrom(parent.type!, state, namespace, local);
    }
    frame.local = local;
    frame.namespace = namespace;
    frame.ordinal = ++this.elementCount;
    frame.inherited = parent.inherited;
    frame.isNil = frame.hasContent = frame.hasChild = frame.hasStrayText = frame.isTypeInDoubt = false;
    frame.text = frame.lastChild = '';
    frame.declaredType = frame.childCounts = frame.misplaced = undefined;
    frame.value = tag.value;
    if (edge === undefined) edge = enterWithoutEdge(this, frame);
    else frame.number(edge);
    if (edge !== undefined) parent.state = edge.next;
    parent.hasChild = true;
    frame.edge = edge;

    const element = (frame.element = parent.depth < 0 ? this.roots.find(frame, this, tag) : edge?.element);
    const isUsual = element !== undefined && element.alternatives === undefined && tag.fault === undefined;
    let type = isUsual ? element.type : unusualType(this, frame, tag);
    if (type !== undefined) {
      if (tag.attributeCount > 0) type = applyInstanceAttributes(this, frame, type, tag);
      if (type.isAbstract || element?.isAbstract) reportAbstract(this, frame, type, tag);
    }
    frame.type = type;
    const content = (frame.content = type === undefined ? 'skip' : frame.isNil ? 'empty' : type.content);
    frame.state = content === 'elements' || content === 'mixed' ? type!.automaton.start : undefined;
    this.wantsWhitespace = content !== 'elements';

    if (type !== undefined) {
      if (edge?.leaf.wildcard !== undefined && this.xsdVersion === '1.1' && (element || frame.declaredType))
        checkConsistent(this, frame);
      if (element?.rules !== undefined) for (const rule of element.rules) rule.start?.(this, frame);
      if (type.rules !== undefined) for (const rule of type.rules) rule.start?.(this, frame);
    }
    this.binder?.open(frame, tag);
    if (this.observers.length > 0) for (const observer of this.observers) observer.open?.(frame, tag);
    if (tag.attributeCount > 0 || (type !== undefined && type.requiredCount + type.defaulted.length > 0))
      checkAttributes(this, frame, type, tag);
  }

  text(text: string): void {
    const { frame } = this;
    const { content } = frame;
    if (content === 'simple') {
      frame.text = frame.text === '' ? text : frame.text + text;
      return;
    }
    if (content === 'elements' && !this.wantsWhitespace && isWhitespace(text)) return;
    frame.hasContent = true;
    if (content === 'mixed') {
      if (frame.element?.constraint?.isFixed) frame.text += text;
    } else if (content === 'skip') this.ids.doubt(text);
    else if (!frame.hasStrayText) {
      frame.hasStrayText = this.wantsWhitespace = true;
      reportContent(this, frame, `the text ${quote(content === 'elements' ? text.trim() : text)}`);
    }
    this.binder?.text(frame, text);
    for (const observer of this.observers) observer.text?.(frame, text);
  }

  endElement(): void {
    const { frame } = this;
    const constraint = frame.element?.constraint;
    if (this.reviewer !== undefined && frame.content === 'simple') this.reviewer.content(frame);
    let { text } = frame;
    let value: unknown;
    let judged: Judged | undefined;
    if (frame.content === 'simple') {
      const datatype = frame.type!.datatype!;
      const isDefault = text === '' && constraint !== undefined;
      const context = isDefault && constraint.prefixes ? constraint.context(this.xsdVersion) : this;
      if (isDefault) text = constraint.text;
      value = this.judge(text, datatype, isDefault ? undefined : constraint, undefined, -1, context);
      if (this.observers.length > 0) judged = { text, datatype, isValid: !isFault(value), context };
    } else {
      if (frame.state?.isAccepting === false && !frame.isTypeInDoubt) checkComplete(this, frame);
      if (constraint !== undefined && frame.type !== undefined && !frame.isNil)
        checkComplexConstraint(this, frame, constraint);
    }
    this.binder?.close(frame, value);
    if (this.observers.length > 0) for (const observer of this.observers) observer.close?.(frame, judged);
    this.frame = frame.parent;
    this.wantsWhitespace = frame.parent.content !== 'elements';
    if (frame.depth === 0 && !this.roots.isFragment) this.ids.reportDangling();
  }

  /** Validates a simple value. Gives a fault, which it has reported, or else the value if there is a binder. */
  judge(
    text: string,
    datatype: Datatype,
    constraint: Constraint | undefined,
    attribute: Named | undefined,
    index: number,
    context: ReadContext = this,
  ): unknown {
    let value = this.binder === undefined ? datatype.check(text, context) : datatype.read(text, context);
    if (!isFault(value) && constraint?.isFixed && !constraint.equals(text, datatype, context)) {
      value = new Fault(
        attribute ? 'cvc-au' : 'cvc-elt.5.2.2',
        `${quote(text)} is not the fixed value ${quote(constraint.text)}`,
      );
    }
    if (isFault(value)) this.report(value.code, value.message, attribute, index);
    else if (datatype.hasIdentifiers) this.ids.note(text, datatype, context, attribute, index);
    return value;
  }
}
