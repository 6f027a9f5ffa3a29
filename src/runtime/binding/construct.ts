// Making and copying instances of generated classes.
import { elementOfClass, metaOf } from '../meta/class-meta.js';
import type { GeneratedClass } from '../meta/definitions.js';
import type { Replacements } from '../meta/element-info.js';
import type { FieldValues } from './details.js';
import { classOf, isXmlElement, isXmlObject } from './objects.js';
import { originMarkOf, withOriginMark } from './origin.js';

/** Given to a constructor where the runtime sets the fields itself. */
export const BLANK: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.blank');

export function create(objectClass: GeneratedClass, init: unknown = BLANK): FieldValues {
  // Lenient reading also makes instances of abstract classes.
  return new (objectClass as unknown as new (init: unknown) => FieldValues)(init);
}

/** Every key that an object may have. */
export function fieldNames(object: object): string[] {
  const { attributesByField, anyAttributeField, fieldType, layout } = metaOf(classOf(object)).typeInfo;
  const optional = [isXmlElement(object) && 'name', anyAttributeField, fieldType && 'value'];
  return [
    ...attributesByField.keys(),
    ...layout.byName.keys(),
    ...optional.filter((key): key is string => typeof key === 'string'),
    '$nil',
    '$xml',
  ];
}

/** Its own fields, without what a subclass added. */
export function ownFields(object: object): FieldValues {
  const known = fieldNames(object);
  return Object.fromEntries(Object.entries(object).filter(([key]) => known.includes(key)));
}

/** A shallow copy in the given class, which keeps the text that the object was read from. */
export function copyAs(objectClass: GeneratedClass, object: object, changes?: object): FieldValues {
  // Two spreads would give each copy a hidden class of its own, which only a full collection frees.
  const fields = Object.fromEntries([...Object.entries(ownFields(object)), ...Object.entries(changes ?? {})]);
  return withOriginMark(create(objectClass, fields), originMarkOf(object));
}

/** The element of the class `elementClass`, with the type and the fields of `value`. */
export function asElement(elementClass: GeneratedClass, value: unknown): FieldValues {
  const element = elementOfClass(elementClass);
  if (!isXmlObject(value)) return create(elementClass, value ?? null);
  const declared = metaOf(elementClass).typeInfo;
  const { element: otherElement, typeInfo: actual } = metaOf(classOf(value));
  // A user's subclass of the type's class stays.
  const base = otherElement ? actual.objectClass : classOf(value);
  const isDerived =
    base && base !== declared.objectClass && !actual.isAnyType && actual.derivesFrom(declared);
  return copyAs(isDerived ? element.subclassOf(base) : elementClass, value);
}

/** Whether it is a user's subclass of a generated class. */
export function isSubclass(objectClass: GeneratedClass): boolean {
  return metaOf(objectClass).objectClass !== objectClass;
}

export function replacementsOf(classes: readonly GeneratedClass[] | undefined): Replacements | undefined {
  if (!classes?.length) return undefined;
  return new Map(classes.map((subclass) => [metaOf(subclass).objectClass, subclass]));
}
