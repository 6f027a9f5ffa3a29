import { Fault } from '../../runtime/base/fault.js';
import type { XsdVersion } from '../../runtime/base/definitions.js';
import { quote } from '../../runtime/base/wording.js';
import { XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { writtenName } from '../nodes.js';
import type { IssueCollector } from '../schema-error.js';
import type { ForeignElement, Position, SchemaNode, SyntaxNode, XmlAttribute } from '../syntax.js';
import { listOfTags, notASchema, unknownAttribute, unknownChild } from './advice.js';
import { isConditional, isIncluded } from './conditional.js';
import { isAttributeOf11, isChildOf11, RULES, slotFor, type Rule } from './grammar.js';
import { checkRepresentation, type Place } from './representation.js';
import { collapse, NEEDS_1_1, qName } from './values.js';

/** A node that is being filled in. Its keys come from the grammar, never from the document. */
type Fields = Record<string, unknown>;

const NONE: readonly never[] = Object.freeze([]);
const LANGUAGE = /^(?:[A-Za-z]{1,8}(?:-[A-Za-z\d]{1,8})*)$/;

/** Attributes whose loss changes the meaning of no document. */
const DISPENSABLE = new Set(['id', 'source', 'system', 'block', 'final', 'blockDefault', 'finalDefault']);

const PROSE = new Set(['annotation', 'appinfo', 'documentation']);

/** Keywords whose meaning is plain in any letter case. */
const KEYWORD = /^\s*(true|false|unbounded|(un)?qualified|optional|required|prohibited|strict|lax|skip)\s*$/i;

const KEPT_WHEN_EXCLUDED = new Set(['targetNamespace', 'minVersion', 'maxVersion']);

class SchemaReader implements Place {
  readonly version: XsdVersion;
  targetNamespace: string | undefined;
  inRestriction = false;
  errors = 0;
  readonly #issues: IssueCollector;
  readonly #keepsConditional: boolean;
  readonly #ids = new Map<unknown, Position>();

  constructor(version: XsdVersion | undefined, issues: IssueCollector) {
    this.version = version ?? '1.1';
    this.#keepsConditional = version === undefined;
    this.#issues = issues;
  }

  error(code: string, message: string, at: Position): void {
    this.errors++;
    this.#issues.error(code, message, at);
  }

  tolerable(code: string, message: string, at: Position): void {
    this.#issues.tolerable(code, message, at);
  }

  read(element: ForeignElement, ruleName: string): SyntaxNode {
    const rule = RULES.get(ruleName)!;
    const { local: kind, namespaces, position } = element;
    const fields: Fields = { kind, children: NONE, foreignAttributes: NONE, namespaces, position };
    const errorsBefore = this.errors;
    this.#readAttributes(element, rule, fields);
    let isSound = this.errors === errorsBefore;
    const outer = this.inRestriction;
    this.#enter(element, ruleName, fields);
    if (kind === 'appinfo' || kind === 'documentation') fields.content = element.content;
    else isSound = this.#readChildren(element, rule, fields) && isSound;
    this.inRestriction = outer;
    // The grammar has given the fields the shape of this kind of node, or reported an error.
    const node = fields as unknown as SyntaxNode;
    if (isSound) checkRepresentation(node, ruleName, this);
    return node;
  }

  #enter(element: ForeignElement, ruleName: string, fields: Fields): void {
    if (ruleName === 'schema' || ruleName === 'import') {
      const name = ruleName === 'schema' ? 'targetNamespace' : 'namespace';
      if (fields[name] === '') {
        const message = `"${name}" cannot be empty. For no namespace, leave it out`;
        this.tolerable('s4s-att-invalid-value', message, element.position);
        delete fields[name];
      }
      if (typeof fields.targetNamespace === 'string') this.targetNamespace = fields.targetNamespace;
    } else if (element.local === 'complexType') this.inRestriction = false;
    else if (ruleName.startsWith('restriction/')) {
      const text = element.attributes.find(({ local }) => local === 'base')?.value ?? '';
      const base = qName(text, element.namespaces);
      this.inRestriction =
        base instanceof Fault || base.namespace !== XS_NAMESPACE || base.local !== 'anyType';
    }
  }

  #readAttributes(element: ForeignElement, rule: Rule, fields: Fields): void {
    const { local: kind, position } = element;
    let foreign: XmlAttribute[] | undefined;
    for (const attribute of element.attributes) {
      const { namespace, local: name, value: text } = attribute;
      const type = rule.attributes.get(name);
      if (namespace === XS_NAMESPACE) {
        const message = `<${kind}> cannot have the attribute ${quote(writtenName(attribute))}`;
        this.tolerable('s4s-att-not-allowed', message + (type ? '. Leave out the prefix' : ''), position);
      } else if (namespace !== '') {
        (foreign ??= []).push(attribute);
        if (namespace === XML_NAMESPACE && name === 'lang' && !LANGUAGE.test(collapse(text))) {
          if (text !== '')
            this.tolerable('s4s-att-invalid-value', `xml:lang: ${quote(text)} is not a language`, position);
        }
      } else if (!type) this.tolerable('s4s-att-not-allowed', unknownAttribute(kind, name, rule), position);
      else if (this.version === '1.0' && isAttributeOf11(kind, name)) {
        this.error('s4s-att-not-allowed', `the attribute "${name}" of <${kind}> ${NEEDS_1_1}`, position);
      } else {
        const value = type(text, element.namespaces, this.version);
        if (!(value instanceof Fault)) fields[name] = value;
        else {
          const meant = KEYWORD.test(text)
            ? type(text.toLowerCase(), element.namespaces, this.version)
            : value;
          if (!(meant instanceof Fault)) fields[name] = meant;
          const severity = name in fields || DISPENSABLE.has(name) ? 'tolerable' : 'error';
          this[severity](value.code, `${name}: ${value.message}`, position);
        }
      }
    }
    if (foreign) fields.foreignAttributes = foreign;
    for (const name of rule.required) {
      if (name in fields || element.attributes.some((a) => a.local === name && !a.namespace)) continue;
      this.error('s4s-att-must-appear', `<${kind}> needs the attribute "${name}"`, position);
    }
    if (fields.id !== undefined) this.#checkId(fields.id, element);
  }

  #checkId(id: unknown, element: ForeignElement): void {
    const first = this.#ids.get(id);
    if (!first) this.#ids.set(id, element.position);
    else if (!this.#keepsConditional || !isConditional(element)) {
      const message = `the id ${JSON.stringify(id)} is already used on line ${first.line}`;
      this.tolerable('cvc-id.2', message, element.position);
    }
  }

  /** Tells whether every child could be placed. */
  #readChildren(parent: ForeignElement, rule: Rule, fields: Fields): boolean {
    if (parent.content.length === 0 && !rule.needed) return true;
    const { slots, needed } = rule;
    const kind = parent.local;
    const children: SyntaxNode[] = [];
    const firstIn: (string | undefined)[] = [];
    let reached = 0;
    let isComplete = true;
    for (const child of parent.content) {
      if (typeof child === 'string') {
        if (/[^ \t\r\n]/.test(child)) this.#rejectText(child, parent);
        continue;
      }
      if (!this.#keepsConditional && !isIncluded(child, this.version, this.#issues)) continue;
      const name = child.local;
      const index = slotFor(rule, name, reached);
      const slot = slots[index];
      if (!slot || child.namespace !== XS_NAMESPACE) {
        const isExtra = child.namespace === XS_NAMESPACE ? PROSE.has(name) : !RULES.has(name);
        this[isExtra ? 'tolerable' : 'error'](
          's4s-elt-invalid-content',
          unknownChild(kind, child, rule),
          child.position,
        );
        isComplete &&= isExtra;
        continue;
      }
      if (this.version === '1.0' && isChildOf11(kind, name)) {
        this.error('s4s-elt-invalid-content', `<${name}> in <${kind}> ${NEEDS_1_1}`, child.position);
        continue;
      }
      // Conditional elements that are all kept may be alternatives to each other.
      if (!this.#keepsConditional || !isConditional(child)) {
        const isInOrder = firstIn.length === 0 || (index === reached && slot.repeats);
        if (!isInOrder) this.#checkOrder(child, kind, rule, firstIn, index, reached);
        reached = Math.max(reached, index);
        firstIn[index] ??= name;
      }
      const node = this.read(child, slot.rules.get(name)!);
      if (node.kind === 'annotation' && !slot.repeats) fields.annotation ??= node;
      else children.push(node);
    }
    if (children.length) fields.children = children;
    if (needed && isComplete && children.length === 0) {
      this.error('s4s-elt-must-match', `<${kind}> needs ${listOfTags(needed.rules.keys())}`, parent.position);
    }
    return isComplete;
  }

  #checkOrder(
    { local: name, position }: ForeignElement,
    parent: string,
    { slots }: Rule,
    firstIn: readonly (string | undefined)[],
    index: number,
    reached: number,
  ): void {
    const code = 's4s-elt-invalid-content';
    const twin = slots[index]!.repeats ? undefined : firstIn[index];
    const excludes = (other: number): boolean =>
      index > 0 && other > 0 && other !== index && (slots[other]!.alone ?? slots[index]!.alone ?? false);
    const rival = twin ?? firstIn.find((first, other) => first !== undefined && excludes(other));
    if (rival !== undefined) {
      const what = rival === name ? `more than one <${name}>` : `both <${rival}> and <${name}>`;
      this[name === 'annotation' ? 'tolerable' : 'error'](code, `<${parent}> cannot have ${what}`, position);
    } else if (index < reached) {
      const later = firstIn.find((first, other) => first !== undefined && other > index);
      this.tolerable(code, `<${name}> must come before <${later}> in <${parent}>`, position);
    }
  }

  #rejectText(text: string, { local, position }: ForeignElement): void {
    const message = `<${local}> cannot have text (${quote(collapse(text))}). Put it in <annotation><documentation>`;
    this.tolerable('s4s-elt-character', message, position);
  }
}

