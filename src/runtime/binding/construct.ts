// What constructors and the statics that make objects do.
import { metaOf, type Meta } from '../meta/class-meta.js';
import { originOf, withOrigin } from '../features/preserve/origin.js';
import { describeValue } from '../base/wording.js';
import { Builder, fieldNames } from './builder.js';
import type { Fields } from './details.js';
import { classOf, metaOfObject, type XmlClass, type XmlObject } from '../api/xml-object.js';

/** Given to a constructor where the runtime sets the fields itself. */
export const BLANK: unique symbol = /* @__PURE__ */ Symbol.for('xsd-pastor.blank');

export function create(owner: XmlClass, init: unknown = BLANK): XmlObject & Fields {
  // Lenient reading also makes instances of abstract classes.
  return new (owner as unknown as new (init: unknown) => XmlObject & Fields)(init);
}

export function construct(object: XmlObject, init: unknown): void {
  const builder = new Builder((datatype, value) => datatype.coerce(value));
  builder.fill(object, init === undefined ? {} : init);
  builder.finish(object.constructor.name);
}

/** Its own fields, without what a subclass added. */
export function ownFields(object: object): Fields {
  const known = fieldNames(object);
  return Object.fromEntries(Object.entries(object).filter(([key]) => known.includes(key)));
}

export function copyWith(object: XmlObject, changes: object): XmlObject {
  if (!metaOfObject(object)) throw new TypeError(`"with" copies an instance, not ${describeValue(object)}`);
  return withOrigin(create(classOf(object), { ...ownFields(object), ...changes }), originOf(object));
}

export function elementMeta(owner: XmlClass): Meta {
  const meta = metaOf(owner);
  if (meta.element) return meta;
  throw new TypeError(
    `${owner.name} is a type, not an element. Use an element's class, readFragment or writeFragment`,
  );
}

/** The element `owner` with the type and the fields of `value`. */
export function elementOf(owner: XmlClass, value: unknown): XmlObject {
  const { element, rules } = elementMeta(owner);
  const given = metaOfObject(value);
  if (!given) return create(owner, value ?? null);
  // A user's subclass of the type's class stays.
  const base = given.element ? given.rules.owner : classOf(value!);
  const isDerived = base && base !== rules.owner && !given.rules.isAnyType && given.rules.derivesFrom(rules);
  return withOrigin(create(isDerived ? element!.subclass(base) : owner, ownFields(value!)), originOf(value!));
}

/** The user's classes by the generated ones that they replace. */
export function replacementsOf(classes: readonly XmlClass[] = []): Map<XmlClass, XmlClass> | undefined {
  if (!classes.every?.((owner) => owner?.meta))
    throw new TypeError('classes must be an array of subclasses of generated classes');
  return classes.length > 0 ? new Map(classes.map((owner) => [metaOf(owner).owner, owner])) : undefined;
}
