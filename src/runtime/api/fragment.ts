// A complex type under an element name that the caller gives.
import { toQName, type QName } from '../datatypes/qname.js';
import { metaOf, type Meta } from '../meta/class-meta.js';
import { elementFor } from '../meta/element-rules.js';
import { elementOf } from '../binding/construct.js';
import { metaOfObject, type Root, type XmlClass, type XmlObject } from './xml-object.js';
import type { Encoding, ReadOptions, WriteOptions } from './options.js';
import { readAs, readRoot } from '../read/read.js';
import { onlyRoot, type Roots } from '../validate/roots.js';
import { describeValue } from '../base/wording.js';
import { isWritableName } from '../xml/names.js';
import { writeElement } from '../write/write.js';
import type { XmlInput } from '../xml/decode.js';

export function classMeta(owner: XmlClass): Meta {
  if (typeof owner === 'function' && 'meta' in owner) return metaOf(owner);
  throw new TypeError(`expected a generated class, but found ${describeValue(owner)}`);
}

function nameOf(name: QName | string): QName {
  const parsed = toQName(name);
  if (parsed && isWritableName(parsed)) return parsed;
  throw new TypeError(`an element's name is a QName or "{namespace}local", not ${describeValue(name)}`);
}

/** Takes an element of any name as one of the class's type. */
export function anyNameOf(meta: Meta): Roots {
  const { settings } = meta.definition.namespace;
  return { settings, isFragment: true, find: (frame) => elementFor(meta, frame) };
}

/**
 * Reads an element that has the type of `owner`, whether the schema declares it or not. `name` is its name, as
 * `{namespace}local` or `local`, or `*` for any. Throws `XmlError` if it is not valid.
 */
export function readFragment<C extends XmlClass>(
  owner: C,
  name: QName | string,
  input: XmlInput,
  options: ReadOptions = {},
): InstanceType<C> {
  const meta = classMeta(owner);
  const anyName = anyNameOf(meta);
  const roots = name === '*' ? anyName : onlyRoot(elementFor(meta, nameOf(name)), anyName.settings, true);
  const fragment: XmlObject = readAs(owner, options, (own) => {
    const value = readRoot(roots, input, own);
    // Under another name it has only the element's type.
    return meta.element && metaOfObject(value) !== meta ? (elementOf(owner, value) as Root) : value;
  });
  return fragment as InstanceType<C>; // It was read as that class.
}

/**
 * Writes `value` as an element of the given name and of the type of `owner`, with `xsi:type` if its own is a derived
 * one. By default there is no XML declaration. Throws `XmlError` rather than write an invalid element.
 */
export function writeFragment<C extends XmlClass>(
  owner: C,
  name: QName | string,
  value: InstanceType<C>,
  options: WriteOptions & { readonly encoding: Encoding },
): Uint8Array;
export function writeFragment<C extends XmlClass>(
  owner: C,
  name: QName | string,
  value: InstanceType<C>,
  options?: WriteOptions & { readonly encoding?: undefined },
): string;
export function writeFragment<C extends XmlClass>(
  owner: C,
  name: QName | string,
  value: InstanceType<C>,
  options?: WriteOptions,
): string | Uint8Array;
export function writeFragment(
  owner: XmlClass,
  name: QName | string,
  value: XmlObject,
  options: WriteOptions = {},
): string | Uint8Array {
  const element = elementFor(classMeta(owner), nameOf(name));
  if (!metaOfObject(value))
    throw new TypeError(`expected an instance of ${owner.name}, but found ${describeValue(value)}`);
  return writeElement(value, element, { ...options, declaration: options.declaration ?? false }, true);
}
