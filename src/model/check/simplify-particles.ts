// Prepares particles for the restriction rules of XSD 1.0 (cos-particle-restrict.2).
import type { ElementParticle, GroupParticle, Particle } from '../components.js';
import type { ModelContext } from '../context.js';
import { byName } from '../names.js';
import { groupOf, occursOnce } from '../particles.js';

/** A choice that stands for a substitution group. */
interface SubstitutionChoice extends GroupParticle {
  readonly isSubstitutionGroup: true;
}

/** Whether a choice stands for a substitution group, whose members have no order. */
export function isSubstitutionChoice(group: GroupParticle): boolean {
  return 'isSubstitutionGroup' in group;
}

/** A reference to the head of a substitution group counts as a choice among the head and its members. */
function expandHead(context: ModelContext, particle: ElementParticle): ElementParticle | SubstitutionChoice {
  const { element, min, max, source } = particle;
  const members = context.substitutionMembers.get(element);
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

function simplifiedChildrenOf(
  context: ModelContext,
  { kind, particles }: GroupParticle,
): readonly Particle[] {
  const known = context.simplifiedParticles.get(particles);
  if (known) return known;
  const children: Particle[] = [];
  for (const particle of particles) {
    const child = simplify(context, particle);
    if (child?.kind === kind && occursOnce(child)) for (const inner of child.particles) children.push(inner);
    else if (child) children.push(child);
  }
  context.simplifiedParticles.set(particles, children);
  return children;
}

/** Turns heads into choices, and removes pointless groups. Gives nothing for a group that can only be empty. */
export function simplify(context: ModelContext, particle: Particle | undefined): Particle | undefined {
  if (!particle || particle.kind === 'any') return particle;
  if (particle.kind === 'element') return expandHead(context, particle);
  const particles = simplifiedChildrenOf(context, particle);
  // A required choice of nothing is not empty: it matches no content at all.
  const matchesNothing = particle.kind === 'choice' && particle.min > 0 && particle.particles.length === 0;
  if (particles.length === 0 && !matchesNothing) return undefined;
  return particles.length === 1 && occursOnce(particle) ? particles[0] : { ...particle, particles };
}
