// Turns plain values into objects, for constructors and for JSON alike. A work list takes the place of recursion.
import { isFault, wrongKind, type Fault } from '../base/fault.js';
import { fieldsOf, XmlError, type Issue } from '../base/issue.js';
import { defaultLimits, type Limits } from '../base/limits.js';
import { quote, suggest } from '../base/wording.js';
import type { Datatype } from '../datatypes/datatype.js';
import { toQName } from '../datatypes/qname.js';
import { isConstrained } from '../meta/attribute-info.js';
import { metaOf } from '../meta/class-meta.js';
import type { GeneratedClass } from '../meta/definitions.js';
import type { ElementInfo, Replacements } from '../meta/element-info.js';
import type { Field, FieldLayout } from '../meta/layout.js';
import type { ElementSlot } from '../meta/leaf.js';
import type { Schema } from '../meta/schema.js';
import type { TypeInfo } from '../meta/type-info.js';
import { splitExpandedName } from '../xml/names.js';
import { unknownTag } from './child.js';
import { create, fieldNames, ownFields } from './construct.js';
import { declarationIn, declarationInField, taggedItemFor, typeNamed } from './declarations.js';
import {
  copyDetails,
  detailsOfValue,
  isDetails,
  isObject,
  isPlainObject,
  isTextRecord,
  type Details,
  type FieldValues,
} from './details.js';
import { listsOf, withLists } from './list-memory.js';
import { classOf, isXmlElement, isXmlObject, metaOfObject, type GenericClasses } from './objects.js';
import { recordsOf } from './records.js';
import { renewDetails } from './renew-details.js';

/** The keys that lead to a value, innermost first. */
type KeyTrail = readonly [key: string | number, outer: KeyTrail] | undefined;

/** An issue whose path is still to be made. */
type ShapeIssue = Omit<Issue, 'path'> & Required<Pick<Issue, 'fields'>>;

export interface BuilderSettings {
  readonly genericClasses: GenericClasses;
  /** Gives the field value for a simple value, or a fault. By default it takes what a constructor takes. */
  readonly convert?: (datatype: Datatype, value: unknown) => unknown;
  readonly limits?: Limits;
  readonly replacements?: Replacements | undefined;
  /** Where to find `$element` when a wildcard cannot say. */
  readonly schema?: Schema | undefined;
  /** Whether to add nothing that the input lacks, and to keep every `null`, as for a stored document. */
  readonly isVerbatim?: boolean;
}

/** An object that exists, and whose fields are still to be set. */
type UnfilledObject = readonly [object: FieldValues, init: unknown, trail: KeyTrail, depth: number];

export class ObjectBuilder {
  readonly issues: ShapeIssue[] = [];
  private readonly settings: BuilderSettings;
  private readonly limits: Limits;
  private readonly unfilled: UnfilledObject[] = [];
  /** The objects that have details, or items with details. Those are renewed once all items are whole. */
  private readonly noted: FieldValues[] = [];
  private hasMetDetails = false;
  private depth = 0;

  constructor(settings: BuilderSettings) {
    this.settings = settings;
    this.limits = settings.limits ?? defaultLimits;
  }

  /** Fills what is left, and returns whether all went well. */
  run(): boolean {
    for (let next; this.issues.length <= this.limits.issues && (next = this.unfilled.pop());) {
      const [object, init, trail, depth] = next;
      if (depth >= this.limits.depth) {
        const message = `values nest more than ${depth} deep (limits.depth), or contain themselves`;
        this.fail(undefined, { code: 'limit', message });
        break;
      }
      this.depth = depth;
      this.fill(object, init, trail);
    }
    if (this.issues.length > 0) return false;
    for (const object of this.noted.splice(0))
      renewDetails(object, metaOf(classOf(object)).typeInfo, 'built');
    return true;
  }

  /** The same, but throws. Paths start with `name`, and fields with those of `fieldPath`. */
  finish(name: string, fieldPath = ''): void {
    if (this.run()) return;
    const step = (key: string | number): string => (typeof key === 'number' ? `[${key + 1}]` : `/${key}`);
    throw new XmlError(
      this.issues.map(({ fields, ...issue }) => ({
        ...issue,
        path: [name, ...fields].map(step).join(''),
        fields: [...fieldsOf(fieldPath), ...fields],
      })),
    );
  }

