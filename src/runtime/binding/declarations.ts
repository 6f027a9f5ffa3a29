// The types and elements that a constructor's values name: by `$type`, by `$element` or by their class.
import { elementOfClass, metaOf } from '../meta/class-meta.js';
import type { GeneratedClass } from '../meta/definitions.js';
import { findType } from '../meta/derivation.js';
import { elementFor, type ElementInfo } from '../meta/element-info.js';
import type { Field } from '../meta/layout.js';
import { WILDCARD_TAG } from '../meta/leaf.js';
import type { Schema } from '../meta/schema.js';
import { typeInfoOf, type TypeInfo } from '../meta/type-info.js';
import { splitExpandedName } from '../xml/names.js';
import { isObject, type FieldValues } from './details.js';
import { classOf, isXmlElement } from './objects.js';

export function typeNamed({ type, alternatives }: ElementInfo, name: string): TypeInfo | undefined {
  const candidates = [type, ...(alternatives?.types.map(typeInfoOf) ?? [])];
  const named = candidates.map((candidate) => findType(candidate, ...splitExpandedName(name), type.settings));
  return candidates.find(({ expandedName }) => expandedName === name) ?? named.find(Boolean);
}

export function declarationIn(
  schema: Schema | undefined,
  namespace: string,
  local: string,
): ElementInfo | undefined {
  const objectClass = schema?.element(local, namespace);
  return objectClass && elementOfClass(objectClass);
}

export function declarationInField(
  { leaves }: Field,
  namespace: string,
  local: string,
): ElementInfo | undefined {
  const found = leaves.map(
    (leaf) =>
      leaf.slotFor(namespace, local)?.element ?? declarationIn(leaf.wildcard?.declarations, namespace, local),
  );
  return found.find((element) => element?.objectClass);
}

/** The element for the JSON of an object of `owner`, which may be of a substitute whose class extends it. */
export function elementOfJson(owner: GeneratedClass, json: unknown): ElementInfo {
  const head = elementFor(metaOf(owner));
  const members = head.substitutes.filter(({ prototype }) => prototype instanceof owner).map(elementOfClass);
  return members.find(({ expandedName }) => isObject(json) && expandedName === json.$element) ?? head;
}

/** The `{ name, value }` for an object that knows its element. Any other object is given back, to be refused. */
export function taggedItemFor(field: Field, object: FieldValues): FieldValues {
  const { element } = metaOf(classOf(object));
  if (!element && !isXmlElement(object)) return object;
  const slot =
    element && field.leaves.map((leaf) => leaf.slotFor(element.namespace, element.local)).find(Boolean);
  const name = slot?.tag ?? (field.slot(WILDCARD_TAG) ? WILDCARD_TAG : element?.local);
  const isPlainValue = slot?.fieldElement && !slot.fieldElement.type.objectClass;
  return isPlainValue ? { name, value: object.value, $xml: object.$xml } : { name, value: object };
}
