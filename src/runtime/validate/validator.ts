import type { Datatype, ReadContext } from '../datatypes/datatype.js';
import { Fault, isFault } from '../fault.js';
import { IdTable } from '../identity/ids.js';
import { XmlError, type Issue } from '../issue.js';
import { defaultLimits, resolveLimits, type Limits } from '../limits.js';
import type { Settings, XsdVersion } from '../meta/definitions.js';
import type { ElementRules } from '../meta/element-rules.js';
import { rulesOf, type TypeRules } from '../meta/type-rules.js';
import type { Constraint } from '../meta/value-constraint.js';
import type { Binder } from '../read/binder.js';
import { quote } from '../wording.js';
import { isWhitespace } from '../xml/characters.js';
import type { StartTag, XmlHandler, XmlOrigin } from '../xml/events.js';
import { XS_NAMESPACE, XSI_NAMESPACE } from '../xml/names.js';
import { checkAttributes } from './attributes.js';
import { checkComplete, checkConsistent, recover } from './content.js';
import { edgeFrom, type Edge } from './edge.js';
import { Frame } from './frame.js';
import { findInstanceAttribute, namedType, readNil } from './instance-attributes.js';
import { likelyCause, wrongNamespace, type Named } from './messages.js';
import type { Roots } from './roots.js';
import type { Judged, Observer, Reviewer } from './rule.js';

export type Place = Omit<Issue, 'code' | 'message'>;