  /** Sets the fields of a blank instance. */
  fill(instance: object, given: unknown, trail?: KeyTrail): void {
    const object = instance as FieldValues; // Its class declares the fields.
    const { typeInfo: type, element } = metaOf(classOf(object));
    const { fieldType, attributesByField, layout } = type;
    const init = asFields(given, type);
    if (!isObject(init)) return this.fail(trail, wrongKind('an object', init));

    for (const key of Object.keys(init)) {
      if (layout.byName.has(key) || attributesByField.has(key) || (fieldType && key === 'value')) continue;
      if (!isImplied(key, init[key], type, element))
        this.checkKey(key, fieldNames(object), instance.constructor.name, trail);
    }
    if (isXmlElement(object)) {
      const name = toQName(init.name);
      if (name) object.name = name;
      else this.fail(['name', trail], wrongKind('a QName or "{namespace}local"', init.name));
    }
    this.hasMetDetails = false;
    this.fillAttributes(object, type, init, trail);
    if (fieldType && init.value !== undefined)
      object.value = this.content(fieldType, init.value, ['value', trail]);
    this.fillChildren(object, layout, init, trail);

    const { $nil } = init;
    if ($nil === true) object.$nil = true;
    else if (!this.isAbsent($nil) && $nil !== false) this.fail(['$nil', trail], wrongKind('a boolean', $nil));
    if (this.withDetails(object, init, trail).$xml ?? this.hasMetDetails) this.noted.push(object);
  }

  /** Whether a value stands for nothing. `null` does, as in a database's rows, unless `field` takes it as nil. */
  isAbsent(value: unknown, field?: Field): boolean {
    return value === undefined || (value === null && !this.settings.isVerbatim && !field?.takesNil);
  }

  /** One item of a field. */
  item(field: Field, given: unknown, trail?: KeyTrail): unknown {
    const { occurrenceLayout, isTagged } = field;
    const item = isTagged && isXmlObject(given) ? taggedItemFor(field, given) : given;
    if ((field.holdsText && typeof item === 'string') || recordsOf(item)) return item;
    if (!occurrenceLayout && !isTagged) return this.child(field, field.onlySlot, item, trail);
    if (!isObject(item))
      return this.fail(trail, wrongKind(occurrenceLayout ? 'an object' : '{ name, value }', item));
    const known = occurrenceLayout ? [...occurrenceLayout.byName.keys()] : ['name', 'value'];
    for (const key of Object.keys(item))
      if (key !== '$xml') this.checkKey(key, known, `an item of ${field.name}`, trail);
    if (occurrenceLayout)
      return this.withDetails(this.fillChildren({}, occurrenceLayout, item, trail), item, trail);
    const { name, value } = item;
    const slot = typeof name === 'string' ? field.slot(name) : undefined;
    if (slot)
      return this.withDetails({ name, value: this.child(field, slot, value, ['value', trail]) }, item, trail);
    return this.fail(['name', trail], unknownTag(field, name));
  }

  /** An instance for `init` as the element, of the class that its `$type` names. */
  instance(element: ElementInfo, init: unknown, trail?: KeyTrail): FieldValues | undefined {
    const { replacements, genericClasses } = this.settings;
    let { type } = element;
    const name = isObject(init) ? init.$type : undefined;
    if (typeof name === 'string') {
      const named = typeNamed(element, name);
      if (!named?.objectClass) {
        const message = `${quote(name)} names no complex type that derives from ${type.local}`;
        return this.fail(['$type', trail], { code: 'cvc-elt.4.3', message });
      }
      type = named;
    }
    return this.fillLater(element.classFor(type, replacements) ?? genericClasses.AnyType, init, trail);
  }

  /** What a wildcard of `field` holds, or a document's root. Its `$element` names it, unless it is an `XmlElement`. */
  anyElement(init: unknown, field?: Field, trail?: KeyTrail): FieldValues | undefined {
    if (isXmlObject(init)) return init;
    if (!isObject(init)) return this.fail(trail, wrongKind("an XmlElement or an element's instance", init));
    const { schema, genericClasses } = this.settings;
    if (typeof init.$element !== 'string') return this.fillLater(genericClasses.XmlElement, init, trail);
    const [namespace, local] = splitExpandedName(init.$element);
    const element =
      (field && declarationInField(field, namespace, local)) ?? declarationIn(schema, namespace, local);
    if (element) return this.instance(element, init, trail);
    const message = `${quote(init.$element)} is not a declared element`;
    return this.fail(['$element', trail], { code: 'cvc-elt.1', message });
  }

  /** Gives an object or an item the `$xml` of `init`. */
  private withDetails(holder: FieldValues, { $xml }: FieldValues, trail: KeyTrail): FieldValues {
    if (this.isAbsent($xml)) return holder;
    this.hasMetDetails = true;
    // An element that is refused leaves a gap, in an object that is then thrown away.
    const copyExtra = (item: unknown): object => this.anyElement(item, undefined, ['$xml', trail]) ?? {};
    const isReady = ({ extra = [] }: Details): boolean => extra.every((item) => !isPlainObject(item));
    const isItem = isPlainObject(holder);
    if (!isDetails($xml)) this.fail(['$xml', trail], wrongKind('XmlDetails', $xml));
    // Its parent knows an item by these details. Renewing replaces them, so that no two items share them.
    else if (isItem && isReady($xml)) holder.$xml = $xml;
    else holder.$xml = withLists(copyDetails($xml, copyExtra), listsOf($xml));
    return holder;
  }

  private fillLater(objectClass: GeneratedClass, init: unknown, trail: KeyTrail): FieldValues {
    const object = create(objectClass);
    this.unfilled.push([object, init, trail, this.depth + (trail ? 1 : 0)]);
    return object;
  }

