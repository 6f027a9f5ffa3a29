// The leaves of a content model, which are its element particles and wildcards, and the elements that each takes.
import type { Particle } from '../content/automaton.js';
import { elementOfClass, metaOf } from './class-meta.js';
import type { GroupDefinition, ParticleDefinition, WildcardDefinition } from './definitions.js';
import { ElementInfo } from './element-info.js';
import { fieldAt } from './layout.js';
import { NameTable } from './name-table.js';
import type { TypeInfo } from './type-info.js';
import { admits } from './wildcard.js';

export const WILDCARD_TAG = '*';

/** How a field holds one declared element. */
export interface DeclaredSlot {
  readonly element: ElementInfo;
  /** The name of its items in a tagged field. */
  readonly tag: string;
  /**
   * The element's declaration in the type that introduced the field, which fixes what kind of value the field holds.
   * Absent where that type had a wildcard here.
   */
  readonly fieldElement: ElementInfo | undefined;
}

/** How a field holds what a wildcard matches. */
interface WildcardSlot {
  readonly element: undefined;
  readonly tag: string;
  readonly fieldElement: undefined;
}

export type ElementSlot = DeclaredSlot | WildcardSlot;

export const wildcardSlot: ElementSlot = { element: undefined, tag: WILDCARD_TAG, fieldElement: undefined };

/** A repeating group whose occurrences are objects in a field, and its depth in the content model. */
interface RepeatingGroup {
  readonly path: string;
  readonly depth: number;
}

interface LeafSlots {
  readonly inOrder: readonly ElementSlot[];
  readonly byName: NameTable<DeclaredSlot>;
}

/** An element particle or a wildcard. Extensions share the leaves of their bases. */
export class Leaf {
  readonly definition: Exclude<ParticleDefinition, GroupDefinition>;
  readonly wildcard: WildcardDefinition | undefined;
  readonly declaringType: TypeInfo;
  /** The groups around it, outermost first. */
  readonly repeatingGroups: readonly RepeatingGroup[];
  readonly canRepeat: boolean;
  private builtSlots: LeafSlots | undefined = undefined;

  constructor(
    definition: Leaf['definition'],
    declaringType: TypeInfo,
    repeatingGroups: readonly RepeatingGroup[],
    canRepeat: boolean,
  ) {
    this.definition = definition;
    this.wildcard = definition.kind === 'any' ? definition : undefined;
    this.declaringType = declaringType;
    this.repeatingGroups = repeatingGroups;
    this.canRepeat = canRepeat;
  }

  /** Its element's, then those of the substitutes. */
  get slots(): readonly ElementSlot[] {
    return (this.builtSlots ??= slotsOf(this)).inOrder;
  }

  /** The element that the particle names. */
  get head(): ElementInfo | undefined {
    return this.slots[0]?.element;
  }

  get isRequired(): boolean {
    return this.definition.min !== 0;
  }

  /** The slot for an element that it declares. */
  slotFor(namespace: string, local: string): DeclaredSlot | undefined {
    const { definition } = this;
    if (definition.kind === 'element' && definition.name !== local) return undefined;
    return (this.builtSlots ??= slotsOf(this)).byName.get(namespace, local);
  }

  /** The elements of this local name that may stand for it, in whatever namespace. */
  elementsNamed(local: string): ElementInfo[] {
    const slots = (this.builtSlots ??= slotsOf(this)).byName.allNamed(local);
    return slots.map(({ element }) => element).filter(({ isAbstract }) => !isAbstract);
  }

  /** Whether it is a wildcard for this name. */
  admits(namespace: string, local: string): boolean {
    const { wildcard } = this;
    if (wildcard === undefined) return false;
    return admits(wildcard, namespace, local, wildcard.declarations?.element(local, namespace) !== undefined);
  }
}

function slotsOf(leaf: Leaf): LeafSlots {
  const { definition, declaringType } = leaf;
  const byName = new NameTable<DeclaredSlot>();
  if (definition.kind === 'any') return { inOrder: [wildcardSlot], byName };
  const { uri, qualified } = declaringType.schemaNamespace;
  const head =
    definition.kind === 'ref'
      ? elementOfClass(definition.element)
      : new ElementInfo(
          definition.name,
          definition.namespace ?? (qualified ? uri : ''),
          definition.type,
          definition,
        );
  const inOrder = [head, ...head.substitutes.map(elementOfClass)].map((element) => {
    const slot = slotOf(leaf, element, element === head ? definition.tag : undefined);
    byName.add(element.namespace, element.local, slot);
    return slot;
  });
  return { inOrder, byName };
}

function slotOf({ declaringType, definition }: Leaf, element: ElementInfo, givenTag?: string): DeclaredSlot {
  const { namespace: ownNamespace, inherited, isTagged } = fieldAt(declaringType, definition.field);
  const { local, namespace } = element;
  const label = declaringType.settings.namespaces.find(({ uri }) => uri === namespace)?.label;
  const tag = givenTag ?? (namespace === ownNamespace ? local : `${label ?? ''}:${local}`);
  let inBase = isTagged ? inherited?.slot(tag) : inherited?.onlySlot;
  // A restriction may put an element in the place of the base's wildcard.
  if (isTagged && declaringType.derivation === 'restriction') inBase ??= inherited?.slot(WILDCARD_TAG);
  return { element, tag: inBase?.tag ?? tag, fieldElement: inBase ? inBase.fieldElement : element };
}

/** The particle of a type's own content, which stands at depth 1. Its leaves are added to the type's. */
export function particleOf(content: ParticleDefinition, type: TypeInfo): Particle<Leaf> {
  function convert(
    definition: ParticleDefinition,
    depth: number,
    groups: readonly RepeatingGroup[],
    isInRepetition: boolean,
  ): Particle<Leaf> {
    const { min = 1, max = 1 } = definition;
    const canRepeat = isInRepetition || max > 1;
    if (!('particles' in definition)) {
      const leaf = new Leaf(definition, type, groups, canRepeat);
      type.leaves.push(leaf);
      return { kind: 'leaf', leaf, min, max };
    }
    const inner = definition.rounds === undefined ? groups : [...groups, { path: definition.rounds, depth }];
    const particles = definition.particles.map((particle) => convert(particle, depth + 1, inner, canRepeat));
    return { kind: definition.kind, particles, min, max };
  }
  return convert(content, 1, [], false);
}

/** Whether a particle can repeat with other names in between. */
export function mixesNames(particle: Particle<Leaf>): boolean {
  if (particle.kind !== 'leaf') {
    const isAll = particle.kind === 'all';
    return (
      particle.max > 1 || particle.particles.some((inner) => mixesNames(inner) || (isAll && inner.max > 1))
    );
  }
  const { definition } = particle.leaf;
  const hasSubstitutes = definition.kind === 'ref' && 'substitutes' in metaOf(definition.element).definition;
  return particle.max > 1 && (definition.kind === 'any' || hasSubstitutes);
}
