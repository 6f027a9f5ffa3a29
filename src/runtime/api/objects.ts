// Going through objects, and copying and comparing them.
import { describeValue } from '../base/wording.js';
import type { FieldValues } from '../binding/details.js';
import { isXmlObject } from '../binding/objects.js';
import { deepCopy } from '../features/objects/clone.js';
import { areEqual } from '../features/objects/equals.js';
import { placesIn, type Place } from '../features/objects/walk.js';
import type { XmlClass } from './types.js';
import type { XmlObject } from './xml-object.js';

/** An object that `walk` has come to, and where it is. */
export interface Visit extends Place<XmlObject> {}

export function checkedObject(caller: string, value: unknown): FieldValues {
  if (isXmlObject(value)) return value;
  throw new TypeError(`${caller} takes an instance of a generated class, not ${describeValue(value)}`);
}

/**
 * The root and every object in it, in document order. You may change an object when you get it: its children are looked
 * up after that.
 */
export function walk(root: XmlObject): Generator<Visit, void> {
  const places: Generator<Place<object>, void> = placesIn(checkedObject('walk', root));
  return places as Generator<Visit, void>; // The layers below know an XmlObject by its brand.
}

/** The instances of a class among the root and the objects in it, in document order. */
export function findAll<Instance extends XmlObject>(
  root: XmlObject,
  wanted: Pick<XmlClass<Instance>, 'prototype' | 'meta'>,
): Instance[] {
  if (typeof wanted !== 'function')
    throw new TypeError(`findAll takes a class, not ${describeValue(wanted)}`);
  const isWanted = (object: unknown): object is Instance => object instanceof wanted;
  const found: Instance[] = [];
  for (const { object } of placesIn(checkedObject('findAll', root))) if (isWanted(object)) found.push(object);
  return found;
}

/** A deep copy, which keeps the classes, `$xml` and preserved text. */
export function clone<Instance extends XmlObject>(object: Instance): Instance {
  checkedObject('clone', object);
  return deepCopy(object);
}

/** Whether two objects have the same types and values at every depth, whatever their spelling and their prefixes. */
export function equals(a: XmlObject, b: XmlObject): boolean {
  return areEqual(checkedObject('equals', a), checkedObject('equals', b));
}
