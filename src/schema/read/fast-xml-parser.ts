// The one place that knows fast-xml-parser.
import { createRequire } from 'node:module';
import type * as library from 'fast-xml-parser';
import { resolvePrefix } from '../nodes.js';
import type { ForeignElement, Namespaces, Position, XmlAttribute } from '../syntax.js';
import { declare, NO_NAMESPACES } from './namespaces.js';
import { isProse, type Prose } from './tree-builder.js';

/** An element (under its name, with its attributes under `:@`), a text or a CDATA section. */
type Item = Readonly<Record<string | symbol, unknown>>;

const PREDEFINED: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

let loaded: { parser: library.XMLParser; metadata: symbol } | undefined;

function load(): NonNullable<typeof loaded> {
  // Its CommonJS bundle loads in a fraction of the time that its many ES modules take.
  const { XMLParser } = createRequire(import.meta.url)('fast-xml-parser') as typeof library;
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    cdataPropName: '#cdata',
    ignorePiTags: true,
    trimValues: false,
    parseTagValue: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
    onDangerousProperty: (name) => name,
  });
  // Its declarations say `Symbol`, the wrapper type.
  return { parser, metadata: XMLParser.getMetaDataSymbol() as unknown as symbol };
}

function expandReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(#x?)?(\w+);/g, (_, radix: string | undefined, body: string) =>
    radix ? String.fromCodePoint(parseInt(body, radix === '#x' ? 16 : 10)) : PREDEFINED[body]!,
  );
}

// The casts in this class state the shape of the library's ordered output, which it declares as `any`.
class Converter {
  readonly #text: string;
  readonly #file: string;
  readonly #metadata: symbol;
  readonly #prose: Iterator<Prose, undefined>;
  /** How much prose has been cut out before the current element. */
  #shift = 0;
  #line = 1;
  #lineStart = 0;
  #lineEnd: number;

  constructor(text: string, file: string, metadata: symbol, prose: readonly Prose[]) {
    this.#prose = prose.values();
    this.#text = text;
    this.#file = file;
    this.#metadata = metadata;
    this.#lineEnd = text.indexOf('\n');
  }

  content(items: readonly Item[], namespaces: Namespaces): (string | ForeignElement)[] {
    const content: (string | ForeignElement)[] = [];
    let text = '';
    for (const item of items) {
      const plain = item['#text'] as string | undefined;
      if (plain !== undefined) text += expandReferences(plain);
      else if (item['#cdata']) text += (item['#cdata'] as Item[])[0]!['#text'] as string;
      else {
        if (text !== '') content.push(text);
        text = '';
        content.push(this.#element(item, namespaces));
      }
    }
    if (text !== '') content.push(text);
    return content;
  }

  #element(item: Item, outer: Namespaces): ForeignElement {
    const name = Object.keys(item)[0]!;
    const position = this.#position(
      (item[this.#metadata] as { startIndex: number }).startIndex + this.#shift,
    );
    const written = item[':@'] as Readonly<Record<string, string>> | undefined;
    const attributes: { -readonly [Key in keyof XmlAttribute]-?: string }[] = [];
    let declarations: [string, string][] | undefined;
    for (const key in written) {
      const value = expandReferences(written[key]!.replace(/[\t\n]/g, ' '));
      const colon = key.indexOf(':');
      const prefix = colon < 0 ? '' : key.slice(1, colon);
      const local = key.slice(colon < 0 ? 1 : colon + 1);
      if (key === '@xmlns' || prefix === 'xmlns') (declarations ??= []).push([prefix && local, value]);
      else attributes.push({ namespace: '', local, prefix, value });
    }
    const namespaces = declare(outer, declarations);
    for (const attribute of attributes) {
      if (attribute.prefix) attribute.namespace = resolvePrefix(namespaces, attribute.prefix)!;
    }
    const colon = name.indexOf(':');
    const prefix = colon < 0 ? '' : name.slice(0, colon);
    const namespace = resolvePrefix(namespaces, prefix)!;
    const local = name.slice(colon + 1);
    const prose = isProse(namespace, local) ? this.#prose.next().value : undefined;
    if (prose) this.#shift += prose.end - prose.start;
    const content = prose?.content ?? this.content(item[name] as Item[], namespaces);
    return { namespace, local, prefix, attributes, content, namespaces, position };
  }

  /** Offsets must come in rising order. */
  #position(offset: number): Position {
    while (this.#lineEnd >= 0 && this.#lineEnd < offset) {
      this.#line++;
      this.#lineStart = this.#lineEnd + 1;
      this.#lineEnd = this.#text.indexOf('\n', this.#lineStart);
    }
    return { file: this.#file, line: this.#line, column: offset - this.#lineStart + 1 };
  }
}

function withoutProse(text: string, prose: readonly Prose[]): string {
  const parts = prose.map(({ start }, index) => text.slice(prose[index - 1]?.end ?? 0, start));
  return [...parts, text.slice(prose.at(-1)?.end ?? 0)].join('');
}

/**
 * Reads a well-formed XML 1.0 document with no DTD and no carriage return, whose prose has been read already.
 * Gives nothing where the library refuses it.
 */
export function readWithLibrary(
  text: string,
  file: string,
  prose: readonly Prose[],
): ForeignElement | undefined {
  const { parser, metadata } = (loaded ??= load());
  let items: Item[];
  try {
    items = parser.parse(withoutProse(text, prose)) as Item[];
  } catch {
    // It throws on names such as `constructor`, which XML allows.
    return undefined;
  }
  const content = new Converter(text, file, metadata, prose).content(items, NO_NAMESPACES);
  return content.find((item) => typeof item !== 'string');
}
