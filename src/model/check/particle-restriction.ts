// Particle Valid (Restriction) of XSD 1.0: a table of cases, by the kinds of the two particles.
import type { ElementParticle, GroupParticle, Particle, WildcardParticle } from '../components.js';
import type { ModelContext } from '../context.js';
import { describeNamespace } from '../names.js';
import {
  type CountRange,
  describeParticle,
  describeRange,
  groupOf,
  isEmptiable,
  isLeaf,
  isWithin,
  leavesOf,
  multiplyCounts,
  totalRange,
} from '../particles.js';
import { admitsName, isSubset, isWeaker } from '../wildcards.js';
import { elementMismatch } from './element-restriction.js';
import type { Mismatch } from './mismatch.js';
import { isSubstitutionChoice, simplify } from './simplify-particles.js';

/** Two particles that have nothing to do with each other. Any other mismatch says more. */
const UNRELATED: Mismatch = { code: 'cos-particle-restrict.2', explain: () => '', at: undefined };

function mismatch(code: string, at: Particle, what: () => string): Mismatch {
  return { code, explain: () => `${describeParticle(at)} ${what()}`, at };
}

function rangeMismatch(
  code: string,
  particle: Particle,
  base: Particle,
  range: CountRange = particle,
): Mismatch | undefined {
  if (isWithin(range, base)) return undefined;
  return mismatch(
    code,
    particle,
    () => `may occur ${describeRange(range)}, but in the base ${describeRange(base)}`,
  );
}

function nameAndTypeMismatch(
  context: ModelContext,
  particle: ElementParticle,
  base: ElementParticle,
): Mismatch | undefined {
  const { element } = particle;
  if (element.name !== base.element.name) return UNRELATED;
  if (element.namespace !== base.element.namespace) {
    const where = `is in ${describeNamespace(element.namespace)}, but in the base in ${describeNamespace(base.element.namespace)}`;
    return mismatch('rcase-NameAndTypeOK.1', particle, () => where);
  }
  return (
    rangeMismatch('rcase-NameAndTypeOK.3', particle, base) ??
    elementMismatch(context, element, base.element, particle)
  );
}

/** rcase-NSCompat, rcase-NSSubset and rcase-NSRecurseCheckCardinality. */
function wildcardMismatch(particle: Particle, base: WildcardParticle): Mismatch | undefined {
  const outside = (): string => `is not within ${describeParticle(base)} in the base`;
  for (const leaf of leavesOf(particle)) {
    if (leaf.kind === 'element') {
      if (!admitsName(base.wildcard, leaf.element.namespace, leaf.element.name))
        return mismatch('rcase-NSCompat.1', leaf, outside);
    } else if (!isSubset(leaf.wildcard, base.wildcard)) return mismatch('rcase-NSSubset.2', leaf, outside);
    // The wildcard of anyType, which has no source, may be weakened.
    else if (base.source && isWeaker(leaf.wildcard, base.wildcard)) {
      return mismatch(
        'rcase-NSSubset.3',
        leaf,
        () =>
          `has processContents="${leaf.wildcard.process}", which is weaker than "${base.wildcard.process}" in the base`,
      );
    }
  }
  const leafCode = particle.kind === 'element' ? 'rcase-NSCompat.2' : 'rcase-NSSubset.1';
  const code = isLeaf(particle) ? leafCode : 'rcase-NSRecurseCheckCardinality.2';
  return rangeMismatch(code, particle, base, totalRange(particle));
}

function unmatched(code: string, particle: Particle): Mismatch {
  return mismatch(code, particle, () => 'matches nothing at this place in the base');
}

function leftOut(code: string, group: Particle, required: Particle): Mismatch {
  return {
    code,
    explain: () => `${describeParticle(required)} is required in the base, so it cannot be left out`,
    at: group,
  };
}

/** rcase-Recurse and rcase-RecurseLax: each particle restricts a later one of the base than the one before it does. */
function orderedMismatch(
  context: ModelContext,
  group: GroupParticle,
  base: GroupParticle,
): Mismatch | undefined {
  const isLax = base.kind === 'choice';
  const code = isLax ? 'rcase-RecurseLax.2' : 'rcase-Recurse.2';
  let next = 0;
  for (const particle of group.particles) {
    let nearest: Mismatch | undefined;
    for (;;) {
      const candidate = base.particles[next++];
      if (!candidate) return nearest ?? unmatched(code, particle);
      const found = compareParticles(context, particle, candidate);
      // The members of a substitution group were merged into this choice, and each may restrict the same head.
      if (!found && isLax && !isLeaf(candidate) && isSubstitutionChoice(candidate)) next--;
      if (!found) break;
      if (found !== UNRELATED) nearest ??= found;
      if (isLax || isEmptiable(candidate)) continue;
      const comesLater = base.particles
        .slice(next)
        .some((later) => !compareParticles(context, particle, later));
      return comesLater ? leftOut(code, particle, candidate) : (nearest ?? unmatched(code, particle));
    }
  }
  const required = isLax ? undefined : base.particles.slice(next).find((particle) => !isEmptiable(particle));
  return required && leftOut(code, group, required);
}

