// The constraints on XML representations (src-*) that one element and its children decide.
import type { XsdVersion } from '../../runtime/base/definitions.js';
import { listOf, quote } from '../../runtime/base/wording.js';
import { childOf } from '../nodes.js';
import type * as syntax from '../syntax.js';
import { isSingleFacetName } from '../facet-names.js';
import { NEEDS_1_1 } from './values.js';

/** A node while it is read. A tolerable fault is mended in place, so that later stages see a sound tree. */
export type Draft<Finished> = { -readonly [Key in keyof Finished]: Finished[Key] };

/** What the checks need to know about a node's surroundings, and where they report. */
export interface RepresentationContext {
  readonly version: XsdVersion;
  readonly targetNamespace: string | undefined;
  /** Whether the nearest complex type restricts something other than `anyType`. */
  readonly inRestriction: boolean;
  error(code: string, message: string, at: syntax.Position): void;
  tolerable(code: string, message: string, at: syntax.Position): void;
}

/** The attributes that a reference to a declaration cannot have. */
const NOT_WITH_REF = {
  element: ['type', 'form', 'nillable', 'default', 'fixed', 'block', 'targetNamespace'],
  attribute: ['type', 'form', 'targetNamespace'],
};

function checkOccurs(
  node: Draft<syntax.ParticleNode | syntax.AllNode>,
  context: RepresentationContext,
): void {
  const { minOccurs = 1, maxOccurs = 1 } = node;
  if (minOccurs <= maxOccurs) return;
  const describe = (name: 'minOccurs' | 'maxOccurs'): string => `${name} (${node[name] ?? '1 by default'})`;
  const message = `${describe('minOccurs')} is greater than ${describe('maxOccurs')}`;
  context.tolerable('p-props-correct.2.1', message, node.position);
  if (node.maxOccurs === undefined) node.maxOccurs = minOccurs;
  else node.minOccurs = maxOccurs;
}

function checkDeclaration(
  node: Draft<syntax.ElementNode | syntax.AttributeNode>,
  context: RepresentationContext,
): void {
  const { kind, position } = node;
  // src-element and src-attribute have the same clauses under different numbers.
  const code = (elementClause: string, attributeClause: string): string =>
    `src-${kind}.${kind === 'element' ? elementClause : attributeClause}`;
  if (node.default !== undefined && node.fixed !== undefined) {
    context.tolerable(code('1', '1'), `<${kind}> cannot have both "default" and "fixed"`, position);
    delete node.default;
  }
  const hasBothOrNeither = (node.name === undefined) === (node.ref === undefined);
  if (hasBothOrNeither) {
    const problem = node.ref ? 'cannot have both "name" and "ref"' : 'needs "name" or "ref"';
    context.error(code('2.1', '3.1'), `<${kind}> ${problem}`, position);
  } else if (node.ref) {
    const extra = NOT_WITH_REF[kind].filter((name) => name in node);
    if (extra.length === 0 && node.children.length === 0) return;
    const parts = [...extra.map(quote), ...node.children.map((child) => `<${child.kind}>`)];
    context.tolerable(code('2.2', '3.2'), `<${kind}> with "ref" cannot have ${listOf(parts)}`, position);
    for (const name of extra) Reflect.deleteProperty(node, name);
    node.children = [];
  } else if (node.type && node.children.some((child) => child.kind.endsWith('Type'))) {
    context.tolerable(code('3', '4'), `<${kind}> cannot have both "type" and a type of its own`, position);
    delete node.type;
  }
  if (node.targetNamespace === undefined) return;
  if (node.form) {
    context.error(code('4.2', '6.2'), `<${kind}> cannot have both "form" and "targetNamespace"`, position);
  } else if (node.targetNamespace !== context.targetNamespace && !context.inRestriction) {
    const message = `<${kind}> can have another targetNamespace than the schema's only in the restriction of a complex type`;
    context.tolerable(code('4.3', '6.3'), message, position);
  }
}

function checkAttribute(node: Draft<syntax.AttributeNode>, context: RepresentationContext): void {
  const { use = 'optional', position } = node;
  if (node.name === 'xmlns') context.error('no-xmlns', 'an attribute cannot be named "xmlns"', position);
  if (node.default !== undefined && use !== 'optional') {
    context.tolerable('src-attribute.2', `a ${use} attribute cannot have a default`, position);
    delete node.default;
  }
  if (node.fixed !== undefined && use === 'prohibited' && context.version === '1.1') {
    context.tolerable('src-attribute.5', 'a prohibited attribute cannot have a fixed value', position);
  }
}

function checkAlternatives({ children }: syntax.ElementNode, context: RepresentationContext): void {
  if (children.length < 2) return;
  for (const node of children.filter((child) => child.kind === 'alternative').slice(0, -1)) {
    if (node.test !== undefined) continue;
    context.error('src-element.5', 'only the last <alternative> can be without "test"', node.position);
  }
}

function checkAll(node: syntax.AllNode, context: RepresentationContext): void {
  const { minOccurs = 1, maxOccurs = 1 } = node;
  if (minOccurs > 1 || maxOccurs > 1) {
    context.error('cos-all-limited.1.2', '<all> cannot occur more than once', node.position);
  } else if (maxOccurs === 0 && context.version === '1.0') {
    context.tolerable('cos-all-limited.1.2', `maxOccurs="0" on <all> ${NEEDS_1_1}`, node.position);
  }
  for (const { kind, minOccurs = 1, maxOccurs = 1, position } of node.children) {
    if (kind === 'group' && (minOccurs !== 1 || maxOccurs !== 1)) {
      context.error('cos-all-limited.1.3', 'a <group> in <all> must occur exactly once', position);
    } else if (maxOccurs > 1 && context.version === '1.0') {
      context.tolerable('cos-all-limited.2', `an element that repeats in <all> ${NEEDS_1_1}`, position);
    }
  }
}

