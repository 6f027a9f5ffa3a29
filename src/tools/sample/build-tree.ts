// Builds a sample level by level, so that its room goes to the elements near the root.
import type {
  AttributeUse,
  ComplexType,
  ElementDeclaration,
  GroupParticle,
  Model,
  Particle,
  SimpleType,
  Type,
  ValueConstraint,
  Wildcard,
} from '../../model/components.js';
import { valueTypeOf } from '../../model/derivation.js';
import type { ComponentName } from '../../model/names.js';
import { isLeaf } from '../../model/particles.js';
import { admitsName, admitsNamespace } from '../../model/wildcards.js';
import { XSI_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { accepts, literal } from '../shared/values.js';
import { findValue } from './find-value.js';
import { constraintsSelecting, isNeededByKey } from './identity-paths.js';
import { type MinimumSizes, canBeNil, leastOf, minimumSizesOf } from './minimum-sizes.js';
import type { Random } from './random.js';
import type { SampleAttribute, SampleElement, SampleName, SampleValue } from './tree.js';

const OTHER_NAMESPACE = 'urn:example:other';
/** Content of so many elements is chosen even where no room is left for it. */
const SMALL_SIZE = 20;
const MOST_OPTIONAL_OCCURRENCES = 3;
/** A type with dozens of optional attributes shows only about so many. */
const SHOWN_ATTRIBUTES = 4;
/** A comparison in a type alternative's test, which a sample can make true. */
const ATTRIBUTE_TEST = /@(?:[^\s:=]+:)?([^\s:=!<>]+)\s*(?:=|\seq\s)\s*(?:'([^']*)'|"([^"]*)"|([\d.]+))/g;

const nameOf = ({ namespace, name }: ComponentName): SampleName => ({
  namespace,
  local: name,
});

class TreeBuilder {
  /** Every element so far, level by level. Filling one adds its children. */
  readonly elements: SampleElement[] = [];
  readonly #model: Model;
  readonly #sizes: MinimumSizes;
  readonly #random: Random;
  /** What `#spare` was at the start. */
  readonly #room: number;
  /** How many more elements may be added than the smallest valid document needs. */
  #spare: number;
  /** How likely an optional part of the current element is. */
  #optionalChance = 0;

  constructor(model: Model, random: Random, room: number) {
    this.#model = model;
    this.#sizes = minimumSizesOf(model);
    this.#random = random;
    this.#spare = this.#room = room;
  }

  add(
    parent: SampleElement | undefined,
    declaration: ElementDeclaration | undefined,
    name: SampleName,
  ): SampleElement {
    const element: SampleElement = {
      name,
      parent,
      declaration,
      type: undefined,
      xsiType: undefined,
      isNil: false,
      attributes: [],
      value: undefined,
      children: [],
      optionalGroup: undefined,
      constraintsInScope: parent?.constraintsInScope ?? [],
      selectedBy: [],
    };
    if (declaration?.identityConstraints.length) {
      const own = declaration.identityConstraints.map((constraint) => ({ constraint, scope: element }));
      element.constraintsInScope = [...element.constraintsInScope, ...own];
    }
    element.selectedBy = constraintsSelecting(element);
    parent?.children.push(element);
    this.elements.push(element);
    return element;
  }

