import { Fault, isFault } from '../base/fault.js';
import type { Fields, XmlDetails } from '../binding/details.js';
import { recordsOf } from '../binding/records.js';
import { originOf, type Source } from '../features/preserve/origin.js';
import type { Named } from '../validate/messages.js';
import type { Validator } from '../validate/validator.js';
import { qualifiedName, type XmlOrigin } from '../xml/events.js';
import { arrange } from '../binding/arrange.js';
import { childrenOf, type Child } from '../binding/children.js';
import { escape } from '../xml/escape.js';
import { Output } from './output.js';
import { Prefixes } from './prefixes.js';
import { Subject } from './subject.js';
import { TagBuilder } from './tag-builder.js';
import { declarationsOf, spellingOf } from './tag-text.js';

/** An open element, or a batch of children within one. */
export interface Level {
  readonly children: readonly Child[];
  next: number;
  readonly object: Fields | undefined;
  readonly namespace: string | undefined;
  readonly prefix: string;
  /** Absent for a batch. */
  readonly endTag: string | undefined;
  /** What comes before each child: a line break and indentation, or nothing. */
  readonly margin: string;
}

/** Up to this depth every object is compared with its ancestors; further in, with one at a power of two. */
const CYCLE_CHECK_DEPTH = 32;

/** Walks objects without recursion, and gives each element both to the validator and to the output. */
export class Writer implements XmlOrigin {
  readonly validator: Validator;
  readonly prefixes: Prefixes;
  readonly tags: TagBuilder;
  readonly output: Output;
  readonly levels: Level[] = [];
  /** The start of the root's start tag, which waits for the prefixes that the rest needs. */
  head = '';
  indent = '';
  isXml11 = false;
  entities: XmlDetails['entities'];
  /** The root's details, with the prefixes that the caller asks for. */
  rootDetails: XmlDetails | undefined = undefined;
  /** Told of each element that is written, in document order. */
  onElement: ((subject: Subject) => void) | undefined = undefined;
  /** That of the first object written that was read with `preserve`. */
  source: Source | undefined = undefined;
  private readonly subject = new Subject();
  private readonly isLenient: boolean;

  constructor(validator: Validator, isKept: boolean, isLenient: boolean) {
    this.validator = validator;
    this.prefixes = new Prefixes(validator.settings);
    this.tags = new TagBuilder(validator, this.prefixes);
    this.output = new Output(isKept);
    this.isLenient = isLenient;
    validator.origin = this;
  }

  get scope(): XmlOrigin['scope'] {
    return this.prefixes.scope;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.prefixes.resolve(prefix);
  }

  isEntity(name: string): boolean {
    return this.entities !== undefined && Object.hasOwn(this.entities, name);
  }

  elementPosition(): undefined {
    return undefined;
  }

  attributePosition(): undefined {
    return undefined;
  }

  /** Has these children written next, within the element that is open. */
  push(children: readonly Child[]): void {
    const { namespace, prefix = '', margin = '' } = this.levels.at(-1) ?? {};
    this.levels.push({
      children,
      next: 0,
      object: undefined,
      namespace,
      prefix,
      endTag: undefined,
      margin,
    });
  }

  /** Writes until `floor` levels are left. When streaming, it stops at a child that stands for records, and returns it. */
  run(floor = 0, isStreaming = false): Child | undefined {
    const { levels } = this;
    while (levels.length > floor) {
      const level = levels[levels.length - 1]!;
      if (level.next === level.children.length) this.close(level);
      else {
        const child = level.children[level.next++]!;
        const { value } = child;
        if (child.slot !== undefined) this.open(child, level);
        else if (typeof value === 'string') this.text(value);
        else if (isStreaming && recordsOf(value)) return child;
        else
          this.refuse(
            isFault(value)
              ? value
              : new Fault('syntax', 'streamed records can be written only by writeXmlStream'),
          );
      }
    }
    return undefined;
  }

  /** The keys that lead from the root object to the current element, or to its attribute or field. */
  keys(attribute?: Named, field?: string, depth = this.validator.frame.depth): (string | number)[] {
    const keys = this.levels.slice(1, depth + 1).flatMap(({ children, next }) => {
      const { key, member } = children[next - 1]!;
      return [
        ...key.split('.').map((part) => (/^\d/.test(part) ? Number(part) : part)),
        ...(member?.isTagged ? ['value'] : []),
      ];
    });
    const last =
      field ??
      (attribute && this.subject.shape.attributesByName.get(attribute.namespace, attribute.local)?.field);
    return last ? [...keys, last] : keys;
  }

