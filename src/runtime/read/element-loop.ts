// Scans, validates and binds usual elements in one go. See "The element loop" in docs/architecture.md.
import { isFault } from '../base/fault.js';
import { create } from '../binding/construct.js';
import type { FieldValues } from '../binding/details.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import { knownTransition } from '../meta/transition.js';
import { NO_INDEX } from '../validate/extension.js';
import { ValidationFrame } from '../validate/frame.js';
import type { Cursor } from '../xml/cursor.js';
import type { Scanner } from '../xml/scanner.js';
import type { Binder } from './binder.js';
import type { BindingFrame } from './binding-frame.js';
import type { ReadingValidator } from './setup.js';
import { stepOf, type AttributeStep, type Step } from './steps.js';

// Not imported, for speed: see xml/codes.ts.
const TAB = 0x09;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;
const AMPERSAND = 0x26;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;
const MAYBE_ILLEGAL = 0xff;

/** In place of an index: the token is left to the general path, and nothing has changed. */
const UNUSUAL = -1;

/**
 * It keeps no state of its own between tokens. It moves the scanner, the validator and the binder on just as their own
 * methods would, so either path can take the next token. A method takes an index, and returns the one after what it read.
 */
export class ElementLoop {
  private readonly validator: ReadingValidator<Scanner>;
  private readonly scanner: Scanner;
  private readonly cursor: Cursor;
  private readonly binder: Binder | undefined;
  /** The value that `readValue` found last. */
  private value: unknown = undefined;
  /** The attribute that gives the start tag an ID, and that ID. */
  private idUse: AttributeInfo | undefined = undefined;
  private id = '';

  constructor(validator: ReadingValidator<Scanner>) {
    this.validator = validator;
    this.scanner = validator.source;
    this.cursor = validator.source.cursor;
    this.binder = validator.sink;
  }

  /** Returns the index of the first token that it leaves to the general path. */
  run(from: number): number {
    const { cursor, validator } = this;
    const { codes } = cursor;
    for (let index = from; ;) {
      const start = validator.wantsWhitespace ? index : cursor.skipSpaces(index);
      if (codes.getUint8(start) !== LESS_THAN) return index;
      cursor.token = start;
      index = codes.getUint8(start + 1) === SLASH ? this.scanner.endTag(start) : this.readElement(start);
      if (index === UNUSUAL) return start;
    }
  }

  /** Reads an element of simple content whole, and of any other the start tag. */
  private readElement(start: number): number {
    const { validator, binder } = this;
    const parent = validator.frame;
    const step = this.findStep(parent, start + 1);
    if (step === undefined || !this.mayEnter(step, parent)) return UNUSUAL;
    const binding = binder?.binding.kind === 'unbound' ? undefined : binder?.binding;
    if (binding !== undefined && !binding.hasRoomFor(step.transition.field)) return UNUSUAL;

    const { name, objectClass, datatype, transition } = step;
    const object = binding === undefined || objectClass === undefined ? undefined : create(objectClass);
    const nameEnd = start + 1 + name.length;
    const isBare = this.cursor.codes.getUint8(nameEnd) === GREATER_THAN && step.requiredCount === 0;
    this.idUse = undefined;
    let end = isBare ? nameEnd + 1 : this.readAttributes(step, nameEnd, object);
    if (end !== UNUSUAL && datatype !== undefined)
      end = this.readContent(step, datatype, end, binding !== undefined);
    // A user's mapping may have read another document meanwhile, which spelt the name differently.
    if (end === UNUSUAL || step.name !== name || !parent.progress?.take(transition.move)) return UNUSUAL;

    // From here on the element is taken.
    validator.elementCount++;
    if (object !== undefined && validator.observers.isActive)
      validator.observers.made(object, validator.elementCount);
    if (datatype === undefined) this.open(step, object, start, end);
    else this.passLeaf(step, object, binding);
    return end;
  }