/** The first candidate that a particle restricts, or else the first mismatch that says something. */
function findRestricted(
  context: ModelContext,
  particle: Particle,
  candidates: Iterable<Particle>,
): { restricted?: Particle; nearest?: Mismatch | undefined } {
  let nearest: Mismatch | undefined;
  for (const candidate of candidates) {
    const found = compareParticles(context, particle, candidate);
    if (!found) return { restricted: candidate };
    if (found !== UNRELATED) nearest ??= found;
  }
  return { nearest };
}

/** rcase-RecurseUnordered, where each particle of the base serves once, and rcase-MapAndSum, where it can be reused. */
function unorderedMismatch(
  context: ModelContext,
  group: GroupParticle,
  base: GroupParticle,
  code: string,
  baseParticles: 'once' | 'reusable',
): Mismatch | undefined {
  const available = new Set(base.particles);
  for (const particle of group.particles) {
    const { restricted, nearest } = findRestricted(context, particle, available);
    if (!restricted) return nearest ?? unmatched(code, particle);
    if (baseParticles === 'once') available.delete(restricted);
  }
  if (baseParticles === 'reusable') return undefined;
  const required = [...available].find((particle) => !isEmptiable(particle));
  return required && leftOut(code, group, required);
}

function compareGroups(
  context: ModelContext,
  group: GroupParticle,
  base: GroupParticle,
): Mismatch | undefined {
  if (group.kind === base.kind) {
    const range = rangeMismatch(
      base.kind === 'choice' ? 'rcase-RecurseLax.1' : 'rcase-Recurse.1',
      group,
      base,
    );
    if (group.particles === base.particles) return range;
    return (
      (isSubstitutionChoice(base)
        ? unorderedMismatch(context, group, base, 'rcase-RecurseLax.2', 'reusable')
        : orderedMismatch(context, group, base)) ?? range
    );
  }
  if (group.kind !== 'sequence') return UNRELATED;
  if (base.kind === 'all') {
    return (
      unorderedMismatch(context, group, base, 'rcase-RecurseUnordered.2', 'once') ??
      rangeMismatch('rcase-RecurseUnordered.1', group, base)
    );
  }
  const { length } = group.particles;
  const range = { min: multiplyCounts(group.min, length), max: multiplyCounts(group.max, length) };
  return (
    unorderedMismatch(context, group, base, 'rcase-MapAndSum.1', 'reusable') ??
    rangeMismatch('rcase-MapAndSum.2', group, base, range)
  );
}

function compareParticles(context: ModelContext, particle: Particle, base: Particle): Mismatch | undefined {
  if (particle === base) return undefined;
  if (base.kind === 'any') return wildcardMismatch(particle, base);
  if (base.kind === 'element')
    return particle.kind === 'element' ? nameAndTypeMismatch(context, particle, base) : UNRELATED;
  if (particle.kind === 'any') return UNRELATED;
  if (!isLeaf(particle)) return compareGroups(context, particle, base);
  // rcase-RecurseAsIfGroup.
  const found = compareGroups(context, { ...groupOf(base.kind, [particle]), source: particle.source }, base);
  const mightMatch = (leaf: Particle): boolean =>
    leaf.kind === 'any' || (leaf.kind === 'element' && leaf.element.name === particle.element.name);
  return found && !leavesOf(base).some(mightMatch) ? UNRELATED : found;
}

/** Absent content is empty. */
export function particleMismatch(
  context: ModelContext,
  content: Particle | undefined,
  baseContent: Particle | undefined,
): Mismatch | undefined {
  const [particle, base] = [simplify(context, content), simplify(context, baseContent)];
  if (!particle) {
    if (isEmptiable(base)) return undefined;
    return {
      code: 'derivation-ok-restriction.5.3.2',
      explain: () => 'it has no children, but the base requires some',
      at: content,
    };
  }
  if (!base) return unmatched('derivation-ok-restriction.5.4.2', particle);
  const found = compareParticles(context, particle, base);
  return found === UNRELATED
    ? mismatch(found.code, particle, () => `cannot restrict ${describeParticle(base)} in the base`)
    : found;
}
