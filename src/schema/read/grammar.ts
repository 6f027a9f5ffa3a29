// The schema for schemas, as a table: for each element in each place, its attributes and its children.
import type { NodeKind } from '../syntax.js';
import * as value from './values.js';
import type { ValueType } from './values.js';

/** A run of children. They are keyed by element name, and give the name of the rule for each. */
export interface Slot {
  readonly rules: ReadonlyMap<string, string>;
  readonly required: boolean;
  readonly repeats: boolean;
  /** Nothing but an annotation may come with it. */
  readonly alone?: boolean;
}

export interface Rule {
  readonly attributes: ReadonlyMap<string, ValueType>;
  readonly required: readonly string[];
  readonly slots: readonly Slot[];
  /** The slot that must be filled. No rule has two. */
  readonly needed: Slot | undefined;
}

type Attributes = Readonly<Record<string, ValueType>>;

/** A rule's name is the element's, with `/place` added where the element has several rules. */
function slot(required: boolean, repeats: boolean, names: readonly string[]): Slot {
  return { required, repeats, rules: new Map(names.map((name) => [name.split('/')[0]!, name])) };
}
const one = (...names: string[]): Slot => slot(true, false, names);
const optional = (...names: string[]): Slot => slot(false, false, names);
const many = (...names: string[]): Slot => slot(false, true, names);

/** A `!` after an attribute's name makes it required. */
function bare(attributes: Attributes, ...slots: Slot[]): Rule {
  const entries = Object.entries(attributes);
  return {
    attributes: new Map(entries.map(([name, type]) => [name.replace('!', ''), type])),
    required: entries.filter(([name]) => name.endsWith('!')).map(([name]) => name.slice(0, -1)),
    slots,
    needed: slots.find((slot) => slot.required),
  };
}

function annotated(attributes: Attributes, ...slots: Slot[]): Rule {
  return bare({ id: value.ncName, ...attributes }, optional('annotation'), ...slots);
}

const { boolean, ncName, qName, string, anyUri } = value;
const form = value.oneOf('qualified', 'unqualified');
const complexDerivations = value.derivations('extension', 'restriction');
const blockSet = value.derivations('extension', 'restriction', 'substitution');
const named = { 'name!': ncName };
const occurs = { minOccurs: value.minOccurs, maxOccurs: value.maxOccurs };
const xpath = { xpathDefaultNamespace: value.xpathDefaultNamespace };
const typed = { type: qName, default: string, fixed: string };
const local = { name: ncName, ref: qName, form, targetNamespace: anyUri };
// A location may be a plain path, with `#` or `%` in it, so it is not held to the syntax of URIs.
const located = { 'schemaLocation!': value.token };
const wildcard = {
  namespace: value.wildcardNamespaces,
  notNamespace: value.excludedNamespaces,
  processContents: value.oneOf('strict', 'lax', 'skip'),
};
const facet = (type: ValueType): Rule => annotated({ 'value!': type, fixed: boolean });

const facets = {
  length: facet(value.countText),
  minLength: facet(value.countText),
  maxLength: facet(value.countText),
  totalDigits: facet(value.positiveCountText),
  fractionDigits: facet(value.countText),
  minInclusive: facet(string),
  minExclusive: facet(string),
  maxInclusive: facet(string),
  maxExclusive: facet(string),
  whiteSpace: facet(value.oneOf('preserve', 'replace', 'collapse')),
  explicitTimezone: facet(value.oneOf('optional', 'required', 'prohibited')),
  pattern: annotated({ 'value!': string }),
  enumeration: annotated({ 'value!': string }),
  assertion: annotated({ test: string, ...xpath }),
};
export const FACET_NAMES: ReadonlySet<string> = new Set(Object.keys(facets));

const redefinable = ['simpleType/top', 'complexType/top', 'group/top', 'attributeGroup/top'];
const components = [...redefinable, 'element/top', 'attribute/top', 'notation'];
const particles = many('element', 'group', 'choice', 'sequence', 'any');
const allParticles = many('element', 'any', 'group');
const attributes = [many('attribute', 'attributeGroup'), optional('anyAttribute')];
const typeEnd = [...attributes, many('assert')];
const typeContent = [optional('openContent'), optional('group', 'all', 'choice', 'sequence'), ...typeEnd];
const complexType = [{ ...optional('simpleContent', 'complexContent'), alone: true }, ...typeContent];
const simpleType = one('restriction', 'list', 'union');
const simpleRestriction = [optional('simpleType'), many(...FACET_NAMES)];
const anonymousType = optional('simpleType', 'complexType');
const element = [anonymousType, many('alternative'), many('unique', 'key', 'keyref')];
const paths = [optional('selector'), many('field')];

