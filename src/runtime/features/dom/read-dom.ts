// Reading and validating a W3C DOM.
import { anyNameOf, classMeta } from '../../api/fragment.js';
import { Feed, type ForeignAttribute, type ForeignName } from '../sax/feed.js';
import { XmlError, type Issue } from '../../base/issue.js';
import type { Schema } from '../../meta/schema.js';
import { replacementsOf } from '../../binding/construct.js';
import type { Root, XmlClass } from '../../api/xml-object.js';
import { checkOptions, type ReadOptions, type ValidateOptions } from '../../api/options.js';
import { Binder } from '../../read/binder.js';
import { keepProlog, readAs } from '../../read/read.js';
import { anyRootOf, onlyRoot, type Roots } from '../../validate/roots.js';
import { Validator } from '../../validate/validator.js';
import { describeValue } from '../../base/wording.js';
import { codePointAt, findIllegalCharacter } from '../../xml/characters.js';

/** What is needed of a node. The nodes of browsers, jsdom and `@xmldom/xmldom` have it. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly parentNode: DomNode | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
}

/** What only some kinds of node, or some implementations, have. */
interface FullNode extends DomNode {
  readonly namespaceURI?: string | null;
  readonly localName?: string | null;
  readonly prefix?: string | null;
  readonly attributes?: ArrayLike<FullNode & { readonly value: string }> | null;
  readonly ownerDocument?: { readonly doctype?: { readonly internalSubset?: string | null } | null } | null;
  readonly lineNumber?: number;
  readonly columnNumber?: number;
}

const ELEMENT = 1;
const TEXT = 3;
const CDATA = 4;
const DOCUMENT = 9;

function nameOf(node: FullNode): ForeignName {
  const { nodeName, localName, prefix, namespaceURI, lineNumber: line, columnNumber: column } = node;
  // An HTML document has `nodeName` in capitals.
  const name = localName ? (prefix ? `${prefix}:${localName}` : localName) : nodeName;
  // Methods without "NS" leave a prefix unresolved.
  const namespace = namespaceURI || (name.includes(':') ? undefined : '');
  return { name, namespace, position: line && column ? { line, column } : undefined };
}

function attributesOf({ attributes }: FullNode): ForeignAttribute[] {
  return Array.from(attributes ?? [], (attribute) => ({ ...nameOf(attribute), value: attribute.value }));
}

/** The declarations in scope above a node, one for each prefix. */
function inheritedBy(node: DomNode): ForeignAttribute[] {
  const found = new Map<string, string>();
  for (let above = node.parentNode; above?.nodeType === ELEMENT; above = above.parentNode) {
    const { name, namespace } = nameOf(above);
    const colon = name.indexOf(':');
    const own = { name: colon < 0 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`, value: namespace };
    for (const { name, value } of [own, ...attributesOf(above)])
      if (value !== undefined && /^xmlns(:|$)/.test(name) && !found.has(name)) found.set(name, value);
  }
  return [...found].map(([name, value]) => ({ name, value }));
}

function elementOf(node: DomNode): FullNode {
  let element: DomNode | null = node?.nodeType === DOCUMENT ? node.firstChild : node;
  while (element && element !== node && element.nodeType !== ELEMENT) element = element.nextSibling;
  if (element?.nodeType === ELEMENT) return element;
  throw new TypeError(`expected a DOM element, or a document that has one, but found ${describeValue(node)}`);
}

/** In a loop, since a DOM may be deeper than the stack. */
function walk(root: FullNode, feed: Feed): void {
  const legal = (text: string): string => {
    const index = findIllegalCharacter(text);
    return index < 0 ? text : feed.fail(`XML cannot hold the character ${codePointAt(text, index)}`);
  };
  feed.doctype(root.ownerDocument?.doctype?.internalSubset ?? '');
  for (let node: DomNode = root; ; node = node.nextSibling!) {
    for (; ; node = node.firstChild) {
      if (node.nodeType === ELEMENT) {
        const attributes = attributesOf(node);
        feed.startElement(nameOf(node), node === root ? [...inheritedBy(root), ...attributes] : attributes);
        for (const { value } of attributes) legal(value);
      } else if (node.nodeType === TEXT || node.nodeType === CDATA) feed.text(legal(node.nodeValue ?? ''));
      if (!node.firstChild) break;
    }
    for (; ; node = node.parentNode!) {
      if (node.nodeType === ELEMENT) feed.endElement();
      if (node === root) return;
      if (node.nextSibling) break;
    }
  }
}

function rootsOf(source: Schema | XmlClass): Roots {
  if (typeof source === 'object' && source?.tables) return anyRootOf(source);
  const meta = classMeta(source as XmlClass); // It refuses anything else.
  return meta.element ? onlyRoot(meta.element, meta.definition.namespace.settings) : anyNameOf(meta);
}

function run(validator: Validator, node: DomNode, { checks }: ValidateOptions): Feed {
  const root = elementOf(node);
  const feed = new Feed(validator);
  checks?.[0]?.install(checks, validator, false);
  feed.attempt(() => walk(root, feed));
  return feed;
}

function bind(roots: Roots, node: DomNode, options: ReadOptions): Root {
  const validator = new Validator(roots, options.limits, options.lenient);
  const binder = (validator.binder = new Binder(validator, replacementsOf(options.classes)));
  const { entities } = run(validator, node, options);
  if (validator.hasStopped || (validator.issues.length > 0 && !options.lenient))
    throw new XmlError(validator.issues);
  const root = binder.record as Root; // A root is always bound to an object.
  keepProlog(root, entities);
  return root;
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
  const roots = rootsOf(source);
  return typeof source === 'function'
    ? readAs(source, options, (own) => bind(roots, node, own))
    : bind(roots, node, options);
}

/** The faults that {@link readDom} would find, without building objects. Empty if the node is valid. */
export function validateDom(
  source: Schema | XmlClass,
  node: DomNode,
  options: ValidateOptions = {},
): Issue[] {
  checkOptions(options);
  const validator = new Validator(rootsOf(source), options.limits);
  run(validator, node, options);
  return validator.issues;
}
