// Parses the XPath of a schema, notes where each expression stands, and embeds the documents that they name.
import type { Prefixes } from '../runtime/base/definitions.js';
import { quote } from '../runtime/base/wording.js';
import { collapse } from '../runtime/datatypes/facets/white-space.js';
import { decodeXml } from '../runtime/xml/decode.js';
import { expandedName, isNcName, NAME_PART, NAME_START } from '../runtime/xml/names.js';
import { asXPathError, type XPathError } from '../runtime/xpath/error.js';
import { FUNCTION_NAMESPACE } from '../runtime/xpath/functions/library.js';
import type { Expression } from '../runtime/xpath/syntax/expression.js';
import { parseXPath } from '../runtime/xpath/syntax/parse.js';
import { parseSequenceType } from '../runtime/xpath/syntax/parse-types.js';
import { Tokens } from '../runtime/xpath/syntax/tokens.js';
import { attributeOf, resolvePrefix } from '../schema/nodes.js';
import type { IssueCollector } from '../schema/schema-error.js';
import type { ForeignElement, Position } from '../schema/syntax.js';
import { requiredAttribute, tagOf, XSLT } from './elements.js';
import type { RuleFiles, XmlFile } from './files.js';

const PREFIX = new RegExp(`(?<![${NAME_PART}])[${NAME_START}][${NAME_PART}]*(?=:)`, 'gu');
const READS_DOCUMENT = ['document', 'doc', 'doc-available', 'collection'];

/** The attribute that an expression was written in. */
interface ExpressionOrigin {
  readonly element: ForeignElement;
  readonly attribute: string;
}

export class ExpressionReader {
  readonly issues: IssueCollector;
  /** Those that `ns` declares. */
  readonly prefixes: ReadonlyMap<string, string>;
  readonly #files: RuleFiles;
  readonly #schemaPosition: Position;
  readonly #origins = new WeakMap<Expression, ExpressionOrigin>();
  readonly #documents: XmlFile[] = [];

  constructor(prefixes: ReadonlyMap<string, string>, files: RuleFiles, schemaPosition: Position) {
    this.issues = files.settings.issues;
    this.prefixes = prefixes;
    this.#files = files;
    this.#schemaPosition = schemaPosition;
  }

  /** The texts of the documents that expressions have named so far. */
  get documents(): string[] {
    return this.#documents.map(({ source }) => decodeXml(source));
  }

  /** After a fault, which is reported, this and the next give the empty sequence. */
  required(element: ForeignElement, attribute: string): Expression {
    const isThere = requiredAttribute(element, attribute, this.issues) !== undefined;
    return (isThere ? this.optional(element, attribute) : undefined) ?? ['sequence'];
  }

