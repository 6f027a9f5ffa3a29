// The general path: writes any one element or text, and gives it to the validator, which words what is wrong.
import type { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import { arrangedChildren } from '../binding/arrange.js';
import type { Child } from '../binding/child.js';
import type { FieldValues } from '../binding/details.js';
import { originMarkOf } from '../binding/origin.js';
import type { ElementSlot } from '../meta/leaf.js';
import { asCdata, escape } from '../xml/escape.js';
import { qualifiedName } from '../xml/events.js';
import { misreadingOf } from './read-back.js';
import { declarationsOf, tagsOf } from './tag-text.js';
import type { Writer, WritingFrame } from './writer.js';
import { MAX_LOOP_DEPTH } from './writing-loop.js';

/** Up to this depth every object is compared with its ancestors; further in, with one at a power of two. */
const CYCLE_CHECK_DEPTH = MAX_LOOP_DEPTH;

/** The code of objects that would not be read back as they are. */
const INEXPRESSIBLE = 'inexpressible';

export function refuseEmptyOccurrence({ validator }: Writer, { valueKey, fieldPath }: Child): void {
  const message = `${quote(valueKey)} is empty, and would be lost`;
  validator.report(INEXPRESSIBLE, message, undefined, undefined, { field: fieldPath });
}

/** What cannot be written at all ends even a lenient run. */
export function refuse(writer: Writer, { code, message, mismatch }: Fault, child?: Child): void {
  const { validator } = writer;
  const location = validator.locate(undefined, undefined, { field: child?.fieldPath });
  if (validator.isLenient) validator.stop(code, message, location, mismatch);
  validator.reportAt(location, code, message, mismatch);
  // The element would now seem to lack the child that was left out.
  validator.frame.isTypeInDoubt = true;
}

export function writeText(writer: Writer, given: string, child?: Child): void {
  const text = writer.tags.clean(given);
  const escaped = escape(text, false, writer.isXml11);
  if (typeof escaped !== 'string') return refuse(writer, escaped, child);
  if (text === '') return;
  writer.handler.text(text);
  const { cdata } = writer;
  const { local, namespace } = writer.validator.frame;
  const isCdata = cdata !== undefined && (cdata.has(local) || cdata.has(`{${namespace}}${local}`));
  writer.output.add(isCdata ? asCdata(text) : escaped);
}

export function openElement(writer: Writer, child: Child, slot: ElementSlot, parent: WritingFrame): void {
  const { element, tags, prefixes, validator } = writer;
  const { tag } = tags;
  if (slot.fieldElement !== undefined) {
    element.takeDeclared(child, slot.element, slot.fieldElement, validator.frame);
  } else {
    const fault = element.takeAny(child.value);
    if (fault !== undefined) return refuse(writer, fault, child);
  }
  const depth = (prefixes.depth = validator.frame.depth + 1);
  if (depth >= validator.limits.depth)
    validator.stop('limit', `elements nest more than ${depth} deep (limits.depth)`);
  const isRoot = depth === 0;
  if (isRoot) element.details = writer.rootDetails;

  const { name, object } = element;
  tag.value = child.value;
  tag.holder = child;
  tag.fault = element.fault;
  const parentPrefix = name.namespace === parent.namespace ? parent.prefix : undefined;
  tags.build(element, parentPrefix, isRoot ? writer.rootAttributes : undefined);
  const attributes =
    tag.attributeCount > 0 || prefixes.declarations !== undefined ? attributesText(writer) : '';
  const { fault } = tag;
  writer.handler.startElement(tag);
  if (fault !== undefined && validator.isLenient) refuse(writer, fault);
  if (child.occurrencePath !== '' || child.field !== validator.frame.transition?.field)
    checkReadBack(writer, child);
  if (object !== undefined && originMarkOf(object) !== undefined) writer.hasMetOrigin = true;

  const { start: tagStart, end: endTag } = tagsOf(element.declaration, tag.prefix, name.local);
  if (isRoot) writer.rootTagStart = tagStart;
  const start = isRoot ? attributes : parent.margin + tagStart + attributes;
  if (fault === undefined) writeContent(writer, start, endTag, parent.margin, depth);
  else endElement(writer, `${start}/>`);
}

/** `start` is the start tag without its `>`, and `margin` is what comes before it on its line. */
function writeContent(writer: Writer, start: string, endTag: string, margin: string, depth: number): void {
  const { object, shape, details, name } = writer.element;
  const { text, tag } = writer.tags;
  const mayHaveChildren =
    details?.extra !== undefined || (object !== undefined && shape.fieldType === undefined);
  let children: readonly Child[] | undefined = mayHaveChildren
    ? arrangedChildren(object ?? {}, shape, details, writer.element.mayHaveGetters)
    : undefined;
  if (children && writer.emptyElements) children = writer.emptyElements.omitFrom(children, shape);
  if (!text && !children?.length)
    return endElement(writer, writer.isSelfClosing ? `${start}/>` : `${start}>${endTag}`);
  writer.output.add(`${start}>`);
  if (text) writeText(writer, text);
  if (!children?.length) return endElement(writer, endTag);

  if (object) checkCycle(writer, object, depth);
  // Whitespace may be added only where it means nothing, and not even further inside mixed content.
  const ownMargin = depth === 0 && writer.indent !== '' ? writer.lineEnd : margin;
  const isIndented =
    ownMargin !== '' &&
    writer.validator.frame.content === 'elements' &&
    !shape.isAnyType &&
    !details?.extra?.some((item) => typeof item === 'string');
  writer.frames.push({
    children: (object && writer.replaceChildren?.(children, object)) ?? children,
    next: 0,
    object,
    namespace: name.namespace,
    prefix: tag.prefix,
    endTag: isIndented ? ownMargin + endTag : endTag,
    margin: isIndented ? ownMargin + writer.indent : '',
    occurrencePath: '',
    issueCount: shape === writer.validator.frame.type ? writer.validator.issueCount : -1,
  });
}

/** After a fault among an element's children, nothing tells how the others would be read. */
function checkReadBack(writer: Writer, { field, occurrencePath }: Child): void {
  const parent = writer.frames.at(-1)!; // The child is one of its own.
  const { transition } = writer.validator.frame;
  if (transition === undefined || parent.issueCount !== writer.validator.issueCount) return;
  const problem = misreadingOf(parent.children, parent.next - 1, transition, parent.occurrencePath);
  if (problem !== undefined) writer.validator.report(INEXPRESSIBLE, problem);
  if (field && occurrencePath !== '') parent.occurrencePath = occurrencePath;
}

function checkCycle(writer: Writer, object: FieldValues, depth: number): void {
  const { frames } = writer;
  const powerOfTwo = 1 << (31 - Math.clz32(depth));
  for (const outer of depth < CYCLE_CHECK_DEPTH ? frames : frames.slice(powerOfTwo, powerOfTwo + 1))
    if (outer.object === object) writer.validator.stop('syntax', 'this object contains itself');
}

/** The text of the tag's declarations and attributes. Notes a fault on each that cannot be written. */
function attributesText(writer: Writer): string {
  const { prefixes, validator, isXml11 } = writer;
  const { tag } = writer.tags;
  const { attributes, attributeCount } = tag;
  const most = validator.limits.attributes;
  if (attributeCount + (prefixes.declarations?.size ?? 0) > most)
    validator.stop('limit', `an element has more than ${most} attributes (limits.attributes)`);
  let text = prefixes.declarations === undefined ? '' : declarationsOf(prefixes.declarations, isXml11);
  prefixes.declarations = undefined;
  for (let i = 0; i < attributeCount; i++) {
    const attribute = attributes[i]!;
    attribute.value = writer.tags.clean(attribute.value);
    const escaped = attribute.fault ?? escape(attribute.value, true, isXml11);
    if (typeof escaped === 'string')
      text += ` ${qualifiedName(attribute.prefix, attribute.local)}="${escaped}"`;
    else if (validator.isLenient) tag.fault = escaped;
    else attribute.fault = escaped;
  }
  return text;
}

/** Ends the open element with this text. */
export function endElement(writer: Writer, end: string): void {
  const { depth } = writer.validator.frame;
  writer.output.add(end);
  writer.handler.endElement();
  if (writer.prefixes.scope.depth === depth) writer.prefixes.scope.leave(depth);
}