  private fillAttributes(object: FieldValues, type: TypeInfo, init: FieldValues, trail: KeyTrail): void {
    // Attributes are written in the order of their keys, so that order is kept.
    for (const field in init) {
      const use = type.attributesByField.get(field);
      if (use && !this.isAbsent(init[field]))
        object[field] = this.value(use.fieldType, init[field], [field, trail]);
    }
    for (const use of type.attributes) {
      if (!isConstrained(use) || !this.isAbsent(init[use.field])) continue;
      // The class's default must not show for a value that could not be read.
      if (detailsOfValue(init.$xml, use.field)?.unread !== undefined) object[use.field] = undefined;
      else if (use.isRequired && !this.settings.isVerbatim) object[use.field] ??= type.defaultOf(use);
    }
    const field = type.anyAttributeField;
    if (field === undefined) return;
    const others = init[field] ?? (type.isAnyType ? {} : undefined);
    if (isTextRecord(others)) object[field] = { ...others };
    else if (others !== undefined) this.fail([field, trail], wrongKind('an object of strings', others));
  }

  private fillChildren(
    object: FieldValues,
    layout: FieldLayout,
    init: FieldValues,
    outer: KeyTrail,
  ): FieldValues {
    for (const field of layout.fields) {
      const { name } = field;
      const value = init[name];
      const trail: KeyTrail = [name, outer];
      if (!field.isList) {
        if (!this.isAbsent(value, field)) object[name] = this.item(field, value, trail);
      } else if (this.isAbsent(value)) object[name] = [];
      else if (!Array.isArray(value)) object[name] = this.fail(trail, wrongKind('an array', value)) ?? value;
      else {
        const items: unknown[] = (object[name] = []);
        for (const [index, item] of value.entries()) {
          // A hole in a list is a slip, so only `null` is left out.
          if (item !== null || !this.isAbsent(item, field))
            items.push(this.item(field, item, [index, trail]));
        }
      }
    }
    return object;
  }

  private child(field: Field, slot: ElementSlot | undefined, value: unknown, trail: KeyTrail): unknown {
    if (slot?.fieldElement === undefined) return this.anyElement(value, field, trail);
    const { element, fieldElement } = slot;
    const { type } = fieldElement;
    if (!type.objectClass && type.fieldType) return this.content(type.fieldType, value, trail);
    // An instance of another class may still have the right fields, as an amount of another name does.
    if (value === null || metaOfObject(value)?.typeInfo.derivesFrom(type)) return value;
    return this.instance(element.type.objectClass ? element : fieldElement, value, trail);
  }

  /** An element's simple value, where `null` is nil. */
  private content(datatype: Datatype, init: unknown, trail: KeyTrail): unknown {
    return init === null ? null : this.value(datatype, init, trail);
  }

  private value(datatype: Datatype, init: unknown, trail: KeyTrail): unknown {
    const { convert } = this.settings;
    const value = convert ? convert(datatype, init) : datatype.coerce(init);
    // A wrong value stays, so that validating the rest does not miss its element.
    return isFault(value) ? (this.fail(trail, value) ?? init) : value;
  }

  private checkKey(key: string, known: readonly string[], subject: string, trail: KeyTrail): void {
    if (known.includes(key) || this.issues.length > this.limits.issues) return;
    const message = `${subject} has no field ${quote(key)}${suggest(key, known)}`;
    this.fail([key, trail], {
      code: 'cvc-complex-type.2.4',
      message,
      mismatch: { found: key, expected: known },
    });
  }

  private fail(
    trail: KeyTrail,
    { code, message, mismatch }: Pick<Fault, 'code' | 'message'> & Partial<Fault>,
  ): undefined {
    const count = this.issues.length;
    if (count < this.limits.issues) {
      const keys = [];
      for (let link = trail; link; link = link[1]) keys.push(link[0]);
      this.issues.push({ code, message, fields: keys.reverse(), ...mismatch });
    } else if (count === this.limits.issues) {
      this.issues.push({
        code: 'limit',
        message: `there are more than ${count} issues (limits.issues)`,
        fields: [],
      });
    }
    return undefined;
  }
}

/** Besides an object of fields, a constructor takes an instance, the bare value of simple content, or `anyType`'s text. */
function asFields(given: unknown, type: TypeInfo): unknown {
  if (isXmlObject(given)) return ownFields(given);
  if (type.fieldType && !isPlainObject(given)) return { value: given };
  return type.isAnyType && typeof given === 'string' ? { children: [given] } : given;
}

/** `$type` and `$element` may repeat what the class says. Any other key that is no field may only be undefined. */
function isImplied(key: string, value: unknown, type: TypeInfo, element: ElementInfo | undefined): boolean {
  // A type's class takes the JSON of any element that has the type.
  const implied =
    key === '$type' ? type.expandedName : key === '$element' ? (element?.expandedName ?? value) : undefined;
  return value === implied;
}