  /** The last two children that came in this state are the likeliest, and their names are compared in place. */
  private findStep({ progress }: ValidationFrame, index: number): Step | undefined {
    if (progress === undefined) return undefined;
    const { state } = progress;
    const last = state.step as Step | undefined; // Nothing but this method sets it.
    if (this.isAt(last, index)) return last;
    if (this.isAt(last?.previous, index)) return last?.previous;
    const name = this.cursor.findName(index);
    const namespace = name && this.scanner.tags.scope.namespaceOf(name);
    if (name === undefined || namespace === undefined) return undefined;
    const transition = knownTransition(state, namespace, name.local);
    const step = transition && stepOf(transition, name);
    if (step === undefined) return undefined;
    step.previous = last;
    return (state.step = step);
  }

  private isAt(step: Step | undefined, index: number): boolean {
    return (
      step !== undefined &&
      this.cursor.isAt(step.name, index) &&
      this.scanner.tags.scope.namespaceOf(step.name) === step.namespace
    );
  }

  /** Whether this run has nothing special in store for the element. */
  private mayEnter(step: Step, { depth }: ValidationFrame): boolean {
    const { observers, limits } = this.validator;
    const replacements = this.binder?.replacements;
    return (
      depth + 1 < limits.depth &&
      (!observers.isActive || observers.ignore(step, depth + 1)) &&
      (replacements === undefined || step.element.classFor(step.type, replacements) === step.objectClass)
    );
  }

  /** Reads the rest of a start tag, and sets the fields of `object`. */
  private readAttributes(step: Step, from: number, object: FieldValues | undefined): number {
    const { cursor } = this;
    const { codes } = cursor;
    let missing = step.requiredCount;
    for (let index = from, seen = 0, count = 0; ; count++) {
      const start = codes.getUint8(index) > SPACE ? index : cursor.skipSpaces(index);
      const end = codes.getUint8(start) === SLASH ? start + 1 : start;
      if (codes.getUint8(end) === GREATER_THAN) return missing === 0 ? end + 1 : UNUSUAL;
      const attribute = start > index ? this.findAttribute(step, start) : undefined;
      if (attribute === undefined || seen & attribute.bit || count >= this.validator.limits.attributes)
        return UNUSUAL;
      index = this.readAttribute(attribute, start + attribute.name.length, object);
      if (index === UNUSUAL) return UNUSUAL;
      seen |= attribute.bit;
      if (attribute.use.isRequired) missing--;
    }
  }

  private findAttribute(step: Step, index: number): AttributeStep | undefined {
    const { cursor } = this;
    let known: AttributeStep | undefined;
    for (let i = 0; (known = step.attributes[i]) && !cursor.isAt(known.name, index);) i++;
    const name = known?.name ?? cursor.findName(index);
    if (name === undefined || name.isDeclaration) return undefined;
    const namespace = name.prefix === '' ? '' : this.scanner.tags.scope.namespaceOf(name);
    if (namespace === undefined) return undefined;
    return known?.use.namespace === namespace ? known : step.learnAttribute(name, namespace);
  }

  /** Reads from the equals sign to the closing quote. */
  private readAttribute({ use }: AttributeStep, index: number, object: FieldValues | undefined): number {
    const { cursor } = this;
    const { codes } = cursor;
    const quoteMark = codes.getUint8(index + 1);
    if (codes.getUint8(index) !== EQUALS || (quoteMark !== DOUBLE_QUOTE && quoteMark !== APOSTROPHE))
      return UNUSUAL;
    const end = this.readValue(use.datatype, index + 2, quoteMark, object !== undefined);
    if (end === UNUSUAL) return UNUSUAL;
    const needsText = use.constraint?.isFixed || use.datatype.hasIdentifiers;
    if (needsText && !this.acceptsText(use, cursor.text.slice(index + 2, end))) return UNUSUAL;
    if (object !== undefined) object[use.field] = this.value;
    return end + 1;
  }

