// The one place that knows fast-xml-parser.
import { createRequire } from 'node:module';
import type * as library from 'fast-xml-parser';
import { resolvePrefix } from '../nodes.js';
import type { ForeignElement, XmlAttribute } from '../syntax.js';
import { intern } from './intern.js';
import type { Mark, Outline } from './tree-builder.js';

/** An element: its children under its name, and its attributes under `:@`. */
type Item = Readonly<Record<string, unknown>>;

const PREDEFINED: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

let parser: library.XMLParser | undefined;

function createParser(): library.XMLParser {
  // Its CommonJS bundle loads in a fraction of the time that its many ES modules take.
  const { XMLParser } = createRequire(import.meta.url)('fast-xml-parser') as typeof library;
  return new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    trimValues: false,
    processEntities: false,
    jPath: false,
    maxNestedTags: Infinity,
    onDangerousProperty: (name) => name,
  });
}

/** XML 1.0, 3.3.3. The library has normalized line ends, and no more. */
function attributeValue(written: string): string {
  if (!/[&\t\n]/.test(written)) return written;
  return written.replace(/[\t\n]|&(#x?)?(\w+);/g, (_, radix?: string, body?: string) => {
    if (body === undefined) return ' ';
    return radix ? String.fromCodePoint(parseInt(body, radix === '#x' ? 16 : 10)) : PREDEFINED[body]!;
  });
}

// The casts in this class state the shape of the library's ordered output, which it declares as `any`.
class Converter {
  readonly #marks: readonly Mark[];
  readonly #names = new Map<string, { readonly prefix: string; readonly local: string }>();
  #count = 0;

  constructor(marks: readonly Mark[]) {
    this.#marks = marks;
  }

  element(item: Item): ForeignElement {
    const { position, namespaces, prose } = this.#marks[this.#count++]!;
    const written = item[':@'] as Readonly<Record<string, string>> | undefined;
    const attributes: XmlAttribute[] = [];
    for (const key in written) {
      const { prefix, local } = this.#split(key);
      if (key === '@xmlns' || prefix === 'xmlns') continue;
      const namespace = prefix && resolvePrefix(namespaces, prefix)!;
      attributes.push({ namespace, local, prefix, value: attributeValue(written[key]!) });
    }
    const name = Object.keys(item)[0]!;
    const { prefix, local } = this.#split(name);
    const namespace = resolvePrefix(namespaces, prefix)!;
    const content = prose ?? (item[name] as Item[]).map((child) => this.element(child));
    return { namespace, local, prefix, attributes, content, namespaces, position };
  }

  #split(key: string): { readonly prefix: string; readonly local: string } {
    let name = this.#names.get(key);
    if (!name) {
      const [local = '', prefix = ''] = key.replace('@', '').split(':').reverse().map(intern);
      this.#names.set(key, (name = { prefix, local }));
    }
    return name;
  }
}

/**
 * Reads a well-formed XML 1.0 document that has no DTD. Gives nothing where the library refuses it. It gets
 * only the tags, since it builds each text a character at a time and misreads some processing instructions.
 */
export function readWithLibrary({ tags, marks }: Outline): ForeignElement | undefined {
  parser ??= createParser();
  let items: Item[];
  try {
    items = parser.parse(tags.join('')) as Item[];
  } catch {
    // It throws on names such as `constructor`, which XML allows.
    return undefined;
  }
  return new Converter(marks).element(items[0]!);
}
