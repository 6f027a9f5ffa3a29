// Recognises a valid and usual element, and spells its attributes and its text. It reports nothing.
import { isObject, type FieldValues } from '../binding/details.js';
import { classOf, metaOfObject } from '../binding/objects.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import type { Derivation } from '../meta/definitions.js';
import { derivationSteps, findType } from '../meta/derivation.js';
import type { ElementInfo } from '../meta/element-info.js';
import { keyTableOf, type KeyTable } from '../meta/key-table.js';
import type { Field } from '../meta/layout.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { ValueConstraint } from '../meta/value-constraint.js';
import type { WriteStep } from '../meta/write-step.js';
import { escape } from '../xml/escape.js';
import { qualifiedName, type StartTag } from '../xml/events.js';
import { XSI_NAMESPACE } from '../xml/names.js';
import type { Writer } from './writer.js';

/** One record, filled again for each element. */
export class Recognizer {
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
  take(value: unknown, step: WriteStep, floor: number): KeyTable | undefined {
    const { objectClass, table, element } = step;
    this.tag.attributeCount = 0;
    this.attributes = this.text = this.escapedText = '';
    this.isWatched = false;
    this.fieldCount = floor;
    if (objectClass === undefined) return this.takeText(value, step.datatype, step) ? table : undefined;
    if (!isObject(value)) return undefined;
    const type = value.constructor === objectClass ? table.type : this.typeOfClass(value, element);
    if (type === table.type) return this.takeKeys(value, table, step) ? table : undefined;
    return type && this.takeDerived(value, type, step);
  }

  /** The type of an object of a generated class, if that type may stand for the element's. */
  private typeOfClass(object: FieldValues, element: ElementInfo): TypeInfo | undefined {
    const type = metaOfObject(object)?.typeInfo;
    const objectClass = classOf(object);
    if (!type || (objectClass !== type.objectClass && objectClass !== element.classFor(type)))
      return undefined;
    const declared = element.type;
    if (type === declared) return type;
    const { settings } = this.writer.validator;
    const isBlocked = (step: Derivation): boolean =>
      element.block.includes(step) || declared.definition?.block?.includes(step) === true;
    const isNamed = findType(declared, type.namespace, type.local, settings) === type;
    return isNamed && derivationSteps(type, declared, settings)?.some(isBlocked) === false ? type : undefined;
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
