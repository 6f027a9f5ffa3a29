import type { Particle } from '../content/automaton.js';
import { metaOf } from './class-meta.js';
import type { GroupDefinition, ParticleDefinition, WildcardDefinition } from './definitions.js';
import { ElementRules } from './element-rules.js';
import { NameTable } from './name-table.js';
import type { TypeRules } from './type-rules.js';
import { admits } from './wildcard.js';

export const WILDCARD_TAG = '*';

/** How a field holds one element. */
export interface Slot {
  /** Absent for what a wildcard matches. */
  readonly element: ElementRules | undefined;
  /** The name of its items in a tagged field. */
  readonly tag: string;
  /** The declaration in the type that introduced it, which fixes what is held. Absent where that is a wildcard's node. */
  readonly held: ElementRules | undefined;
}

export const wildcardSlot: Slot = { element: undefined, tag: WILDCARD_TAG, held: undefined };

/** An element particle or a wildcard. Extensions share the leaves of their bases. */
export class Leaf {
  readonly definition: Exclude<ParticleDefinition, GroupDefinition>;
  readonly wildcard: WildcardDefinition | undefined;
  readonly owner: TypeRules;
  /** The groups around it that begin rounds. */
  readonly rounds: readonly { readonly field: string; readonly depth: number }[];
  readonly canRepeat: boolean;
  private built: { readonly slots: Slot[]; readonly byName: NameTable<Slot> } | undefined = undefined;

  constructor(definition: Leaf['definition'], owner: TypeRules, rounds: Leaf['rounds'], canRepeat: boolean) {
    this.definition = definition;
    this.wildcard = definition.kind === 'any' ? definition : undefined;
    this.owner = owner;
    this.rounds = rounds;
    this.canRepeat = canRepeat;
  }

  /** Its element's, then those of the substitutes. */
  get slots(): readonly Slot[] {
    return this.build().slots;
  }

  get head(): ElementRules | undefined {
    return this.slots[0]!.element;
  }

  /** The slot for an element that it declares. */
  slotFor(namespace: string, local: string): Slot | undefined {
    const { definition } = this;
    if (definition.kind === 'element' && definition.name !== local) return undefined;
    return this.build().byName.get(namespace, local);
  }

  /** Whether it is a wildcard for this name. */
  admits(namespace: string, local: string): boolean {
    const { wildcard } = this;
    return (
      !!wildcard && admits(wildcard, namespace, local, !!wildcard.declarations?.element(local, namespace))
    );
  }

  private build(): NonNullable<Leaf['built']> {
    if (this.built) return this.built;
    const { definition, owner } = this;
    const byName = new NameTable<Slot>();
    if (definition.kind === 'any') return (this.built = { slots: [wildcardSlot], byName });
    const { uri, qualified } = owner.definition!.namespace;
    const head =
      definition.kind === 'ref'
        ? metaOf(definition.element).element!
        : new ElementRules(
            definition.name,
            definition.namespace ?? (qualified ? uri : ''),
            definition.type,
            definition,
          );
    const slots = [head, ...head.substitutes.map((substitute) => metaOf(substitute).element!)].map(
      (element) => {
        const slot = this.slotOf(element, element === head ? definition.tag : undefined);
        byName.add(element.namespace, element.local, slot);
        return slot;
      },
    );
    return (this.built = { slots, byName });
  }

  private slotOf(element: ElementRules, givenTag: string | undefined): Slot {
    const { owner } = this;
    const member = owner.members.get(this.definition.field)!;
    const { local, namespace } = element;
    const label = owner.settings.namespaces.find(({ uri }) => uri === namespace)?.label;
    const tag = givenTag ?? (namespace === member.namespace ? local : `${label ?? ''}:${local}`);
    const { inherited } = member;
    const earlier = member.isTagged
      ? (inherited?.slot(tag) ??
        (owner.derivation === 'restriction' ? inherited?.slot(WILDCARD_TAG) : undefined))
      : inherited?.onlySlot;
    return { element, tag: earlier?.tag ?? tag, held: earlier ? earlier.held : element };
  }
}

/** The particle of a type's own content, which stands at depth 1. Its leaves are added to `leaves`. */
export function particleOf(content: ParticleDefinition, owner: TypeRules, leaves: Leaf[]): Particle<Leaf> {
  function convert(
    definition: ParticleDefinition,
    depth: number,
    rounds: Leaf['rounds'],
    repeats: boolean,
  ): Particle<Leaf> {
    const { min = 1, max = 1 } = definition;
    if (!('particles' in definition)) {
      const leaf = new Leaf(definition, owner, rounds, repeats || max > 1);
      leaves.push(leaf);
      return { kind: 'leaf', leaf, min, max };
    }
    const inner = definition.rounds === undefined ? rounds : [...rounds, { field: definition.rounds, depth }];
    const particles = definition.particles.map((particle) =>
      convert(particle, depth + 1, inner, repeats || max > 1),
    );
    return { kind: definition.kind, particles, min, max };
  }
  return convert(content, 1, [], false);
}

/** Whether a particle can repeat with other names in between. */
export function mixesNames(particle: Particle<Leaf>): boolean {
  if (particle.kind !== 'leaf') {
    return (
      particle.max > 1 ||
      particle.particles.some((inner) => mixesNames(inner) || (particle.kind === 'all' && inner.max > 1))
    );
  }
  const { definition } = particle.leaf;
  const hasSubstitutes = definition.kind === 'ref' && 'substitutes' in metaOf(definition.element).definition;
  return particle.max > 1 && (definition.kind === 'any' || hasSubstitutes);
}
