// Scans, validates and binds usual elements in one go. See "The element loop" in docs/architecture.md.
import { create } from '../binding/construct.js';
import type { FieldValues } from '../binding/details.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { ContentState } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import { endsName, type Cursor } from '../xml/cursor.js';
import type { CachedName } from '../xml/name-cache.js';
import type { NamespaceScope } from '../xml/namespace-scope.js';
import type { Scanner } from '../xml/scanner.js';
import { AttributeLoop } from './attribute-loop.js';
import { ChildStack } from './child-stack.js';
import { handOver, type OpenElement } from './hand-over.js';
import type { ReadingValidator } from './setup.js';
import { stepFrom, type Step } from './steps.js';
import { ValueScanner } from './value-scanner.js';

// Not imported, for speed: see xml/codes.ts.
const EXCLAMATION_MARK = 0x21;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
/** In place of an index: the loop has stopped at a token, which is left to the general path. */
const UNUSUAL = -1;

/** The loop calls itself for each level, so after this many it stops, and begins again from the frames. */
const MAX_NESTING = 32;

/**
 * It reads one child of the validator's open element at a time, with all that is in it, and then hands that over.
 * A method takes an index, and returns the one after what it read.
 */
export class ElementLoop {
  private readonly validator: ReadingValidator<Scanner>;
  private readonly plainAnyType: TypeInfo;
  private readonly cursor: Cursor;
  private readonly scope: NamespaceScope;
  private readonly values: ValueScanner;
  private readonly attributes: AttributeLoop;
  private readonly children = new ChildStack();
  /** The counts of each open element's content model, by how many more levels may follow. */
  private readonly counts: number[][] = [];
  /** After a stop: the elements that are still open, innermost first, and the index of the token. */
  private readonly unfinished: OpenElement[] = [];
  private stop = 0;
  /** Whether the loop can take that token itself, once the open elements have frames. */
  private needsOnlyFrames = false;
  private maxDepth = 0;
  /** Whether an observer, a user's class or an earlier fault may call for the general path. */
  private isWatched = false;

  /** `plainAnyType` is the `anyType` of no schema. */
  constructor(validator: ReadingValidator<Scanner>, plainAnyType: TypeInfo) {
    this.plainAnyType = plainAnyType;
    this.validator = validator;
    this.cursor = validator.source.cursor;
    this.scope = validator.source.scope;
    this.values = new ValueScanner(validator);
    this.attributes = new AttributeLoop(validator, this.values);
  }

  /** Returns the index of the first token that it leaves to the general path. */
  run(from: number): number {
    const { cursor, validator } = this;
    const { codes } = cursor;
    for (let index = from; ;) {
      const start = validator.wantsWhitespace ? index : cursor.skipSpaces(index);
      if (codes.getUint8(start) !== LESS_THAN) return index;
      cursor.token = this.stop = start;
      index = codes.getUint8(start + 1) === SLASH ? validator.source.endTag(start) : this.readInFrame(start);
      if (index === UNUSUAL && !this.needsOnlyFrames) return this.stop;
      if (index === UNUSUAL) index = this.stop;
      this.needsOnlyFrames = false;
    }
  }

  /** Reads a child of the innermost element that has frames. */
  private readInFrame(start: number): number {
    const { frame, sink: binder, observers, limits, issueCount } = this.validator;
    const { progress, depth } = frame;
    const isSkipped = frame.type === undefined && depth >= 0;
    const state = isSkipped ? this.plainAnyType.automaton.start : progress?.state;
    const step = state && this.findStep(state, start + 1);
    if (step === undefined || progress?.canTake(step.move) === false) return UNUSUAL;
    const binding = binder?.binding.kind === 'unbound' ? undefined : binder?.binding;
    if (binding !== undefined && !binding.hasRoomFor(step.transition)) return UNUSUAL;

    this.values.isKept = binding !== undefined;
    this.maxDepth = Math.min(limits.depth - 1, depth + MAX_NESTING);
    this.isWatched = observers.isActive || binder?.replacements !== undefined || issueCount > 0;
    const end = this.readElement(step, start, depth + 1);
    handOver(this.validator, this.children, this.unfinished);
    return end;
  }

