import type { Particle } from '../../model/components.js';
import { expandedNameOf } from '../../model/names.js';
import {
  type CountRange,
  type LeafParticle,
  isLeaf,
  productOfRanges,
  sumOfRanges,
  unionOfRanges,
} from '../../model/particles.js';

/** How often a name can occur in a whole content model. */
export interface LeafCount extends CountRange {
  /** The first leaf of this name. */
  readonly leaf: LeafParticle;
}

/** An element's expanded name. Wildcards for the same names have the same key, which is no element's. */
export function keyOfLeaf(leaf: LeafParticle): string {
  if (leaf.kind === 'element') return expandedNameOf(leaf.element);
  const { namespaces, notNamespaces, notNames, notDefined, notDefinedSibling } = leaf.wildcard;
  const lists = [namespaces, notNamespaces, notNames].map((list) => list?.toSorted());
  return JSON.stringify([...lists, notDefined, notDefinedSibling]);
}

/** How often each name can occur in all of a content model, in the order of first appearance. */
export function leafCountsIn(particle: Particle | undefined): Map<string, LeafCount> {
  if (!particle) return new Map();
  if (isLeaf(particle))
    return new Map([[keyOfLeaf(particle), { leaf: particle, min: particle.min, max: particle.max }]]);
  const isChoice = particle.kind === 'choice';
  const combine = isChoice ? unionOfRanges : sumOfRanges;
  const totals = new Map<string, { leaf: LeafParticle; range: CountRange; branches: number }>();
  for (const child of particle.particles) {
    for (const [key, count] of leafCountsIn(child)) {
      const total = totals.get(key);
      if (total) {
        total.range = combine(total.range, count);
        total.branches++;
      } else totals.set(key, { leaf: count.leaf, range: count, branches: 1 });
    }
  }
  const counts = new Map<string, LeafCount>();
  for (const [key, { leaf, range, branches }] of totals) {
    const canBeAvoided = isChoice && branches < particle.particles.length;
    const { min, max } = productOfRanges(particle, range);
    counts.set(key, { leaf, min: canBeAvoided ? 0 : min, max });
  }
  return counts;
}

/** As in UML: `1`, `0..1`, `1..*`. */
export function cardinality({ min, max }: CountRange): string {
  return min === max ? `${min}` : `${min}..${max === Infinity ? '*' : max}`;
}
