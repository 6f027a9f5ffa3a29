// From plain XML elements to a syntax tree, checked against the grammar.
import { Fault } from '../../runtime/base/fault.js';
import type { XsdVersion } from '../../runtime/base/definitions.js';
import { quote } from '../../runtime/base/wording.js';
import { isWhitespace } from '../../runtime/xml/characters.js';
import { XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { attributeOf, writtenName } from '../nodes.js';
import type { IssueCollector } from '../schema-error.js';
import type { ForeignElement, Position, SchemaNode, SyntaxNode, XmlAttribute } from '../syntax.js';
import { listOfTags, notASchema, unknownAttribute, unknownChild } from './advice.js';
import { findBareParticle, withSequence } from './compositor.js';
import { isConditional, isIncluded } from './conditional.js';
import { isDraftNamespace, upgradeDraft } from './drafts.js';
import {
  elementNameOf,
  isAttributeOf11,
  isChildOf11,
  placementOf,
  RULES,
  SCHEMA_RULE,
  type GrammarRule,
  type Placement,
} from './grammar.js';
import { checkRepresentation, type RepresentationContext } from './representation.js';
import { collapse, NEEDS_1_1, qName } from './values.js';

/** A node that is being filled in. Its keys come from the grammar, never from the document. */
type DraftFields = Record<string, unknown>;

const NONE: readonly never[] = Object.freeze([]);
const LANGUAGE = /^(?:[A-Za-z]{1,8}(?:-[A-Za-z\d]{1,8})*)$/;

/** Attributes whose loss changes the meaning of no document. */
const DISPENSABLE_ATTRIBUTES = new Set([
  'id',
  'source',
  'system',
  'block',
  'final',
  'blockDefault',
  'finalDefault',
]);

const ANNOTATION_ELEMENTS = new Set(['annotation', 'appinfo', 'documentation']);

/** Keywords whose meaning is plain in any letter case. */
const KEYWORD = /^\s*(true|false|unbounded|(un)?qualified|optional|required|prohibited|strict|lax|skip)\s*$/i;

/** What stays on a `schema` element that `vc:` attributes exclude (XSD 1.1 Part 1, 4.2.2). */
const KEPT_WHEN_EXCLUDED = new Set(['targetNamespace', 'minVersion', 'maxVersion']);

const INVALID_CONTENT = 's4s-elt-invalid-content';

/** For each slot of a rule, the name of the first child that has filled it. */
type FirstInSlot = (string | undefined)[];

/** Whether a misplaced element can be left out without changing what the schema means. */
function isDispensable({ namespace, local }: ForeignElement): boolean {
  // A name of the schema language in another namespace has probably lost its prefix.
  return namespace === XS_NAMESPACE ? ANNOTATION_ELEMENTS.has(local) : !RULES.has(local);
}

/** The name of an earlier child that leaves no room for this one. */
function conflictingSibling(
  { slot, slotIndex }: Placement,
  { slots }: GrammarRule,
  firstInSlot: FirstInSlot,
): string | undefined {
  const inSameSlot = firstInSlot[slotIndex];
  if (inSameSlot !== undefined && !slot.repeats) return inSameSlot;
  // Where a slot stands alone, slot 0 is the annotation's, which goes with anything.
  if (slotIndex === 0) return undefined;
  return firstInSlot.find((first, index) => {
    if (first === undefined || index === 0 || index === slotIndex) return false;
    return slot.alone === true || slots[index]?.alone === true;
  });
}

class SchemaReader implements RepresentationContext {
  readonly version: XsdVersion;
  targetNamespace: string | undefined;
  inRestriction = false;
  errorCount = 0;
  readonly #issues: IssueCollector;
  /** Whether elements are kept even where `vc:` attributes would exclude them. */
  readonly #keepsConditional: boolean;
  readonly #ids = new Map<unknown, Position>();

  constructor(version: XsdVersion | undefined, issues: IssueCollector) {
    this.version = version ?? '1.1';
    this.#keepsConditional = version === undefined;
    this.#issues = issues;
  }

  error(code: string, message: string, at: Position): void {
    this.errorCount++;
    this.#issues.error(code, message, at);
  }

  tolerable(code: string, message: string, at: Position): void {
    this.#issues.tolerable(code, message, at);
  }

  read(element: ForeignElement, rule: GrammarRule): SyntaxNode {
    const { local: kind, namespaces, position } = element;
    const fields: DraftFields = { kind, children: NONE, foreignAttributes: NONE, namespaces, position };
    const errorsBefore = this.errorCount;
    this.#readAttributes(element, rule, fields);
    let isSound = this.errorCount === errorsBefore;
    const wasInRestriction = this.inRestriction;
    this.#noteContext(element, rule, fields);
    if (kind === 'appinfo' || kind === 'documentation') fields.content = element.content;
    else isSound = this.#readChildren(element, rule, fields) && isSound;
    this.inRestriction = wasInRestriction;
    // The grammar has given the fields the shape of this kind of node, or reported an error.
    const node = fields as unknown as SyntaxNode;
    if (isSound) checkRepresentation(node, rule.name, this);
    return node;
  }

  /** Keeps what the checks of the nodes inside this element need to know. */
  #noteContext(element: ForeignElement, { name: ruleName }: GrammarRule, fields: DraftFields): void {
    if (ruleName === 'schema') {
      this.#dropEmptyNamespace('targetNamespace', fields, element.position);
      if (typeof fields.targetNamespace === 'string') this.targetNamespace = fields.targetNamespace;
    } else if (ruleName === 'import') {
      this.#dropEmptyNamespace('namespace', fields, element.position);
    } else if (element.local === 'complexType') {
      this.inRestriction = false;
    } else if (ruleName === 'restriction/simpleContent' || ruleName === 'restriction/complexContent') {
      const text = element.attributes.find(({ local }) => local === 'base')?.value ?? '';
      const base = qName(text, element.namespaces);
      const isAnyType =
        !(base instanceof Fault) && base.namespace === XS_NAMESPACE && base.local === 'anyType';
      this.inRestriction = !isAnyType;
    }
  }

  #dropEmptyNamespace(name: string, fields: DraftFields, position: Position): void {
    if (fields[name] !== '') return;
    this.tolerable(
      's4s-att-invalid-value',
      `"${name}" cannot be empty. For no namespace, leave it out`,
      position,
    );
    delete fields[name];
  }

  #readAttributes(element: ForeignElement, rule: GrammarRule, fields: DraftFields): void {
    const { local: kind, position } = element;
    let foreign: XmlAttribute[] | undefined;
    for (const attribute of element.attributes) {
      const { namespace, local } = attribute;
      if (namespace === '') {
        this.#readAttribute(attribute, element, rule, fields);
      } else if (namespace === XS_NAMESPACE) {
        const message = `<${kind}> cannot have the attribute ${quote(writtenName(attribute))}`;
        const advice = rule.attributes.has(local) ? '. Leave out the prefix' : '';
        this.tolerable('s4s-att-not-allowed', message + advice, position);
      } else {
        (foreign ??= []).push(attribute);
        if (namespace === XML_NAMESPACE && local === 'lang') this.#checkLanguage(attribute.value, position);
      }
    }
    if (foreign) fields.foreignAttributes = foreign;
    for (const name of rule.requiredAttributes) {
      // One with a faulty value has no field, but has been reported already.
      if (name in fields || attributeOf(element, name) !== undefined) continue;
      this.error('s4s-att-must-appear', `<${kind}> needs the attribute "${name}"`, position);
    }
    if (fields.id !== undefined) this.#checkId(fields.id, element);
  }

  #readAttribute(
    { local: name, value: text }: XmlAttribute,
    { local: kind, namespaces, position }: ForeignElement,
    rule: GrammarRule,
    fields: DraftFields,
  ): void {
    const parse = rule.attributes.get(name);
    if (!parse) return this.tolerable('s4s-att-not-allowed', unknownAttribute(kind, name, rule), position);
    if (this.version === '1.0' && isAttributeOf11(kind, name)) {
      return this.error('s4s-att-not-allowed', `the attribute "${name}" of <${kind}> ${NEEDS_1_1}`, position);
    }
    const value = parse(text, namespaces, this.version);
    if (!(value instanceof Fault)) {
      fields[name] = value;
      return;
    }
    const meant = KEYWORD.test(text) ? parse(text.toLowerCase(), namespaces, this.version) : value;
    const isMended = !(meant instanceof Fault);
    if (isMended) fields[name] = meant;
    const message = `${name}: ${value.message}`;
    if (isMended || DISPENSABLE_ATTRIBUTES.has(name)) this.tolerable(value.code, message, position);
    else this.error(value.code, message, position);
  }

  #checkLanguage(text: string, position: Position): void {
    if (text === '' || LANGUAGE.test(collapse(text))) return;
    this.tolerable('s4s-att-invalid-value', `xml:lang: ${quote(text)} is not a language`, position);
  }

  /** Conditional elements that are all kept may be alternatives to each other, and so repeat or share an id. */
  #mayBeAlternative(element: ForeignElement): boolean {
    return this.#keepsConditional && isConditional(element);
  }

  #checkId(id: unknown, element: ForeignElement): void {
    const first = this.#ids.get(id);
    if (!first) this.#ids.set(id, element.position);
    else if (!this.#mayBeAlternative(element)) {
      const message = `the id ${JSON.stringify(id)} is already used on line ${first.line}`;
      this.tolerable('cvc-id.2', message, element.position);
    }
  }

  /** Tells whether every child that matters could be placed. */
  #readChildren(parent: ForeignElement, rule: GrammarRule, fields: DraftFields): boolean {
    const { requiredSlot } = rule;
    if (parent.content.length === 0 && !requiredSlot) return true;
    const kind = parent.local;
    const children: SyntaxNode[] = [];
    const firstInSlot: FirstInSlot = [];
    let furthestSlot = 0;
    let isComplete = true;
    for (const child of this.#contentOf(parent, rule)) {
      if (typeof child === 'string') {
        if (!isWhitespace(child)) this.#rejectText(child, parent);
        continue;
      }
      if (!this.#keepsConditional && !isIncluded(child, this.version, this.#issues)) continue;
      const name = child.local;
      const placement = child.namespace === XS_NAMESPACE ? placementOf(rule, name, furthestSlot) : undefined;
      if (!placement) {
        const message = unknownChild(kind, child, rule);
        if (isDispensable(child)) {
          this.tolerable(INVALID_CONTENT, message, child.position);
        } else {
          this.error(INVALID_CONTENT, message, child.position);
          isComplete = false;
        }
        continue;
      }
      if (this.version === '1.0' && isChildOf11(kind, name)) {
        this.error(INVALID_CONTENT, `<${name}> in <${kind}> ${NEEDS_1_1}`, child.position);
        continue;
      }
      const { slot, slotIndex } = placement;
      if (!this.#mayBeAlternative(child)) {
        const isSurelyInOrder = firstInSlot.length === 0 || (slotIndex === furthestSlot && slot.repeats);
        if (!isSurelyInOrder) this.#checkOrder(child, placement, rule, firstInSlot);
        furthestSlot = Math.max(furthestSlot, slotIndex);
        firstInSlot[slotIndex] ??= name;
      }
      const node = this.read(child, placement.rule);
      const isLeadingAnnotation = name === 'annotation' && !slot.repeats;
      if (isLeadingAnnotation) fields.annotation ??= node;
      else children.push(node);
    }
    if (children.length) fields.children = children;
    if (requiredSlot && isComplete && children.length === 0) {
      const expected = listOfTags(requiredSlot.ruleNames.map(elementNameOf));
      this.error('s4s-elt-must-match', `<${kind}> needs ${expected}`, parent.position);
    }
    return isComplete;
  }

  #contentOf(parent: ForeignElement, rule: GrammarRule): ForeignElement['content'] {
    const bare = findBareParticle(parent, rule);
    if (!bare) return parent.content;
    const message = `<${writtenName(bare)}> is not allowed in <${parent.local}>. Put it in a <sequence>, a <choice> or an <all>`;
    this.tolerable(INVALID_CONTENT, message, bare.position);
    return withSequence(parent, bare);
  }

  #checkOrder(
    { local: name, position }: ForeignElement,
    placement: Placement,
    parentRule: GrammarRule,
    firstInSlot: FirstInSlot,
  ): void {
    const conflicting = conflictingSibling(placement, parentRule, firstInSlot);
    if (conflicting !== undefined) {
      const what = conflicting === name ? `more than one <${name}>` : `both <${conflicting}> and <${name}>`;
      const message = `<${elementNameOf(parentRule.name)}> cannot have ${what}`;
      if (name === 'annotation') this.tolerable(INVALID_CONTENT, message, position);
      else this.error(INVALID_CONTENT, message, position);
      return;
    }
    const later = firstInSlot.find((first, index) => first !== undefined && index > placement.slotIndex);
    if (later === undefined) return;
    const message = `<${name}> must come before <${later}> in <${elementNameOf(parentRule.name)}>`;
    this.tolerable(INVALID_CONTENT, message, position);
  }

  #rejectText(text: string, { local, position }: ForeignElement): void {
    const message = `<${local}> cannot have text (${quote(collapse(text))}). Put it in <annotation><documentation>`;
    this.tolerable('s4s-elt-character', message, position);
  }
}

function emptied(schema: ForeignElement): ForeignElement {
  const attributes = schema.attributes.filter(({ local }) => KEPT_WHEN_EXCLUDED.has(local));
  return { ...schema, attributes, content: NONE };
}

function isSchemaElement({ namespace, local }: ForeignElement): boolean {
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
  if (root.local === 'schema' && isDraftNamespace(root.namespace)) {
    issues.tolerable('s4s-elt-schema-ns', notASchema(root), root.position);
    return issues.lenient ? readSchema(upgradeDraft(root), version, issues, isEntry) : undefined;
  }
  if (!isSchemaElement(root)) {
    issues.error('s4s-elt-schema-ns', notASchema(root), root.position);
    return undefined;
  }
  const reader = new SchemaReader(version, issues);
  const isExcluded = version !== undefined && !isIncluded(root, version, issues);
  // Some editors put vc:minVersion="1.1" on every schema. Nobody who names such a file wants it taken as empty.
  const isEmptied = isExcluded && !(isEntry && isIncluded(root, '1.1', issues));
  const node = reader.read(isEmptied ? emptied(root) : root, SCHEMA_RULE);
  return node.kind === 'schema' && reader.errorCount === 0 ? node : undefined;
}
