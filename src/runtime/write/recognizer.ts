// Recognises a valid and usual element, and spells its attributes and its text. It reports nothing.
import { NOT_IN_LIST } from '../binding/child.js';
import { isObject, type FieldValues } from '../binding/details.js';
import { recordsOf } from '../binding/records.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import { keyTableOf, type KeyTable } from '../meta/key-table.js';
import type { Field } from '../meta/layout.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { ValueConstraint } from '../meta/value-constraint.js';
import type { WriteStep } from '../meta/write-step.js';
import type { ValidationFrame } from '../validate/frame.js';
import { escape } from '../xml/escape.js';
import { qualifiedName, type StartTag } from '../xml/events.js';
import { XSI_NAMESPACE } from '../xml/names.js';
import { typeOfClass } from './type-of-class.js';
import type { Writer } from './writer.js';

/** The loop calls itself for each level, so from this depth on the general path opens the elements with children. */
export const MAX_LOOP_DEPTH = 32;

/** Whether the loop can go into an object: it is not too deep, and does not contain itself. */
function canDescend(parent: ValidationFrame, object: unknown): boolean {
  if (parent.depth + 1 >= MAX_LOOP_DEPTH) return false;
  for (let outer = parent; outer.depth >= 0; outer = outer.parent) if (outer.value === object) return false;
  return true;
}

/** One record, filled again for each element. */
export class Recognizer {
  prefix = '';
  /** As they are written. The tag has them as they are validated. */
  attributes = '';
  text = '';
  escapedText = '';
  /** Whether the validator has to see its values, because they bear on other elements. */
  isWatched = false;
  /** A stack of the fields that hold children, with their values: the open elements', and then its own. */
  readonly fields: Field[] = [];
  readonly values: unknown[] = [];
  fieldCount = 0;
  /** Whether its keys come in the order of the fields. */
  isInOrder = true;
  private readonly writer: Writer;
  private readonly tag: StartTag;

  constructor(writer: Writer) {
    this.writer = writer;
    this.tag = writer.tags.tag;
  }

  /** Gives the table of the value's type, if all is usual. Its fields go on the stack from `floor` on. */
  take(
    value: unknown,
    step: WriteStep,
    index: number,
    parentPrefix: string,
    floor: number,
  ): KeyTable | undefined {
    this.tag.attributeCount = 0;
    this.attributes = this.text = this.escapedText = '';
    this.isWatched = false;
    this.fieldCount = floor;
    const table = this.canBegin(step, index, value) ? this.takeValue(value, step) : undefined;
    if (table === undefined || !this.takePrefix(step, parentPrefix)) return undefined;
    if (this.fieldCount === floor) return table;
    return table.datatype === undefined && canDescend(this.writer.validator.frame, value) ? table : undefined;
  }

  private canBegin({ namespace, objectClass }: WriteStep, index: number, value: unknown): boolean {
    const { prefixes } = this.writer;
    const { frame, limits } = this.writer.validator;
    prefixes.depth = frame.depth + 1;
    // A caller's own datatype must not be given streamed records.
    const isStreamed = objectClass === undefined && index !== NOT_IN_LIST && recordsOf(value) !== undefined;
    const undoesDefault = namespace === '' && frame.namespace !== '' && prefixes.resolve('') !== '';
    return prefixes.depth < limits.depth && !isStreamed && !undoesDefault;
  }

  /** False if the tag has too many attributes, or has to declare a prefix, which the general path then chooses again. */
  private takePrefix({ namespace }: WriteStep, parentPrefix: string): boolean {
    const { prefixes, validator } = this.writer;
    this.prefix = namespace === validator.frame.namespace ? parentPrefix : prefixes.forElement(namespace);
    return prefixes.declarations === undefined && this.tag.attributeCount <= validator.limits.attributes;
  }

