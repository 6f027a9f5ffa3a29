// Questions about content models. Their depth is limited when they are built, so recursion is safe here.
import { quote } from '../runtime/base/wording.js';
import type {
  ElementDeclaration,
  ElementParticle,
  GroupParticle,
  Particle,
  WildcardParticle,
} from './components.js';
import { keyOf } from './names.js';
import { describeWildcard } from './wildcards.js';

export type Leaf = ElementParticle | WildcardParticle;

export interface Range {
  readonly min: number;
  readonly max: number;
}

export function isLeaf(particle: Particle): particle is Leaf {
  return particle.kind === 'element' || particle.kind === 'any';
}

/** A group that no schema document spells out. */
export function groupOf(
  kind: GroupParticle['kind'],
  particles: readonly Particle[],
  min = 1,
  max = 1,
): GroupParticle {
  return { kind, min, max, particles, group: undefined, documentation: undefined, source: undefined };
}

/** In order, and once for each place at which a leaf occurs. */
export function leavesOf(particle: Particle | undefined, leaves: Leaf[] = []): Leaf[] {
  if (!particle) return leaves;
  if (isLeaf(particle)) leaves.push(particle);
  else for (const child of particle.particles) leavesOf(child, leaves);
  return leaves;
}

/** The first declaration of each name. */
export function elementsOf(particle: Particle | undefined): ElementDeclaration[] {
  const elements = new Map<string, ElementDeclaration>();
  for (const leaf of leavesOf(particle)) {
    if (leaf.kind !== 'element') continue;
    const key = keyOf(leaf.element);
    if (!elements.has(key)) elements.set(key, leaf.element);
  }
  return [...elements.values()];
}

/** cos-group-emptiable. By its arithmetic a choice of nothing is emptiable, although it matches nothing. */
export function isEmptiable(particle: Particle | undefined): boolean {
  if (!particle || particle.min === 0) return true;
  if (isLeaf(particle)) return false;
  const { kind, particles } = particle;
  return kind === 'choice' && particles.length > 0
    ? particles.some(isEmptiable)
    : particles.every(isEmptiable);
}

/** A product in which no occurrences of an unbounded particle are none. */
export function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** The effective total range (cos-seq-range, cos-choice-range), where one match of a leaf counts as `weigh` says. */
export function totalRange(
  particle: Particle,
  weigh: (leaf: Leaf) => Range = () => ({ min: 1, max: 1 }),
): Range {
  let [min, max] = [0, 0];
  if (isLeaf(particle)) ({ min, max } = weigh(particle));
  else {
    particle.particles.forEach((child, index) => {
      const range = totalRange(child, weigh);
      if (particle.kind !== 'choice' || index === 0) [min, max] = [min + range.min, max + range.max];
      else [min, max] = [Math.min(min, range.min), Math.max(max, range.max)];
    });
  }
  return { min: times(particle.min, min), max: times(particle.max, max) };
}

export function isWithin(inner: Range, outer: Range): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

export function describeRange({ min, max }: Range): string {
  if (min === max) return min === 1 ? 'once' : `${min} times`;
  return max === Infinity ? `${min} or more times` : `${min} to ${max} times`;
}

export function describeParticle(particle: Particle): string {
  if (particle.kind === 'element') return `element ${quote(particle.element.name)}`;
  if (particle.kind === 'any') return describeWildcard(particle.wildcard);
  return particle.group ? `group ${quote(particle.group.name)}` : `the xs:${particle.kind}`;
}
