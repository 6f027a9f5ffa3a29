// The one place that knows fast-xml-parser: which documents it can read, and the shape of its tree.
import { Entities } from '../../runtime/xml/entities.js';
import { LineCounter } from '../../runtime/xml/line-counter.js';
import { nameOf } from '../../runtime/xml/name-cache.js';
import { appendText, elementsIn, resolvePrefix } from '../nodes.js';
import type { ForeignElement, Namespaces, Position, XmlAttribute } from '../syntax.js';
import { declare, NO_NAMESPACES } from './namespaces.js';
import type { XmlFacts } from './well-formed.js';
import { XMLParser } from './xml-parser-class.cjs';

const ATTRIBUTES = ':@';
const TEXT = '#text';
const CDATA = '#cdata';

/** Stands for the symbol under which the library keeps a node's metadata. */
declare const METADATA: unique symbol;

// The library declares its ordered tree as `any`. These types state its shape.
interface LibraryText {
  readonly [TEXT]: string;
}

interface LibraryCdata {
  readonly [CDATA]: readonly [LibraryText];
}

/** Its first key is the element's name, and holds the children. */
interface LibraryElement {
  readonly [ATTRIBUTES]?: Readonly<Record<string, string>>;
  readonly [METADATA]: { readonly startIndex: number };
}

type LibraryNode = LibraryText | LibraryCdata | LibraryElement;

/** The library throws on these names, which XML allows. */
const REFUSED_NAMES = ['__proto__', 'constructor', 'prototype'];

/** XML allows these in names, but the library takes them for spaces. */
const SPACE_LIKE_NAME_CHARACTERS = /[\u1680\uFEFF]/;

/** The library's tree is converted by recursion, which is safe to this depth. */
const GREATEST_DEPTH = 500;

/** The library reads an instruction's data as attributes, so it misses the end after a lone quotation mark. */
function isMisreadInstruction(data: string): boolean {
  const hasLoneQuote = /["']/.test(data.replace(/"[^"]*"|'[^']*'/g, ''));
  return hasLoneQuote || REFUSED_NAMES.some((name) => data.includes(name));
}

/** Whether the library gives the right tree for this well-formed document. */
export function libraryCanRead(text: string, facts: XmlFacts): boolean {
  // It knows neither the line ends of XML 1.1, nor a DTD's parameter entities and attribute defaults.
  if (facts.isXml11 || facts.hasDoctype) return false;
  if (facts.depth > GREATEST_DEPTH) return false;
  if (REFUSED_NAMES.some((name) => facts.unprefixedNames.has(name))) return false;
  if (facts.instructions.some(isMisreadInstruction)) return false;
  return !SPACE_LIKE_NAME_CHARACTERS.test(text);
}

interface Library {
  readonly parser: XMLParser;
  readonly metadata: typeof METADATA;
}

let loaded: Library | undefined;

function loadLibrary(): Library {
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    textNodeName: TEXT,
    cdataPropName: CDATA,
    ignorePiTags: true,
    trimValues: false,
    parseTagValue: false,
    parseAttributeValue: false,
    // A tab in an attribute becomes a space and `&#9;` does not, so references must wait until that is done.
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
    onDangerousProperty: (name) => name,
  });
  // The library declares its symbol as the wrapper object `Symbol`.
  return { parser, metadata: XMLParser.getMetaDataSymbol() as typeof METADATA };
}

type AttributeBeingRead = { -readonly [Key in keyof XmlAttribute]-?: XmlAttribute[Key] };

const NEEDS_NORMALIZING = /[&\t\n]/;
const REFERENCE = /&([^;]+);/g;

/** For faults that the scanner reports before the library is asked. */
function failUnchecked(fault: string): never {
  throw new Error(`a document that is not well-formed reached fast-xml-parser: ${fault}`);
}

/** The scanner's cache has interned the parts. Slices would compare slowly: a fifth of the time to resolve NeTEx. */
function splitName(name: string): { readonly prefix: string; readonly local: string } {
  return nameOf(name) ?? failUnchecked(`${name} is not a name`);
}

function namespaceOf(prefix: string, namespaces: Namespaces): string {
  return resolvePrefix(namespaces, prefix) ?? failUnchecked(`the prefix ${prefix} is not declared`);
}

/** Adds what the library leaves undone: namespaces, references, whitespace in attributes, lines and columns. */
class TreeConverter {
  readonly #text: string;
  readonly #file: string;
  readonly #metadata: typeof METADATA;
  readonly #lines = new LineCounter();
  readonly #entities = new Entities(0, failUnchecked);

  constructor(text: string, file: string, metadata: typeof METADATA) {
    this.#text = text;
    this.#file = file;
    this.#metadata = metadata;
  }

  content(nodes: readonly LibraryNode[], namespaces: Namespaces): (string | ForeignElement)[] {
    const content: (string | ForeignElement)[] = [];
    for (const node of nodes) {
      if (TEXT in node) appendText(content, this.#replaceReferences(node[TEXT]));
      else if (CDATA in node) appendText(content, node[CDATA][0][TEXT]);
      else content.push(this.#element(node, namespaces));
    }
    // An array that has grown has spare room. The copy has none, and annotations keep theirs for good.
    return content.slice();
  }

  #element(node: LibraryElement, outer: Namespaces): ForeignElement {
    // Lines are counted forwards only, so an element is located before its children.
    const position = this.#locate(node[this.#metadata].startIndex);
    const attributes: AttributeBeingRead[] = [];
    let declarations: [prefix: string, namespace: string][] | undefined;
    const written = node[ATTRIBUTES];
    // Object.entries would make an array for each attribute.
    for (const name in written) {
      const { prefix, local } = splitName(name);
      const value = this.#attributeValue(written[name]!);
      if (name === 'xmlns') (declarations ??= []).push(['', value]);
      else if (prefix === 'xmlns') (declarations ??= []).push([local, value]);
      else attributes.push({ namespace: '', local, prefix, value });
    }
    const namespaces = declare(outer, declarations);
    for (const attribute of attributes) {
      if (attribute.prefix !== '') attribute.namespace = namespaceOf(attribute.prefix, namespaces);
    }
    // The casts state what the comment on LibraryElement says, and a type cannot.
    const [name] = Object.keys(node) as [string];
    const { prefix, local } = splitName(name);
    const content = this.content(Reflect.get(node, name) as LibraryNode[], namespaces);
    const namespace = namespaceOf(prefix, namespaces);
    return { namespace, local, prefix, attributes, content, namespaces, position };
  }

  #locate(offset: number): Position {
    const { line, column } = this.#lines.advance(this.#text, 0, offset);
    return { file: this.#file, line, column };
  }

  /** XML 1.0, 3.3.3. The library has normalized line ends, and no more. */
  #attributeValue(written: string): string {
    return NEEDS_NORMALIZING.test(written) ? this.#entities.attributeValue(written) : written;
  }

  #replaceReferences(text: string): string {
    if (!text.includes('&')) return text;
    return text.replace(
      REFERENCE,
      (_, name: string) => this.#entities.character(name) ?? failUnchecked(`&${name}; is not declared`),
    );
  }
}

/** The root element of a well-formed document that passes {@link libraryCanRead}. */
export function readWithLibrary(text: string, file: string): ForeignElement {
  loaded ??= loadLibrary();
  const nodes = loaded.parser.parse(text) as LibraryNode[];
  const content = new TreeConverter(text, file, loaded.metadata).content(nodes, NO_NAMESPACES);
  const [root] = elementsIn({ content });
  return root ?? failUnchecked('there is no root element');
}
