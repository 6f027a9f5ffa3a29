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
import { type Context, type Site, annotationsOf, positionOf, siteOf, textOfAnnotation } from '../context.js';
import { describeParticle, isLeaf } from '../particles.js';
import { declareLocalElement } from './element-declarations.js';
import { inDependencyOrder } from './order.js';
import { resolveName } from './symbols.js';
import { buildWildcard } from './wildcard.js';

/** Records how large a list is once expanded, and whether a part of it is broken. Later walks rely on the limits. */
export function measure(context: Context, particles: readonly Particle[], at: Position): void {
  let [size, depth] = [particles.length, 1];
  for (const particle of particles) {
    if (isLeaf(particle)) continue;
    const inner = context.extents.get(particle.particles)!;
    size += inner.size;
    depth = Math.max(depth, inner.depth + 1);
    if (context.broken.has(particle.particles)) context.broken.add(particles);
  }
  const { limits } = context.set;
  if (size > limits.groupExpansion) {
    const message = `this content model has more than ${limits.groupExpansion} particles once its groups are expanded. Raise limits.groupExpansion to allow it`;
    context.issues.fatal('limit', message, at);
  }
  if (depth > limits.depth) {
    context.issues.fatal(
      'limit',
      `groups are nested more than ${limits.depth} deep here. Raise limits.depth to allow it`,
      at,
    );
  }
  context.extents.set(particles, { size, depth });
}

/** What a child adds to its group: cos-all-limited. */
function fit(context: Context, parent: ModelGroupNode, child: Particle): readonly Particle[] | undefined {
  if (isLeaf(child) || (parent.kind !== 'all' && child.kind !== 'all')) return [child];
  if (parent.kind === child.kind && child.min === 1 && child.max === 1) return child.particles;
  const [code, message] =
    parent.kind === 'all'
      ? [
          'cos-all-limited.2',
          `an xs:all can refer only to a group that is an xs:all and occurs once, unlike ${describeParticle(child)}`,
        ]
      : [
          'cos-all-limited.1.2',
          `${describeParticle(child)} is an xs:all, which cannot be part of an xs:${parent.kind}`,
        ];
  context.issues.error(code, message, positionOf(child));
  return undefined;
}

function buildModelGroup(site: Site, node: ModelGroupNode): GroupParticle {
  const { context } = site;
  const particles: Particle[] = [];
  for (const childNode of node.children) {
    const child = buildParticle(site, childNode);
    if (childNode.maxOccurs === 0) continue;
    const parts = child && fit(context, node, child);
    if (parts) for (const part of parts) particles.push(part);
    if (!parts || context.broken.has(parts)) context.broken.add(particles);
  }
  measure(context, particles, node.position);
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
export function buildGroupParticle(site: Site, node: GroupNode | ModelGroupNode): GroupParticle | undefined {
  if (node.kind !== 'group') return buildModelGroup(site, node);
  const group = node.ref && resolveName(site, 'group', node.ref, node.position);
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

function buildParticle(site: Site, node: ParticleNode): Particle | undefined {
  if (node.kind !== 'element' && node.kind !== 'any') return buildGroupParticle(site, node);
  const { minOccurs: min = 1, maxOccurs: max = 1, position: source } = node;
  if (node.kind === 'any') {
    return { kind: 'any', min, max, wildcard: buildWildcard(site, node), ...annotationsOf(node) };
  }
  const element = node.ref ? resolveName(site, 'element', node.ref, source) : declareLocalElement(site, node);
  const documentation = node.ref ? textOfAnnotation(node.annotation) : element?.documentation;
  return element && { kind: 'element', min, max, element, documentation, source };
}

function groupsNamedIn(node: ParticleNode | AllNode, names: QualifiedName[] = []): QualifiedName[] {
  if (node.kind === 'element' || node.kind === 'any') return names;
  if (node.kind === 'group' && node.ref) names.push(node.ref);
  for (const child of node.children) groupsNamedIn(child, names);
  return names;
}

export function resolveGroups(context: Context): void {
  const order = inDependencyOrder(context, 'group', ({ node }) =>
    node.kind === 'group' ? groupsNamedIn(node) : [],
  );
  for (const definition of order) {
    const { name, node, document } = definition;
    if (node.kind !== 'group') continue;
    const content = buildModelGroup(siteOf(context, definition), node.children[0]!);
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