  /** For a valid attribute that is fixed or an ID. An ID must be new, and the tag's only one. */
  private acceptsText(use: AttributeInfo, text: string): boolean {
    if (use.constraint?.isFixed && (text !== use.constraint.text || use.datatype.contextual)) return false;
    if (!use.datatype.hasIdentifiers) return true;
    if (this.idUse !== undefined) return false;
    this.idUse = use;
    this.id = use.datatype.normalize(text);
    return !this.validator.ids.has(this.id);
  }

  /** Reads simple content and the end tag. */
  private readContent(
    { name, element }: Step,
    datatype: CompiledType,
    start: number,
    isKept: boolean,
  ): number {
    const { cursor } = this;
    const { codes } = cursor;
    const isEmptyElementTag = codes.getUint8(start - 2) === SLASH;
    const end = isEmptyElementTag ? UNUSUAL : this.readValue(datatype, start, LESS_THAN, isKept);
    if (end === UNUSUAL || codes.getUint8(end + 1) !== SLASH || !cursor.isAt(name, end + 2)) return UNUSUAL;
    const mayTakeDefault = element.constraint !== undefined && cursor.text.slice(start, end).trim() === '';
    const last = end + 2 + name.length;
    return mayTakeDefault || codes.getUint8(last) !== GREATER_THAN ? UNUSUAL : last + 1;
  }

  /** Sets `value` from the text up to the code `closer`, and returns the index of that code. */
  private readValue(datatype: CompiledType, start: number, closer: number, isKept: boolean): number {
    const { cursor, validator } = this;
    const { codes } = cursor;
    let end = start;
    let hasNoSpace = true;
    for (let code; (code = codes.getUint8(end)) !== closer; end++) {
      if (code > GREATER_THAN) {
        if (code === MAYBE_ILLEGAL) return UNUSUAL;
      } else if (code <= SPACE) {
        // In an attribute, tabs and line feeds would have to become spaces.
        const staysAsItIs = code === SPACE || (closer === LESS_THAN && (code === LINE_FEED || code === TAB));
        if (!staysAsItIs) return UNUSUAL;
        hasNoSpace = false;
      } else if (code === AMPERSAND || code === LESS_THAN || code === GREATER_THAN) return UNUSUAL;
    }
    const text = cursor.slice(start, end);
    if (!isKept) return datatype.check(text, validator, hasNoSpace) === undefined ? end : UNUSUAL;
    const value = (this.value = datatype.read(text, validator, hasNoSpace));
    return value === undefined || isFault(value) ? UNUSUAL : end;
  }

  /** An element of simple content needs no frames. Only what the paths of its later siblings need is noted. */
  private passLeaf(
    { transition }: Step,
    object: FieldValues | undefined,
    binding: BindingFrame | undefined,
  ): void {
    const { validator, value } = this;
    const parent = validator.frame;
    const frame = (parent.child ??= new ValidationFrame(parent));
    frame.local = transition.local;
    frame.follow(transition);
    validator.wantsWhitespace = parent.content !== 'elements';
    if (object !== undefined) object.value = value;
    binding?.addLeaf(transition, object ?? value);
  }

  private open(step: Step, object: FieldValues | undefined, start: number, end: number): void {
    const { validator, scanner, idUse } = this;
    const { name, type, transition } = step;
    const parent = validator.frame;
    const frame = (validator.frame = parent.child ??= new ValidationFrame(parent));
    frame.begin(step.tag, validator.elementCount);
    frame.follow(transition);
    frame.element = step.element;
    frame.value = object;
    frame.govern(type);
    validator.wantsWhitespace = type.content !== 'elements';
    this.binder?.openUsual(transition, type, object);
    scanner.enter(name, start);
    if (idUse !== undefined) validator.ids.note(this.id, idUse.datatype, validator, idUse, NO_INDEX);
    if (this.cursor.codes.getUint8(end - 2) === SLASH) scanner.close();
  }
}
