// Equality of types and values. A work list takes the place of recursion.
import { addToGroup } from '../../base/groups.js';
import { Child, NOT_IN_LIST } from '../../binding/child.js';
import { childrenOf } from '../../binding/children.js';
import {
  detailsOfValue,
  isDetails,
  isObject,
  type Details,
  type FieldValues,
} from '../../binding/details.js';
import { classOf, isXmlElement, isXmlObject } from '../../binding/objects.js';
import { standaloneContext } from '../../datatypes/context.js';
import type { CompiledType } from '../../datatypes/compiled-type.js';
import { metaOf } from '../../meta/class-meta.js';
import type { TypeInfo } from '../../meta/type-info.js';
import { XSI_NAMESPACE } from '../../xml/names.js';

/** A string that is the same for equal values. Undefined for what is not of the type at all. */
function keyOf(datatype: CompiledType, value: unknown): string | undefined {
  const context = standaloneContext('1.1');
  const text = datatype.write(value, context);
  if (typeof text !== 'string') return undefined;
  return datatype.family.test(text, context) ? datatype.key(text, context) : `invalid:${text}`;
}

function isSameValue(datatype: CompiledType | undefined, a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  const key = datatype && keyOf(datatype, a);
  return datatype !== undefined && key !== undefined && key === keyOf(datatype, b);
}

/** Attributes without a field. Where a schema is found is no part of a value. */
function isSameRecord(a: unknown, b: unknown): boolean {
  const isLocation = (name: string): boolean =>
    name.startsWith(`{${XSI_NAMESPACE}}`) && name.endsWith('Location');
  const entriesOf = (record: unknown): Map<string, unknown> =>
    new Map(Object.entries(isObject(record) ? record : {}).filter(([name]) => !isLocation(name)));
  const [first, second] = [entriesOf(a), entriesOf(b)];
  return first.size === second.size && [...first].every(([name, text]) => second.get(name) === text);
}

/** The details that are types or values, rather than spelling. */
function isSameNoted(a: Details | undefined, b: Details | undefined, isSet: boolean): boolean {
  if (a === b) return true;
  return (
    a?.type === b?.type && (isSet || a?.unread === b?.unread) && isSameRecord(a?.attributes, b?.attributes)
  );
}

function detailsOf({ $xml }: FieldValues): Details | undefined {
  return isDetails($xml) ? $xml : undefined;
}

function hasSameOwnValues(a: FieldValues, b: FieldValues, type: TypeInfo): boolean {
  const [notedA, notedB] = [detailsOf(a), detailsOf(b)];
  const { attributesByField, anyAttributeField, fieldType } = type;
  for (const [field, use] of attributesByField) {
    if (!isSameValue(use.fieldType, a[field], b[field])) return false;
    if (!isSameNoted(detailsOfValue(notedA, field), detailsOfValue(notedB, field), a[field] !== undefined))
      return false;
  }
  return (
    !a.$nil === !b.$nil &&
    (anyAttributeField === undefined || isSameRecord(a[anyAttributeField], b[anyAttributeField])) &&
    (fieldType === undefined || isSameValue(fieldType, a.value, b.value)) &&
    isSameNoted(notedA, notedB, a.value !== undefined)
  );
}

function isText(child: Child | undefined): child is Child & { value: string } {
  return child?.slot === undefined && typeof child?.value === 'string';
}

/** The children by their fields, with each run of text as one. Only the order within a field counts. */
function childrenByField(object: FieldValues, { layout }: TypeInfo): Map<string, Child[]> {
  const fields = new Map<string, Child[]>();
  for (const child of childrenOf(object, layout, detailsOf(object), true)) {
    const { field, occurrencePath, orderKey } = child;
    const before = fields.get(orderKey);
    const last = before?.at(-1);
    if (isText(child) && isText(last))
      before?.splice(
        -1,
        1,
        new Child(field, occurrencePath, NOT_IN_LIST, undefined, last.value + child.value),
      );
    else if (!isText(child) || child.value !== '') addToGroup(fields, orderKey, child);
  }
  return fields;
}

/** The element that an object says it is, if it says so. */
function nameOf(object: FieldValues): string | undefined {
  return isXmlElement(object) ? String(object.name) : metaOf(classOf(object)).element?.expandedName;
}

/** Each build of the runtime has its own `anyType`, and so has each schema. */
function isSameType(a: TypeInfo, b: TypeInfo): boolean {
  return a === b || (a.isAnyType && b.isAnyType);
}

export function areEqual(first: FieldValues, second: FieldValues): boolean {
  const pairs: [FieldValues, FieldValues][] = [];
  /** A pair is compared once, so objects that contain themselves come to an end. */
  const partners = new Map<object, Set<object>>();

  function compareLater(a: FieldValues, b: FieldValues): true {
    const known = partners.get(a) ?? new Set();
    if (a !== b && !known.has(b)) pairs.push([a, b]);
    partners.set(a, known.add(b));
    return true;
  }

  function mayBeSame(a: Child, b: Child | undefined): boolean {
    if (b === undefined || a.slot?.tag !== b.slot?.tag) return false;
    const declared = a.slot?.fieldElement;
    // A field that names the element may hold the object of another, or of the bare type.
    if (isXmlObject(a.value) && isXmlObject(b.value))
      return (
        (declared !== undefined || nameOf(a.value) === nameOf(b.value)) && compareLater(a.value, b.value)
      );
    const datatype = declared?.type.objectClass ? undefined : declared?.type.fieldType;
    return (
      isSameValue(datatype, a.value, b.value) && isSameNoted(a.details, b.details, a.value !== undefined)
    );
  }

  const [firstName, secondName] = [nameOf(first), nameOf(second)];
  if (firstName !== undefined && secondName !== undefined && firstName !== secondName) return false;
  compareLater(first, second);
  for (let pair; (pair = pairs.pop());) {
    const [a, b] = pair;
    const type = metaOf(classOf(a)).typeInfo;
    const otherType = metaOf(classOf(b)).typeInfo;
    if (!isSameType(type, otherType) || !hasSameOwnValues(a, b, type)) return false;
    const [fields, otherFields] = [childrenByField(a, type), childrenByField(b, otherType)];
    if (fields.size !== otherFields.size) return false;
    for (const [key, children] of fields) {
      const others = otherFields.get(key);
      if (children.length !== others?.length) return false;
      if (!children.every((child, index) => mayBeSame(child, others[index]))) return false;
    }
  }
  return true;
}
