// Recognises a valid and usual element, while it writes its attributes and its text. It reports nothing.
import { isDetails, type Details, type FieldValues } from '../binding/details.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import type { Key, KeyTable } from '../meta/key-table.js';
import type { Field } from '../meta/layout.js';
import type { ValueConstraint } from '../meta/value-constraint.js';
import type { WriteStep } from '../meta/write-step.js';
import type { Validator } from '../validate/validator.js';
import { escape } from '../xml/escape.js';
import { qualifiedName, type StartTag } from '../xml/events.js';
import { XSI_NAMESPACE } from '../xml/names.js';
import { pack } from '../xml/packed-text.js';
import { ONE_WORD, PLAIN, type Output } from './output.js';
import type { PrefixChooser } from './prefix-chooser.js';
import type { TagBuilder } from './tag-builder.js';
import { declarationsOf } from './tag-text.js';
import type { Writer } from './writer.js';

const QUOTE = 0x22;
const GREATER_THAN = 0x3e;

/** Sorting more fields than this by insertion could take long. */
const MOST_SORTED = 64;

/** One record, filled again for each element. */
export class Recognizer {
  /** Its simple content, as it is validated. */
  text = '';
  /** Whether the validator has to see its values, because they bear on other elements. */
  isWatched = false;
  /** The value of its attribute of the type ID, which the loop can enter by itself. */
  id: string | undefined = undefined;
  /** A stack of the fields that hold children, with their values: the open elements', and then its own. */
  readonly fields: Field[] = [];
  readonly values: unknown[] = [];
  fieldCount = 0;
  private requiredCount = 0;
  private content: unknown = undefined;
  private readonly validator: Validator;
  private readonly output: Output;
  private readonly prefixes: PrefixChooser;
  private readonly context: TagBuilder;
  private readonly tag: StartTag;
  private readonly isXml11: boolean;
  /** Whether the caller's prefixes may overrule those that were read. */
  private readonly hasOwnPrefixes: boolean;

  constructor({ validator, output, prefixes, tags, isXml11, options }: Writer) {
    this.validator = validator;
    this.output = output;
    this.prefixes = prefixes;
    this.context = tags;
    this.tag = tags.tag;
    this.isXml11 = isXml11;
    this.hasOwnPrefixes = options.prefixes !== undefined;
  }

  /** Goes on from a bare start tag. False if anything is unusual, and then what it has put must be taken back. */
  take(value: unknown, step: WriteStep, details: Details | undefined): boolean {
    const { datatype, constraint } = step;
    this.tag.attributeCount = 0;
    this.isWatched = step.hasWatchedDefault;
    this.id = undefined;
    this.text = '';
    const isObject = step.objectClass !== undefined;
    // The caller has checked its class.
    if (isObject && !this.takeObject(value as FieldValues, step, details)) return false;
    if (datatype === undefined) return true;
    const text = this.spell(isObject ? this.content : value, datatype, constraint, false);
    if (text === undefined) return false;
    if (datatype.hasIdentifiers) this.isWatched = true;
    this.text = text;
    // An empty element would be read as its default.
    return constraint === undefined || text !== '';
  }

  /** Writes the attributes of an object, and stacks its fields or those of a group occurrence, in their order. */
  takeKeys(object: FieldValues, table: KeyTable, knowsDetails: boolean): boolean {
    const floor = this.fieldCount;
    let key = table.start;
    for (const name in object) {
      const { next } = key;
      key = next !== undefined && next.name === name ? next : table.after(key, name);
      const value = object[name];
      if (Array.isArray(value) && key.isList) {
        if (value.length === 0) continue;
      } else if (value === undefined && !key.isForeign) continue;
      else if (key.isList) return false;
      if (!this.takeKey(key, value, floor) && !(knowsDetails && name === '$xml')) return false;
    }
    return true;
  }

  /** Puts a text with its escapes, if XML can hold it. */
  putText(text: string, isAttribute: boolean): boolean {
    const escaped = escape(text, isAttribute, this.isXml11);
    if (typeof escaped === 'string') this.output.put(escaped);
    return typeof escaped === 'string';
  }

  /**
   * Whether a `$xml` has only namespaces and an order. If so, it declares those. The general path would do just the same,
   * so they can stay declared if the element turns out to be unusual.
   */
  declare(details: unknown, depth: number): boolean {
    if (!isDetails(details) || this.hasOwnPrefixes) return false;
    for (const key in details) if (key !== 'namespaces' && key !== 'order') return false;
    this.prefixes.depth = depth;
    const { namespaces = {} } = details;
    return Object.keys(namespaces).every((prefix) => this.context.declare(prefix, namespaces[prefix]!));
  }