/** Paths number the children of at most this many different names in one element. */
const MAX_COUNTED_NAMES = 10_000;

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
    edge = edge === undefined ? this.enterWithoutEdge(frame) : this.number(frame, edge);
    if (edge !== undefined) parent.state = edge.next;
    parent.hasChild = true;
    frame.edge = edge;

    const element = (frame.element = parent.depth < 0 ? this.roots.find(frame, this, tag) : edge?.element);
    const isUsual = element !== undefined && element.alternatives === undefined && tag.fault === undefined;
    let type = isUsual ? element.type : this.unusualType(frame, tag);
    if (type !== undefined) {
      if (tag.attributeCount > 0) type = this.applyInstanceAttributes(frame, type, tag);
      if (type.isAbstract || element?.isAbstract) this.reportAbstract(frame, type, tag);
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
    if (tag.attributeCount > 0 || (type !== undefined && type.attributes.length > 0))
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
      this.reportContent(frame, `the text ${quote(content === 'elements' ? text.trim() : text)}`);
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
        this.checkComplexConstraint(frame, constraint);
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

  /** Gives the element its number among its namesakes. A run of them needs no table. */
  private number(frame: Frame, edge: Edge | undefined): Edge | undefined {
    const { parent, local } = frame;
    let before = 0;
    if (parent.lastChild === local) before = Math.max(frame.index, 1);
    else if (parent.lastChild !== '' && (edge === undefined || parent.type!.namesRecur)) {
      // `frame.edge` is still that of the last child.
      if (edge === undefined || frame.edge?.leaf.canRepeat !== false || parent.type!.isIrregular) {
        const counts = (parent.childCounts ??= new Map<string, number>());
        if (counts.size < MAX_COUNTED_NAMES) counts.set(parent.lastChild, Math.max(frame.index, 1));
      }
      before = parent.childCounts?.get(local) ?? 0;
    }
    parent.lastChild = local;
    frame.index = before > 0 || edge?.leaf.canRepeat ? before + 1 : 0;
    return edge;
  }

  private enterWithoutEdge(frame: Frame): Edge | undefined {
    const { parent } = frame;
    if (parent.state !== undefined) {
      const { edge, message } = recover(frame, this.isReporting && !parent.isTypeInDoubt);
      this.number(frame, edge);
      // One wrong declaration puts a whole run of siblings in the wrong namespace. `frame.edge` is still the last one's.
      const namespaces = parent.hasChild && !frame.edge && message?.match(/" is in .*/)?.[0];
      if (message !== undefined && !(namespaces && this.issues.at(-1)?.message.endsWith(namespaces)))
        this.report('cvc-complex-type.2.4', message);
      return edge;
    }
    this.number(frame, undefined);
    if (parent.content !== 'skip') {
      if (!parent.hasStrayText) this.reportContent(parent, `the element ${quote(frame.local)}`);
      if (parent.text !== '') this.binder?.text(parent, parent.text);
      parent.content = 'skip';
    }
    return undefined;
  }

  /** Reports text or a child in an element that can hold none. */
  private reportContent({ isNil, content, type, local, isTypeInDoubt }: Frame, found: string): void {
    if (isTypeInDoubt && !isNil) return;
    const [code, reason] = isNil
      ? ['cvc-elt.3.2.1', 'is nil']
      : content === 'empty'
        ? ['cvc-complex-type.2.1', 'must be empty']
        : content === 'elements'
          ? ['cvc-complex-type.2.3', 'holds only elements']
          : [type!.owner ? 'cvc-complex-type.2.2' : 'cvc-type.3.1.2', 'holds only text'];
    this.report(code, `${quote(local)} ${reason}, but has ${found}`);
  }

  /** The type of an element that has alternatives or no declaration. Undefined skips it. */
  private unusualType(frame: Frame, tag: StartTag): TypeRules | undefined {
    const { element, edge, local } = frame;
    const type = element && this.typeFor(element, tag, frame.parent);
    if (type?.local === 'error' && type.namespace === XS_NAMESPACE)
      return void this.report(
        'cvc-type.3.1.3',
        `the attributes of ${quote(local)} give it the type xs:error`,
      );
    if (tag.fault) return void this.report(tag.fault.code, tag.fault.message);
    if (type) return type;
    const { process = 'strict', declarations } = edge?.leaf.wildcard ?? { process: 'skip' };
    if (process === 'strict' && findInstanceAttribute(tag, 'type') < 0) {
      if (!this.isReporting) return undefined;
      return void this.report(
        'cvc-complex-type.2.4',
        `element ${quote(local)} is not declared, and the wildcard here is strict${likelyCause(frame, declarations?.tables.elements.names() ?? [])}`,
      );
    }
    return process === 'skip' ? undefined : declarations?.anyType;
  }

  private applyInstanceAttributes(frame: Frame, declared: TypeRules, tag: StartTag): TypeRules {
    const nil = findInstanceAttribute(tag, 'nil');
    if (nil >= 0) frame.isNil = readNil(this, frame, tag, nil);
    const index = findInstanceAttribute(tag, 'type');
    if (index < 0) return declared;
    const type = namedType(this, frame, declared, tag, index);
    if (type === undefined) frame.isTypeInDoubt = true;
    else frame.declaredType = declared;
    return type ?? declared;
  }

  private reportAbstract(frame: Frame, type: TypeRules, tag: StartTag): void {
    const name = quote(frame.local);
    if (frame.element?.isAbstract)
      this.report('cvc-elt.2', `element ${name} is abstract. Use one of its substitutes`);
    else if (!frame.isTypeInDoubt) {
      const stray = tag.attributes.slice(0, tag.attributeCount).find(({ local }) => local === 'type');
      const cause = stray && wrongNamespace(stray, [{ namespace: XSI_NAMESPACE, local: 'type' }]);
      this.report(
        'cvc-type.2',
        `the type ${type.local} of ${name} is abstract. Name a derived type with xsi:type${cause ? `. Its attribute "type" ${cause}` : ''}`,
      );
    }
    frame.isTypeInDoubt = true;
  }

  /** A default or fixed value on an element whose content is not simple. */
  private checkComplexConstraint(
    { content, hasChild, hasContent, text, local }: Frame,
    constraint: Constraint,
  ): void {
    const isEmpty = !hasChild && !hasContent;
    if (
      isEmpty
        ? content !== 'mixed'
        : constraint.isFixed && content !== 'skip' && (hasChild || text !== constraint.text)
    ) {
      this.report(
        isEmpty ? 'cvc-elt.5.1.1' : 'cvc-elt.5.2.2',
        `${quote(local)} must hold just the text ${quote(constraint.text)}`,
      );
    }
  }
}