export function isSchemaElement({ namespace, local }: ForeignElement): boolean {
  return namespace === XS_NAMESPACE && local === 'schema';
}

/**
 * Checks a `schema` element and gives its syntax tree, or nothing where a fault leaves no usable tree.
 * Without a version it takes all of XSD 1.1, and keeps the elements that `vc:` attributes would exclude.
 */
export function readSchema(
  root: ForeignElement,
  version: XsdVersion | undefined,
  issues: IssueCollector,
  isEntry = false,
): SchemaNode | undefined {
  if (!isSchemaElement(root)) {
    issues.error('s4s-elt-schema-ns', notASchema(root), root.position);
    return undefined;
  }
  const reader = new SchemaReader(version, issues);
  // Some editors put vc:minVersion="1.1" on every schema. Nobody who names such a file wants it taken as empty.
  const isEmptied =
    version !== undefined &&
    !isIncluded(root, version, issues) &&
    !(isEntry && isIncluded(root, '1.1', issues));
  const kept = root.attributes.filter(({ local }) => !isEmptied || KEPT_WHEN_EXCLUDED.has(local));
  const node = reader.read({ ...root, attributes: kept, content: isEmptied ? NONE : root.content }, 'schema');
  return node.kind === 'schema' && reader.errors === 0 ? node : undefined;
}