  /** The last two children that came in this state are the likeliest, and their names are compared in place. */
  private findStep(state: ContentState, index: number): Step | undefined {
    const last = state.step as Step | undefined; // Nothing but this method sets it.
    if (this.isAt(last, index)) return last;
    if (this.isAt(last?.previous, index)) return last?.previous;
    const name = this.cursor.findName(index);
    const namespace = name && this.scope.namespaceOf(name);
    if (name === undefined || namespace === undefined) return undefined;
    const step = stepFrom(state, name, namespace, this.plainAnyType);
    if (step === undefined) return undefined;
    if (last !== undefined) last.previous = undefined;
    step.previous = last;
    return (state.step = step);
  }

  private isAt(step: Step | undefined, index: number): boolean {
    if (step === undefined) return false;
    const next = this.cursor.codeAfter(step.name, index);
    if (next !== GREATER_THAN && !endsName(next)) return false;
    return step.scopeState === this.scope.state || this.confirm(step);
  }

  /** Whether the prefix of a step's name stands for its namespace here. The step remembers it if so. */
  private confirm(step: Step): boolean {
    if (this.scope.namespaceOf(step.name) !== step.namespace) return false;
    step.scopeState = this.scope.state;
    return true;
  }

  /** Reads the element whose name `named` has matched, and puts it on the stack of children. */
  private readElement(named: Step, start: number, depth: number): number {
    const { attributes } = this;
    // A user's mapping may read another document meanwhile, which spells the step's name differently.
    const { name } = named;
    let end = start + 1 + name.length;
    const isBare = this.cursor.codes.getUint8(end) === GREATER_THAN;
    const step = named.mayNameType && !isBare ? attributes.findType(named, end) : named;
    if (step.isUnusual || depth > this.maxDepth || (this.isWatched && this.isWanted(step, depth)))
      return UNUSUAL;

    const { datatype } = step;
    const object = this.values.isKept ? this.createObject(step, name) : undefined;
    end = isBare && step.requiredCount === 0 && !step.hasId ? end + 1 : attributes.read(step, end, object);
    if (end === UNUSUAL) return UNUSUAL;
    return datatype === undefined
      ? this.readComplex(step, name, object, start, end, depth)
      : this.readSimple(step, name, object, datatype, end);
  }

  private isWanted(step: Step, depth: number): boolean {
    const { observers, sink, issueCount } = this.validator;
    const { element } = step;
    if (!observers.ignore(step, depth)) return true;
    // After a fault, the general path notes the texts in a generic element, as they may be IDs.
    if (element === undefined) return issueCount > 0;
    return (
      sink?.replacements !== undefined && element.classFor(step.type, sink.replacements) !== step.objectClass
    );
  }

  private createObject({ objectClass, element, namespace }: Step, name: CachedName): FieldValues | undefined {
    if (objectClass !== undefined) return create(objectClass);
    return element === undefined
      ? this.validator.sink?.generics.create(namespace, name.local, name.prefix)
      : undefined;
  }

  /** Takes the element for good and returns its ordinal, unless its ID is taken. Nothing has changed until here. */
  private accept(step: Step, object: FieldValues | undefined): number {
    const { validator } = this;
    const ordinal = validator.elementCount + 1;
    if (step.hasId && !this.attributes.takeId(ordinal)) return UNUSUAL;
    validator.elementCount = ordinal;
    if (this.isWatched && object !== undefined) validator.observers.made(object, ordinal);
    return ordinal;
  }

  /** Reads simple content and the end tag. */
  private readSimple(
    step: Step,
    name: CachedName,
    object: FieldValues | undefined,
    datatype: CompiledType,
    start: number,
  ): number {
    const { values } = this;
    const isEmptyElementTag = this.cursor.codes.getUint8(start - 2) === SLASH;
    const value = isEmptyElementTag ? values.valueOf('', datatype) : values.read(datatype, start, LESS_THAN);
    if (value === undefined) return UNUSUAL;
    const end = isEmptyElementTag ? start : this.readEndTag(name, values.end);
    const mayTakeDefault = step.hasDefault && (isEmptyElementTag || values.mayBeBlankFrom(start));
    if (end === UNUSUAL || mayTakeDefault || this.accept(step, object) === UNUSUAL) return UNUSUAL;
    if (object !== undefined) object.value = value;
    this.children.push(step, object ?? value);
    return end;
  }

