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
import { isLeaf } from '../../model/particles.js';
import { admitsName, admitsNamespace } from '../../model/wildcards.js';
import { XSI_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { accepts, literal } from '../shared/values.js';
import type { Random } from './random.js';
import { isNeededByKey, selectionsOf } from './select.js';
import { type Sizes, canBeNil, leastOf, sizesOf } from './sizes.js';
import type { Attribute, Name, Node, Slot } from './tree.js';
import { findValue } from './values.js';

const OTHER_NAMESPACE = 'urn:example:other';
/** A comparison in a type alternative's test, which a sample can make true. */
const ATTRIBUTE_TEST = /@(?:[^\s:=]+:)?([^\s:=!<>]+)\s*(?:=|\seq\s)\s*(?:'([^']*)'|"([^"]*)"|([\d.]+))/g;

const nameOf = ({ namespace, name }: { namespace: string; name: string }): Name => ({
  namespace,
  local: name,
});

class Growth {
  readonly nodes: Node[] = [];
  readonly #model: Model;
  readonly #sizes: Sizes;
  readonly #random: Random;
  readonly #room: number;
  /** How many more elements may be added than the smallest valid document needs. */
  #spare: number;
  /** How likely an optional part of the current element is. */
  #eagerness = 0;

  constructor(model: Model, random: Random, room: number) {
    this.#model = model;
    this.#sizes = sizesOf(model);
    this.#random = random;
    this.#spare = this.#room = room;
  }

  add(parent: Node | undefined, element: ElementDeclaration | undefined, name: Name): Node {
    const node: Node = {
      name,
      parent,
      element,
      type: undefined,
      xsiType: undefined,
      isNil: false,
      attributes: [],
      value: undefined,
      children: [],
      optional: undefined,
      scopes: parent?.scopes ?? [],
      selections: [],
    };
    if (element?.identityConstraints.length) node.scopes = [...node.scopes, node];
    node.selections = selectionsOf(node);
    parent?.children.push(node);
    this.nodes.push(node);
    return node;
  }