const rules: Readonly<Record<string, Rule>> = {
  schema: bare(
    {
      id: ncName,
      targetNamespace: anyUri,
      version: value.token,
      elementFormDefault: form,
      attributeFormDefault: form,
      blockDefault: blockSet,
      finalDefault: value.derivations('extension', 'restriction', 'list', 'union'),
      defaultAttributes: qName,
      ...xpath,
    },
    many('include', 'import', 'redefine', 'override', 'annotation'),
    optional('defaultOpenContent'),
    many(...components, 'annotation'),
  ),
  include: annotated(located),
  import: annotated({ namespace: anyUri, schemaLocation: value.token }),
  redefine: bare({ id: ncName, ...located }, many(...redefinable, 'annotation')),
  override: bare({ id: ncName, ...located }, many(...components, 'annotation')),
  annotation: bare({ id: ncName }, many('appinfo', 'documentation')),
  appinfo: bare({ source: anyUri }),
  documentation: bare({ source: anyUri }),
  notation: annotated({ ...named, public: value.token, system: anyUri }),

  'element/top': annotated(
    {
      ...named,
      ...typed,
      substitutionGroup: value.substitutionHeads,
      nillable: boolean,
      abstract: boolean,
      final: complexDerivations,
      block: blockSet,
    },
    ...element,
  ),
  element: annotated({ ...local, ...typed, ...occurs, nillable: boolean, block: blockSet }, ...element),
  alternative: annotated({ test: string, type: qName, ...xpath }, anonymousType),
  unique: annotated({ name: ncName, ref: qName }, ...paths),
  key: annotated({ name: ncName, ref: qName }, ...paths),
  keyref: annotated({ name: ncName, ref: qName, refer: qName }, ...paths),
  selector: annotated({ 'xpath!': value.token, ...xpath }),
  field: annotated({ 'xpath!': value.token, ...xpath }),

  'attribute/top': annotated({ ...named, ...typed, inheritable: boolean }, optional('simpleType')),
  attribute: annotated(
    { ...local, ...typed, use: value.oneOf('optional', 'required', 'prohibited'), inheritable: boolean },
    optional('simpleType'),
  ),
  'attributeGroup/top': annotated(named, ...attributes),
  attributeGroup: annotated({ 'ref!': qName }),
  anyAttribute: annotated({ ...wildcard, notQName: value.qNamesOr('##defined') }),

  'group/top': annotated(named, one('all/group', 'choice/group', 'sequence/group')),
  group: annotated({ 'ref!': qName, ...occurs }),
  'all/group': annotated({}, allParticles),
  'choice/group': annotated({}, particles),
  'sequence/group': annotated({}, particles),
  all: annotated(occurs, allParticles),
  choice: annotated(occurs, particles),
  sequence: annotated(occurs, particles),
  any: annotated({ ...wildcard, ...occurs, notQName: value.qNamesOr('##defined', '##definedSibling') }),
  'any/open': annotated({ ...wildcard, notQName: value.qNamesOr('##defined', '##definedSibling') }),
  openContent: annotated({ mode: value.oneOf('none', 'interleave', 'suffix') }, optional('any/open')),
  defaultOpenContent: annotated(
    { mode: value.oneOf('interleave', 'suffix'), appliesToEmpty: boolean },
    one('any/open'),
  ),

  'complexType/top': annotated(
    {
      ...named,
      mixed: boolean,
      abstract: boolean,
      final: complexDerivations,
      block: complexDerivations,
      defaultAttributesApply: boolean,
    },
    ...complexType,
  ),
  complexType: annotated({ mixed: boolean, defaultAttributesApply: boolean }, ...complexType),
  simpleContent: annotated({}, one('restriction/simpleContent', 'extension/simpleContent')),
  complexContent: annotated({ mixed: boolean }, one('restriction/complexContent', 'extension')),
  'restriction/simpleContent': annotated({ 'base!': qName }, ...simpleRestriction, ...typeEnd),
  'extension/simpleContent': annotated({ 'base!': qName }, ...typeEnd),
  'restriction/complexContent': annotated({ 'base!': qName }, ...typeContent),
  extension: annotated({ 'base!': qName }, ...typeContent),
  assert: annotated({ test: string, ...xpath }),

  'simpleType/top': annotated({ ...named, final: value.simpleDerivations }, simpleType),
  simpleType: annotated({}, simpleType),
  restriction: annotated({ base: qName }, ...simpleRestriction),
  list: annotated({ itemType: qName }, optional('simpleType')),
  union: annotated({ memberTypes: value.qNames }, many('simpleType')),
  ...facets,
};

export const RULES: ReadonlyMap<string, Rule> = new Map(Object.entries(rules));

/** The first slot for a child from `reached` on, else an earlier one, else -1. */
export function slotFor({ slots }: Rule, name: string, reached: number): number {
  for (let step = 0; step < slots.length; step++) {
    const index = (reached + step) % slots.length;
    if (slots[index]!.rules.has(name)) return index;
  }
  return -1;
}

const ELEMENTS_OF_1_1 = new Set([
  'override',
  'openContent',
  'defaultOpenContent',
  'assert',
  'assertion',
  'alternative',
  'explicitTimezone',
]);
const ATTRIBUTES_OF_1_1 = new Set([
  'defaultAttributes',
  'defaultAttributesApply',
  'xpathDefaultNamespace',
  'inheritable',
  'notNamespace',
  'notQName',
]);

export function isChildOf11(parent: string, child: string): boolean {
  return ELEMENTS_OF_1_1.has(child) || (parent === 'all' && (child === 'any' || child === 'group'));
}

export function isAttributeOf11(element: string, attribute: string): boolean {
  if (attribute === 'targetNamespace') return element !== 'schema';
  if (attribute === 'ref') return element === 'key' || element === 'unique' || element === 'keyref';
  return ATTRIBUTES_OF_1_1.has(attribute);
}

export function isNodeKind(name: string): name is NodeKind {
  return RULES.has(name);
}
