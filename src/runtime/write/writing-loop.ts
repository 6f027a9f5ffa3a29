// Validates and writes usual elements straight from their fields. The general path serves every other element.
import { newOccurrenceOf, NOT_IN_LIST, type Child } from '../binding/child.js';
import { isObject, type Details, type FieldValues } from '../binding/details.js';
import { originMarkOf } from '../binding/origin.js';
import { recordsOf } from '../binding/records.js';
import { keyTableOf } from '../meta/key-table.js';
import type { Field, FieldLayout } from '../meta/layout.js';
import { writeStepFor, type WriteStep } from '../meta/write-step.js';
import type { Validator } from '../validate/validator.js';
import { detach } from '../xml/characters.js';
import { pack, type PackedText } from '../xml/packed-text.js';
import { derivedStep } from './derived-step.js';
import { catchUp, handOver, showElement } from './hand-over.js';
import { Level } from './level.js';
import type { Output } from './output.js';
import { Recognizer } from './recognizer.js';
import type { Writer, WritingFrame } from './writer.js';

/** The loop calls itself for each level, so from this depth on the general path opens the elements with children. */
export const MAX_LOOP_DEPTH = 32;

const EMPTY_END = /* @__PURE__ */ pack('/>');

/** Each method that writes gives false where the loop has to stop. Its level knows how many children were begun. */
export class WritingLoop {
  private readonly writer: Writer;
  private readonly validator: Validator;
  private readonly output: Output;
  private readonly usual: Recognizer;
  private outermost: Level | undefined = undefined;
  /** The line break and the indentation, by the parent's depth. */
  private readonly margins: string[] = [];
  /** While set, children only go through the content model, and nothing is written. */
  private isTrial = false;
  /** Whether the validator has observers. Only an element with rules changes that, and the loop takes none. */
  private isObserved = false;

  constructor(writer: Writer) {
    this.writer = writer;
    this.validator = writer.validator;
    this.output = writer.output;
    this.usual = new Recognizer(writer);
  }

  /**
   * Writes a child of the open element. False leaves it to the general path, with nothing written. Where something
   * further in is unusual, the elements around that stay open, each with a frame for the writer to go on from.
   */
  write({ field, index, slot, value, occurrencePath }: Child, parent: WritingFrame): boolean {
    const { validator } = this;
    const { frame } = validator;
    const { progress } = frame;
    const step =
      field && progress && writeStepFor(progress.state, field, field.isTagged ? slot?.tag : undefined);
    if (step === undefined || frame.depth + 1 >= validator.limits.depth) return false;
    const level = (this.outermost ??= new Level(step));
    level.frame = frame;
    level.depth = frame.depth;
    level.progress = progress!;
    level.namespace = frame.namespace;
    level.prefix = parent.prefix;
    level.setMargin(parent.margin);
    level.begun = this.usual.fieldCount = 0;
    this.isObserved = validator.observers.isActive;
    if (occurrencePath !== '')
      level.newOccurrence = newOccurrenceOf(field!, occurrencePath, parent.occurrencePath);
    this.writeChild(level, step, value, index, occurrencePath);
    if (level.begun === 0) return false;
    catchUp(this.writer, level);
    if (occurrencePath !== '') parent.occurrencePath = occurrencePath;
    return true;
  }

  /** Writes the fields on the stack from `first` on, and takes them off. `path` is that of their group occurrence. */
  private writeFields(level: Level, first: number, path: string): boolean {
    const { fields, values, fieldCount } = this.usual;
    for (let i = first; i < fieldCount; i++) {
      const field = fields[i]!;
      const value = values[i];
      if (field.isList) {
        const items = value as unknown[]; // The recognizer has seen to that.
        for (let index = 0; index < items.length; index++)
          if (!this.writeItem(level, field, items[index], index, path)) return false;
      } else if (!this.writeItem(level, field, value, NOT_IN_LIST, path)) return false;
    }
    this.usual.fieldCount = first;
    return true;
  }

  private writeItem(level: Level, field: Field, item: unknown, index: number, path: string): boolean {
    const { occurrenceLayout } = field;
    if (occurrenceLayout !== undefined)
      return this.writeOccurrence(level, field, occurrenceLayout, item, `${path}${field.name}.${index}.`);
    if (typeof item === 'string' && field.holdsText) return this.writeText(level, item);
    let tag: string | undefined;
    let value = item;
    if (field.isTagged) {
      if (!isObject(item) || item.$xml !== undefined || typeof item.name !== 'string') return false;
      tag = item.name;
      value = item.value;
    }
    const step = writeStepFor(level.progress.state, field, tag);
    return step !== undefined && this.writeChild(level, step, value, index, path);
  }

  private writeOccurrence(
    level: Level,
    field: Field,
    layout: FieldLayout,
    item: unknown,
    path: string,
  ): boolean {
    const { usual } = this;
    const first = usual.fieldCount;
    if (!isObject(item) || !usual.takeKeys(item, keyTableOf(layout), false) || usual.fieldCount === first)
      return false;
    level.newOccurrence = Math.min(level.newOccurrence, field.parents.length);
    return this.writeFields(level, first, path);
  }

  private writeText(level: Level, text: string): boolean {
    if (this.isTrial) return true;
    const mayBeWatched = this.isObserved && level.frame !== undefined;
    if (mayBeWatched || level.step.type.content !== 'mixed') return false;
    this.output.mark();
    if (!this.usual.putText(text, false)) return false;
    level.begun++;
    return true;
  }

