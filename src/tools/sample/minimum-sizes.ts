// The fewest elements that each part of a schema needs. `Infinity` means that it has no valid content at all.
import { memo } from '../../model/collections.js';
import type {
  AttributeUse,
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
import { findValue } from './find-value.js';
import { Random } from './random.js';

type SizedComponent = ElementDeclaration | ComplexType;

/** The least size found so far for one component. */
interface SizeEstimate {
  readonly part: SizedComponent;
  size: number;
  /** The estimates that were made from this one, and must be made again when it falls. */
  readonly dependents: Set<SizeEstimate>;
}

export function leastOf<Item>(items: readonly Item[], size: (item: Item) => number): number {
  return items.reduce((least, item) => Math.min(least, size(item)), Infinity);
}

/**
 * Each size starts as infinite, and is lowered until none changes. That is done with a work list, so that neither
 * cycles nor long chains need the stack.
 */
export class MinimumSizes {
  readonly #model: Model;
  readonly #estimates = new Map<SizedComponent, SizeEstimate>();
  readonly #pending = new Set<SizeEstimate>();
  /** The estimate that is being made, which depends on every size that is asked for meanwhile. */
  #current: SizeEstimate | undefined;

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

  of(part: SizedComponent): number {
    let estimate = this.#estimates.get(part);
    if (!estimate) {
      estimate = { part, size: Infinity, dependents: new Set() };
      this.#estimates.set(part, estimate);
      this.#pending.add(estimate);
    }
    if (this.#current) estimate.dependents.add(this.#current);
    else this.#lowerEstimates();
    return estimate.size;
  }

  /** The attributes and content of an element with this type. */
  ofContent(element: ElementDeclaration, type: Type, isNil = false): number {
    if (type.kind === 'simpleType')
      return isNil || element.valueConstraint || this.someValue(type) ? 0 : Infinity;
    if (this.missingAttribute(type)) return Infinity;
    if (isNil) return 0;
    return type.valueType ? this.ofContent(element, type.valueType) : this.of(type);
  }

  /** A required attribute for which no valid value was found. */
  missingAttribute({ effectiveAttributes }: ComplexType): AttributeUse | undefined {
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

  #measure(part: SizedComponent): number {
    if (part.kind === 'complexType')
      return part.effectiveContent ? this.ofParticle(part.effectiveContent) : 0;
    if (part.abstract) return Infinity;
    return 1 + leastOf(this.typesOf(part), (type) => this.ofContent(part, type, canBeNil(part)));
  }

  #lowerEstimates(): void {
    for (const estimate of this.#pending) {
      this.#pending.delete(estimate);
      this.#current = estimate;
      const size = this.#measure(estimate.part);
      if (size >= estimate.size) continue;
      estimate.size = size;
      for (const dependent of estimate.dependents) this.#pending.add(dependent);
    }
    this.#current = undefined;
  }
}

export function canBeNil({ nillable, valueConstraint }: ElementDeclaration): boolean {
  return nillable && valueConstraint?.kind !== 'fixed';
}

export const minimumSizesOf = memo((model: Model) => new MinimumSizes(model));
