import { Fault, isFault } from '../base/fault.js';
import { Child, NOT_IN_LIST } from '../binding/child.js';
import { EMPTY_OCCURRENCE } from '../binding/children.js';
import type { Details, FieldValues } from '../binding/details.js';
import { recordsOf, type Records } from '../binding/records.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { Field } from '../meta/layout.js';
import type { Validator } from '../validate/validator.js';
import type { XmlHandler, XmlOrigin } from '../xml/events.js';
import { ElementToWrite } from './element-to-write.js';
import { endElement, openElement, refuse, refuseEmptyOccurrence, writeText } from './element-writer.js';
import { labelOf } from './encode.js';
import { writing } from './loop-choice.js';
import { EmptyElements } from './omit-empty.js';
import { changesElements, indentOf, type WriteOptions } from './options.js';
import { Output } from './output.js';
import { PrefixChooser } from './prefix-chooser.js';
import { rootAttributesOf, rootDetailsOf } from './root.js';
import { TagBuilder, type AttributeTexts } from './tag-builder.js';
import type { WritingLoop } from './writing-loop.js';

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

/** Walks objects without recursion, and offers each child to the writing loop, and then to the general path. */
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
  readonly cdata: ReadonlySet<string> | undefined;
  readonly isSelfClosing: boolean;
  readonly handler: XmlHandler;
  readonly replaceChildren: WriteJob['replaceChildren'];
  /** Absent where an extension or an option has a say in every element. */
  private readonly loop: WritingLoop | undefined;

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
    const isUtf8 = !!options.encoding && labelOf(options.encoding) === 'UTF-8';
    this.output = new Output(!onlyValidates && !isDryRun, isUtf8);
    const isPlainRun = validator.extensions.length === 0 && !changesElements(options);
    this.loop = isPlainRun && writing.Loop ? new writing.Loop(this) : undefined;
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
        if (child.details !== undefined || !this.loop?.write(child, frame))
          openElement(this, child, slot, frame);
      } else if (typeof value === 'string') writeText(this, value, child);
      else if (typeof value === 'function')
        (value as () => void)(); // From `replaceChildren`.
      else if (isFault(value)) refuse(this, value, child);
      else if (value === EMPTY_OCCURRENCE) refuseEmptyOccurrence(this, child);
      else {
        const { field, occurrencePath } = child;
        const records = recordsOf(value);
        if (isStreaming && field && records) return { field, occurrencePath, records };
        refuse(this, new Fault('syntax', 'streamed records can be written only by writeXmlStream'), child);
      }
    }
    if (!this.output.isWanted) this.output.clear();
    return undefined;
  }

  private close({ endTag }: WritingFrame): void {
    if (endTag !== undefined) endElement(this, endTag);
    const { occurrencePath } = this.frames.pop()!;
    // The next batch goes on where this one ends.
    const outer = endTag === undefined ? this.frames.at(-1) : undefined;
    if (outer) outer.occurrencePath = occurrencePath;
  }
}
