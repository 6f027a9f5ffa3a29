import { setOwn, type FieldValues } from '../binding/details.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import { detach } from '../xml/characters.js';
import type { Cursor } from '../xml/cursor.js';
import type { CachedName } from '../xml/name-cache.js';
import type { NamespaceScope } from '../xml/namespace-scope.js';
import type { Scanner } from '../xml/scanner.js';
import { isTypeAttribute, learnAttribute, type AttributeStep } from './attribute-steps.js';
import type { ReadingValidator } from './setup.js';
import type { Step } from './steps.js';
import type { ValueScanner } from './value-scanner.js';

// Not imported, for speed: see xml/codes.ts.
const SPACE = 0x20;
const DOUBLE_QUOTE = 0x22;
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
const EQUALS = 0x3d;
const GREATER_THAN = 0x3e;
const UNUSUAL = -1;

/** The part of the element loop that reads a start tag after its name. */
export class AttributeLoop {
  /** The ID in the last start tag, which counts only once its element is taken. */
  private id: string | undefined = undefined;
  private readonly validator: ReadingValidator<Scanner>;
  private readonly cursor: Cursor;
  private readonly scope: NamespaceScope;
  private readonly values: ValueScanner;

  constructor(validator: ReadingValidator<Scanner>, values: ValueScanner) {
    this.validator = validator;
    this.cursor = validator.source.cursor;
    this.scope = validator.source.scope;
    this.values = values;
  }

  /** The step for the type that the tag names, if it has a usual `xsi:type`. Otherwise `step`. */
  findType(step: Step, nameEnd: number): Step {
    const { cursor, values } = this;
    for (let index = nameEnd; ; index = values.end + 1) {
      const start = cursor.skipSpaces(index);
      const name = cursor.findName(start);
      const quoteMark = name === undefined ? UNUSUAL : this.quoteAfter(start + name.length);
      if (name === undefined || quoteMark === UNUSUAL) return step;
      const valueStart = start + name.length + 2;
      if (isTypeAttribute(name, this.namespaceOf(name)))
        return this.stepFor(step, valueStart, quoteMark) ?? step;
      if (values.readText(valueStart, quoteMark, false) === undefined) return step;
    }
  }

  /** Reads the rest of a start tag, and sets the fields of `object`. */
  read(step: Step, from: number, object: FieldValues | undefined): number {
    const { cursor } = this;
    const { codes } = cursor;
    let missing = step.requiredCount;
    this.id = undefined;
    for (let index = from, seen = 0, place = 0; ; place++) {
      const start = codes.getUint8(index) > SPACE ? index : cursor.skipSpaces(index);
      const end = codes.getUint8(start) === SLASH ? start + 1 : start;
      if (codes.getUint8(end) === GREATER_THAN)
        return missing === 0 && place <= this.validator.limits.attributes ? end + 1 : UNUSUAL;
      const attribute = start > index ? this.find(step, place, start) : undefined;
      if (attribute === undefined || seen & attribute.bit) return UNUSUAL;
      seen |= attribute.bit;
      if (attribute.isRequired) missing--;
      if (!this.readValue(step, attribute, start + attribute.name.length, object)) return UNUSUAL;
      index = this.values.end + 1;
    }
  }

  /** Gives the last start tag's ID, if it has one, to the element of this ordinal. False if that ID is taken. */
  takeId(ordinal: number): boolean {
    return this.id === undefined || this.validator.ids.add(this.id, ordinal);
  }

  /** `index` is that of the value of `xsi:type`. */
  private stepFor(step: Step, index: number, quoteMark: number): Step | undefined {
    const name = this.cursor.findName(index);
    const namespace = name && this.scope.namespaceOf(name);
    if (name === undefined || namespace === undefined) return undefined;
    if (this.cursor.codes.getUint8(index + name.length) !== quoteMark) return undefined;
    return step.derivedStep(namespace, name.local, this.validator.settings);
  }

  /** The attribute that stood at this place last time is tried first. */
  private find(step: Step, place: number, index: number): AttributeStep | undefined {
    const { attributes } = step;
    const guess = place < attributes.length ? attributes[place] : undefined;
    if (guess !== undefined && this.cursor.isAt(guess.name, index) && this.isSameName(guess)) return guess;
    const name = this.cursor.findName(index);
    const namespace = name && this.namespaceOf(name);
    if (name === undefined || namespace === undefined) return undefined;
    return learnAttribute(step, name, namespace, place);
  }

  private isSameName({ name, namespace }: AttributeStep): boolean {
    return this.namespaceOf(name) === namespace;
  }

  private namespaceOf(name: CachedName): string | undefined {
    return name.prefix === '' || name.isDeclaration ? '' : this.scope.namespaceOf(name);
  }

  /** The quote mark that follows an equals sign at this index. */
  private quoteAfter(index: number): number {
    const { codes } = this.cursor;
    const mark = codes.getUint8(index + 1);
    return codes.getUint8(index) === EQUALS && (mark === DOUBLE_QUOTE || mark === APOSTROPHE)
      ? mark
      : UNUSUAL;
  }

  /** Reads from the equals sign to the closing quote. False if the value is unusual. */
  private readValue(
    step: Step,
    attribute: AttributeStep,
    index: number,
    object: FieldValues | undefined,
  ): boolean {
    const { values } = this;
    const quoteMark = this.quoteAfter(index);
    if (quoteMark === UNUSUAL) return false;
    const { use, kind, key } = attribute;
    const start = index + '="'.length;
    if (use === undefined) {
      const text = values.readText(start, quoteMark, kind === 'wildcard');
      if (text === undefined) return false;
      if (kind === 'wildcard') return this.keepAsText(step, key, text, object);
      return kind === 'type' || this.isRedeclaration(attribute.name, text);
    }
    const value =
      kind === 'value'
        ? values.read(use.datatype, start, quoteMark)
        : this.readFixedOrId(use, values.readText(start, quoteMark));
    if (value === undefined) return false;
    if (object !== undefined) object[key] = value;
    return true;
  }

  private keepAsText({ type }: Step, key: string, text: string, object: FieldValues | undefined): boolean {
    if (!this.values.takesUntyped(text)) return false;
    const field = type.anyAttributeField;
    // Only this and the binder set that field.
    if (object && field) setOwn((object[field] ??= {}) as Record<string, string>, key, text);
    return true;
  }

  /** An ID must be the tag's only one. */
  private readFixedOrId({ datatype, constraint }: AttributeInfo, text: string | undefined): unknown {
    const { values } = this;
    if (text === undefined) return undefined;
    if (constraint?.isFixed && (text !== constraint.text || datatype.contextual)) return undefined;
    if (datatype.builtIn === 'ID') {
      const id = values.hasNoSpace ? text : datatype.normalize(text);
      if (this.id !== undefined) return undefined;
      this.id = values.isKept ? id : detach(id);
    }
    return values.valueOf(text, datatype);
  }

  /** Whether a declaration changes nothing, neither in the document nor in the record that is being built. */
  private isRedeclaration(name: CachedName, namespace: string): boolean {
    const { limits, sink } = this.validator;
    const prefix = name.prefix === '' ? '' : name.local;
    return (
      namespace.length <= limits.namespaceLength &&
      namespace === this.scope.resolve(prefix) &&
      (!this.values.isKept || sink?.scope.resolve(prefix) === this.scope.resolve(prefix))
    );
  }
}
