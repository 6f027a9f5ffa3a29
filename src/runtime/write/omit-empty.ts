// The option `omitEmpty`. Elements are left out before they are validated, as if their fields were not set.
import { fits } from '../binding/arrange.js';
import type { Child } from '../binding/child.js';
import { childrenOf } from '../binding/children.js';
import { isObject, type FieldValues } from '../binding/details.js';
import { metaOfObject } from '../binding/objects.js';
import type { ParticleNode } from '../content/particles.js';
import { leavesDeclaring } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';

/** Looking further would need a stack of its own. Below this many empty levels, an element counts as content. */
const DEEPEST_LOOK = 100;

export class EmptyElements {
  /** So that each object is looked into once, and not again for each of its ancestors. */
  private readonly known = new WeakMap<object, boolean>();
  private readonly clean: (text: string) => string;

  /** `clean` gives a text as it will be written. */
  constructor(clean: (text: string) => string) {
    this.clean = clean;
  }

  /** The children without the empty ones that their parent's type can do without. */
  omitFrom(children: readonly Child[], type: TypeInfo, depth = 0): readonly Child[] {
    // Among text, an empty element such as <br/> means something by its place.
    if (type.content === 'mixed') return children;
    const full = children.filter((child) => !this.isEmpty(child, depth));
    if (full.length === children.length || fits(type, full, false)) return full;

    // Some of them are needed. One may go if it is optional itself, or is in an optional group with nothing else.
    const occupied = new Set<ParticleNode>();
    for (const child of full)
      for (let node of particlesOf(child, type))
        for (; !occupied.has(node); node = node.parent) occupied.add(node);
    const isOptional = (node: ParticleNode): boolean =>
      node.min === 0 || (node.depth > 0 && !occupied.has(node.parent) && isOptional(node.parent));
    return children.filter(
      (child) => !this.isEmpty(child, depth) || !particlesOf(child, type).every(isOptional),
    );
  }

  /** For a streamed record, whose neighbours are not known. */
  canGoAlone(child: Child): boolean {
    return (
      !child.field?.holdsText &&
      !child.field?.leaves.some(({ isRequired }) => isRequired) &&
      this.isEmpty(child, 0)
    );
  }

  private isEmpty({ slot, value, details }: Child, depth: number): boolean {
    const declared = slot?.fieldElement?.type;
    if (declared === undefined) return false;
    // An object of another type than the declared one has the attribute `xsi:type`.
    if (!isObject(value) || metaOfObject(value)?.typeInfo !== declared)
      return (
        this.isNothing(value) && !(details?.attributes ?? details?.type ?? details?.extra ?? details?.unread)
      );
    if (!this.known.has(value)) {
      this.known.set(value, false);
      this.known.set(value, depth < DEEPEST_LOOK && this.isEmptyObject(value, declared, depth));
    }
    return this.known.get(value) === true;
  }

  /** An empty string, list or binary value. */
  private isNothing(value: unknown): boolean {
    if (typeof value === 'string') return this.clean(value) === '';
    return (
      value === undefined || ((Array.isArray(value) || value instanceof Uint8Array) && value.length === 0)
    );
  }

  private isEmptyObject(object: FieldValues, type: TypeInfo, depth: number): boolean {
    const { $xml, $nil } = object;
    const hasAttribute = (key: string): boolean =>
      key === type.anyAttributeField
        ? Object.keys(object[key] ?? {}).length > 0
        : type.attributesByField.has(key) && object[key] !== undefined;
    if ($nil || ($xml?.attributes ?? $xml?.type ?? $xml?.extra ?? $xml?.unread)) return false;
    if (Object.keys(object).some(hasAttribute)) return false;
    if (type.fieldType) return this.isNothing(object.value);
    return this.omitFrom(childrenOf(object, type.layout, $xml, true), type, depth + 1).length === 0;
  }
}

/** The particles that may take a child. */
function particlesOf({ slot }: Child, type: TypeInfo): readonly ParticleNode[] {
  if (slot?.element) return leavesDeclaring(type, slot.element.namespace, slot.element.local);
  return type.automaton.leaves.filter(({ leaf }) => slot && leaf.wildcard);
}
