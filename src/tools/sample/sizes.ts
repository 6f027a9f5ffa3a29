// The fewest elements that each part of a schema needs. `Infinity` means that it has no valid content at all.
import { memo } from '../../model/collections.js';
import type {
  ComplexType,
  ElementDeclaration,
  Model,
  Particle,
  SimpleType,
  Type,
  Wildcard,
} from '../../model/components.js';
import { multiplyCounts } from '../../model/particles.js';
import { admitsName } from '../../model/wildcards.js';
import { isAbstract, xsiTypesFor } from '../shared/usage.js';
import type { Literal } from '../shared/values.js';
import { Random } from './random.js';
import { findValue } from './values.js';

type Sized = ElementDeclaration | ComplexType;

export function leastOf<Item>(items: readonly Item[], size: (item: Item) => number): number {
  return items.reduce((least, item) => Math.min(least, size(item)), Infinity);
}

/** A least fixed point, found with a work list, so that neither cycles nor long chains need the stack. */
export class Sizes {
  readonly #model: Model;
  readonly #sizes = new Map<Sized, number>();
  readonly #readers = new Map<Sized, Set<Sized>>();
  readonly #pending = new Set<Sized>();
  #reader: Sized | undefined;

  constructor(model: Model) {
    this.#model = model;
  }

  /** One value of the type, to fall back on. */
  readonly someValue = memo((type: SimpleType): Literal | undefined =>
    findValue(type, { model: this.#model, random: new Random(0), name: 'value' }),
  );

  /** The types that an element can have: its own first, then those that need `xsi:type`. */
  readonly typesOf = memo((element: ElementDeclaration): Type[] => {
    const { type, alternatives, block, valueConstraint } = element;
    const hasDefault = alternatives.some(({ condition }) => !condition);
    const own = [...(hasDefault ? [] : [type]), ...alternatives.map((alternative) => alternative.type)];
    const derived = own.flatMap((each) => {
      const isWorthwhile =
        isAbstract(each) ||
        (each.kind === 'complexType' && !each.builtIn && !valueConstraint && own.length === 1);
      return isWorthwhile ? xsiTypesFor(this.#model, each, block) : [];
    });
    return [...new Set([...own, ...derived])].filter((each) => !isAbstract(each));
  });

  /** The global elements that a wildcard admits. */
  readonly elementsFor = memo((wildcard: Wildcard): ElementDeclaration[] =>
    this.#model.elements.filter(
      ({ namespace, name }) => !wildcard.notDefined && admitsName(wildcard, namespace, name),
    ),
  );

  of(part: Sized): number {
    if (!this.#sizes.has(part)) {
      this.#sizes.set(part, Infinity);
      this.#readers.set(part, new Set());
      this.#pending.add(part);
    }
    if (this.#reader) this.#readers.get(part)!.add(this.#reader);
    else this.#settle();
    return this.#sizes.get(part)!;
  }

  /** The attributes and content of an element with this type. */
  ofContent(element: ElementDeclaration, type: Type, isNil = false): number {
    if (type.kind === 'simpleType')
      return isNil || element.valueConstraint || this.someValue(type) ? 0 : Infinity;
    if (this.missingAttribute(type)) return Infinity;
    if (isNil) return 0;
    return type.valueType ? this.ofContent(element, type.valueType) : this.of(type);
  }

  missingAttribute({ effectiveAttributes }: ComplexType): ComplexType['attributes'][number] | undefined {
    return effectiveAttributes.find(
      (use) => use.required && !use.valueConstraint && !this.someValue(use.attribute.type),
    );
  }

  /** All the occurrences that a particle needs. */
  ofParticle(particle: Particle): number {
    return particle.min === 0 ? 0 : multiplyCounts(particle.min, this.ofOccurrence(particle));
  }

  ofOccurrence(particle: Particle): number {
    switch (particle.kind) {
      case 'element':
        return leastOf([particle.element, ...particle.element.substitutes], (each) => this.of(each));
      case 'any':
        // An element without a declaration is valid even for a strict wildcard, if it names its type.
        return particle.wildcard.namespaces?.length === 0 ? Infinity : 1;
      case 'choice':
        return leastOf(particle.particles, (each) => this.ofParticle(each));
      default:
        return particle.particles.reduce((sum, each) => sum + this.ofParticle(each), 0);
    }
  }

  #measure(part: Sized): number {
    if (part.kind === 'complexType')
      return part.effectiveContent ? this.ofParticle(part.effectiveContent) : 0;
    if (part.abstract) return Infinity;
    return 1 + leastOf(this.typesOf(part), (type) => this.ofContent(part, type, canBeNil(part)));
  }

  #settle(): void {
    for (const part of this.#pending) {
      this.#pending.delete(part);
      this.#reader = part;
      const size = this.#measure(part);
      if (size >= this.#sizes.get(part)!) continue;
      this.#sizes.set(part, size);
      for (const reader of this.#readers.get(part)!) this.#pending.add(reader);
    }
    this.#reader = undefined;
  }
}

export function canBeNil({ nillable, valueConstraint }: ElementDeclaration): boolean {
  return nillable && valueConstraint?.kind !== 'fixed';
}

export const sizesOf = memo((model: Model) => new Sizes(model));