  optional(element: ForeignElement, attribute: string): Expression | undefined {
    return this.#read({ element, attribute }, (text) => {
      const parsed = parseXPath(text);
      return /doc|collection/.test(text) ? this.#embedDocuments(parsed, element) : parsed;
    });
  }

  /** The value, converted to the type in the element's attribute `as` if it has one. */
  converted(value: Expression, element: ForeignElement): Expression {
    const converted = this.#read({ element, attribute: 'as' }, (text) => {
      const tokens = new Tokens(text);
      const type = parseSequenceType(tokens);
      return tokens.peek().kind === 'end' ? ['as', value, type] : tokens.unexpected('the end');
    });
    return converted ?? value;
  }

  /** The expanded name in the attribute `name`. */
  nameOf(element: ForeignElement): string {
    const name = requiredAttribute(element, 'name', this.issues);
    if (name === undefined) return '';
    const parts = name.split(':');
    const [local = '', prefix] = parts.toReversed();
    const namespace = prefix === undefined ? '' : this.#namespaceOf(prefix, element);
    if (parts.length > 2 || !parts.every(isNcName))
      this.issues.error('schematron', `${quote(name)} is not a valid name`, element.position);
    else if (namespace === undefined)
      this.issues.error('schematron', `the prefix of ${quote(name)} is not declared`, element.position);
    return expandedName(namespace ?? '', local);
  }

  /** Reports a static error at the innermost part of `expression` that stands in an attribute. */
  report(error: XPathError, expression: Expression): void {
    const origin = [...error.expressions, expression].map((each) => this.#origins.get(each)).find(Boolean);
    if (origin) this.#reportAt(origin, error);
    else this.issues.error('xpath-valid', `${error.code}: ${error.message}`, this.#schemaPosition);
  }

  #reportAt({ element, attribute }: ExpressionOrigin, { code, message }: XPathError): void {
    const subject = `the ${attribute} ${quote(collapse(attributeOf(element, attribute) ?? ''))} of ${tagOf(element)}`;
    const advice = code === 'XPST0081' && element.namespace !== XSLT ? '. Declare it with <ns>' : '';
    if (code === 'limit')
      this.issues.error('limit', `${subject} cannot be read: ${message}`, element.position);
    else
      this.issues.error(
        'xpath-valid',
        `${subject} has the error ${code}: ${message}${advice}`,
        element.position,
      );
  }

  #read(origin: ExpressionOrigin, parse: (text: string) => Expression): Expression | undefined {
    const text = attributeOf(origin.element, origin.attribute);
    if (text === undefined) return undefined;
    try {
      const parsed = parse(text);
      const own = this.#ownPrefixes(text, origin.element);
      const expression: Expression = own.length > 0 ? ['prefixes', own, parsed] : parsed;
      this.#origins.set(expression, origin);
      return expression;
    } catch (thrown) {
      this.#reportAt(origin, asXPathError(thrown));
      return ['sequence'];
    }
  }

  /** Schematron's expressions see only what `ns` declares (5.4.7). XSLT's also see the declarations in scope. */
  #namespaceOf(prefix: string, { namespace, namespaces }: ForeignElement): string | undefined {
    return (namespace === XSLT ? resolvePrefix(namespaces, prefix) : undefined) ?? this.prefixes.get(prefix);
  }

  #ownPrefixes(text: string, element: ForeignElement): Prefixes {
    if (element.namespace !== XSLT) return [];
    return [...new Set(text.match(PREFIX))].flatMap((prefix) => {
      const namespace = this.#namespaceOf(prefix, element);
      return namespace === undefined || namespace === this.prefixes.get(prefix)
        ? []
        : [[prefix, namespace] as const];
    });
  }

  /** The expression with each call that names a document replaced. */
  #embedDocuments(expression: Expression, element: ForeignElement): Expression {
    if (expression[0] === 'call') {
      const [, name, ...args] = expression;
      const [local = '', prefix] = name.split(':').reverse();
      const isStandard = prefix === undefined || this.#namespaceOf(prefix, element) === FUNCTION_NAMESPACE;
      if (isStandard && READS_DOCUMENT.includes(local)) return this.#documentCall(local, args, element);
    }
    const parts: readonly unknown[] = expression;
    // A node test or a type is an array too, but has no call in it and so comes back as it was.
    const replaced = parts.map((part) =>
      Array.isArray(part) ? this.#embedDocuments(asExpression(part), element) : part,
    );
    return asExpression(replaced);
  }

  #documentCall(name: string, [argument, second]: Expression[], { position }: ForeignElement): Expression {
    if (argument?.[0] !== 'string' || second || name === 'collection') {
      const message = `nothing is opened when rules run, so ${name}() cannot be used like this. Write document('PATH')`;
      this.issues.error('schematron', message, position);
      return ['sequence'];
    }
    const [, location] = argument;
    const files = this.#files;
    // XSLT processors see an included part as if it stood in the main file.
    const address = files.find(location, position) ?? files.find(location, this.#schemaPosition);
    if (name === 'doc-available') return ['call', address ? 'true' : 'false'];
    if (!address) files.reportMissing(location, position);
    const file = address && files.open(address);
    if (!file) return ['sequence'];
    if (!this.#documents.includes(file)) this.#documents.push(file);
    return ['call', '#document', ['integer', `${this.#documents.indexOf(file)}`]];
  }
}

function asExpression(parts: readonly unknown[]): Expression {
  return parts as Expression; // Its callers keep the form of what the parser gave.
}
