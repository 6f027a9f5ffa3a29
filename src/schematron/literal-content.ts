// Elements that a variable holds as data, such as a table of codes.
import { isWhitespace } from '../runtime/xml/characters.js';
import { characterReference } from '../runtime/xml/escape.js';
import type { Expression } from '../runtime/xpath/syntax/expression.js';
import { writtenName } from '../schema/nodes.js';
import type { IssueCollector } from '../schema/schema-error.js';
import type { ForeignElement, Namespaces } from '../schema/syntax.js';
import { tagOf, XSLT } from './elements.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For text and for attributes. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? characterReference(character));
}

/** In XSLT, braces in an attribute hold an expression, and are doubled to stand for themselves. */
function attributeText(value: string, element: ForeignElement, issues: IssueCollector): string {
  if (value.replaceAll('{{', '').includes('{'))
    issues.error(
      'schematron',
      `an attribute of ${tagOf(element)} has an expression, which is not supported`,
      element.position,
    );
  return escapeXml(value.replaceAll('{{', '{').replaceAll('}}', '}'));
}

function print(item: string | ForeignElement, outer: Namespaces, issues: IssueCollector): string {
  if (typeof item === 'string') return isWhitespace(item) ? '' : escapeXml(item);
  if (item.namespace === XSLT)
    issues.error('schematron', `${tagOf(item)} is not supported inside a literal element`, item.position);
  const declarations = [...new Map([['', ''], ...item.namespaces])]
    .filter(([prefix, namespace]) => (outer.get(prefix) ?? '') !== namespace)
    .map(([prefix, namespace]) => ` xmlns${prefix && ':'}${prefix}="${escapeXml(namespace)}"`);
  const attributes = item.attributes.map(
    (each) => ` ${writtenName(each)}="${attributeText(each.value, item, issues)}"`,
  );
  const content = item.content.map((child) => print(child, item.namespaces, issues));
  return `<${writtenName(item)}${declarations.join('')}${attributes.join('')}>${content.join('')}</${writtenName(item)}>`;
}

/** An expression for a document that has this content. */
export function literalContent(content: ForeignElement['content'], issues: IssueCollector): Expression {
  const text = content.map((item) => print(item, new Map(), issues)).join('');
  return ['call', '#fragment', ['string', `<content>${text}</content>`]];
}
