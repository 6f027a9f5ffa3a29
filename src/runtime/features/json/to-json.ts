// From objects to the JSON form. A work list takes the place of recursion.
import { Fault, isFault, wrongKind } from '../../base/fault.js';
import { issueAt, XmlError } from '../../base/issue.js';
import {
  copyDetails,
  isDetails,
  isObject,
  isTextRecord,
  type Details,
  type FieldValues,
} from '../../binding/details.js';
import { storedKeyOf, listsOf } from '../../binding/list-memory.js';
import { renewedDetails } from '../../binding/renew-details.js';
import { classOf, isXmlElement, isXmlObject } from '../../binding/objects.js';
import type { Datatype, Json } from '../../datatypes/datatype.js';
import { metaOf } from '../../meta/class-meta.js';
import type { ElementInfo } from '../../meta/element-info.js';
import type { Field, FieldLayout } from '../../meta/layout.js';
import type { ElementSlot } from '../../meta/leaf.js';
import type { TypeInfo } from '../../meta/type-info.js';

type JsonObject = Record<string, Json>;

/** An object whose JSON exists, and is still to be filled. */
interface UnfilledJson {
  readonly object: FieldValues;
  readonly type: TypeInfo;
  readonly json: JsonObject;
  /** The object that holds it, and the keys that lead to it from there, joined with dots. */
  readonly outer: UnfilledJson | undefined;
  readonly field: string;
  readonly depth: number;
  /** The last object on the way here whose depth is a power of two. A cycle soon meets it again. */
  readonly landmark: FieldValues;
}

/** Empty lists and absent fields are left out. `$element` and `$type` stand only where the place does not imply them. */
export function jsonOf(root: object): JsonObject {
  const unfilled: UnfilledJson[] = [];
  let current: UnfilledJson | undefined;
  /** The details of the current object and of its items, once any of them is found to have some. */
  let renewed: Map<FieldValues, Details | undefined> | undefined;

  function fail(field: string, { code, message, mismatch }: Fault): never {
    let fieldPath = field;
    for (let link = current; link; link = link.outer) fieldPath = `${link.field}.${fieldPath}`;
    const path = `/${root.constructor.name}${fieldPath.replace(/\.\d+/g, '').replaceAll('.', '/')}`;
    throw new XmlError([issueAt({ path, fieldPath }, code, message, mismatch)]);
  }

  function simpleValue(datatype: Datatype, value: unknown, field: string): Json {
    const json = value === null ? null : datatype.toJson(value);
    return isFault(json) ? fail(field, json) : json;
  }

  /** Its fields follow later. `declared` is absent where any element may stand. */
  function instance(object: unknown, declared: ElementInfo | undefined, field: string): JsonObject {
    if (!isXmlObject(object)) fail(field, wrongKind('an instance of a generated class', object));
    const { element: own, typeInfo: type } = metaOf(classOf(object));
    const json: JsonObject = {};
    const element = declared ?? own;
    if (element && !declared) json.$element = element.expandedName;
    // Where no element tells the type, the class of any base may be asked to read it.
    const needsType = element ? type !== element.type : !type.isAnonymous && type.base?.objectClass;
    if (needsType && !type.isAnyType) json.$type = type.expandedName;
    if (current?.landmark === object) fail(field, new Fault('syntax', 'this object contains itself'));
    const depth = (current?.depth ?? 0) + 1;
    const isPowerOfTwo = (depth & (depth - 1)) === 0;
    const landmark = current && !isPowerOfTwo ? current.landmark : object;
    unfilled.push({ object, type, json, outer: current, field, depth, landmark });
    return json;
  }

  function child(slot: ElementSlot | undefined, value: unknown, field: string): Json {
    const type = slot?.fieldElement?.type;
    if (type?.fieldType && !type.objectClass) return simpleValue(type.fieldType, value, field);
    return value === null ? null : instance(value, type && slot?.element, field);
  }

  function item(field: Field, value: unknown, key: string): Json {
    const { name, occurrenceLayout } = field;
    if (field.holdsText && typeof value === 'string') return value;
    if (!occurrenceLayout && !field.isTagged) return child(field.onlySlot, value, key);
    if (occurrenceLayout && isObject(value))
      return addDetails(addChildren({}, value, occurrenceLayout, `${key}.`), value);
    const slot = isObject(value) && typeof value.name === 'string' && field.slot(value.name);
    if (slot) return addDetails({ name: slot.tag, value: child(slot, value.value, `${key}.value`) }, value);
    return fail(key, wrongKind(`an item of ${name}`, value));
  }

  function addChildren(json: JsonObject, object: FieldValues, layout: FieldLayout, path = ''): JsonObject {
    for (const field of layout.fields) {
      const { name } = field;
      const value = object[name];
      if (value === undefined) continue;
      if (!field.isList) json[name] = item(field, value, path + name);
      else if (!Array.isArray(value)) fail(path + name, wrongKind('an array', value));
      else if (value.length > 0)
        json[name] = Array.from(value, (each: unknown, index) =>
          item(field, each, `${path}${name}.${index}`),
        );
    }
    return json;
  }

  function addDetails(json: JsonObject, holder: FieldValues): JsonObject {
    if (holder.$xml !== undefined) renew(holder);
    const details = renewed?.get(holder);
    if (details === undefined) return json;
    const copy = copyDetails(details, (extra) => instance(extra, undefined, '$xml'));
    for (const [path, items] of listsOf(details) ?? [])
      (copy.lists ??= {})[path] = items.map(storedKeyOf).join(' ');
    json.$xml = copy as Json; // Details are JSON already, but for the elements in `extra`.
    return json;
  }

  function renew({ $xml }: FieldValues): void {
    if (!isDetails($xml)) fail('$xml', wrongKind('XmlDetails', $xml));
    renewed ??= current && renewedDetails(current.object, current.type, 'json');
  }

  function addAttributes(json: JsonObject, object: FieldValues, type: TypeInfo): void {
    for (const field in object) {
      const use = type.attributesByField.get(field);
      if (use && object[field] !== undefined) json[field] = simpleValue(use.fieldType, object[field], field);
    }
    const field = type.anyAttributeField;
    const others = field && object[field];
    if (field === undefined || !others) return;
    if (!isTextRecord(others)) fail(field, wrongKind('an object of strings', others));
    if (Object.keys(others).length > 0) json[field] = { ...others };
  }

  const result = instance(root, undefined, '');
  while ((current = unfilled.pop())) {
    const { object, type, json } = current;
    const { $nil, $xml } = object;
    renewed = undefined;
    if ($xml !== undefined) renew(object);
    if (isXmlElement(object)) json.name = String(object.name);
    addAttributes(json, object, type);
    if (type.fieldType && object.value !== undefined)
      json.value = simpleValue(type.fieldType, object.value, 'value');
    addChildren(json, object, type.layout);
    if ($nil) json.$nil = true;
    addDetails(json, object);
  }
  return result;
}
