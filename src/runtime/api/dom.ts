// Reading, validating and writing a W3C DOM.
import type { Issue } from '../base/issue.js';
import { defaultLimits, resolveLimits } from '../base/limits.js';
import { describeValue } from '../base/wording.js';
import { classOf, isXmlObject } from '../binding/objects.js';
import type { QName } from '../datatypes/qname.js';
import { buildDom, type DomDocument, type DomElement } from '../features/dom/dom-builder.js';
import { walkDom, type DomNode } from '../features/dom/dom-source.js';
import { isGeneratedClass } from '../meta/class-meta.js';
import { ForeignSource } from '../read/foreign-source.js';
import { rootOf, validatorFor, type ReadingValidator, type ReadSetup } from '../read/setup.js';
import type { ValidateOptions } from '../validate/options.js';
import { anyNameOf, anyRootOf, onlyRoot, type RootPolicy } from '../validate/roots.js';
import type { WriteOptions } from '../write/options.js';
import { checkedMetaOf, writeFragment } from './fragment.js';
import { checkOptions, type ReadOptions } from './options.js';
import { asRoot, isSchema, readAs } from './read.js';
import type { Root, Schema, XmlClass } from './types.js';
import { genericClasses, type XmlObject } from './xml-object.js';

function rootsOf(source: Schema | XmlClass): RootPolicy {
  if (isSchema(source)) return anyRootOf(source);
  const meta = checkedMetaOf(source);
  return meta.element ? onlyRoot(meta.element) : anyNameOf(meta);
}

function run(
  source: Schema | XmlClass,
  node: DomNode,
  options: ReadOptions,
  result: ReadSetup['result'],
): ReadingValidator<ForeignSource> {
  const setup = { roots: rootsOf(source), options, genericClasses, result };
  const validator = validatorFor(setup, (handler, own) => new ForeignSource(handler, own));
  validator.attempt(() => walkDom(node, validator.source));
  return validator;
}

/**
 * The object for a DOM document or element. An element's class wants that element, a type's class takes an element of
 * any name, and a module's `schema` takes any global element. Throws `XmlError` if it is not valid.
 */
export function readDom<C extends XmlClass>(owner: C, node: DomNode, options?: ReadOptions): InstanceType<C>;
export function readDom(schema: Schema, node: DomNode, options?: ReadOptions): Root;
export function readDom(source: Schema | XmlClass, node: DomNode, options: ReadOptions = {}): unknown {
  checkOptions(options);
  if (options.preserve)
    throw new TypeError('preserve needs the text of a document, which a DOM does not have');
  const read = (own: ReadOptions): Root => asRoot(rootOf(run(source, node, own, 'root')));
  return isGeneratedClass(source) ? readAs(source, options, read) : read(options);
}

/** The faults that {@link readDom} would find, without building objects. Empty if the node is valid. */
export function validateDom(
  source: Schema | XmlClass,
  node: DomNode,
  options: ValidateOptions = {},
): Issue[] {
  checkOptions(options);
  return run(source, node, options, 'issues').issues;
}

type DomWriteOptions = Omit<WriteOptions, 'encoding' | 'declaration' | 'prolog' | 'standalone'>;

/**
 * What `toXml` would write, as an element of `document` that is not yet attached. With `name`, any object can be
 * written, as that element. Throws `XmlError` rather than make an invalid one.
 */
export function writeDom<Element extends DomElement>(
  root: Root,
  document: DomDocument<Element>,
  options?: DomWriteOptions,
): Element;
export function writeDom<Element extends DomElement>(
  value: XmlObject,
  document: DomDocument<Element>,
  options: DomWriteOptions & { readonly name: QName | string },
): Element;
export function writeDom<Element extends DomElement>(
  value: XmlObject,
  document: DomDocument<Element>,
  { name, ...rest }: DomWriteOptions & { readonly name?: QName | string } = {},
): Element {
  if (!isXmlObject(value)) throw new TypeError(`writeDom takes an instance, not ${describeValue(value)}`);
  if (typeof document?.createElementNS !== 'function')
    throw new TypeError(`expected a DOM document, but found ${describeValue(document)}`);
  const options = { ...rest, encoding: undefined };
  const owner = classOf(value) as XmlClass; // The class of an XmlObject.
  // Without a name it has to be an element, and `toXml` says so if it is not.
  const text = name === undefined ? asRoot(value).toXml(options) : writeFragment(owner, name, value, options);
  return buildDom(text, document, resolveLimits(defaultLimits, options.limits));
}
