// Validates and writes usual elements straight from their fields. The general path serves every other element.
import { arrangedChildren } from '../binding/arrange.js';
import { Child, NOT_IN_LIST } from '../binding/child.js';
import { isObject, type FieldValues } from '../binding/details.js';
import { originMarkOf } from '../binding/origin.js';
import type { KeyTable } from '../meta/key-table.js';
import type { Field } from '../meta/layout.js';
import type { ElementSlot } from '../meta/leaf.js';
import type { TypeInfo } from '../meta/type-info.js';
import { writeStepFor, type WriteStep } from '../meta/write-step.js';
import { checkAttributes } from '../validate/attributes.js';
import { ValidationFrame } from '../validate/frame.js';
import type { Validator } from '../validate/validator.js';
import { intern } from '../xml/characters.js';
import { Recognizer } from './recognizer.js';
import { tagsOf } from './tag-text.js';
import type { Writer } from './writer.js';

/** Numbers the next child of `parent`, and gives its frame. */
function count(parent: ValidationFrame, { local, transition }: WriteStep): ValidationFrame {
  const frame = (parent.child ??= new ValidationFrame(parent));
  frame.local = local;
  frame.follow(transition);
  return frame;
}

export class WritingLoop {
  private readonly writer: Writer;
  private readonly validator: Validator;
  private readonly usual: Recognizer;
  /** The line break and the indentation, by the parent's depth. */
  private readonly margins: string[] = [];
  /** How much of the stack of fields belongs to open elements. */
  private floor = 0;

  constructor(writer: Writer) {
    this.writer = writer;
    this.validator = writer.validator;
    this.usual = new Recognizer(writer);
  }

  /**
   * Writes a child of the open element. False leaves it to the general path, with nothing written. Where something
   * further in is unusual, the elements around that stay open, each with a frame for the writer to go on from.
   */
  write(
    field: Field,
    index: number,
    slot: ElementSlot,
    value: unknown,
    parentPrefix: string,
    margin: string,
    child?: Child,
  ): boolean {
    const { validator, usual, writer } = this;
    const { frame: parent } = validator;
    const { progress } = parent;
    const step = progress && writeStepFor(progress.state, field, slot);
    const table = step && usual.take(value, step, index, parentPrefix, this.floor);
    if (step === undefined || table === undefined || !progress?.take(step.move)) return false;

    const { prefix } = usual;
    const hasChildren = usual.fieldCount > this.floor;
    const isWatched = usual.isWatched || this.isObserved(step, table);
    const isInGroup = child !== undefined && child.occurrencePath !== '';
    // Simple content is valid by now. Unless something looks at it, the validator only counts it.
    const needsFrame = isWatched || isInGroup || table.datatype === undefined;
    if (needsFrame)
      this.open(step, table.type, child ?? new Child(field, '', index, slot, value), prefix, isWatched);
    else count(parent, step);
    if (isInGroup) writer.checkReadBack(child);

    const object = step.objectClass === undefined ? undefined : (value as FieldValues); // `take` has checked its class.
    if (object !== undefined && originMarkOf(object) !== undefined) writer.hasMetOrigin = true;
    const endTag = this.writeTags(step, prefix, margin, hasChildren);
    if (hasChildren && object !== undefined) this.writeContent(object, table.type, prefix, margin, endTag);
    else if (needsFrame) validator.endElement();
    return true;
  }

  private isObserved({ element }: WriteStep, { type }: KeyTable): boolean {
    const { observers, frame } = this.validator;
    return observers.isActive && !observers.ignore({ element, type }, frame.depth + 1);
  }

  /** Brings the validator to where a start tag and the text would have. */
  private open(step: WriteStep, type: TypeInfo, child: Child, prefix: string, isWatched: boolean): void {
    const { validator } = this;
    const { tag } = this.writer.tags;
    const frame = (validator.frame = count(validator.frame, step));
    tag.prefix = prefix;
    tag.local = step.local;
    tag.namespace = step.namespace;
    tag.value = child.value;
    tag.holder = child;
    frame.begin(tag, ++validator.elementCount);
    frame.element = step.element;
    frame.govern(type);
    frame.text = this.usual.text;
    validator.wantsWhitespace = frame.content !== 'elements';
    if (!isWatched) return;
    validator.observers.open(frame, tag);
    checkAttributes(validator, frame, tag);
  }

  /** Writes the start tag, or the whole of an element without children. Gives the end tag. */
  private writeTags(step: WriteStep, prefix: string, margin: string, hasChildren: boolean): string {
    const { output } = this.writer;
    if (!output.isWanted) return '';
    const { attributes, escapedText } = this.usual;
    if (step.tags?.prefix !== prefix) step.tags = tagsOf(step.element, prefix, step.local);
    const { start, bare, end } = step.tags;
    const isEmpty = !hasChildren && escapedText === '';
    const startTag = attributes === '' && !isEmpty ? bare : start + attributes + (isEmpty ? '/>' : '>');
    output.add(margin + (escapedText === '' ? startTag : startTag + escapedText + end));
    return end;
  }

  /** Writes the children and the end tag, or leaves a frame for those that it did not get to. */
  private writeContent(
    object: FieldValues,
    type: TypeInfo,
    prefix: string,
    ownMargin: string,
    end: string,
  ): void {
    const { validator, writer } = this;
    const { frame, issueCount } = validator;
    const { frames } = writer;
    const place = frames.length;
    const isIndented = ownMargin !== '' && frame.content === 'elements';
    const margin = isIndented ? (this.margins[frame.depth] ??= intern(ownMargin + writer.indent)) : '';
    const endTag = isIndented ? ownMargin + end : end;
    const { floor } = this;
    this.floor = this.usual.fieldCount;
    const next = this.usual.isInOrder && !type.isIrregular ? this.writeFields(floor, prefix, margin) : 0;
    this.floor = floor;
    if (next === undefined) {
      writer.output.add(endTag);
      return validator.endElement();
    }
    const children = arrangedChildren(object, type, undefined);
    const { namespace } = frame;
    const rest = {
      children,
      next,
      object,
      namespace,
      prefix,
      endTag,
      margin,
      occurrencePath: '',
      issueCount,
    };
    frames.splice(place, 0, rest);
  }

  /** Writes the fields on the stack from `first` on. If it has to stop, it gives the number of children that it began. */
  private writeFields(first: number, prefix: string, margin: string): number | undefined {
    const { validator, floor } = this;
    const { frame } = validator;
    const { fields, values } = this.usual;
    let begun = 0;
    for (let i = first; i < floor; i++) {
      const field = fields[i]!;
      const value = values[i];
      const items: unknown[] | undefined = field.isList && Array.isArray(value) ? value : undefined;
      if (field.isList && items === undefined) return begun;
      for (let index = 0; index < (items?.length ?? 1); index++) {
        const isBegun = items
          ? this.writeItem(field, index, items[index], prefix, margin)
          : this.writeItem(field, NOT_IN_LIST, value, prefix, margin);
        if (isBegun) begun++;
        if (!isBegun || validator.frame !== frame) return begun;
      }
    }
    return undefined;
  }

  private writeItem(field: Field, index: number, item: unknown, prefix: string, margin: string): boolean {
    let slot: ElementSlot | undefined;
    let value = item;
    if (field.occurrenceLayout !== undefined || (field.holdsText && typeof item === 'string')) return false;
    if (!field.isTagged) slot = field.onlySlot;
    else if (isObject(item) && item.$xml === undefined && typeof item.name === 'string') {
      slot = field.slot(item.name);
      value = item.value;
    }
    return slot !== undefined && this.write(field, index, slot, value, prefix, margin);
  }
}
