import { QName } from '../datatypes/qname.js';
import { Fault, isFault } from '../fault.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { TypeRules } from '../meta/type-rules.js';
import { detailsOfValue, isDetails, isObject, type Fields, type XmlDetails } from '../objects/details.js';
import { recordsOf } from '../objects/records.js';
import { isXmlElement, metaOfObject } from '../objects/xml-object.js';
import { originOf, type Source } from '../preserve/origin.js';
import { edgeFrom } from '../validate/edge.js';
import type { Named } from '../validate/messages.js';
import type { Validator } from '../validate/validator.js';
import { qualifiedName, type XmlOrigin } from '../xml/events.js';
import { arrange } from './arrange.js';
import { childrenOf, wrongKind, type Child } from './children.js';
import { escape } from './escape.js';
import { Output } from './output.js';
import { Prefixes } from './prefixes.js';
import { isWritableName, Subject, TagBuilder } from './tag-builder.js';

/** An open element, or a batch of children within one. */
export interface Level {
  readonly children: readonly Child[];
  next: number;
  readonly object: Fields | undefined;
  readonly shape: TypeRules | undefined;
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
      shape: undefined,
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

  /** The particles of one name share a field, but each has its own default and alternatives. */
  private declarationHere({ member }: Child, element: ElementRules): ElementRules {
    const { type, state } = this.validator.frame;
    if (member === undefined || member.leaves.length < 2 || state === undefined) return element;
    return edgeFrom(type!, state, element.namespace, element.local)?.slot.element ?? element;
  }

  /** Fills `subject`. False if not even the element's name is known. */
  private describe(child: Child, level: Level): boolean {
    const { subject } = this;
    const { value } = child;
    const { element, held } = child.slot!;
    const type = held?.type;
    const meta =
      type !== undefined && type.owner === undefined && child.member !== undefined
        ? undefined
        : metaOfObject(value);
    const object = (subject.object = meta !== undefined && isObject(value) ? value : undefined);
    subject.element = held === undefined ? meta?.element : this.declarationHere(child, element!);
    subject.isInList = object === undefined && child.index >= 0;
    if (subject.element !== undefined) subject.name = subject.element;
    else if (isXmlElement(value) && value.name instanceof QName && isWritableName(value.name))
      subject.name = value.name;
    else {
      this.refuse(
        isXmlElement(value)
          ? wrongKind('a valid QName as the name', value.name)
          : wrongKind("an XmlElement or an element's instance", value),
      );
      return false;
    }
    subject.shape = meta?.rules ?? type!;
    subject.value = object === undefined ? value : subject.shape.held && object.value;
    const notes = level.object?.$xml;
    subject.details = object !== undefined ? object.$xml : notes && detailsOfValue(notes, child.key);
    const { tag } = this.tags;
    tag.value = value;
    if (object === undefined && type!.owner !== undefined && value !== null)
      tag.fault = wrongKind(`an instance of ${element!.classFor(element!.type)?.name ?? 'AnyType'}`, value);
    if (object !== undefined && subject.details !== undefined && !isDetails(subject.details)) {
      tag.fault = wrongKind('XmlDetails in $xml', subject.details);
      subject.details = undefined;
    }
    if (this.levels.length === 1) subject.details = this.rootDetails;
    return true;
  }

  private open(child: Child, level: Level): void {
    const { subject, tags, prefixes, validator, output } = this;
    const { tag } = tags;
    if (!this.describe(child, level)) return;
    const { object, shape, details, name } = subject;
    const depth = (prefixes.depth = validator.frame.depth + 1);
    if (depth >= validator.limits.depth)
      validator.stop('limit', `elements nest more than ${depth} deep (limits.depth)`);
    tags.build(subject, name.namespace === level.namespace ? level.prefix : undefined);
    const attributes = tag.attributeCount > 0 || prefixes.declarations !== undefined ? this.attributes() : '';
    const { fault } = tag;
    validator.startElement(tag);
    tag.fault = undefined;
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
    for (const outer of depth < CYCLE_CHECK_DEPTH
      ? this.levels
      : [this.levels[1 << (31 - Math.clz32(depth))]!])
      if (outer.object === object) validator.stop('syntax', 'this object contains itself');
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
      shape,
      namespace: name.namespace,
      prefix: tag.prefix,
      endTag: isIndented ? outer + endTag : endTag,
      margin,
    });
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

function spellingOf(
  element: ElementRules | undefined,
  prefix: string,
  local: string,
): NonNullable<ElementRules['spelling']> {
  if (element?.spelling?.[0] === prefix) return element.spelling;
  const name = qualifiedName(prefix, local);
  const spelling = [prefix, ['<', name].join(''), ['</', name, '>'].join('')] as const;
  if (element) element.spelling = spelling;
  return spelling;
}

export function declarationsOf(declarations: ReadonlyMap<string, string>, isXml11: boolean): string {
  let text = '';
  for (const [prefix, namespace] of declarations) {
    const escaped = escape(namespace, true, isXml11);
    // A namespace that cannot be escaped was refused when it was declared.
    text += ` xmlns${prefix && `:${prefix}`}="${isFault(escaped) ? '' : escaped}"`;
  }
  return text;
}
