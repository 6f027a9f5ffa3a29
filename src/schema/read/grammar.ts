// The schema for schemas, as a table: for each element in each place, its attributes and its children.
import { type FacetFacts, FACETS } from '../../runtime/datatypes/facets/table.js';
import { FACET_NAMES } from '../facet-names.js';
import type { NodeKind } from '../syntax.js';
import * as value from './values.js';
import type { AttributeParser } from './values.js';

/** One place in the order of an element's children. */
export interface ChildSlot {
  /** The rules of the elements that may fill it. */
  readonly ruleNames: readonly string[];
  readonly required: boolean;
  readonly repeats: boolean;
  /** Nothing but an annotation may come with it. */
  readonly alone?: boolean;
}

interface RuleDefinition {
  readonly attributes: ReadonlyMap<string, AttributeParser>;
  readonly requiredAttributes: readonly string[];
  readonly slots: readonly ChildSlot[];
  /** No rule has two. */
  readonly requiredSlot: ChildSlot | undefined;
}

/** A slot that a child may fill, and the rule by which the child is then read. */
export interface Placement {
  readonly slot: ChildSlot;
  readonly slotIndex: number;
  readonly rule: GrammarRule;
}

export interface GrammarRule extends RuleDefinition {
  /** The element's name, with `/place` added where the element has several rules. */
  readonly name: string;
  /** By the name of the child, in the order of the slots. */
  readonly placements: Map<string, Placement[]>;
}

type AttributeParsers = Readonly<Record<string, AttributeParser>>;

export function elementNameOf(ruleName: string): string {
  return ruleName.replace(/\/.*/, '');
}

const one = (...ruleNames: string[]): ChildSlot => ({ ruleNames, required: true, repeats: false });
const optional = (...ruleNames: string[]): ChildSlot => ({ ruleNames, required: false, repeats: false });
const many = (...ruleNames: string[]): ChildSlot => ({ ruleNames, required: false, repeats: true });

/** A rule with just these attributes and children. A `!` after an attribute's name makes it required. */
function bare(attributes: AttributeParsers, ...slots: ChildSlot[]): RuleDefinition {
  const entries = Object.entries(attributes);
  return {
    attributes: new Map(entries.map(([name, parser]) => [name.replace('!', ''), parser])),
    requiredAttributes: entries.filter(([name]) => name.endsWith('!')).map(([name]) => name.slice(0, -1)),
    slots,
    requiredSlot: slots.find((slot) => slot.required),
  };
}

/** A rule that also allows an `id` and a leading annotation. */
function annotated(attributes: AttributeParsers, ...slots: ChildSlot[]): RuleDefinition {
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

function facetValueParser(kind: Exclude<FacetFacts['value'], 'xpath'>): AttributeParser {
  switch (kind) {
    case 'count':
      return value.countText;
    case 'positiveCount':
      return value.positiveCountText;
    case 'baseValue':
    case 'regex':
      return string;
    default:
      return value.oneOf(...(kind satisfies readonly string[]));
  }
}

function facetRule({ value: kind, repeatable }: FacetFacts): RuleDefinition {
  if (kind === 'xpath') return annotated({ test: string, ...xpath });
  return annotated({ 'value!': facetValueParser(kind), ...(!repeatable && { fixed: boolean }) });
}

const facets = Object.fromEntries(FACET_NAMES.map((name) => [name, facetRule(FACETS[name])]));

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

const definitions: Readonly<Record<string, RuleDefinition>> = {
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

export const RULES: ReadonlyMap<string, GrammarRule> = new Map(
  Object.entries(definitions).map(([name, definition]) => [
    name,
    { ...definition, name, placements: new Map() },
  ]),
);

function ruleNamed(name: string): GrammarRule {
  const rule = RULES.get(name);
  if (!rule) throw new Error(`the grammar of schemas has no rule named ${name}`);
  return rule;
}

// Rules refer to each other in circles, so they are linked once all of them exist.
for (const { slots, placements } of RULES.values()) {
  slots.forEach((slot, slotIndex) => {
    for (const ruleName of slot.ruleNames) {
      const child = elementNameOf(ruleName);
      placements.set(child, [
        ...(placements.get(child) ?? []),
        { slot, slotIndex, rule: ruleNamed(ruleName) },
      ]);
    }
  });
}

export const SCHEMA_RULE = ruleNamed('schema');

/** Where a child goes: in its first slot from `fromIndex` on, or else in an earlier one, out of order. */
export function placementOf(rule: GrammarRule, child: string, fromIndex: number): Placement | undefined {
  const placements = rule.placements.get(child);
  if (!placements) return undefined;
  for (const placement of placements) if (placement.slotIndex >= fromIndex) return placement;
  return placements[0];
}

const ELEMENTS_OF_1_1 = new Set([
  'override',
  'openContent',
  'defaultOpenContent',
  'assert',
  'alternative',
  ...FACET_NAMES.filter((name) => FACETS[name].since === '1.1'),
]);
const ATTRIBUTES_OF_1_1 = new Set([
  'defaultAttributes',
  'defaultAttributesApply',
  'xpathDefaultNamespace',
  'inheritable',
  'notNamespace',
  'notQName',
]);

/** Whether only XSD 1.1 allows this child here. */
export function isChildOf11(parent: string, child: string): boolean {
  return ELEMENTS_OF_1_1.has(child) || (parent === 'all' && (child === 'any' || child === 'group'));
}

/** Whether only XSD 1.1 allows this attribute here. */
export function isAttributeOf11(element: string, attribute: string): boolean {
  if (attribute === 'targetNamespace') return element !== 'schema';
  if (attribute === 'ref') return element === 'key' || element === 'unique' || element === 'keyref';
  return ATTRIBUTES_OF_1_1.has(attribute);
}

export function isNodeKind(name: string): name is NodeKind {
  return RULES.has(name);
}
