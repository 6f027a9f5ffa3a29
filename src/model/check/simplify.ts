// Prepares particles for the restriction rules of XSD 1.0 (cos-particle-restrict.2).
import type { ElementParticle, GroupParticle, Particle } from '../components.js';
import type { Context } from '../context.js';
import { byName } from '../names.js';
import { groupOf } from '../particles.js';

/** A choice that stands for a substitution group. */
interface SubstitutionChoice extends GroupParticle {
  readonly isSubstitutionGroup: true;
}

/** Whether a choice stands for a substitution group, whose members have no order. */
export function isSubstitutionChoice(group: GroupParticle): boolean {
  return 'isSubstitutionGroup' in group;
}

/** A reference to the head of a substitution group counts as a choice among the head and its members. */
function expandHead(context: Context, particle: ElementParticle): ElementParticle | SubstitutionChoice {
  const { element, min, max, source } = particle;
  const members = context.members.get(element);
  if (!members) return particle;
  let particles = context.substitutionChoices.get(element);
  if (!particles) {
    particles = [element, ...members].sort(byName).map((member) => ({
      kind: 'element',
      min: 1,
      max: 1,
      element: member,
      documentation: undefined,
      source: undefined,
    }));
    context.substitutionChoices.set(element, particles);
  }
  return { ...groupOf('choice', particles, min, max), source, isSubstitutionGroup: true };
}

function isOnce({ min, max }: Particle): boolean {
  return min === 1 && max === 1;
}

function childrenOf(context: Context, { kind, particles }: GroupParticle): readonly Particle[] {
  const known = context.simplifiedParticles.get(particles);
  if (known) return known;
  const children: Particle[] = [];
  for (const particle of particles) {
    const child = simplify(context, particle);
    if (child?.kind === kind && isOnce(child)) for (const inner of child.particles) children.push(inner);
    else if (child) children.push(child);
  }
  context.simplifiedParticles.set(particles, children);
  return children;
}

/** Turns heads into choices, and removes pointless groups. Gives nothing for a group that can only be empty. */
export function simplify(context: Context, particle: Particle | undefined): Particle | undefined {
  if (!particle || particle.kind === 'any') return particle;
  if (particle.kind === 'element') return expandHead(context, particle);
  const particles = childrenOf(context, particle);
  if (
    particles.length === 0 &&
    (particle.kind !== 'choice' || particle.min === 0 || particle.particles.length > 0)
  )
    return undefined;
  return particles.length === 1 && isOnce(particle) ? particles[0] : { ...particle, particles };
}
