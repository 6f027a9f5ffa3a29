import { Fault, isFault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { arrangedChildren } from '../binding/arrange.js';
import { Child, NOT_IN_LIST } from '../binding/child.js';
import { EMPTY_OCCURRENCE } from '../binding/children.js';
import type { Details, FieldValues } from '../binding/details.js';
import { originMarkOf } from '../binding/origin.js';
import { recordsOf, type Records } from '../binding/records.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { Field } from '../meta/layout.js';
import type { ElementSlot } from '../meta/leaf.js';
import type { Validator } from '../validate/validator.js';
import { asCdata, escape } from '../xml/escape.js';
import { qualifiedName, type XmlHandler, type XmlOrigin } from '../xml/events.js';
import { ElementToWrite } from './element-to-write.js';
import { EmptyElements } from './omit-empty.js';
import { changesElements, indentOf, type WriteOptions } from './options.js';
import { Output } from './output.js';
import { PrefixChooser } from './prefix-chooser.js';
import { misreadingOf } from './read-back.js';
import { rootAttributesOf, rootDetailsOf } from './root.js';
import { TagBuilder, type AttributeTexts } from './tag-builder.js';
import { declarationsOf, tagsOf } from './tag-text.js';
import { MAX_LOOP_DEPTH, WritingLoop } from './writing-loop.js';

/** What to write. */
export interface WriteJob {
  readonly object: object;
  /** The root's declaration. */
  readonly element: ElementInfo;
  readonly options: WriteOptions;
  /** Whether references to IDs may lead out of it. */
  readonly isFragment?: boolean;
  readonly onlyValidates?: boolean;
  /** Whether it makes no text, although it refuses only what writing would. */
  readonly isDryRun?: boolean;
  /** Gives the children to write in the place of an object's own. A child whose value is a function writes itself. */
  readonly replaceChildren?: ((children: readonly Child[], object: FieldValues) => Child[]) | undefined;
}

/** An open element, or a batch of children within one. */
export interface WritingFrame {
  readonly children: readonly Child[];
  /** The index of the child to write next. */
  next: number;
  readonly object: FieldValues | undefined;
  readonly namespace: string | undefined;
  readonly prefix: string;
  /** Absent for a batch. */
  readonly endTag: string | undefined;
  /** What comes before each child: a line break and indentation, or nothing. */
  readonly margin: string;
  /** That of the last child in a group occurrence. */
  occurrencePath: string;
  /** The validator's count when it began, or -1 where the object's class is not that of the element's type. */
  readonly issueCount: number;
}

/** A list whose items are made while it is written. */
export interface StreamedList {
  readonly field: Field;
  readonly occurrencePath: string;
  readonly records: Records;
}

/** Up to this depth every object is compared with its ancestors; further in, with one at a power of two. */
const CYCLE_CHECK_DEPTH = MAX_LOOP_DEPTH;

/** The code of objects that would not be read back as they are. */
const INEXPRESSIBLE = 'inexpressible';

/** Walks objects without recursion, and gives each element both to the validator and to the output. */
export class Writer implements XmlOrigin {
  readonly validator: Validator;
  readonly options: WriteOptions;
  readonly indent: string;
  readonly lineEnd: string;
  /** Present with the option `omitEmpty`. */
  readonly emptyElements: EmptyElements | undefined;
  /** With the prefixes that the caller asks for. */
  readonly rootDetails: Details;
  readonly rootAttributes: AttributeTexts | undefined;
  readonly isXml11: boolean;
  readonly prefixes: PrefixChooser;
  /** The element that was opened last, and its start tag. */
  readonly element: ElementToWrite;
  readonly tags: TagBuilder;
  readonly output: Output;
  readonly frames: WritingFrame[] = [];
  /** `<root`, which waits for the prefixes that the rest needs. */
  rootTagStart = '';
  /** Whether any object so far knows the text that it was read from. */
  hasMetOrigin = false;
  isStreaming = false;
  private readonly cdata: ReadonlySet<string> | undefined;
  private readonly isSelfClosing: boolean;
  /** Absent where an extension or an option has a say in every element. */
  private readonly loop: WritingLoop | undefined;
  private readonly handler: XmlHandler;
  private readonly replaceChildren: WriteJob['replaceChildren'];

  constructor(
    { object, element, options, onlyValidates, isDryRun, replaceChildren }: WriteJob,
    handler: XmlHandler,
    validator: Validator,
  ) {
    this.validator = validator;
    this.handler = handler;
    this.replaceChildren = replaceChildren;
    this.options = options;
    this.indent = indentOf(options);
    this.lineEnd = options.lineEnd ?? '\n';
    this.emptyElements = options.omitEmpty ? new EmptyElements((text) => this.tags.clean(text)) : undefined;
    this.cdata = options.cdata ? new Set(options.cdata) : undefined;
    this.isSelfClosing = options.selfClosing !== false;
    this.rootDetails = rootDetailsOf(object, element, options);
    this.rootAttributes = rootAttributesOf(element, options);
    this.isXml11 = this.rootDetails.version === '1.1';
    this.prefixes = new PrefixChooser(validator.settings, options);
    this.element = new ElementToWrite(element);
    this.tags = new TagBuilder(validator, this.prefixes, options, this.isXml11);
    this.output = new Output(!onlyValidates && !isDryRun);
    const isPlainRun = validator.extensions.length === 0 && !changesElements(options);
    this.loop = isPlainRun ? new WritingLoop(this) : undefined;
    this.push([new Child(undefined, '', NOT_IN_LIST, { element, fieldElement: element, tag: '' }, object)]);
  }

  get scope(): XmlOrigin['scope'] {
    return this.prefixes.scope;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.prefixes.resolve(prefix);
  }

  isEntity(name: string): boolean {
    return Object.hasOwn(this.rootDetails.entities ?? {}, name);
  }

  elementPosition(): undefined {
    return undefined;
  }

  attributePosition(): undefined {
    return undefined;
  }

  /** Has these children written next, within the element that is open. */
  push(children: readonly Child[]): void {
    const {
      namespace,
      prefix = '',
      margin = '',
      occurrencePath = '',
      issueCount = -1,
    } = this.frames.at(-1) ?? {};
    this.frames.push({
      children,
      next: 0,
      object: undefined,
      namespace,
      prefix,
      endTag: undefined,
      margin,
      occurrencePath,
      issueCount,
    });
  }

  /** Writes until `floor` frames are left. When streaming, it stops at a streamed list, and returns it. */
  run(floor = 0, isStreaming = false): StreamedList | undefined {
    const { frames } = this;
    this.isStreaming = isStreaming;
    while (frames.length > floor) {
      const frame = frames[frames.length - 1]!;
      if (frame.next === frame.children.length) {
        this.close(frame);
        continue;
      }
      const child = frame.children[frame.next++]!;
      const { slot, value } = child;
      if (slot !== undefined) {
        if (child.details !== undefined || !this.loop?.write(child, frame)) this.open(child, slot, frame);
      } else if (typeof value === 'string') this.text(value, child);
      else if (typeof value === 'function')
        (value as () => void)(); // From `replaceChildren`.
      else if (isFault(value)) this.refuse(value, child);
      else if (value === EMPTY_OCCURRENCE)
        this.validator.report(
          INEXPRESSIBLE,
          `${quote(child.valueKey)} is empty, and would be lost`,
          undefined,
          undefined,
          { field: child.fieldPath },
        );
      else {
        const { field, occurrencePath } = child;
        const records = recordsOf(value);
        if (isStreaming && field && records) return { field, occurrencePath, records };
        this.refuse(new Fault('syntax', 'streamed records can be written only by writeXmlStream'), child);
      }
    }
    return undefined;
  }

  /** What cannot be written at all ends even a lenient run. */
  private refuse({ code, message, mismatch }: Fault, child?: Child): void {
    const { validator } = this;
    const location = validator.locate(undefined, undefined, { field: child?.fieldPath });
    if (validator.isLenient) validator.stop(code, message, location, mismatch);
    validator.reportAt(location, code, message, mismatch);
    // The element would now seem to lack the child that was left out.
    validator.frame.isTypeInDoubt = true;
  }

  private text(given: string, child?: Child): void {
    const text = this.tags.clean(given);
    const escaped = escape(text, false, this.isXml11);
    if (typeof escaped !== 'string') return this.refuse(escaped, child);
    if (text === '') return;
    this.handler.text(text);
    const { cdata } = this;
    const { local, namespace } = this.validator.frame;
    const isCdata = cdata !== undefined && (cdata.has(local) || cdata.has(`{${namespace}}${local}`));
    this.output.add(isCdata ? asCdata(text) : escaped);
  }

  private open(child: Child, slot: ElementSlot, parent: WritingFrame): void {
    const { element, tags, prefixes, validator } = this;
    const { tag } = tags;
    if (slot.fieldElement !== undefined) {
      element.takeDeclared(child, slot.element, slot.fieldElement, validator.frame);
    } else {
      const fault = element.takeAny(child.value);
      if (fault !== undefined) return this.refuse(fault, child);
    }
    const depth = (prefixes.depth = validator.frame.depth + 1);
    if (depth >= validator.limits.depth)
      validator.stop('limit', `elements nest more than ${depth} deep (limits.depth)`);
    const isRoot = depth === 0;
    if (isRoot) element.details = this.rootDetails;

    const { name, object } = element;
    tag.value = child.value;
    tag.holder = child;
    tag.fault = element.fault;
    const parentPrefix = name.namespace === parent.namespace ? parent.prefix : undefined;
    tags.build(element, parentPrefix, isRoot ? this.rootAttributes : undefined);
    const attributes = tag.attributeCount > 0 || prefixes.declarations !== undefined ? this.attributes() : '';
    const { fault } = tag;
    this.handler.startElement(tag);
    if (fault !== undefined && validator.isLenient) this.refuse(fault);
    if (child.occurrencePath !== '' || child.field !== validator.frame.transition?.field)
      this.checkReadBack(child);
    if (object !== undefined && originMarkOf(object) !== undefined) this.hasMetOrigin = true;

    const { start: tagStart, end: endTag } = tagsOf(element.declaration, tag.prefix, name.local);
    if (isRoot) this.rootTagStart = tagStart;
    const start = isRoot ? attributes : parent.margin + tagStart + attributes;
    if (fault === undefined) this.content(start, endTag, parent.margin, depth);
    else this.leave(`${start}/>`);
  }

  /** `start` is the start tag without its `>`, and `margin` is what comes before it on its line. */
  private content(start: string, endTag: string, margin: string, depth: number): void {
    const { object, shape, details, name } = this.element;
    const { text, tag } = this.tags;
    const mayHaveChildren =
      details?.extra !== undefined || (object !== undefined && shape.fieldType === undefined);
    let children: readonly Child[] | undefined = mayHaveChildren
      ? arrangedChildren(object ?? {}, shape, details, this.element.mayHaveGetters)
      : undefined;
    if (children && this.emptyElements) children = this.emptyElements.omitFrom(children, shape);
    if (!text && !children?.length)
      return this.leave(this.isSelfClosing ? `${start}/>` : `${start}>${endTag}`);
    this.output.add(`${start}>`);
    if (text) this.text(text);
    if (!children?.length) return this.leave(endTag);

    if (object) this.checkCycle(object, depth);
    // Whitespace may be added only where it means nothing, and not even further inside mixed content.
    const ownMargin = depth === 0 && this.indent !== '' ? this.lineEnd : margin;
    const isIndented =
      ownMargin !== '' &&
      this.validator.frame.content === 'elements' &&
      !shape.isAnyType &&
      !details?.extra?.some((item) => typeof item === 'string');
    this.frames.push({
      children: (object && this.replaceChildren?.(children, object)) ?? children,
      next: 0,
      object,
      namespace: name.namespace,
      prefix: tag.prefix,
      endTag: isIndented ? ownMargin + endTag : endTag,
      margin: isIndented ? ownMargin + this.indent : '',
      occurrencePath: '',
      issueCount: shape === this.validator.frame.type ? this.validator.issueCount : -1,
    });
  }

  /** After a fault among an element's children, nothing tells how the others would be read. */
  private checkReadBack({ field, occurrencePath }: Child): void {
    const parent = this.frames.at(-1)!; // The child is one of its own.
    const { transition } = this.validator.frame;
    if (transition === undefined || parent.issueCount !== this.validator.issueCount) return;
    const problem = misreadingOf(parent.children, parent.next - 1, transition, parent.occurrencePath);
    if (problem !== undefined) this.validator.report(INEXPRESSIBLE, problem);
    if (field && occurrencePath !== '') parent.occurrencePath = occurrencePath;
  }

  private checkCycle(object: FieldValues, depth: number): void {
    const { frames } = this;
    const powerOfTwo = 1 << (31 - Math.clz32(depth));
    for (const outer of depth < CYCLE_CHECK_DEPTH ? frames : frames.slice(powerOfTwo, powerOfTwo + 1))
      if (outer.object === object) this.validator.stop('syntax', 'this object contains itself');
  }

  /** The text of the tag's declarations and attributes. Notes a fault on each that cannot be written. */
  private attributes(): string {
    const { prefixes, validator, isXml11 } = this;
    const { tag } = this.tags;
    const { attributes, attributeCount } = tag;
    const most = validator.limits.attributes;
    if (attributeCount + (prefixes.declarations?.size ?? 0) > most)
      validator.stop('limit', `an element has more than ${most} attributes (limits.attributes)`);
    let text = prefixes.declarations === undefined ? '' : declarationsOf(prefixes.declarations, isXml11);
    prefixes.declarations = undefined;
    for (let i = 0; i < attributeCount; i++) {
      const attribute = attributes[i]!;
      attribute.value = this.tags.clean(attribute.value);
      const escaped = attribute.fault ?? escape(attribute.value, true, isXml11);
      if (typeof escaped === 'string')
        text += ` ${qualifiedName(attribute.prefix, attribute.local)}="${escaped}"`;
      else if (validator.isLenient) tag.fault = escaped;
      else attribute.fault = escaped;
    }
    return text;
  }

  private close({ endTag }: WritingFrame): void {
    if (endTag !== undefined) this.leave(endTag);
    const { occurrencePath } = this.frames.pop()!;
    // The next batch goes on where this one ends.
    const outer = endTag === undefined ? this.frames.at(-1) : undefined;
    if (outer) outer.occurrencePath = occurrencePath;
  }

  /** Ends the open element with this text. */
  private leave(end: string): void {
    const { depth } = this.validator.frame;
    this.output.add(end);
    this.handler.endElement();
    if (this.prefixes.scope.depth === depth) this.prefixes.scope.leave(depth);
  }
}
