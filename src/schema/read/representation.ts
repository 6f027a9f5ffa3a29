// The constraints on XML representations (src-*) that one element and its children decide.
import type { XsdVersion } from '../../runtime/base/definitions.js';
import { listOf, quote } from '../../runtime/base/wording.js';
import { childOf } from '../nodes.js';
import type * as syntax from '../syntax.js';
import { FACET_NAMES } from './grammar.js';
import { NEEDS_1_1 } from './values.js';

/** A node while it is read. A tolerable fault is mended in place, so that later stages see a sound tree. */
export type Draft<Node> = { -readonly [Key in keyof Node]: Node[Key] };

export interface Place {
  readonly version: XsdVersion;
  readonly targetNamespace: string | undefined;
  /** Whether the nearest complex type restricts something other than `anyType`. */
  readonly inRestriction: boolean;
  error(code: string, message: string, at: syntax.Position): void;
  tolerable(code: string, message: string, at: syntax.Position): void;
}

const NOT_WITH_REF = ['type', 'form', 'nillable', 'default', 'fixed', 'block', 'targetNamespace'];

function checkOccurrence(node: Draft<syntax.ParticleNode | syntax.AllNode>, place: Place): void {
  const { minOccurs = 1, maxOccurs = 1 } = node;
  if (minOccurs <= maxOccurs) return;
  const state = (name: 'minOccurs' | 'maxOccurs'): string => `${name} (${node[name] ?? '1 by default'})`;
  const message = `${state('minOccurs')} is greater than ${state('maxOccurs')}`;
  place.tolerable('p-props-correct.2.1', message, node.position);
  if (node.maxOccurs === undefined) node.maxOccurs = minOccurs;
  else node.minOccurs = maxOccurs;
}

function checkDeclaration(node: Draft<syntax.ElementNode | syntax.AttributeNode>, place: Place): void {
  const { kind, position } = node;
  const code = (element: string, attribute: string): string =>
    `src-${kind}.${kind === 'element' ? element : attribute}`;
  if (node.default !== undefined && node.fixed !== undefined) {
    place.tolerable(code('1', '1'), `<${kind}> cannot have both "default" and "fixed"`, position);
    delete node.default;
  }
  if ((node.name === undefined) === (node.ref === undefined)) {
    const problem = node.ref ? 'cannot have both "name" and "ref"' : 'needs "name" or "ref"';
    place.error(code('2.1', '3.1'), `<${kind}> ${problem}`, position);
  } else if (node.ref) {
    const own = kind === 'element' ? NOT_WITH_REF : ['type', 'form', 'targetNamespace'];
    const extra = own.filter((name) => name in node);
    const parts = [...extra.map(quote), ...node.children.map((child) => `<${child.kind}>`)];
    if (parts.length === 0) return;
    place.tolerable(code('2.2', '3.2'), `<${kind}> with "ref" cannot have ${listOf(parts)}`, position);
    for (const name of extra) Reflect.deleteProperty(node, name);
    node.children = [];
  } else if (node.type && node.children.some((child) => child.kind.endsWith('Type'))) {
    place.tolerable(code('3', '4'), `<${kind}> cannot have both "type" and a type of its own`, position);
    delete node.type;
  }
  if (node.targetNamespace === undefined) return;
  if (node.form) {
    place.error(code('4.2', '6.2'), `<${kind}> cannot have both "form" and "targetNamespace"`, position);
  } else if (node.targetNamespace !== place.targetNamespace && !place.inRestriction) {
    const message = `<${kind}> can have another targetNamespace than the schema's only in the restriction of a complex type`;
    place.tolerable(code('4.3', '6.3'), message, position);
  }
}

function checkAttribute(node: Draft<syntax.AttributeNode>, place: Place): void {
  const { use = 'optional', position } = node;
  if (node.name === 'xmlns') place.error('no-xmlns', 'an attribute cannot be named "xmlns"', position);
  if (node.default !== undefined && use !== 'optional') {
    place.tolerable('src-attribute.2', `a ${use} attribute cannot have a default`, position);
    delete node.default;
  }
  if (node.fixed !== undefined && use === 'prohibited' && place.version === '1.1') {
    place.tolerable('src-attribute.5', 'a prohibited attribute cannot have a fixed value', position);
  }
}

function checkAlternatives({ children }: syntax.ElementNode, place: Place): void {
  for (const node of children.filter((child) => child.kind === 'alternative').slice(0, -1)) {
    if (node.test !== undefined) continue;
    place.error('src-element.5', 'only the last <alternative> can be without "test"', node.position);
  }
}

function checkAll(node: syntax.AllNode, place: Place): void {
  const { minOccurs = 1, maxOccurs = 1 } = node;
  if (minOccurs > 1 || maxOccurs > 1) {
    place.error('cos-all-limited.1.2', '<all> cannot occur more than once', node.position);
  } else if (maxOccurs === 0 && place.version === '1.0') {
    place.tolerable('cos-all-limited.1.2', `maxOccurs="0" on <all> ${NEEDS_1_1}`, node.position);
  }
  for (const { kind, minOccurs = 1, maxOccurs = 1, position } of node.children) {
    if (kind === 'group' && (minOccurs !== 1 || maxOccurs !== 1)) {
      place.error('cos-all-limited.1.3', 'a <group> in <all> must occur exactly once', position);
    } else if (maxOccurs > 1 && place.version === '1.0') {
      place.tolerable('cos-all-limited.2', `an element that repeats in <all> ${NEEDS_1_1}`, position);
    }
  }
}

