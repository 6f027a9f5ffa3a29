// A complex type under an element name that the caller gives.
import { describeValue } from '../base/wording.js';
import { asElement } from '../binding/construct.js';
import { isXmlObject, metaOfObject } from '../binding/objects.js';
import { toQName, type QName } from '../datatypes/qname.js';
import { isGeneratedClass, metaOf, type Meta } from '../meta/class-meta.js';
import { elementFor } from '../meta/element-info.js';
import { anyNameOf, onlyRoot } from '../validate/roots.js';
import type { Encoding } from '../write/encode.js';
import type { WriteOptions } from '../write/options.js';
import type { XmlInput } from '../xml/decode.js';
import { isWritableName } from '../xml/names.js';
import { checkOptions, type ReadOptions } from './options.js';
import { asRoot, readAs, readRoot } from './read.js';
import type { XmlClass } from './types.js';
import { writeElement } from './write.js';
import type { XmlObject } from './xml-object.js';

export function checkedMetaOf(owner: unknown): Meta {
  if (isGeneratedClass(owner)) return metaOf(owner);
  throw new TypeError(`expected a generated class, but found ${describeValue(owner)}`);
}

function nameOf(name: QName | string): QName {
  const parsed = toQName(name);
  if (parsed && isWritableName(parsed)) return parsed;
  throw new TypeError(`an element's name is a QName or "{namespace}local", not ${describeValue(name)}`);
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
  const meta = checkedMetaOf(owner);
  const anyName = anyNameOf(meta);
  const roots = name === '*' ? anyName : onlyRoot(elementFor(meta, nameOf(name)), true, anyName.settings);
  const fragment: XmlObject = readAs(owner, options, (own) => {
    const value = readRoot(roots, input, own);
    // Under another name it has only the element's type.
    return meta.element && metaOfObject(value) !== meta ? asRoot(asElement(owner, value)) : value;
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
  const element = elementFor(checkedMetaOf(owner), nameOf(name));
  if (!isXmlObject(value))
    throw new TypeError(`expected an instance of ${owner.name}, but found ${describeValue(value)}`);
  checkOptions(options);
  const declaration = options.declaration ?? false;
  return writeElement({ object: value, element, options: { ...options, declaration }, isFragment: true });
}