  private writeChild(
    parent: Level,
    declared: WriteStep,
    value: unknown,
    index: number,
    path: string,
  ): boolean {
    if (path !== '' && !beginsSameOccurrences(parent, declared)) return false;
    if (this.isTrial) {
      parent.noteChild(declared);
      return parent.progress.take(declared.move);
    }
    const step = this.stepFor(value, declared, index);
    if (step === undefined) return false;
    const { begun } = parent;
    if (this.writeElement(parent, step, value, index, path, undefined)) return true;
    // Asking every object for its details would cost more than trying twice with the few that have some.
    return parent.begun === begun && this.writeWithDetails(parent, step, value, index, path);
  }

  private writeWithDetails(
    parent: Level,
    step: WriteStep,
    value: unknown,
    index: number,
    path: string,
  ): boolean {
    const details = step.objectClass === undefined ? undefined : (value as FieldValues).$xml; // It is of that class.
    const depth = parent.depth + 1;
    const isDone =
      this.usual.declare(details, depth) && this.writeElement(parent, step, value, index, path, details);
    if (isDone) this.writer.scope.leave(depth);
    return isDone;
  }

  private writeElement(
    parent: Level,
    step: WriteStep,
    value: unknown,
    index: number,
    path: string,
    details: Details | undefined,
  ): boolean {
    const { validator, usual, output } = this;
    const { namespace } = step;
    const isLikeParent = namespace === parent.namespace && details === undefined;
    const prefix = isLikeParent ? parent.prefix : this.writer.prefixes.atHand(namespace, false);
    if (prefix === undefined) return false;

    const first = usual.fieldCount;
    const mark = output.mark();
    if (parent.margin !== '') output.putPacked(parent.packedMargin);
    if (step.prefix !== prefix) step.spellTags(prefix);
    const { endTag } = step;
    output.putPacked(step.startTag);
    const isUsual = usual.take(value, step, details);
    const hasChildren = usual.fieldCount > first;
    const isSound = isUsual && (hasChildren ? this.canDescend(parent, step, value) : step.canBeEmpty);
    if (!isSound || !parent.progress.take(step.move)) {
      output.position = mark;
      usual.fieldCount = first;
      return false;
    }

    if (details !== undefined) this.writer.prefixes.declarations = undefined;
    parent.noteChild(step);
    const ordinal = ++validator.elementCount;
    const isWatched = this.isWatched(parent, step, ordinal);
    if (!hasChildren) this.endSimpleElement(endTag);
    if (!hasChildren && !isWatched) return true;
    const level = parent.enter(step, value, index, path, prefix, ordinal);
    if (isWatched) showElement(this.writer, level, usual.text);
    if (hasChildren) return this.writeContent(level, first, endTag);
    validator.endElement();
    return true;
  }

  /** The step for the value's class. */
  private stepFor(value: unknown, step: WriteStep, index: number): WriteStep | undefined {
    const { objectClass } = step;
    // A caller's own datatype must not be given streamed records.
    if (objectClass === undefined) return index !== NOT_IN_LIST && recordsOf(value) ? undefined : step;
    if (!isObject(value)) return undefined;
    if (originMarkOf(value) !== undefined) this.writer.hasMetOrigin = true;
    return value.constructor === objectClass ? step : derivedStep(step, value, this.validator.settings);
  }

  /** Whether the loop can go into an object: it is not too deep, and does not contain itself. */
  private canDescend(parent: Level, { datatype }: WriteStep, object: unknown): boolean {
    const depth = parent.depth + 1;
    const isShallow = depth < MAX_LOOP_DEPTH && depth + 1 < this.validator.limits.depth;
    return isShallow && datatype === undefined && !parent.isWithin(object);
  }

  /** Whether the validator has to see the element. If not, this enters its ID. */
  private isWatched(parent: Level, step: WriteStep, ordinal: number): boolean {
    const { observers, ids } = this.validator;
    const { isWatched, id } = this.usual;
    if (isWatched || (this.isObserved && !observers.ignore(step, parent.depth + 1))) return true;
    // The records of a stream are not kept, so an ID must not keep what it was cut from.
    return id !== undefined && !ids.add(this.writer.isStreaming ? detach(id) : id, ordinal);
  }

  private endSimpleElement(endTag: PackedText): void {
    const { output } = this;
    if (this.usual.text !== '') return output.putPacked(endTag);
    output.position--;
    output.putPacked(EMPTY_END);
  }

  /** Writes the children and the end tag. */
  private writeContent(level: Level, first: number, endTag: PackedText): boolean {
    const { validator, writer, output } = this;
    const { issueCount } = validator;
    const place = writer.frames.length;
    const { type } = level.step;
    const ownMargin = level.outer.margin !== '' && type.content === 'elements' ? level.outer.margin : '';
    level.setMargin(ownMargin === '' ? '' : (this.margins[level.depth] ??= ownMargin + writer.indent));
    const isInOrder = !type.isIrregular || this.fitsInFieldOrder(level, first);
    if (!isInOrder || !this.writeFields(level, first, '') || !level.canEnd) {
      writer.frames.splice(place, 0, handOver(writer, level, ownMargin, issueCount));
      return false;
    }
    if (ownMargin !== '') output.putPacked(level.outer.packedMargin);
    output.putPacked(endTag);
    if (level.frame !== undefined) validator.endElement();
    return true;
  }

  /** For a type such as `a, b, a`, whose children the general path may have to put in another order. */
  private fitsInFieldOrder(level: Level, first: number): boolean {
    const { usual } = this;
    const { fieldCount } = usual;
    this.isTrial = true;
    const fits = this.writeFields(level, first, '') && level.canEnd;
    this.isTrial = false;
    usual.fieldCount = fieldCount;
    level.restart();
    return fits;
  }
}

/** Whether reading the child would begin just the group occurrences that the objects begin before it. */
function beginsSameOccurrences({ newOccurrence }: Level, { transition }: WriteStep): boolean {
  return Math.min(newOccurrence, transition.field.parents.length) === transition.newOccurrence;
}
