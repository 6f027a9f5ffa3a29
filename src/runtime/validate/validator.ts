import { brandOf } from '../base/brand.js';
import type { Settings, XsdVersion } from '../base/definitions.js';
import type { Fault } from '../base/fault.js';
import { addToGroup } from '../base/groups.js';
import { issueAt, XmlError, type Issue, type IssueLocation, type Mismatch } from '../base/issue.js';
import { defaultLimits, resolveLimits, type Limits } from '../base/limits.js';
import { quote } from '../base/wording.js';
import type { ReadContext } from '../datatypes/datatype.js';
import type { ExpandedName } from '../meta/name-table.js';
import { advance } from '../meta/transition.js';
import { appendText, isWhitespace } from '../xml/characters.js';
import type { StartTag, XmlHandler, XmlOrigin } from '../xml/events.js';
import { checkAttributes } from './attributes.js';
import { checkComplexContent, checkConsistent, reportContent, stopAtAmbiguity } from './content.js';
import { NO_INDEX, type Extension, type Plugin, type Sink } from './extension.js';
import { ValidationFrame } from './frame.js';
import { applyInstanceAttributes, reportAbstract, unusualType } from './governing-type.js';
import { IdTable } from './ids.js';
import type { IssueSubject } from './missing-field.js';
import { Observers } from './observers.js';
import type { ValidateOptions } from './options.js';
import { enterUnexpected } from './recovery.js';
import type { RootPolicy } from './roots.js';
import { closeSimpleContent } from './values.js';

/** Everything that one run is made of. Nothing is added to a validator later. */
export interface ValidatorSetup<Source extends XmlOrigin, OwnSink extends Sink | undefined> {
  readonly roots: RootPolicy;
  /** The caller's limits and plugins. */
  readonly options: ValidateOptions;
  /** Goes on after faults against the schema, and keeps only the latest. */
  readonly isLenient?: boolean | undefined;
  /** Whether the events describe the caller's objects, which nothing may change. */
  readonly isWriting?: boolean | undefined;
  /** Makes the producer of the events, which gives them to `handler`. */
  readonly source: (handler: XmlHandler, validator: Validator) => Source;
  /** Makes the consumer of the values, if there is one. */
  readonly sink?: ((validator: Validator) => OwnSink) | undefined;
  /** The call's own. They run after those of the caller's plugins. */
  readonly extensions?: readonly Extension[] | undefined;
}

/** Joins a source, a sink and extensions to a new validator. Feeding its `source` runs it. */
export function createValidator<Source extends XmlOrigin, OwnSink extends Sink | undefined = undefined>(
  setup: ValidatorSetup<Source, OwnSink>,
): Validator<Source, OwnSink> {
  return new Validator(setup);
}

function extensionsOf({ plugins, checks }: ValidateOptions, validator: Validator): Extension[] {
  const groups = new Map<Plugin['createExtension'], Plugin[]>();
  for (const plugin of [...(plugins ?? []), ...(checks ?? [])])
    addToGroup(groups, plugin.createExtension, plugin);
  const extensions = [...groups].map(([createExtension, group]) => createExtension(group, validator));
  // Those that change names go first, so that all others see the names that the schema has.
  return extensions.sort((a, b) => Number('mapNamespace' in b) - Number('mapNamespace' in a));
}

export type { Validator };

/**
 * The one set of rules behind reading, streaming, writing and `validate()`. It takes a document as events,
 * from the scanner, the writer or another parser.
 */
