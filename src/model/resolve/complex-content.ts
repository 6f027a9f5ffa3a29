import { childOf } from '../../schema/nodes.js';
import type { ComplexTypeNode, Position, SchemaNode } from '../../schema/syntax.js';
import { memo } from '../collections.js';
import type { ComplexType, GroupParticle, Particle, Type } from '../components.js';
import type { ModelContext, SyntaxOrigin } from '../context.js';
import { describeType } from '../names.js';
import { groupOf } from '../particles.js';
import { unionOf } from '../wildcards.js';
import type { TypeBody, TypeContent } from './complex-types.js';
import { buildGroupParticle, checkExpandedSize } from './groups.js';
import { buildWildcard } from './wildcard.js';

/** An empty group that takes the place of content with a reported fault. */
function brokenGroup(context: ModelContext): GroupParticle {
  const group = groupOf('sequence', []);
  context.broken.add(group.particles);
  return group;
}

/** The content model that a type states, unless the specification counts that as empty. */
function explicitContentOf(origin: SyntaxOrigin, body: TypeBody): GroupParticle | undefined {
  const node = childOf(body, 'group', 'sequence', 'choice', 'all');
  if (!node) return undefined;
  const particle = buildGroupParticle(origin, node) ?? brokenGroup(origin.context);
  const hasNoParticles = node.kind !== 'group' && node.children.length === 0;
  // A required choice of nothing is not empty: it matches no content at all.
  const isRequiredChoice = node.kind === 'choice' && node.minOccurs !== 0;
  if ((hasNoParticles && !isRequiredChoice) || node.maxOccurs === 0) return undefined;
  if (particle.kind !== 'all' || particle.max === 1) return particle;
  origin.context.issues.error(
    'cos-all-limited.1.2',
    'a group that is an xs:all cannot repeat. Remove maxOccurs',
    node.position,
  );
  return brokenGroup(origin.context);
}

/** The base's content followed by an extension's own. */
function joinParticles(
  context: ModelContext,
  base: ComplexType,
  first: GroupParticle,
  second: GroupParticle,
  at: Position,
): GroupParticle {
  const group = (kind: 'sequence' | 'all', particles: Particle[], min: number): GroupParticle => {
    checkExpandedSize(context, particles, at);
    if (context.broken.has(first.particles) || context.broken.has(second.particles))
      context.broken.add(particles);
    return groupOf(kind, particles, min);
  };
  if (first.kind !== 'all' && second.kind !== 'all') {
    // A sequence that an earlier extension made is continued, so that a chain of them stays flat.
    const isJoined = first.kind === 'sequence' && !first.source;
    return group('sequence', [...(isJoined ? first.particles : [first]), second], 1);
  }
  if (first.kind !== second.kind) {
    const message = `an xs:all cannot be joined with an xs:sequence or xs:choice, so this content cannot extend that of ${describeType(base)}`;
    context.issues.error('cos-all-limited.1.2', message, at);
    return brokenGroup(context);
  }
  if (context.version === '1.0') {
    const message = `extending the xs:all of ${describeType(base)} needs XSD 1.1: set xsdVersion: '1.1' (--xsd 1.1)`;
    context.issues.tolerable('cos-all-limited.1.2', message, at);
  } else if (first.min !== second.min) {
    const message = `this xs:all must have minOccurs="${first.min}", like that of ${describeType(base)}`;
    context.issues.tolerable('cos-particle-extend.3.1', message, at);
  }
  return group('all', [...first.particles, ...second.particles], second.min);
}

function extendContent(
  context: ModelContext,
  base: ComplexType,
  own: TypeContent,
  at: Position,
): TypeContent {
  const { contentKind, valueType, effectiveContent: first, openContent } = base;
  const inherited = { contentKind, valueType, content: undefined, effectiveContent: first, openContent };
  if (contentKind === 'empty' || context.broken.has(base)) return own;
  if (contentKind === 'simple') {
    const message = `${describeType(base)} has simple content, so its extensions cannot have complex content. Use xs:simpleContent`;
    if (own.contentKind !== 'empty') context.issues.error('cos-ct-extends.1.4', message, at);
    else if (context.version === '1.1') context.issues.tolerable('cos-ct-extends.1.4', message, at);
    return inherited;
  }
  if (own.contentKind === 'empty') return inherited;
  if (own.contentKind !== contentKind) {
    const isMixed = contentKind === 'mixed';
    const message = `${describeType(base)} is ${isMixed ? '' : 'not '}mixed, and its extensions must agree. Set mixed="${isMixed}"`;
    context.issues.tolerable('cos-ct-extends.1.4.3.2.2.1', message, at);
  }
  const { content } = own;
  if (!first && content?.kind === 'all') {
    const message = `the content of ${describeType(base)} counts as an empty xs:sequence, which an xs:all cannot extend`;
    context.issues.tolerable('cos-all-limited.1.2', message, at);
  }
  return {
    ...inherited,
    content,
    effectiveContent:
      first && content ? joinParticles(context, base, first, content, at) : (first ?? content),
  };
}

/** Remembered, since a search for each type would take quadratic time. */
const defaultOpenContentOf = memo((schema: SchemaNode) => childOf(schema, 'defaultOpenContent'));

function withOpenContent(origin: SyntaxOrigin, body: TypeBody, content: TypeContent): TypeContent {
  if (origin.context.version === '1.0' || content.contentKind === 'simple') return content;
  const isEmpty = content.contentKind === 'empty';
  const schemaDefault = defaultOpenContentOf(origin.document.schema);
  const doesDefaultApply = !isEmpty || schemaDefault?.appliesToEmpty;
  const node = childOf(body, 'openContent') ?? (doesDefaultApply ? schemaDefault : undefined);
  const any = node?.children[0];
  if (!any || node.mode === 'none') return content;
  const { mode = 'interleave' } = node;
  const own = buildWildcard(origin, any);
  const inherited = content.openContent;
  if (inherited?.mode === 'interleave' && mode === 'suffix') {
    const message = 'the base type has interleaved open content, so an extension cannot have mode="suffix"';
    origin.context.issues.tolerable('cos-ct-extends.1.4.3.2.2.3', message, body.position);
  }
  const wildcard = inherited ? unionOf(own, inherited.wildcard) : own;
  return {
    ...content,
    contentKind: isEmpty ? 'elements' : content.contentKind,
    openContent: { mode, wildcard },
  };
}

export function resolveComplexContent(
  origin: SyntaxOrigin,
  node: ComplexTypeNode,
  body: TypeBody,
  base: Type,
): TypeContent {
  const { context } = origin;
  const isMixed = childOf(node, 'complexContent')?.mixed ?? node.mixed ?? false;
  const content = explicitContentOf(origin, body);
  const kindIfNotMixed = content ? 'elements' : 'empty';
  const own: TypeContent = {
    contentKind: isMixed ? 'mixed' : kindIfNotMixed,
    valueType: undefined,
    content,
    effectiveContent: content,
    openContent: undefined,
  };
  if (base.kind === 'complexType') {
    return withOpenContent(
      origin,
      body,
      body.kind === 'extension' ? extendContent(context, base, own, body.position) : own,
    );
  }
  if (!context.broken.has(base)) {
    const message = `${describeType(base)} is a simple type, so it cannot be the base of complex content. Use xs:simpleContent with xs:extension`;
    context.issues.error('src-ct.1', message, body.position);
  }
  return { ...own, effectiveContent: brokenGroup(context) };
}