  /** Gives an element its type, its attributes, and its value or its children, which are filled later. */
  fill(element: SampleElement, declaration: ElementDeclaration): void {
    this.#optionalChance = this.#optionalChanceIn(element, declaration);
    const type = this.#chooseType(element, declaration);
    element.type = type;
    if (type.kind === 'complexType') element.attributes = this.#makeAttributes(element, declaration, type);
    if (element.isNil) return;

    const valueType = valueTypeOf(type);
    if (valueType || declaration.valueConstraint)
      element.value = this.#makeValue(element.name, valueType, declaration.valueConstraint);
    else if (type.kind === 'complexType') {
      if (type.contentKind === 'mixed' && this.#optionalChance)
        element.value = this.#makeValue(element.name, undefined, undefined);
      if (type.effectiveContent && !type.builtIn) this.#addParticle(element, type.effectiveContent);
    }
  }

  /** Optional parts get rarer as the room is used up, and within an element that recurs. */
  #optionalChanceIn(element: SampleElement, declaration: ElementDeclaration): number {
    if (this.#spare <= 0) return 0;
    let recursions = 0;
    for (let above = element.parent; above; above = above.parent)
      if (above.declaration === declaration) recursions++;
    return recursions > 1 ? 0 : (0.1 + (0.7 * this.#spare) / this.#room) / (1 + 2 * recursions);
  }

  /** One of the options for which there is room, which the smallest always has. */
  #choose<Option>(options: readonly Option[], size: (option: Option) => number): Option {
    const least = leastOf(options, size);
    const limit = least + (this.#optionalChance ? Math.max(0, this.#spare) / 2 : 0);
    const chosen = this.#random.pick(options.filter((option) => size(option) <= limit));
    this.#spare -= size(chosen) - least;
    return chosen;
  }

  #chooseType(element: SampleElement, declaration: ElementDeclaration): Type {
    const types = this.#sizes.typesOf(declaration);
    const sizeWithContent = (type: Type): number => this.#sizes.ofContent(declaration, type);
    const needed = this.#sizes.of(declaration) - 1;
    const extra = leastOf(types, sizeWithContent) - needed;
    // The least size assumes nil where that is allowed. Content shows more, so it is preferred unless it is
    // large or recurs.
    const mustBeNil =
      extra > 0 && (extra > Math.max(this.#spare, SMALL_SIZE) || hasAncestor(element, declaration));
    element.isNil = canBeNil(declaration) && (mustBeNil || this.#random.chance(this.#optionalChance / 10));
    if (!element.isNil) this.#spare -= extra;
    const size = (type: Type): number => this.#sizes.ofContent(declaration, type, element.isNil);
    const declared = [declaration.type, ...declaration.alternatives.map(({ type }) => type)];
    const withoutXsiType = types.filter((type) => declared.includes(type));
    const avoidsXsiType =
      leastOf(withoutXsiType, size) <= leastOf(types, size) && !this.#random.chance(this.#optionalChance / 3);
    const type = this.#choose(avoidsXsiType ? withoutXsiType : types, size);
    if (!declared.includes(type)) element.xsiType = nameOf(type);
    return type;
  }

  #makeValue(
    name: SampleName,
    type: SimpleType | undefined,
    constraint: ValueConstraint | undefined,
  ): SampleValue {
    if (constraint?.kind === 'fixed') return { name, type, isFixed: true, text: constraint };
    if (!type) return { name, type, isFixed: false, text: literal(`${name.local} text`) };
    const inputs = { model: this.#model, random: this.#random, name: name.local };
    const text = findValue(type, inputs) ?? constraint ?? this.#sizes.someValue(type);
    if (!text) throw new Error(`${name.local} was chosen for the sample, although no value for it is known`);
    return { name, type, isFixed: false, text };
  }

  #makeAttributes(
    element: SampleElement,
    declaration: ElementDeclaration,
    type: ComplexType,
  ): SampleAttribute[] {
    // Where an alternative gives the type, the attributes that its condition tests get the values that it asks for.
    const test = declaration.alternatives.find((each) => each.type === type)?.condition?.test ?? '';
    const tested = new Map(
      [...test.matchAll(ATTRIBUTE_TEST)].map(([, name, ...values]) => [name, values.join('')]),
    );
    const uses = type.effectiveAttributes;
    const chance = this.#optionalChance * Math.min(1, SHOWN_ATTRIBUTES / uses.length);
    return uses.flatMap(({ attribute, required, valueConstraint }: AttributeUse) => {
      const name = nameOf(attribute);
      if (name.namespace === XSI_NAMESPACE && (!required || name.local === 'type')) {
        if (required && !type.anonymous) element.xsiType = nameOf(type);
        return [];
      }
      const preset = tested.get(attribute.name);
      if (preset !== undefined && accepts(this.#model, attribute.type, literal(preset)))
        return { name, type: attribute.type, isFixed: true, text: literal(preset), isRequired: true };
      const isWanted = required || isNeededByKey(element, name, 'attribute') || this.#random.chance(chance);
      if (!isWanted || !(valueConstraint ?? this.#sizes.someValue(attribute.type))) return [];
      return { ...this.#makeValue(name, attribute.type, valueConstraint), isRequired: required };
    });
  }

  #leadsToKeyField(element: SampleElement, particle: Particle): boolean {
    if (element.constraintsInScope.length === 0 || particle.kind === 'any') return false;
    if (particle.kind === 'element') return isNeededByKey(element, nameOf(particle.element), 'element');
    return particle.particles.some((each) => this.#leadsToKeyField(element, each));
  }

  #addParticle(element: SampleElement, particle: Particle): void {
    const size = this.#sizes.ofOccurrence(particle);
    // Occurrences that may be empty need not be made one by one.
    const required = size === 0 ? Math.min(particle.min, 1) : particle.min;
    for (let i = 0; i < required; i++) this.#addOccurrence(element, particle);
    const leadsToKeyField = size < Infinity && this.#leadsToKeyField(element, particle);
    const isMadeUp = particle.kind === 'any' && particle.wildcard.process !== 'strict';
    for (
      let count = required;
      count < Math.min(particle.max, required + MOST_OPTIONAL_OCCURRENCES);
      count++
    ) {
      const chance = this.#optionalChance / (count ? 2 : 1) / (isMadeUp ? 3 : 1);
      // A key needs its field exactly once.
      const isNeeded = leadsToKeyField && count === 0;
      const wouldRepeatField = leadsToKeyField && isLeaf(particle);
      const isWanted = isNeeded || (size <= this.#spare && this.#random.chance(chance) && !wouldRepeatField);
      if (!isWanted) return;
      this.#spare -= size;
      const start = element.children.length;
      this.#addOccurrence(element, particle);
      const added = new Set(element.children.slice(start));
      for (const child of added) child.optionalGroup ??= added;
    }
  }

  #addOccurrence(element: SampleElement, particle: Particle): void {
    if (particle.kind === 'element') {
      const declaration = this.#choose([particle.element, ...particle.element.substitutes], (each) =>
        this.#sizes.of(each),
      );
      this.add(element, declaration, nameOf(declaration));
    } else if (particle.kind === 'any') this.#addForWildcard(element, particle.wildcard);
    else if (particle.kind === 'choice') this.#addChoice(element, particle);
    else for (const child of particle.particles) this.#addParticle(element, child);
  }

  #addChoice(element: SampleElement, { particles }: GroupParticle): void {
    const size = (branch: Particle): number => this.#sizes.ofParticle(branch);
    const keyBranches = particles.filter(
      (branch) => size(branch) < Infinity && this.#leadsToKeyField(element, branch),
    );
    this.#addParticle(element, this.#choose(keyBranches.length ? keyBranches : particles, size));
  }

  #addForWildcard(element: SampleElement, wildcard: Wildcard): void {
    const isStrict = wildcard.process === 'strict';
    const size = (declaration: ElementDeclaration): number => this.#sizes.of(declaration);
    const declared = (isStrict ? this.#sizes.elementsFor(wildcard) : []).filter(
      (declaration) =>
        size(declaration) <= Math.max(this.#spare, SMALL_SIZE) &&
        !hasAncestor(element, declaration) &&
        element.declaration !== declaration,
    );
    if (declared.length) {
      const declaration = this.#choose(declared, size);
      this.#spare -= leastOf(declared, size) - 1;
      this.add(element, declaration, nameOf(declaration));
      return;
    }
    // Otherwise the child is made up, with a name that the wildcard admits and that has no declaration.
    let namespace = wildcard.namespaces ? this.#random.pick(wildcard.namespaces) : OTHER_NAMESPACE;
    while (!admitsNamespace(wildcard, namespace)) namespace += '2';
    let local = 'anything';
    while (!admitsName(wildcard, namespace, local) || this.#model.element(local, namespace)) local += '2';
    const child = this.add(element, undefined, { namespace, local });
    if (isStrict) child.xsiType = { namespace: XS_NAMESPACE, local: 'string' };
  }
}

function hasAncestor(element: SampleElement, declaration: ElementDeclaration): boolean {
  for (let above = element.parent; above; above = above.parent)
    if (above.declaration === declaration) return true;
  return false;
}

/** A tree with at most about `room` more elements than it needs. Gives nothing if it gets more than `limit` in all. */
export function buildTree(
  model: Model,
  root: ElementDeclaration,
  random: Random,
  room: number,
  limit: number,
): SampleElement | undefined {
  const builder = new TreeBuilder(model, random, room);
  const top = builder.add(undefined, root, nameOf(root));
  for (const element of builder.elements) {
    if (builder.elements.length > limit) return undefined;
    if (element.declaration) builder.fill(element, element.declaration);
  }
  return top;
}