class Validator<Source extends XmlOrigin = XmlOrigin, OwnSink extends Sink | undefined = Sink | undefined>
  implements XmlHandler, ReadContext
{
  readonly issues: Issue[] = [];
  readonly roots: RootPolicy;
  readonly settings: Settings;
  readonly limits: Limits;
  readonly xsdVersion: XsdVersion;
  readonly maxDigits: number;
  readonly isLenient: boolean;
  readonly isWriting: boolean;
  readonly ids: IdTable = new IdTable(this);
  readonly extensions: readonly Extension[];
  readonly observers: Observers;
  readonly reviewsValues: boolean;
  readonly source: Source;
  readonly sink: OwnSink | undefined;
  /** The innermost open element. */
  frame = new ValidationFrame();
  wantsWhitespace = false;
  /** Whether a fault has ended the run: bad syntax, a limit or an unknown root. */
  hasStopped = false;
  /** How many issues were reported, with those that a lenient run has not kept. */
  issueCount = 0;
  /** How many elements have begun. */
  elementCount = 0;
  private readonly needsEveryIssue: boolean;

  constructor(setup: ValidatorSetup<Source, OwnSink>) {
    const { roots, options } = setup;
    this.roots = roots;
    this.settings = roots.settings;
    this.limits = resolveLimits(defaultLimits, options.limits);
    this.xsdVersion = roots.settings.xsdVersion ?? '1.0';
    this.maxDigits = this.limits.digits;
    this.isLenient = setup.isLenient === true;
    this.isWriting = setup.isWriting === true;

    const extensions = [...extensionsOf(options, this), ...(setup.extensions ?? [])];
    this.extensions = extensions;
    this.observers = new Observers(this);
    this.reviewsValues = extensions.some((extension) => 'reviewValue' in extension);
    this.needsEveryIssue = extensions.some((extension) => 'issue' in extension);
    this.sink = setup.sink?.(this);
    const handler = extensions.reduceRight<XmlHandler>(
      (next, each) => each.filterEvents?.(next) ?? next,
      this,
    );
    this.source = setup.source(handler, this);
  }

  resolvePrefix(prefix: string): string | undefined {
    let namespace = this.source.resolvePrefix(prefix);
    if (namespace === undefined) return undefined;
    for (const extension of this.extensions) namespace = extension.mapNamespace?.(namespace) ?? namespace;
    return namespace;
  }

  isEntity(name: string): boolean {
    return this.source.isEntity(name);
  }

  isNotation(name: string): boolean {
    return this.settings.notations?.includes(name) ?? false;
  }

  /** False once further issues would be dropped, so that their messages need not be made. */
  get isReporting(): boolean {
    return this.needsEveryIssue || this.isExplaining;
  }

  /** False where no one will read a further message. Then nothing that grows with the schema is worked out for it. */
  get isExplaining(): boolean {
    return !this.isLenient || this.issueCount === 0;
  }

  /** Whether a call that gives objects or text has to throw. */
  get hasFailed(): boolean {
    return this.hasStopped || (!this.isLenient && this.issueCount > 0);
  }

  throwIfFailed(): void {
    if (this.hasFailed) throw new XmlError(this.issues);
  }

  /** Runs a step of the source, unless the run has stopped. A fault that stops it is left as the last issue. */
  attempt(step: () => void): void {
    if (this.hasStopped) return;
    try {
      step();
    } catch (error) {
      // A user's check may throw too, and that is not the document's fault.
      if (!(error instanceof XmlError) || !this.hasStopped) throw error;
    }
  }

  /** Where the current element is, or its attribute at `index`. On objects, `field` leads further, from `owner`. */
  locate(attribute?: ExpandedName, index = NO_INDEX, { field, owner }: IssueSubject = {}): IssueLocation {
    const { frame, source } = this;
    const path = attribute ? `${frame.path}/@${attribute.local}` : frame.path;
    if (this.isWriting) {
      const use = attribute && frame.type?.attributesByName.get(attribute.namespace, attribute.local);
      return { path, fieldPath: `${(owner ?? frame).fieldPath}.${field ?? use?.field ?? ''}` };
    }
    const position =
      index === NO_INDEX ? source.elementPosition(frame.depth) : source.attributePosition(index);
    return { path, ...position };
  }

  /** An issue at the current element, or at its attribute. */
  report(
    code: string,
    message: string,
    attribute?: ExpandedName,
    index?: number,
    subject?: IssueSubject,
  ): void {
    if (this.isReporting)
      this.reportAt(this.locate(attribute, index, subject), code, message, subject?.mismatch);
  }

  /** The fault of the current element's value, or of its attribute's. */
  reportFault({ code, message, mismatch }: Fault, attribute?: ExpandedName, index?: number, hint = ''): void {
    // The code `syntax` says that the object itself is wrong.
    const isContent = !attribute && code !== 'syntax' && brandOf(this.frame.value) === 'XmlObject';
    this.report(code, message + hint, attribute, index, { mismatch, field: isContent ? 'value' : undefined });
  }

  reportAt(location: IssueLocation, code: string, message: string, mismatch?: Mismatch): void {
    if (!this.isReporting) return;
    if (this.issueCount >= this.limits.issues && !this.isLenient) {
      this.stop('limit', `there are more than ${this.limits.issues} issues (limits.issues)`, location);
    }
    const issue = this.keep(issueAt(location, code, message, mismatch));
    for (const extension of this.extensions) extension.issue?.(issue);
  }

  /** Ends the run with a last issue, also where it is lenient. */
  stop(code: string, message: string, location = this.locate(), mismatch?: Mismatch): never {
    this.hasStopped = true;
    this.keep(issueAt(location, code, message, mismatch));
    throw new XmlError(this.issues);
  }

  // The three events are the hottest code of all, so each asks cheap questions before it calls a helper.

  startElement(tag: StartTag): void {
    const parent = this.frame;
    const frame = (this.frame = parent.child ??= new ValidationFrame(parent));
    const { local, namespace } = tag;
    const { progress } = parent;
    let transition = progress?.state.likely;
    const isAsGuessed =
      transition !== undefined &&
      transition.local === local &&
      transition.namespace === namespace &&
      progress?.take(transition.move);
    if (!isAsGuessed && progress !== undefined && parent.type !== undefined) {
      transition = advance(parent.type, progress, namespace, local);
      if (progress.rivals.length >= this.limits.ambiguity) stopAtAmbiguity(this, parent);
    }
    frame.begin(tag, ++this.elementCount);
    if (transition === undefined) transition = enterUnexpected(this, frame);
    else frame.number(transition);
    parent.hasChild = true;
    frame.transition = transition;

    const element = (frame.element =
      frame.depth === 0 ? this.roots.find(frame, this, tag) : transition?.element);
    const isUsual = element !== undefined && element.alternatives === undefined && tag.fault === undefined;
    let type = isUsual ? element.type : unusualType(this, frame, tag);
    if (type !== undefined) {
      if (tag.attributeCount > 0) type = applyInstanceAttributes(this, frame, type, tag);
      if (type.isAbstract || element?.isAbstract) reportAbstract(this, frame, type, tag);
    }
    frame.govern(type);
    this.wantsWhitespace = frame.content !== 'elements';

    if (type !== undefined) {
      if (transition?.leaf.wildcard !== undefined && this.xsdVersion === '1.1')
        checkConsistent(this, frame, type);
      if (element?.rules !== undefined) this.observers.startRules(element.rules, frame);
      if (type.rules !== undefined) this.observers.startRules(type.rules, frame);
    }
    this.sink?.open(frame, tag);
    if (this.observers.isActive) this.observers.open(frame, tag);
    const mayLackAttributes = type !== undefined && type.requiredCount + type.defaulted.length > 0;
    if (tag.attributeCount > 0 || mayLackAttributes) checkAttributes(this, frame, tag);
  }

  text(text: string): void {
    const { frame } = this;
    const { content } = frame;
    if (content === 'simple') {
      frame.text = frame.text === '' ? text : appendText(frame.text, text);
      return;
    }
    if (content === 'elements' && !this.wantsWhitespace && isWhitespace(text)) return;
    frame.hasContent = true;
    if (content === 'mixed') {
      if (frame.element?.constraint?.isFixed) frame.text = appendText(frame.text, text);
    } else if (content === 'skip') this.ids.doubt(text);
    else if (!frame.hasStrayText) {
      frame.hasStrayText = this.wantsWhitespace = true;
      reportContent(this, frame, `the text ${quote(content === 'elements' ? text.trim() : text)}`);
    }
    this.sink?.text(frame, text);
    this.observers.text(frame, text);
  }

  endElement(): void {
    const { frame } = this;
    const datatype = frame.content === 'simple' ? frame.type?.datatype : undefined;
    if (datatype !== undefined) closeSimpleContent(this, frame, datatype);
    else {
      if (frame.progress?.canEnd === false || frame.element?.constraint !== undefined)
        checkComplexContent(this, frame);
      this.sink?.close(frame, undefined);
      if (this.observers.isActive) this.observers.close(frame, undefined);
    }
    this.frame = frame.parent;
    this.wantsWhitespace = frame.parent.content !== 'elements';
    if (frame.depth === 0 && !this.roots.isFragment) this.ids.reportDangling();
  }

  private keep(issue: Issue): Issue {
    if (this.isLenient) this.issues.pop();
    this.issues.push(issue);
    this.issueCount++;
    return issue;
  }
}
