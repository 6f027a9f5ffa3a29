import { quote } from '../../runtime/base/wording.js';
import { isNcName } from '../../runtime/xml/names.js';
import { writtenName } from '../nodes.js';
import { declarationsFor, NO_NAMESPACES } from '../read/namespaces.js';
import type { ForeignElement, Namespaces, QualifiedName, SyntaxNode } from '../syntax.js';
import { toElement } from './to-element.js';

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '"': '&quot;' };
const IN_TEXT = /[<>&\u2028]|[^\P{Cc}\t\n]/gu;
const IN_ATTRIBUTE = /[<&"\u2028\p{Cc}]/gu;
const NEVER_IN_XML = /[\0\uFFFE\uFFFF\p{Surrogate}]/u;

class Printer {
  output = '';
  needsXml11 = false;

  /** `margin` is a line break and the indentation. Prose has none, as its whitespace is content. */
  element(element: ForeignElement, outer: Namespaces, margin: string | undefined): void {
    const { attributes, content, namespaces, local } = element;
    const name = this.#name(element);
    this.output += `<${name}`;
    for (const [prefix, uri] of declarationsFor(namespaces, outer)) {
      this.needsXml11 ||= prefix !== '' && uri === '';
      this.#attribute(
        prefix ? { namespace: '', prefix: 'xmlns', local: prefix } : { namespace: '', local: 'xmlns' },
        uri,
      );
    }
    for (const attribute of attributes) this.#attribute(attribute, attribute.value);
    this.output += content.length ? '>' : '/>';
    if (content.length === 0) return;
    const isProse = margin === undefined || local === 'appinfo' || local === 'documentation';
    const inner = isProse ? undefined : `${margin}  `;
    for (const item of content) {
      this.output += typeof item === 'string' ? this.#escape(item, IN_TEXT) : (inner ?? '');
      if (typeof item !== 'string') this.element(item, namespaces, inner);
    }
    this.output += `${isProse ? '' : margin}</${name}>`;
  }

  #attribute(name: QualifiedName, value: string): void {
    this.output += ` ${this.#name(name)}="${this.#escape(value, IN_ATTRIBUTE)}"`;
  }

  #name(name: QualifiedName): string {
    if (isNcName(name.local) && (!name.prefix || isNcName(name.prefix))) return writtenName(name);
    throw new TypeError(`${quote(writtenName(name))} is not an XML name`);
  }

  #escape(text: string, special: RegExp): string {
    if (NEVER_IN_XML.test(text)) throw new TypeError(`${quote(text)} has a character that XML cannot hold`);
    return text.replace(special, (character) => {
      this.needsXml11 ||= character < ' ' && !'\t\n\r'.includes(character);
      return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
    });
  }
}

/** The node as XML; for a `schema`, a whole document. Namespaces are declared where they are needed. */
export function printSyntax(node: SyntaxNode): string {
  const printer = new Printer();
  printer.element(toElement(node), NO_NAMESPACES, '\n');
  const declaration = `<?xml version="${printer.needsXml11 ? '1.1' : '1.0'}" encoding="UTF-8"?>\n`;
  return `${node.kind === 'schema' ? declaration : ''}${printer.output}\n`;
}
