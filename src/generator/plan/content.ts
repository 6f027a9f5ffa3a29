import type { Particle } from '../../model/components.js';
import { type Content, type Field, type Group, isLeaf, type Leaf, type Occurs } from './field.js';

const isOnce = ({ min, max }: Occurs): boolean => min === 1 && max === 1;

/** A copy of a content model for one type to bind, without the groups that change nothing. */
export function simplify(particle: Particle): Content {
  const { min, max } = particle;
  if (particle.kind === 'element') {
    const { element } = particle;
    const documentation = particle.documentation ?? element.documentation;
    return { kind: 'element', min, max, documentation, field: undefined, element, tag: undefined };
  }
  if (particle.kind === 'any') {
    const { wildcard, documentation } = particle;
    return { kind: 'any', min, max, documentation, field: undefined, wildcard };
  }
  const { kind } = particle;
  const particles: Content[] = [];
  for (const child of particle.particles) {
    const content = simplify(child);
    if (content.kind === kind && isOnce(content)) for (const each of content.particles) particles.push(each);
    else particles.push(content);
  }
  const name = particle.group?.name;
  const documentation = particle.documentation ?? particle.group?.documentation;
  const group: Group = { kind, min, max, particles, name, documentation, occurrenceField: undefined };
  return withoutWrapper(group);
}

/** A group around one particle gives way to it, unless both have counts of their own. */
function withoutWrapper(group: Group): Content {
  const [only] = group.particles;
  if (!only || group.particles.length > 1 || group.kind === 'all') return group;
  if (!isOnce(group) && !isOnce(only)) return group;
  const { min, max } = isOnce(only) ? group : only;
  if (isLeaf(only)) return { ...only, min, max };
  const name = isOnce(group) ? (only.name ?? group.name) : (group.name ?? only.name);
  return { ...only, min, max, name, documentation: group.documentation ?? only.documentation };
}

export function sequenceOf(particles: readonly Content[], range: Occurs = { min: 1, max: 1 }): Group {
  const { min, max } = range;
  return {
    kind: 'sequence',
    min,
    max,
    particles,
    name: undefined,
    documentation: undefined,
    occurrenceField: undefined,
  };
}

export function leavesOf(content: Content, leaves: Leaf[] = []): Leaf[] {
  if (isLeaf(content)) leaves.push(content);
  else for (const particle of content.particles) leavesOf(particle, leaves);
  return leaves;
}

export function hasLeaves(content: Content): boolean {
  return isLeaf(content) || content.particles.some(hasLeaves);
}

/** How often each field is filled in one pass through a group. */
export function fieldCountsWithin(group: Group): Map<Field, Occurs> {
  const totals = new Map<Field, Occurs>();
  const branchCounts = new Map<Field, number>();
  const isChoice = group.kind === 'choice';
  for (const particle of group.particles) {
    for (const [field, count] of fieldCounts(particle)) {
      const total = totals.get(field);
      if (isChoice) branchCounts.set(field, (branchCounts.get(field) ?? 0) + 1);
      if (!total) totals.set(field, count);
      else if (isChoice)
        totals.set(field, { min: Math.min(total.min, count.min), max: Math.max(total.max, count.max) });
      else totals.set(field, { min: total.min + count.min, max: total.max + count.max });
    }
  }
  if (!isChoice) return totals;
  for (const [field, { max }] of totals) {
    const isInEveryBranch = branchCounts.get(field) === group.particles.length;
    if (!isInEveryBranch) totals.set(field, { min: 0, max });
  }
  return totals;
}

/** How often each field is filled by a particle. Group occurrences count as one field, without their members. */
export function fieldCounts(content: Content): Map<Field, Occurs> {
  if (isLeaf(content)) return new Map(content.field ? [[content.field, content]] : []);
  const totals = fieldCountsWithin(content);
  if (content.occurrenceField) {
    for (const field of content.occurrenceField.children) totals.delete(field);
    totals.set(content.occurrenceField, { min: 1, max: 1 });
  }
  if (isOnce(content)) return totals;
  for (const [field, { min, max }] of totals) {
    totals.set(field, { min: content.min === 0 ? 0 : min * content.min, max: max * content.max });
  }
  return totals;
}