function checkTypeSource(node: syntax.SyntaxNode, attribute: string, code: string, place: Place): void {
  const hasChild = node.children.some(({ kind }) => kind === 'simpleType' || kind === 'complexType');
  if (attribute in node !== hasChild) return;
  const problem = hasChild ? `cannot have both "${attribute}" and` : `needs "${attribute}" or`;
  place.error(code, `<${node.kind}> ${problem} a type of its own`, node.position);
}

function checkSingleFacets(node: Draft<syntax.RestrictionNode>, place: Place): void {
  const seen = new Set<string>();
  node.children = node.children.filter(({ kind, position }) => {
    if (kind === 'enumeration' || kind === 'pattern' || kind === 'assertion') return true;
    if (!FACET_NAMES.has(kind) || seen.size < seen.add(kind).size) return true;
    place.tolerable('src-single-facet-value', `<${kind}> is given more than once`, position);
    return false;
  });
}

function checkMixed(node: syntax.ComplexTypeNode, place: Place): void {
  const content = childOf(node, 'simpleContent', 'complexContent');
  if (place.version === '1.0' || node.mixed === undefined || !content) return;
  if (content.kind === 'simpleContent') {
    if (node.mixed) place.tolerable('src-ct.1', 'a type with <simpleContent> cannot be mixed', node.position);
  } else if (content.mixed === !node.mixed) {
    place.tolerable('src-ct.5', '<complexType> and <complexContent> disagree on "mixed"', node.position);
  }
}

function checkIdentityConstraint(node: syntax.IdentityConstraintNode, place: Place): void {
  const fail = (clause: number, problem: string): void =>
    place.error(`src-identity-constraint.${clause}`, `<${node.kind}> ${problem}`, node.position);
  if (node.ref) {
    if (node.name !== undefined) fail(1, 'cannot have both "name" and "ref"');
    else if (node.children.length || 'refer' in node) fail(4, 'with "ref" can only have an annotation');
    return;
  }
  if (node.name === undefined) fail(1, 'needs the attribute "name"');
  if (!childOf(node, 'selector')) fail(2, 'needs a <selector>');
  else if (!childOf(node, 'field')) fail(2, 'needs a <field>');
  if (node.kind === 'keyref' && !node.refer) fail(3, 'needs the attribute "refer"');
}

function checkImport({ namespace, position }: Draft<syntax.ImportNode>, place: Place): void {
  if (namespace !== place.targetNamespace) return;
  const [clause, whose] =
    namespace === undefined ? [2, 'without a targetNamespace'] : [1, `for ${namespace}`];
  const message = `a schema ${whose} cannot import its own namespace. Use <include>`;
  place.tolerable(`src-import.1.${clause}`, message, position);
}

function checkWildcard(node: syntax.AnyNode | syntax.AnyAttributeNode, place: Place): void {
  if (!node.namespace || !node.notNamespace) return;
  place.error(
    'src-wildcard',
    `<${node.kind}> cannot have both "namespace" and "notNamespace"`,
    node.position,
  );
}

function checkOpenContent({ mode, children, position }: syntax.OpenContentNode, place: Place): void {
  if (mode !== 'none' && !children.length) place.error('src-ct.3', '<openContent> needs an <any>', position);
  if (mode === 'none' && children.length) {
    place.tolerable('src-ct.4', '<openContent> with mode="none" cannot have an <any>', position);
  }
}

/** The schema for schemas lets a restriction have open content only together with a particle. */
function checkRestrictedOpenContent(node: syntax.RestrictionNode, place: Place): void {
  const open = childOf(node, 'openContent');
  if (!open || childOf(node, 'group', 'all', 'choice', 'sequence')) return;
  const message =
    '<openContent> in <restriction> must be followed by a model group, such as an empty <sequence>';
  place.tolerable('s4s-elt-must-match', message, open.position);
}

/** `rule` names the node's entry in the grammar. */
export function checkRepresentation(node: syntax.SyntaxNode, rule: string, place: Place): void {
  switch (node.kind) {
    case 'element':
      checkOccurrence(node, place);
      checkDeclaration(node, place);
      return checkAlternatives(node, place);
    case 'attribute':
      checkDeclaration(node, place);
      return checkAttribute(node, place);
    case 'group':
    case 'sequence':
    case 'choice':
      return checkOccurrence(node, place);
    case 'all':
      checkOccurrence(node, place);
      return checkAll(node, place);
    case 'any':
      checkOccurrence(node, place);
      return checkWildcard(node, place);
    case 'anyAttribute':
      return checkWildcard(node, place);
    case 'complexType':
      return checkMixed(node, place);
    case 'openContent':
      return checkOpenContent(node, place);
    case 'restriction':
      if (rule === 'restriction') checkTypeSource(node, 'base', 'src-simple-type.2', place);
      checkRestrictedOpenContent(node, place);
      return checkSingleFacets(node, place);
    case 'list':
      return checkTypeSource(node, 'itemType', 'src-simple-type.3', place);
    case 'union':
      if (node.memberTypes?.length || node.children.length) return;
      return place.error('src-simple-type.4', '<union> needs "memberTypes" or a <simpleType>', node.position);
    case 'alternative':
      return checkTypeSource(node, 'type', 'src-ta', place);
    case 'unique':
    case 'key':
    case 'keyref':
      return checkIdentityConstraint(node, place);
    case 'notation':
      if (node.public !== undefined || node.system !== undefined) return;
      return place.tolerable('s4s-att-must-appear', '<notation> needs "public" or "system"', node.position);
    case 'import':
      return checkImport(node, place);
    default:
  }
}
