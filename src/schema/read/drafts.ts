// Reads a schema in the namespace of a draft of XML Schema as one of the Recommendation.
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { attributeOf, elementsIn, resolvePrefix } from '../nodes.js';
import type { ForeignElement, Namespaces, XmlAttribute } from '../syntax.js';
import { declarationsFor, declare, NO_NAMESPACES } from './namespaces.js';

const DRAFT_NAMESPACE = /^http:\/\/www\.w3\.org\/(?:1999|2000\/\d\d)\/XMLSchema$/;

const ELEMENT_NAMES: ReadonlyMap<string, string> = new Map([
  ['precision', 'totalDigits'],
  ['scale', 'fractionDigits'],
]);

const ATTRIBUTE_NAMES: ReadonlyMap<string, string> = new Map([
  ['nullable', 'nillable'],
  ['equivClass', 'substitutionGroup'],
]);

const TYPE_NAMES: ReadonlyMap<string, string> = new Map([
  ['ur-type', 'anyType'],
  ['CDATA', 'normalizedString'],
  ['uriReference', 'anyURI'],
  ['timeInstant', 'dateTime'],
  ['timeDuration', 'duration'],
  ['year', 'gYear'],
  ['month', 'gYearMonth'],
  ['recurringDate', 'gMonthDay'],
  ['recurringDay', 'gDay'],
]);

const TYPE_ATTRIBUTES: ReadonlySet<string> = new Set(['type', 'base', 'itemType', 'memberTypes']);

export function isDraftNamespace(namespace: string): boolean {
  return DRAFT_NAMESPACE.test(namespace);
}

function plainAttribute(local: string, value: string): XmlAttribute {
  return { namespace: '', local, value };
}

function without(attributes: readonly XmlAttribute[], ...names: string[]): XmlAttribute[] {
  return attributes.filter(({ namespace, local }) => namespace !== '' || !names.includes(local));
}

/** `binary` became two types, and its facet `encoding` says which. */
function binaryTypeOf(element: ForeignElement): string | undefined {
  const facet = elementsIn(element).find(({ local }) => local === 'encoding');
  return facet && `${attributeOf(facet, 'value')}Binary`;
}

function upgradeTypeName(name: string, element: ForeignElement): string {
  const colon = name.indexOf(':');
  const local = name.slice(colon + 1);
  const namespace = resolvePrefix(element.namespaces, name.slice(0, Math.max(colon, 0)));
  if (!isDraftNamespace(namespace ?? '')) return name;
  const current = local === 'binary' ? binaryTypeOf(element) : TYPE_NAMES.get(local);
  return name.slice(0, colon + 1) + (current ?? local);
}

function upgradeAttribute(attribute: XmlAttribute, element: ForeignElement): XmlAttribute {
  const { namespace, local, value } = attribute;
  if (namespace !== '') return attribute;
  if (local === 'maxOccurs' && value === '*') return plainAttribute(local, 'unbounded');
  if (!TYPE_ATTRIBUTES.has(local)) return plainAttribute(ATTRIBUTE_NAMES.get(local) ?? local, value);
  return plainAttribute(
    local,
    value.replace(/\S+/g, (name) => upgradeTypeName(name, element)),
  );
}

/** The drafts wrote `use="default" value="1"`, and `use="required" value="1"` for a fixed value that must be there. */
function upgradeAttributeUse(element: ForeignElement): ForeignElement {
  const [use = 'optional', value] = [attributeOf(element, 'use'), attributeOf(element, 'value')];
  if (value === undefined) return element;
  const constraint = plainAttribute(use === 'default' ? 'default' : 'fixed', value);
  const outdated = use === 'default' || use === 'fixed' ? ['use', 'value'] : ['value'];
  return { ...element, attributes: [...without(element.attributes, ...outdated), constraint] };
}

/** The drafts of the 1999 namespace put `base`, `derivedBy` and `content` on the type itself. */
function upgradeType(type: ForeignElement): ForeignElement {
  const [base, method = 'restriction', content] = ['base', 'derivedBy', 'content'].map((name) =>
    attributeOf(type, name),
  );
  const attributes = without(type.attributes, 'base', 'derivedBy', 'content');
  if (content === 'mixed') attributes.push(plainAttribute('mixed', 'true'));
  if (base === undefined) return { ...type, attributes };
  const annotations = elementsIn(type).filter(({ local }) => local === 'annotation');
  const body = type.content.filter((child) => typeof child === 'string' || child.local !== 'annotation');
  const step = {
    ...type,
    local: method,
    attributes: [plainAttribute(method === 'list' ? 'itemType' : 'base', base)],
    content: body,
  };
  if (type.local === 'simpleType') return { ...type, attributes, content: [...annotations, step] };
  const isBuiltInBase =
    resolvePrefix(type.namespaces, base.slice(0, Math.max(base.indexOf(':'), 0))) === XS_NAMESPACE;
  const local = content === 'textOnly' || isBuiltInBase ? 'simpleContent' : 'complexContent';
  return {
    ...type,
    attributes,
    content: [...annotations, { ...type, local, attributes: [], content: [step] }],
  };
}

function upgrade(element: ForeignElement, outer: Namespaces, upgradedOuter: Namespaces): ForeignElement {
  if (!isDraftNamespace(element.namespace)) return element;
  const declarations = declarationsFor(element.namespaces, outer);
  const namespaces = declare(
    upgradedOuter,
    declarations.map(([prefix, uri]) => [prefix, isDraftNamespace(uri) ? XS_NAMESPACE : uri]),
  );
  const upgraded = {
    ...element,
    namespace: XS_NAMESPACE,
    local: ELEMENT_NAMES.get(element.local) ?? element.local,
    namespaces,
    attributes: element.attributes.map((attribute) => upgradeAttribute(attribute, element)),
    content: element.content.flatMap((child) => {
      if (typeof child === 'string') return child;
      return child.local === 'encoding' ? [] : upgrade(child, element.namespaces, namespaces);
    }),
  };
  if (element.local === 'attribute') return upgradeAttributeUse(upgraded);
  return element.local === 'simpleType' || element.local === 'complexType' ? upgradeType(upgraded) : upgraded;
}

/** What has no plain counterpart stays, and is reported like any other fault. */
export function upgradeDraft(schema: ForeignElement): ForeignElement {
  return upgrade(schema, NO_NAMESPACES, NO_NAMESPACES);
}