  private takeObject(object: FieldValues, step: WriteStep, details: Details | undefined): boolean {
    const { output, fieldCount } = this;
    if (step.isUnusual) return false;
    this.requiredCount = 0;
    this.content = undefined;
    // The attributes go in the place of the tag's ">".
    output.position--;
    const declarations = details && this.prefixes.declarations;
    if (declarations !== undefined) output.put(declarationsOf(declarations, this.isXml11));
    if (step.isDerived && !this.takeType(step)) return false;
    if (!this.takeKeys(object, step.table, details !== undefined)) return false;
    if (details?.order !== undefined && !this.takeOrder(details.order, fieldCount)) return false;
    output.putByte(GREATER_THAN);
    const attributeCount = this.tag.attributeCount + (declarations?.size ?? 0);
    return this.requiredCount === step.requiredCount && attributeCount <= this.validator.limits.attributes;
  }

  /** Puts the fields in the order that was read, if it names each once and none is a list, as in an `all` group. */
  private takeOrder(order: readonly string[], floor: number): boolean {
    const { fields, values, fieldCount } = this;
    if (order.length !== fieldCount - floor || order.length > MOST_SORTED) return false;
    return order.every((name, place) => {
      const to = floor + place;
      let at = to;
      while (at < fieldCount && fields[at]!.name !== name) at++;
      if (at === fieldCount || fields[at]!.isList) return false;
      [fields[to], fields[at], values[to], values[at]] = [fields[at]!, fields[to]!, values[at], values[to]];
      return true;
    });
  }

  private takeType(step: WriteStep): boolean {
    const { namespace, local } = step.type;
    const prefix = this.prefixes.atHand(XSI_NAMESPACE, true);
    const typePrefix = this.prefixes.atHand(namespace, false);
    if (prefix === undefined || typePrefix === undefined) return false;
    if (step.typeAttribute?.prefix !== prefix || step.typeAttribute.typePrefix !== typePrefix) {
      const value = qualifiedName(typePrefix, local);
      step.typeAttribute = { prefix, typePrefix, value, text: pack(` ${prefix}:type="${value}"`) };
    }
    this.output.putPacked(step.typeAttribute.text);
    this.tag.add(prefix, 'type', XSI_NAMESPACE, step.typeAttribute.value);
    return true;
  }

  private takeKey(key: Key, value: unknown, floor: number): boolean {
    const { field, use } = key;
    if (field !== undefined) return this.stack(field, value, floor);
    if (key.isUnusual) return false;
    if (use !== undefined) return this.takeAttribute(value, use, key);
    if (key.name === 'value') this.content = value;
    return true;
  }

  private stack(field: Field, value: unknown, floor: number): boolean {
    const { fields, values } = this;
    let at = this.fieldCount++;
    for (; at > floor && fields[at - 1]!.rank > field.rank; at--) {
      if (at > floor + MOST_SORTED) return false;
      fields[at] = fields[at - 1]!;
      values[at] = values[at - 1];
    }
    fields[at] = field;
    values[at] = value;
    return true;
  }

  private takeAttribute(value: unknown, use: AttributeInfo, key: Key): boolean {
    const { output } = this;
    const { namespace, datatype } = use;
    const prefix = namespace === '' ? '' : this.prefixes.atHand(namespace, true);
    if (prefix === undefined) return false;
    output.putPacked(key.openingWith(prefix, use.local));
    const text = this.spell(value, datatype, use.constraint, true);
    if (text === undefined) return false;
    output.putByte(QUOTE);
    this.tag.add(prefix, use.local, namespace, text);
    if (use.isRequired) this.requiredCount++;
    if (datatype.hasIdentifiers) this.noteIdentifier(text, datatype);
    return true;
  }

  /** Neither one ID nor a reference to an earlier one needs the element's path. */
  private noteIdentifier(text: string, { builtIn, isText }: CompiledType): void {
    if (isText && builtIn === 'ID' && this.id === undefined) this.id = text;
    else if (!isText || builtIn !== 'IDREF' || !this.validator.ids.has(text)) this.isWatched = true;
  }

  /** Puts a valid value, and gives its text as it is before escaping. */
  private spell(
    value: unknown,
    datatype: CompiledType,
    constraint: ValueConstraint | undefined,
    isAttribute: boolean,
  ): string | undefined {
    if (datatype.contextual || value === undefined || value === null) return undefined;
    const { context } = this;
    const text = datatype.isText ? value : datatype.write(value, context);
    if (typeof text !== 'string' || (constraint?.isFixed === true && text !== constraint.text))
      return undefined;
    const { output } = this;
    const start = output.position;
    const kind = output.putShort(text, PLAIN);
    const shortcut = kind === ONE_WORD ? datatype.shortcut : undefined;
    if (shortcut !== undefined && shortcut.endOf(output.codes, start, context) === output.position)
      return text;
    const isNormalized = kind === ONE_WORD || datatype.normalize(text) === text;
    if (!isNormalized || datatype.check(text, context, true) !== undefined) return undefined;
    return kind >= PLAIN || this.putText(text, isAttribute) ? text : undefined;
  }
}
