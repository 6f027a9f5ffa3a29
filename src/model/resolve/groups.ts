// Builds particles and named model groups.
import type {
  AllNode,
  GroupNode,
  ModelGroupNode,
  ParticleNode,
  Position,
  QualifiedName,
} from '../../schema/syntax.js';
import type { GroupParticle, Particle } from '../components.js';
import {
  type ModelContext,
  type SyntaxOrigin,
  annotationsOf,
  originOf,
  positionOf,
  textOfAnnotation,
} from '../context.js';
import { describeParticle, isLeaf, occursOnce } from '../particles.js';
import { childrenAdmittingDiffgram } from './data-set.js';
import { inDependencyOrder } from './dependency-order.js';
import { declareLocalElement } from './element-declarations.js';
import { resolveName } from './symbols.js';
import { buildWildcard } from './wildcard.js';

/** Inner groups are measured first and remembered, so this does not go deep. */
function expandedSizeOf(
  context: ModelContext,
  particles: readonly Particle[],
): { size: number; depth: number } {
  const known = context.expandedSizes.get(particles);
  if (known) return known;
  const expanded = { size: particles.length, depth: 1 };
  for (const particle of particles) {
    if (isLeaf(particle)) continue;
    const inner = expandedSizeOf(context, particle.particles);
    expanded.size += inner.size;
    expanded.depth = Math.max(expanded.depth, inner.depth + 1);
  }
  context.expandedSizes.set(particles, expanded);
  return expanded;
}

/**
 * Checks how large a list is once its groups are expanded, and marks it as broken if a part of it is. Later walks
 * over particles rely on these limits.
 */
export function checkExpandedSize(context: ModelContext, particles: readonly Particle[], at: Position): void {
  const { size, depth } = expandedSizeOf(context, particles);
  if (particles.some((particle) => !isLeaf(particle) && context.broken.has(particle.particles)))
    context.broken.add(particles);
  const { limits } = context.set;
  if (size > limits.groupExpansion) {
    const message = `this content model has more than ${limits.groupExpansion} particles once its groups are expanded. Raise limits.groupExpansion to allow it`;
    context.issues.fatal('limit', message, at);
  }
  if (depth > limits.depth) {
    const message = `groups are nested more than ${limits.depth} deep here. Raise limits.depth to allow it`;
    context.issues.fatal('limit', message, at);
  }
}

/** What a child adds to its group. An `all` within an `all` is merged, and any other nesting breaks cos-all-limited. */
function particlesAddedBy(
  context: ModelContext,
  parent: ModelGroupNode,
  child: Particle,
): readonly Particle[] | undefined {
  if (isLeaf(child) || (parent.kind !== 'all' && child.kind !== 'all')) return [child];
  if (parent.kind === child.kind && occursOnce(child)) return child.particles;
  if (parent.kind === 'all') {
    const message = `an xs:all can refer only to a group that is an xs:all and occurs once, unlike ${describeParticle(child)}`;
    context.issues.error('cos-all-limited.2', message, positionOf(child));
  } else {
    const message = `${describeParticle(child)} is an xs:all, which cannot be part of an xs:${parent.kind}`;
    context.issues.error('cos-all-limited.1.2', message, positionOf(child));
  }
  return undefined;
}

function buildModelGroup(origin: SyntaxOrigin, node: ModelGroupNode): GroupParticle {
  const { context } = origin;
  const particles: Particle[] = [];
  for (const childNode of childrenAdmittingDiffgram(context, node)) {
    const child = buildParticle(origin, childNode);
    if (childNode.maxOccurs === 0) continue;
    const parts = child && particlesAddedBy(context, node, child);
    if (parts) for (const part of parts) particles.push(part);
    if (!parts || context.broken.has(parts)) context.broken.add(particles);
  }
  checkExpandedSize(context, particles, node.position);
  const { kind, minOccurs: min = 1, maxOccurs: max = 1 } = node;
  return {
    kind,
    min,
    max,
    particles,
    group: undefined,
    documentation: textOfAnnotation(node.annotation),
    source: node.position,
  };
}

/** Gives nothing for a reference that cannot be resolved. */
export function buildGroupParticle(
  origin: SyntaxOrigin,
  node: GroupNode | ModelGroupNode,
): GroupParticle | undefined {
  if (node.kind !== 'group') return buildModelGroup(origin, node);
  const group = node.ref && resolveName(origin, 'group', node.ref, node.position);
  if (!group) return undefined;
  const { kind, particles } = group.content;
  const { minOccurs: min = 1, maxOccurs: max = 1 } = node;
  return {
    kind,
    min,
    max,
    particles,
    group,
    documentation: textOfAnnotation(node.annotation),
    source: node.position,
  };
}

function buildParticle(origin: SyntaxOrigin, node: ParticleNode): Particle | undefined {
  if (node.kind !== 'element' && node.kind !== 'any') return buildGroupParticle(origin, node);
  const { minOccurs: min = 1, maxOccurs: max = 1, position: source } = node;
  if (node.kind === 'any') {
    return { kind: 'any', min, max, wildcard: buildWildcard(origin, node), ...annotationsOf(node) };
  }
  const element = node.ref
    ? resolveName(origin, 'element', node.ref, source)
    : declareLocalElement(origin, node);
  const documentation = node.ref ? textOfAnnotation(node.annotation) : element?.documentation;
  return element && { kind: 'element', min, max, element, documentation, source };
}

function groupsNamedIn(node: ParticleNode | AllNode, names: QualifiedName[] = []): QualifiedName[] {
  if (node.kind === 'element' || node.kind === 'any') return names;
  if (node.kind === 'group' && node.ref) names.push(node.ref);
  for (const child of node.children) groupsNamedIn(child, names);
  return names;
}

export function resolveGroups(context: ModelContext): void {
  const order = inDependencyOrder(context, 'group', ({ node }) =>
    node.kind === 'group' ? groupsNamedIn(node) : [],
  );
  for (const definition of order) {
    const { name, node, document } = definition;
    if (node.kind !== 'group') continue;
    const [modelGroup] = node.children;
    if (!modelGroup) throw new Error(`the schema reader let group ${name} through without content`);
    const content = buildModelGroup(originOf(context, definition), modelGroup);
    const namespace = document.targetNamespace;
    context.symbols.group.built.set(definition, {
      kind: 'group',
      name,
      namespace,
      content,
      ...annotationsOf(node),
    });
  }
}
