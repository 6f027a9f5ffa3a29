import type { QName } from '../../datatypes/qname.js';
import { writeFragment } from '../../api/fragment.js';
import { defaultLimits, resolveLimits } from '../../base/limits.js';
import { classOf, metaOfObject, type Root, type XmlObject } from '../../api/xml-object.js';
import type { WriteOptions } from '../../api/options.js';
import { describeValue } from '../../base/wording.js';
import { qualifiedName, type StartTag, type XmlHandler } from '../../xml/events.js';
import { XMLNS_NAMESPACE } from '../../xml/names.js';
import { Scanner } from '../../xml/scanner.js';

export interface DomElement {
  setAttributeNS(namespace: string | null, name: string, value: string): void;
  appendChild(child: unknown): unknown;
}

/** What is needed of a document to make nodes. */
export interface DomDocument<Element extends DomElement> {
  createElementNS(namespace: string | null, name: string): Element;
  createTextNode(text: string): unknown;
  createComment(text: string): unknown;
  createProcessingInstruction(target: string, data: string): unknown;
}

type Options = Omit<WriteOptions, 'encoding' | 'declaration'>;

class DomBuilder<Element extends DomElement> implements XmlHandler {
  readonly wantsWhitespace = true;
  root: Element | undefined = undefined;
  private readonly document: DomDocument<Element>;
  private readonly open: Element[] = [];

  constructor(document: DomDocument<Element>) {
    this.document = document;
  }

  startElement({ namespace, prefix, local, declarations = [], attributes, attributeCount }: StartTag): void {
    const element = this.document.createElementNS(namespace || null, qualifiedName(prefix, local));
    for (const [prefix, namespace] of declarations)
      element.setAttributeNS(XMLNS_NAMESPACE, prefix === '' ? 'xmlns' : `xmlns:${prefix}`, namespace);
    for (const { namespace, prefix, local, value } of attributes.slice(0, attributeCount))
      element.setAttributeNS(namespace || null, qualifiedName(prefix, local), value);
    this.open.at(-1)?.appendChild(element);
    this.open.push(element);
    this.root ??= element;
  }

  text(text: string): void {
    this.open.at(-1)?.appendChild(this.document.createTextNode(text));
  }

  comment(text: string): void {
    this.open.at(-1)?.appendChild(this.document.createComment(text));
  }

  instruction(target: string, data: string): void {
    this.open.at(-1)?.appendChild(this.document.createProcessingInstruction(target, data));
  }

  endElement(): void {
    this.open.pop();
  }
}

/**
 * What `toXml` would write, as an element of `document` that is not yet attached. With `name`, any object can be
 * written, as that element. Throws `XmlError` rather than make an invalid one.
 */
export function writeDom<Element extends DomElement>(
  root: Root,
  document: DomDocument<Element>,
  options?: Options,
): Element;
export function writeDom<Element extends DomElement>(
  value: XmlObject,
  document: DomDocument<Element>,
  options: Options & { readonly name: QName | string },
): Element;
export function writeDom<Element extends DomElement>(
  value: XmlObject,
  document: DomDocument<Element>,
  { name, ...rest }: Options & { readonly name?: QName | string } = {},
): Element {
  if (!metaOfObject(value)) throw new TypeError(`writeDom takes an instance, not ${describeValue(value)}`);
  if (typeof document?.createElementNS !== 'function')
    throw new TypeError(`expected a DOM document, but found ${describeValue(document)}`);
  const options = { ...rest, encoding: undefined };
  // Without a name it has to be an element, and `toXml` says so if it is not.
  const text =
    name === undefined ? (value as Root).toXml(options) : writeFragment(classOf(value), name, value, options);
  const builder = new DomBuilder(document);
  new Scanner(builder, resolveLimits(defaultLimits, options.limits)).write(text, true);
  return builder.root!;
}
