// Questions about content models. Their depth is limited when they are built, so recursion is safe here.
import { quote } from '../runtime/base/wording.js';
import type {
  ElementDeclaration,
  ElementParticle,
  GroupParticle,
  Particle,
  WildcardParticle,
} from './components.js';
import { expandedNameOf } from './names.js';
import { describeWildcard } from './wildcards.js';

/** A particle that matches one child at a time. */
export type LeafParticle = ElementParticle | WildcardParticle;

/** The least and the greatest number of something. `max` may be `Infinity`. */
export interface CountRange {
  readonly min: number;
  readonly max: number;
}

export function isLeaf(particle: Particle): particle is LeafParticle {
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
export function leavesOf(particle: Particle | undefined, leaves: LeafParticle[] = []): LeafParticle[] {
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
    const key = expandedNameOf(leaf.element);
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

/** Multiplies two counts. Zero times unbounded is zero, where JavaScript would give NaN. */
export function multiplyCounts(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** The count of two things that both occur. */
export function sumOfRanges(a: CountRange, b: CountRange): CountRange {
  return { min: a.min + b.min, max: a.max + b.max };
}

/** The count of two things of which either occurs. */
export function unionOfRanges(a: CountRange, b: CountRange): CountRange {
  return { min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) };
}

/** The count of something that is repeated. */
export function productOfRanges(a: CountRange, b: CountRange): CountRange {
  return { min: multiplyCounts(a.min, b.min), max: multiplyCounts(a.max, b.max) };
}

/** The effective total range (cos-seq-range, cos-choice-range), where one match of a leaf counts as `weigh` says. */
export function totalRange(
  particle: Particle,
  weigh: (leaf: LeafParticle) => CountRange = () => ({ min: 1, max: 1 }),
): CountRange {
  if (isLeaf(particle)) return productOfRanges(particle, weigh(particle));
  const ranges = particle.particles.map((child) => totalRange(child, weigh));
  if (ranges.length === 0) return { min: 0, max: 0 };
  return productOfRanges(particle, ranges.reduce(particle.kind === 'choice' ? unionOfRanges : sumOfRanges));
}

export function occursOnce({ min, max }: CountRange): boolean {
  return min === 1 && max === 1;
}

export function isWithin(inner: CountRange, outer: CountRange): boolean {
  return inner.min >= outer.min && inner.max <= outer.max;
}

export function describeRange({ min, max }: CountRange): string {
  if (min === max) return min === 1 ? 'once' : `${min} times`;
  return max === Infinity ? `${min} or more times` : `${min} to ${max} times`;
}

export function describeParticle(particle: Particle): string {
  if (particle.kind === 'element') return `element ${quote(particle.element.name)}`;
  if (particle.kind === 'any') return describeWildcard(particle.wildcard);
  return particle.group ? `group ${quote(particle.group.name)}` : `the xs:${particle.kind}`;
}