  fill(node: Node, element: ElementDeclaration): void {
    let repeats = 0;
    for (let above = node.parent; above && this.#spare > 0; above = above.parent)
      if (above.element === element) repeats++;
    this.#eagerness =
      this.#spare <= 0 || repeats > 1 ? 0 : (0.1 + (0.7 * this.#spare) / this.#room) / (1 + 2 * repeats);

    const type = (node.type = this.#chooseType(node, element));
    if (type.kind === 'complexType') node.attributes = this.#attributes(node, type);
    if (node.isNil) return;
    const valueType = valueTypeOf(type);
    if (valueType || element.valueConstraint)
      node.value = this.#slot(node.name, valueType, element.valueConstraint);
    else if (type.kind === 'complexType') {
      if (type.contentKind === 'mixed' && this.#eagerness)
        node.value = this.#slot(node.name, undefined, undefined);
      if (type.effectiveContent && !type.builtIn) this.#particle(node, type.effectiveContent);
    }
  }

  /** One of the options for which there is room, which the smallest always has. */
  #choose<Option>(options: readonly Option[], size: (option: Option) => number): Option {
    const least = leastOf(options, size);
    const limit = least + (this.#eagerness ? Math.max(0, this.#spare) / 2 : 0);
    const chosen = this.#random.pick(options.filter((option) => size(option) <= limit));
    this.#spare -= size(chosen) - least;
    return chosen;
  }

  #chooseType(node: Node, element: ElementDeclaration): Type {
    const types = this.#sizes.typesOf(element);
    const full = (type: Type): number => this.#sizes.ofContent(element, type);
    const needed = this.#sizes.of(element) - 1;
    const extra = leastOf(types, full) - needed;
    // Sizes count on nil, but content shows more, so it goes first for as long as that cannot recur without end.
    const mustBeNil = extra > 0 && (extra > Math.max(this.#spare, 20) || hasAncestor(node, element));
    node.isNil = canBeNil(element) && (mustBeNil || this.#random.chance(this.#eagerness / 10));
    if (!node.isNil) this.#spare -= extra;
    const size = (type: Type): number => this.#sizes.ofContent(element, type, node.isNil);
    const declared = [element.type, ...element.alternatives.map(({ type }) => type)];
    const plain = types.filter((type) => declared.includes(type));
    const staysPlain =
      leastOf(plain, size) <= leastOf(types, size) && !this.#random.chance(this.#eagerness / 3);
    const type = this.#choose(staysPlain ? plain : types, size);
    if (!declared.includes(type)) node.xsiType = nameOf(type);
    return type;
  }

  #slot(name: Name, type: SimpleType | undefined, constraint: ValueConstraint | undefined): Slot {
    if (constraint?.kind === 'fixed') return { name, type, isFixed: true, text: constraint };
    const guessing = { model: this.#model, random: this.#random, name: name.local };
    const text = type
      ? (findValue(type, guessing) ?? constraint ?? this.#sizes.someValue(type)!)
      : literal(`${name.local} text`);
    return { name, type, isFixed: false, text };
  }

  #attributes(node: Node, type: ComplexType): Attribute[] {
    const test = node.element!.alternatives.find((each) => each.type === type)?.condition?.test ?? '';
    const tested = new Map(
      [...test.matchAll(ATTRIBUTE_TEST)].map(([, name, ...values]) => [name, values.join('')]),
    );
    const uses = type.effectiveAttributes;
    // A type with dozens of optional attributes shows only a few.
    const eagerness = this.#eagerness * Math.min(1, 4 / uses.length);
    return uses.flatMap(({ attribute, required, valueConstraint }: AttributeUse) => {
      const name = nameOf(attribute);
      if (name.namespace === XSI_NAMESPACE && (!required || name.local === 'type')) {
        if (required && !type.anonymous) node.xsiType = nameOf(type);
        return [];
      }
      const preset = tested.get(attribute.name);
      if (preset !== undefined && accepts(this.#model, attribute.type, literal(preset)))
        return { name, type: attribute.type, isFixed: true, text: literal(preset), isRequired: true };
      const isWanted = required || isNeededByKey(node, name, true) || this.#random.chance(eagerness);
      if (!isWanted || !(valueConstraint ?? this.#sizes.someValue(attribute.type))) return [];
      return { ...this.#slot(name, attribute.type, valueConstraint), isRequired: required };
    });
  }

  #holdsKey(node: Node, particle: Particle): boolean {
    if (node.scopes.length === 0 || particle.kind === 'any') return false;
    if (particle.kind === 'element') return isNeededByKey(node, nameOf(particle.element), false);
    return particle.particles.some((each) => this.#holdsKey(node, each));
  }

  #particle(node: Node, particle: Particle): void {
    const size = this.#sizes.ofOccurrence(particle);
    // Occurrences that may be empty need not be made one by one.
    const required = size === 0 ? Math.min(particle.min, 1) : particle.min;
    for (let i = 0; i < required; i++) this.#occurrence(node, particle);
    const holdsKey = size < Infinity && this.#holdsKey(node, particle);
    const isMadeUp = particle.kind === 'any' && particle.wildcard.process !== 'strict';
    for (let count = required; count < Math.min(particle.max, required + 3); count++) {
      const eagerness = this.#eagerness / (count ? 2 : 1) / (isMadeUp ? 3 : 1);
      const isWanted = holdsKey && count === 0;
      if (
        !isWanted &&
        (size > this.#spare || !this.#random.chance(eagerness) || (holdsKey && isLeaf(particle)))
      )
        return;
      this.#spare -= size;
      const start = node.children.length;
      this.#occurrence(node, particle);
      const added = new Set(node.children.slice(start));
      for (const child of added) child.optional ??= added;
    }
  }

  #occurrence(node: Node, particle: Particle): void {
    if (particle.kind === 'element') {
      const element = this.#choose([particle.element, ...particle.element.substitutes], (each) =>
        this.#sizes.of(each),
      );
      this.add(node, element, nameOf(element));
    } else if (particle.kind === 'any') this.#wildcard(node, particle.wildcard);
    else if (particle.kind === 'choice') this.#choice(node, particle);
    else for (const child of particle.particles) this.#particle(node, child);
  }

  #choice(node: Node, { particles }: GroupParticle): void {
    const size = (branch: Particle): number => this.#sizes.ofParticle(branch);
    const keyed = particles.filter((branch) => size(branch) < Infinity && this.#holdsKey(node, branch));
    this.#particle(node, this.#choose(keyed.length ? keyed : particles, size));
  }

  #wildcard(node: Node, wildcard: Wildcard): void {
    const isStrict = wildcard.process === 'strict';
    const size = (element: ElementDeclaration): number => this.#sizes.of(element);
    const declared = (isStrict ? this.#sizes.elementsFor(wildcard) : []).filter(
      (element) =>
        size(element) <= Math.max(this.#spare, 20) && !hasAncestor(node, element) && node.element !== element,
    );
    if (declared.length) {
      const element = this.#choose(declared, size);
      this.#spare -= leastOf(declared, size) - 1;
      this.add(node, element, nameOf(element));
      return;
    }
    let namespace = wildcard.namespaces ? this.#random.pick(wildcard.namespaces) : OTHER_NAMESPACE;
    while (!admitsNamespace(wildcard, namespace)) namespace += '2';
    let local = 'anything';
    while (!admitsName(wildcard, namespace, local) || this.#model.element(local, namespace)) local += '2';
    const child = this.add(node, undefined, { namespace, local });
    if (isStrict) child.xsiType = { namespace: XS_NAMESPACE, local: 'string' };
  }
}

function hasAncestor(node: Node, element: ElementDeclaration): boolean {
  for (let above = node.parent; above; above = above.parent) if (above.element === element) return true;
  return false;
}

/** A tree with about `room` more elements than it needs, at most. Nothing if it outgrows `limit`. */
export function grow(
  model: Model,
  root: ElementDeclaration,
  random: Random,
  room: number,
  limit: number,
): Node | undefined {
  const growth = new Growth(model, random, room);
  const top = growth.add(undefined, root, nameOf(root));
  for (const node of growth.nodes) {
    if (growth.nodes.length > limit) return undefined;
    if (node.element) growth.fill(node, node.element);
  }
  return top;
}