  private takeValue(value: unknown, step: WriteStep): KeyTable | undefined {
    const { objectClass, table, element } = step;
    if (objectClass === undefined) return this.takeText(value, step.datatype, step) ? table : undefined;
    if (!isObject(value)) return undefined;
    const type =
      value.constructor === objectClass
        ? table.type
        : typeOfClass(value, element, this.writer.validator.settings);
    if (type === table.type) return this.takeKeys(value, table, step) ? table : undefined;
    return type && this.takeDerived(value, type, step);
  }

  /** `xsi:type` is written first, but gets its prefixes after the other attributes. */
  private takeDerived(object: FieldValues, type: TypeInfo, step: WriteStep): KeyTable | undefined {
    const table = keyTableOf(type);
    const { prefixes } = this.writer;
    const attribute = this.tag.add('', 'type', XSI_NAMESPACE, '');
    if (!this.takeKeys(object, table, step)) return undefined;
    attribute.value = qualifiedName(prefixes.forName(type.namespace, undefined), type.local);
    attribute.prefix = prefixes.forAttribute(XSI_NAMESPACE);
    this.attributes = ` ${attribute.prefix}:type="${attribute.value}"${this.attributes}`;
    return table;
  }

  private takeKeys(object: FieldValues, table: KeyTable, step: WriteStep): boolean {
    if (table.isUnusual) return false;
    let key = table.start;
    let missing = table.requiredCount;
    let rank = 0;
    let content: unknown;
    this.isInOrder = true;
    for (const name in object) {
      const { field, use } = (key = table.after(key, name));
      const value = object[name];
      if (value === undefined) continue;
      if (field !== undefined) {
        if (field.isList && Array.isArray(value) && value.length === 0) continue;
        if (field.rank < rank) this.isInOrder = false;
        rank = field.rank;
        this.fields[this.fieldCount] = field;
        this.values[this.fieldCount++] = value;
      } else if (key.isUnusual) return false;
      else if (use !== undefined) {
        // Details may declare the prefix that the attribute is to have.
        if (
          (use.namespace !== '' && object.$xml !== undefined) ||
          !this.takeAttribute(value, use, key.opening)
        )
          return false;
        if (use.isRequired) missing--;
      } else if (name === 'value') content = value;
    }
    if (table.hasWatchedDefault) this.isWatched = true;
    this.text = '';
    return missing === 0 && (table.datatype === undefined || this.takeText(content, table.datatype, step));
  }

  private takeAttribute(value: unknown, use: AttributeInfo, opening: string): boolean {
    const { namespace, local } = use;
    const escaped = this.spell(value, use.datatype, use.constraint, true);
    if (escaped === undefined) return false;
    const prefix = namespace === '' ? '' : this.writer.prefixes.forAttribute(namespace);
    this.tag.add(prefix, local, namespace, this.text);
    this.attributes += `${prefix === '' ? opening : ` ${prefix}:${local}="`}${escaped}"`;
    return true;
  }

  private takeText(value: unknown, datatype: CompiledType | undefined, { constraint }: WriteStep): boolean {
    const escaped = datatype && this.spell(value, datatype, constraint, false);
    if (escaped === undefined) return false;
    this.escapedText = escaped;
    // An empty element would be read as its default.
    return constraint === undefined || escaped !== '';
  }

  /** Sets `text` to that of a valid value, and gives it escaped. */
  private spell(
    value: unknown,
    datatype: CompiledType,
    constraint: ValueConstraint | undefined,
    isAttribute: boolean,
  ): string | undefined {
    if (datatype.contextual || value === undefined || value === null) return undefined;
    const { tags: context, isXml11 } = this.writer;
    const plain = datatype.plainText(value, context);
    const text = plain ?? datatype.write(value, context);
    if (typeof text !== 'string' || (constraint?.isFixed && text !== constraint.text)) return undefined;
    if (datatype.hasIdentifiers) this.isWatched = true;
    this.text = text;
    if (plain !== undefined) return plain;
    const escaped = datatype.check(text, context) ?? escape(text, isAttribute, isXml11);
    return typeof escaped === 'string' ? escaped : undefined;
  }
}