  /** What cannot be written at all ends even a lenient run. */
  private refuse({ code, message }: Fault): void {
    if (this.isLenient) this.validator.stop(code, message);
    this.validator.report(code, message);
    // The element would now seem to lack the child that was left out.
    this.validator.frame.isTypeInDoubt = true;
  }

  private text(text: string): void {
    const escaped = escape(text, false, this.isXml11);
    if (typeof escaped !== 'string') return this.refuse(escaped);
    if (text !== '') this.validator.text(text);
    this.output.add(escaped);
  }

  private open(child: Child, level: Level): void {
    const { subject, tags, prefixes, validator, output } = this;
    const { tag } = tags;
    const notes = level.object?.$xml;
    if (!subject.describe(child, notes, validator.frame)) return this.refuse(subject.fault!);
    if (this.levels.length === 1) subject.details = this.rootDetails;
    tag.value = child.value;
    tag.fault = subject.fault;
    const { object, shape, details, name } = subject;
    const depth = (prefixes.depth = validator.frame.depth + 1);
    if (depth >= validator.limits.depth)
      validator.stop('limit', `elements nest more than ${depth} deep (limits.depth)`);
    tags.build(subject, name.namespace === level.namespace ? level.prefix : undefined);
    const attributes = tag.attributeCount > 0 || prefixes.declarations !== undefined ? this.attributes() : '';
    const { fault } = tag;
    validator.startElement(tag);
    if (fault !== undefined && this.isLenient) this.refuse(fault);
    this.onElement?.(subject);
    if (object !== undefined) this.source ??= originOf(object)?.[0];

    const [, startTag, endTag] = spellingOf(subject.element, tag.prefix, name.local);
    if (depth === 0) this.head = startTag;
    const start = depth === 0 ? attributes : level.margin + startTag + attributes;
    const hasFields =
      object !== undefined &&
      fault === undefined &&
      (shape.held === undefined || details?.extra !== undefined);
    const children = hasFields
      ? arrange(shape, childrenOf(object, shape.layout, details), details?.order)
      : undefined;
    const text = fault === undefined ? tags.text : undefined;
    if (text || children?.length) output.add(`${start}>`);
    if (text) this.text(text);
    if (!children?.length) {
      output.add(text ? endTag : `${start}/>`);
      return this.leave();
    }
    this.checkCycle(object, depth);
    // Whitespace may be added only where it means nothing, and not even further inside mixed content.
    const outer = depth === 0 && this.indent !== '' ? '\n' : level.margin;
    const isIndented =
      outer !== '' &&
      validator.frame.content === 'elements' &&
      !shape.isAnyType &&
      !details?.extra?.some((item) => typeof item === 'string');
    const margin = isIndented ? outer + this.indent : '';
    this.levels.push({
      children,
      next: 0,
      object,
      namespace: name.namespace,
      prefix: tag.prefix,
      endTag: isIndented ? outer + endTag : endTag,
      margin,
    });
  }

  private checkCycle(object: Fields | undefined, depth: number): void {
    const { levels } = this;
    const outers = depth < CYCLE_CHECK_DEPTH ? levels : [levels[1 << (31 - Math.clz32(depth))]!];
    for (const outer of outers)
      if (outer.object === object) this.validator.stop('syntax', 'this object contains itself');
  }

  /** The text of the tag's declarations and attributes. Notes a fault on each that cannot be written. */
  private attributes(): string {
    const { prefixes, validator } = this;
    const { attributes, attributeCount } = this.tags.tag;
    const count = attributeCount + (prefixes.declarations?.size ?? 0);
    if (count > validator.limits.attributes)
      validator.stop(
        'limit',
        `an element has more than ${validator.limits.attributes} attributes (limits.attributes)`,
      );
    let text = prefixes.declarations === undefined ? '' : declarationsOf(prefixes.declarations, this.isXml11);
    prefixes.declarations = undefined;
    for (let i = 0; i < attributeCount; i++) {
      const attribute = attributes[i]!;
      const escaped = attribute.fault ?? escape(attribute.value, true, this.isXml11);
      if (typeof escaped === 'string')
        text += ` ${qualifiedName(attribute.prefix, attribute.local)}="${escaped}"`;
      else if (this.isLenient) this.tags.tag.fault = escaped;
      else attribute.fault = escaped;
    }
    return text;
  }

  private close({ endTag }: Level): void {
    if (endTag !== undefined) {
      this.output.add(endTag);
      this.leave();
    }
    this.levels.pop();
  }

  private leave(): void {
    const { depth } = this.validator.frame;
    this.validator.endElement();
    if (this.prefixes.scope.depth === depth) this.prefixes.scope.leave(depth);
  }
}
