import { Fault } from '../../runtime/base/fault.js';
import { quote } from '../../runtime/base/wording.js';
import { findIllegalCharacter } from '../../runtime/xml/characters.js';
import { escape } from '../../runtime/xml/escape.js';
import { isNcName } from '../../runtime/xml/names.js';
import { writtenName } from '../nodes.js';
import { declarationsFor, NO_NAMESPACES } from '../read/namespaces.js';
import type { ForeignElement, Namespaces, QualifiedName, SyntaxNode } from '../syntax.js';
import { toElement } from './to-element.js';

const RESPELLED_REFERENCE = /&#x(\w+);|&gt;/g;

class SyntaxPrinter {
  output = '';
  needsXml11 = false;

  /** `margin` is a line break and the indentation. Inside an annotation there is none, as whitespace is content. */
  element(element: ForeignElement, outer: Namespaces, margin: string | undefined): void {
    const { attributes, content, namespaces, local } = element;
    const name = this.#name(element);
    this.output += `<${name}`;
    for (const [prefix, uri] of declarationsFor(namespaces, outer)) this.#declaration(prefix, uri);
    for (const attribute of attributes) this.#attribute(attribute, attribute.value);
    if (content.length === 0) {
      this.output += '/>';
      return;
    }
    this.output += '>';
    const keepsWhitespace = margin === undefined || local === 'appinfo' || local === 'documentation';
    const innerMargin = keepsWhitespace ? undefined : `${margin}  `;
    for (const item of content) {
      if (typeof item === 'string') {
        this.output += this.#escape(item, false);
      } else {
        this.output += innerMargin ?? '';
        this.element(item, namespaces, innerMargin);
      }
    }
    this.output += `${keepsWhitespace ? '' : margin}</${name}>`;
  }

  #declaration(prefix: string, uri: string): void {
    if (!prefix) return this.#attribute({ namespace: '', local: 'xmlns' }, uri);
    // Only XML 1.1 can undeclare a prefix.
    this.needsXml11 ||= uri === '';
    this.#attribute({ namespace: '', prefix: 'xmlns', local: prefix }, uri);
  }

  #attribute(name: QualifiedName, value: string): void {
    this.output += ` ${this.#name(name)}="${this.#escape(value, true)}"`;
  }

  #name(name: QualifiedName): string {
    if (isNcName(name.local) && (!name.prefix || isNcName(name.prefix))) return writtenName(name);
    throw new TypeError(`${quote(writtenName(name))} is not an XML name`);
  }

  /** Schemas are printed with decimal references, and with a plain `>` in attributes, where XPath has many. */
  #escape(text: string, isAttribute: boolean): string {
    // The version is not known until the end. What is escaped for XML 1.1 reads the same in 1.0.
    const escaped = escape(text, isAttribute, true);
    if (escaped instanceof Fault) throw new TypeError(`${quote(text)} has a character that XML cannot hold`);
    return escaped.replace(RESPELLED_REFERENCE, (reference, hexadecimal: string | undefined) => {
      if (hexadecimal === undefined) return isAttribute ? '>' : reference;
      const code = parseInt(hexadecimal, 16);
      const isBeyondXml10 = findIllegalCharacter(String.fromCodePoint(code)) >= 0;
      this.needsXml11 ||= isBeyondXml10;
      return `&#${code};`;
    });
  }
}

/** The node as XML; for a `schema`, a whole document. Namespaces are declared where they are needed. */
export function printSyntax(node: SyntaxNode): string {
  const printer = new SyntaxPrinter();
  printer.element(toElement(node), NO_NAMESPACES, '\n');
  const declaration = `<?xml version="${printer.needsXml11 ? '1.1' : '1.0'}" encoding="UTF-8"?>\n`;
  return `${node.kind === 'schema' ? declaration : ''}${printer.output}\n`;
}
