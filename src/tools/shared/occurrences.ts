import type { Particle } from '../../model/components.js';
import { expandedNameOf } from '../../model/names.js';
import { type CountRange, type LeafParticle, isLeaf, multiplyCounts } from '../../model/particles.js';

export interface Occurrence extends CountRange {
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
export function occurrencesIn(particle: Particle | undefined): Map<string, Occurrence> {
  if (!particle) return new Map();
  if (isLeaf(particle))
    return new Map([[keyOfLeaf(particle), { leaf: particle, min: particle.min, max: particle.max }]]);
  const isChoice = particle.kind === 'choice';
  const totals = new Map<string, Occurrence & { branches: number }>();
  for (const child of particle.particles) {
    for (const [key, next] of occurrencesIn(child)) {
      const sum = totals.get(key);
      totals.set(key, {
        leaf: (sum ?? next).leaf,
        min: !sum ? next.min : isChoice ? Math.min(sum.min, next.min) : sum.min + next.min,
        max: !sum ? next.max : isChoice ? Math.max(sum.max, next.max) : sum.max + next.max,
        branches: (sum?.branches ?? 0) + 1,
      });
    }
  }
  return new Map(
    [...totals].map(([key, { leaf, min, max, branches }]) => {
      const least = isChoice && branches < particle.particles.length ? 0 : min;
      return [
        key,
        { leaf, min: multiplyCounts(particle.min, least), max: multiplyCounts(particle.max, max) },
      ];
    }),
  );
}

/** As in UML: `1`, `0..1`, `1..*`. */
export function cardinality({ min, max }: CountRange): string {
  return min === max ? `${min}` : `${min}..${max === Infinity ? '*' : max}`;
}
