import type { Particle } from '../../model/components.js';
import { type Content, type Field, type Group, isLeaf, type Leaf, type Range } from './field.js';

const isOnce = ({ min, max }: Range): boolean => min === 1 && max === 1;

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
  const only = particles.length === 1 && kind !== 'all' ? particles[0]! : undefined;
  if (only && (isOnce(particle) || isOnce(only))) {
    const range = isOnce(only) ? { min, max } : {};
    if (isLeaf(only)) return { ...only, ...range };
    const outer = isOnce(particle) && only.name !== undefined ? undefined : name;
    return {
      ...only,
      ...range,
      name: outer ?? only.name,
      documentation: documentation ?? only.documentation,
    };
  }
  return { kind, min, max, particles, name, documentation, rounds: undefined };
}

export function sequenceOf(particles: readonly Content[], range: Range = { min: 1, max: 1 }): Group {
  const { min, max } = range;
  return {
    kind: 'sequence',
    min,
    max,
    particles,
    name: undefined,
    documentation: undefined,
    rounds: undefined,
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
export function occurrencesWithin(group: Group): Map<Field, Range> {
  const totals = new Map<Field, Range>();
  const branches = new Map<Field, number>();
  for (const particle of group.particles) {
    for (const [field, range] of occurrences(particle)) {
      const sum = totals.get(field);
      if (group.kind === 'choice') branches.set(field, (branches.get(field) ?? 0) + 1);
      if (!sum) totals.set(field, range);
      else if (group.kind !== 'choice')
        totals.set(field, { min: sum.min + range.min, max: sum.max + range.max });
      else totals.set(field, { min: Math.min(sum.min, range.min), max: Math.max(sum.max, range.max) });
    }
  }
  for (const [field, count] of branches) {
    if (count < group.particles.length) totals.set(field, { min: 0, max: totals.get(field)!.max });
  }
  return totals;
}

/** How often each field is filled by a particle. Rounds count as one field, without their members. */
export function occurrences(content: Content): Map<Field, Range> {
  if (isLeaf(content)) return new Map(content.field ? [[content.field, content]] : []);
  const totals = occurrencesWithin(content);
  if (content.rounds) {
    for (const field of content.rounds.children) totals.delete(field);
    totals.set(content.rounds, { min: 1, max: 1 });
  }
  if (isOnce(content)) return totals;
  for (const [field, { min, max }] of totals) {
    totals.set(field, { min: content.min === 0 ? 0 : min * content.min, max: max * content.max });
  }
  return totals;
}