  private readEndTag(name: CachedName, start: number): number {
    const { cursor } = this;
    if (cursor.codes.getUint8(start + 1) !== SLASH) return UNUSUAL;
    return cursor.codeAfter(name, start + 2) === GREATER_THAN ? start + name.length + '</>'.length : UNUSUAL;
  }

  /** Reads the children and the end tag. Where it stops, the element stays open. */
  private readComplex(
    step: Step,
    name: CachedName,
    object: FieldValues | undefined,
    start: number,
    contentStart: number,
    depth: number,
  ): number {
    const { children, unfinished } = this;
    const isEmptyElementTag = this.cursor.codes.getUint8(contentStart - 2) === SLASH;
    if (isEmptyElementTag && step.needsChild) return UNUSUAL;
    const ordinal = this.accept(step, object);
    if (ordinal === UNUSUAL) return UNUSUAL;
    const place = children.length;
    children.push(step, object);
    const end = isEmptyElementTag ? contentStart : this.readChildren(step, name, contentStart, depth + 1);
    if (end === UNUSUAL) unfinished.push({ place, name, object, start, ordinal });
    else children.popInto(object, step, place + 1);
    return end;
  }

  private readChildren(parent: Step, name: CachedName, from: number, depth: number): number {
    const { cursor } = this;
    const { codes } = cursor;
    const counts = parent.hasCounts ? (this.counts[this.maxDepth - depth + 1] ??= []) : undefined;
    let last: Step | undefined;
    /** The highest rank of a field that has a child, and whether the children can go straight into their fields. */
    let rank = -1;
    let isInOrder = !parent.isIrregular || this.validator.issueCount === 0;
    for (let index = from, start; ;) {
      this.stop = index;
      if (parent.isMixed && codes.getUint8(index) !== LESS_THAN) {
        start = this.readText(parent, index);
        if (start === UNUSUAL) return UNUSUAL;
        if (parent.textRank < rank) isInOrder = false;
        else rank = parent.textRank;
      } else start = parent.keepsSpaces ? index : cursor.skipSpaces(index);
      if (codes.getUint8(start) !== LESS_THAN) return UNUSUAL;

      this.stop = start;
      const next = codes.getUint8(start + 1);
      if (next === SLASH) {
        if (last === undefined ? parent.needsChild : last.missingAfter(counts) > 0) return UNUSUAL;
        return isInOrder || !this.values.isKept ? this.readEndTag(name, start) : this.askForFrames();
      }
      if (next === EXCLAMATION_MARK) index = parent.isMixed ? UNUSUAL : this.values.skipComment(start);
      else {
        const step = this.nextStep(parent, last, start + 1);
        if (step === undefined || (counts !== undefined && step.move.missing(counts) > 0)) return UNUSUAL;
        if (step.rank > rank) rank = step.rank;
        else if (step.rank < rank || !step.isList) {
          // Only the binder knows whether a single field is taken.
          if (!step.isList && this.values.isKept) return this.askForFrames();
          isInOrder = false;
        }
        index = this.readElement(step, start, depth);
        if (counts !== undefined && step.move.isCounted) step.move.count(counts);
        last = step;
      }
      if (index === UNUSUAL) return UNUSUAL;
    }
  }

  private askForFrames(): number {
    this.needsOnlyFrames = true;
    return UNUSUAL;
  }

  /** The child that came after this one last time is tried first. */
  private nextStep(parent: Step, last: Step | undefined, index: number): Step | undefined {
    const guess = last === undefined ? parent.firstChild : last.follower;
    if (this.isAt(guess, index)) return guess;
    if (last === undefined) return (parent.firstChild = this.findStep(parent.type.automaton.start, index));
    return (last.follower = this.findStep(last.move.to, index));
  }

  private readText({ element }: Step, start: number): number {
    const { values } = this;
    const text = values.readText(start, LESS_THAN);
    if (text === undefined || (element === undefined && !values.takesUntyped(text))) return UNUSUAL;
    if (values.isKept) this.children.pushText(text);
    return values.end;
  }
}
