import type { Datatype, Json } from '../../datatypes/datatype.js';
import { isFault } from '../../base/fault.js';
import { XmlError } from '../../base/issue.js';
import type { ElementRules } from '../../meta/element-rules.js';
import type { Layout, Member } from '../../meta/layout.js';
import type { Slot } from '../../meta/leaf.js';
import { copyDetails, isDetails, isObject, isTextRecord, type Fields } from '../../binding/details.js';
import { isXmlElement, metaOfObject, type XmlObject } from '../../api/xml-object.js';
import { describeValue } from '../../base/wording.js';

type JsonObject = Record<string, Json>;

interface Job {
  readonly object: Fields;
  readonly json: JsonObject;
  readonly outer: Job | undefined;
  readonly field: string;
  readonly depth: number;
  /** The last object on the way here whose depth is a power of two. A cycle soon meets it again. */
  readonly landmark: Fields;
}

/** Empty lists and absent fields are left out. `$element` and `$type` stand only where the place does not imply them. */
export function jsonOf(root: XmlObject): JsonObject {
  const work: Job[] = [];
  let job: Job | undefined;

  function fail(field: string, message: string, code = 'syntax'): never {
    let path = `/${field}`;
    for (let link = job; link; link = link.outer) path = `/${link.field}${path}`;
    throw new XmlError([{ code, message, path }]);
  }

  function wrongKind(field: string, expected: string, found: unknown): never {
    fail(field, `expected ${expected}, but found ${describeValue(found)}`);
  }

  function value(datatype: Datatype, given: unknown, field: string): Json {
    const json = given === null ? null : datatype.toJson(given);
    return isFault(json) ? fail(field, json.message, json.code) : json;
  }

  /** Its fields follow later. `declared` is absent where any element may stand. */
  function instance(object: unknown, declared: ElementRules | undefined, field: string): JsonObject {
    const meta = metaOfObject(object);
    if (!meta || !isObject(object)) wrongKind(field, 'an instance of a generated class', object);
    const json: JsonObject = {};
    const element = declared ?? meta.element;
    if (element && !declared) json.$element = element.expandedName;
    if (element && meta.rules !== element.type && !meta.rules.isAnyType) json.$type = meta.rules.expandedName;
    const depth = (job?.depth ?? 0) + 1;
    if (job?.landmark === object) fail(field, 'this object contains itself');
    const landmark = job && depth & (depth - 1) ? job.landmark : object;
    work.push({ object, json, outer: job, field, depth, landmark });
    return json;
  }

  function held(slot: Slot | undefined, given: unknown, field: string): Json {
    const type = slot?.held?.type;
    if (type && !type.owner) return value(type.held!, given, field);
    return given === null ? null : instance(given, type && slot.element, field);
  }

  function item(member: Member, given: unknown): Json {
    const { name, round } = member;
    if (member.holdsText && typeof given === 'string') return given;
    if (!round && !member.isTagged) return held(member.onlySlot, given, name);
    if (round && isObject(given)) return members(given, round, {});
    const slot = isObject(given) && typeof given.name === 'string' && member.slot(given.name);
    return slot
      ? { name: slot.tag, value: held(slot, given.value, name) }
      : wrongKind(name, `an item of ${name}`, given);
  }

  function members(object: Fields, layout: Layout, json: JsonObject): JsonObject {
    for (const member of layout.members) {
      const given = object[member.name];
      if (given === undefined) continue;
      if (!member.isList) json[member.name] = item(member, given);
      else if (!Array.isArray(given)) wrongKind(member.name, 'an array', given);
      else if (given.length > 0) json[member.name] = Array.from(given, (one: unknown) => item(member, one));
    }
    return json;
  }

  const result = instance(root, undefined, root.constructor.name);
  while ((job = work.pop())) {
    const { object, json } = job;
    const { attributesByField, anyAttributeField, held: datatype, layout } = metaOfObject(object)!.rules;
    if (isXmlElement(object)) json.name = String(object.name);
    for (const field in object) {
      const use = attributesByField.get(field);
      if (use && object[field] !== undefined) json[field] = value(use.held, object[field], field);
    }
    const others = anyAttributeField && (object[anyAttributeField] ?? {});
    if (isTextRecord(others) && Object.keys(others).length > 0) json[anyAttributeField!] = { ...others };
    else if (others && !isTextRecord(others)) wrongKind(anyAttributeField, 'an object of strings', others);
    if (datatype && object.value !== undefined) json.value = value(datatype, object.value, 'value');
    members(object, layout, json);
    if (object.$nil) json.$nil = true;
    // Details are JSON already, but for the elements in `extra`.
    if (isDetails(object.$xml))
      json.$xml = copyDetails(object.$xml, (extra) => instance(extra, undefined, '$xml')) as Json;
    else if (object.$xml !== undefined) wrongKind('$xml', 'XmlDetails', object.$xml);
  }
  return result;
}