/** A type is named by the attribute or defined by a child, and not both. */
function checkTypeSource(
  node: syntax.SyntaxNode,
  attribute: string,
  code: string,
  context: RepresentationContext,
): void {
  const hasChild = node.children.some(({ kind }) => kind === 'simpleType' || kind === 'complexType');
  const hasAttribute = attribute in node;
  if (hasAttribute !== hasChild) return;
  const problem = hasChild ? `cannot have both "${attribute}" and` : `needs "${attribute}" or`;
  context.error(code, `<${node.kind}> ${problem} a type of its own`, node.position);
}

function checkSingleFacets(node: Draft<syntax.RestrictionNode>, context: RepresentationContext): void {
  const seen = new Set<string>();
  node.children = node.children.filter(({ kind, position }) => {
    if (!isSingleFacetName(kind)) return true;
    const isRepeated = seen.has(kind);
    seen.add(kind);
    if (!isRepeated) return true;
    context.tolerable('src-single-facet-value', `<${kind}> is given more than once`, position);
    return false;
  });
}

function checkMixed(node: syntax.ComplexTypeNode, context: RepresentationContext): void {
  const content = childOf(node, 'simpleContent', 'complexContent');
  if (context.version === '1.0' || node.mixed === undefined || !content) return;
  if (content.kind === 'simpleContent') {
    if (node.mixed)
      context.tolerable('src-ct.1', 'a type with <simpleContent> cannot be mixed', node.position);
  } else if (content.mixed === !node.mixed) {
    context.tolerable('src-ct.5', '<complexType> and <complexContent> disagree on "mixed"', node.position);
  }
}

function checkIdentityConstraint(node: syntax.IdentityConstraintNode, context: RepresentationContext): void {
  const fail = (clause: number, problem: string): void =>
    context.error(`src-identity-constraint.${clause}`, `<${node.kind}> ${problem}`, node.position);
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

function checkImport(
  { namespace, position }: Draft<syntax.ImportNode>,
  context: RepresentationContext,
): void {
  if (namespace !== context.targetNamespace) return;
  const code = namespace === undefined ? 'src-import.1.2' : 'src-import.1.1';
  const whose = namespace === undefined ? 'without a targetNamespace' : `for ${namespace}`;
  const message = `a schema ${whose} cannot import its own namespace. Use <include>`;
  context.tolerable(code, message, position);
}

function checkWildcard(node: syntax.AnyNode | syntax.AnyAttributeNode, context: RepresentationContext): void {
  if (!node.namespace || !node.notNamespace) return;
  context.error(
    'src-wildcard',
    `<${node.kind}> cannot have both "namespace" and "notNamespace"`,
    node.position,
  );
}

function checkOpenContent(
  { mode, children, position }: syntax.OpenContentNode,
  context: RepresentationContext,
): void {
  if (mode !== 'none' && !children.length)
    context.error('src-ct.3', '<openContent> needs an <any>', position);
  if (mode === 'none' && children.length) {
    context.tolerable('src-ct.4', '<openContent> with mode="none" cannot have an <any>', position);
  }
}

/** The schema for schemas lets a restriction have open content only together with a particle. */
function checkRestrictedOpenContent(node: syntax.RestrictionNode, context: RepresentationContext): void {
  const open = childOf(node, 'openContent');
  if (!open || childOf(node, 'group', 'all', 'choice', 'sequence')) return;
  const message =
    '<openContent> in <restriction> must be followed by a model group, such as an empty <sequence>';
  context.tolerable('s4s-elt-must-match', message, open.position);
}

/** `ruleName` is the name of the node's rule in the grammar. */
export function checkRepresentation(
  node: syntax.SyntaxNode,
  ruleName: string,
  context: RepresentationContext,
): void {
  switch (node.kind) {
    case 'element':
      checkOccurs(node, context);
      checkDeclaration(node, context);
      return checkAlternatives(node, context);
    case 'attribute':
      checkDeclaration(node, context);
      return checkAttribute(node, context);
    case 'group':
    case 'sequence':
    case 'choice':
      return checkOccurs(node, context);
    case 'all':
      checkOccurs(node, context);
      return checkAll(node, context);
    case 'any':
      checkOccurs(node, context);
      return checkWildcard(node, context);
    case 'anyAttribute':
      return checkWildcard(node, context);
    case 'complexType':
      return checkMixed(node, context);
    case 'openContent':
      return checkOpenContent(node, context);
    case 'restriction':
      if (ruleName === 'restriction') checkTypeSource(node, 'base', 'src-simple-type.2', context);
      checkRestrictedOpenContent(node, context);
      return checkSingleFacets(node, context);
    case 'list':
      return checkTypeSource(node, 'itemType', 'src-simple-type.3', context);
    case 'union':
      if (node.memberTypes?.length || node.children.length) return;
      return context.error(
        'src-simple-type.4',
        '<union> needs "memberTypes" or a <simpleType>',
        node.position,
      );
    case 'alternative':
      return checkTypeSource(node, 'type', 'src-ta', context);
    case 'unique':
    case 'key':
    case 'keyref':
      return checkIdentityConstraint(node, context);
    case 'notation':
      if (node.public !== undefined || node.system !== undefined) return;
      return context.tolerable('s4s-att-must-appear', '<notation> needs "public" or "system"', node.position);
    case 'import':
      return checkImport(node, context);
    default:
  }
}
