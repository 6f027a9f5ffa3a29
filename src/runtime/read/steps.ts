// The tables of the element loop: all that reading an element takes.
import type { Settings } from '../base/definitions.js';
import type { Move } from '../content/moves.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { GeneratedClass } from '../meta/definitions.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { Field } from '../meta/layout.js';
import { NameTable } from '../meta/name-table.js';
import { knownTransition, transitionFrom, type ContentState, type Transition } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { CachedName } from '../xml/name-cache.js';
import type { AttributeStep } from './attribute-steps.js';
import { isUsualType, usualDerivedType, usualTypeOf } from './usual.js';

/** Lower than the rank of any field, for a child in a group occurrence. */
const IN_GROUP = -2;
/** Wildcards admit names without end, so a state gets steps only while it has fewer names than this. */
const MAX_NAMES = 1000;

/**
 * A transition to an element, with one type for that element. Most of it is copied from those, since with many types
 * each further object that the loop touches is a miss in the processor's cache. What is read first stands first.
 */
export class Step {
  /** As it was spelt last. */
  name: CachedName;
  /** A state of the scope in which that name is known to have the right namespace. */
  scopeState: object | undefined = undefined;
  readonly namespace: string;
  /** That of its field, and whether there is always room in that. */
  readonly rank: number;
  readonly isList: boolean;
  /** Whether to look for `xsi:type`: its type needs that, or a document has had it here. */
  mayNameType: boolean;
  /** If so, the step only leads to those of derived types. */
  readonly isUnusual: boolean;
  /** Absent for a generic element, which a wildcard takes without a declaration. */
  readonly element: ElementInfo | undefined;
  /** Absent for that, and where the field holds a plain value. */
  readonly objectClass: GeneratedClass | undefined;
  /** Present for simple content. */
  readonly datatype: CompiledType | undefined;
  readonly requiredCount: number;
  readonly hasDefault: boolean;
  /** Whether an attribute that it has had is an ID. */
  hasId = false;
  readonly field: Field;
  /** Present where the field's items are `{ name, value }`. */
  readonly tag: string | undefined;
  /** The steps that were taken last time: after this one, for its first child, and in its state before it. */
  follower: Step | undefined = undefined;
  firstChild: Step | undefined = undefined;
  previous: Step | undefined = undefined;
  /** How many children its parent needs after it, apart from those that counts ask for. */
  private readonly gap: number;
  /** In the order that they had last. */
  readonly attributes: AttributeStep[] = [];

  // About its own children.
  readonly needsChild: boolean;
  readonly hasCounts: boolean;
  readonly isIrregular: boolean;
  readonly isMixed: boolean;
  readonly keepsSpaces: boolean;
  readonly listNames: readonly string[];
  readonly textField: Field | undefined;
  readonly textRank: number;

  readonly move: Move<ContentState>;
  readonly transition: Transition;
  readonly type: TypeInfo;
  private derivedSteps: NameTable<Step> | undefined = undefined;

  constructor(transition: Transition, type: TypeInfo, name: CachedName) {
    const { element, field, move, slot } = transition;
    const { start, leaves } = type.automaton;
    const isInGroup = field.parents.length > 0;
    this.name = name;
    this.namespace = transition.namespace;
    this.rank = isInGroup ? IN_GROUP : field.rank;
    this.isList = field.isList || isInGroup;
    this.mayNameType = type.isAbstract;
    this.isUnusual = !isUsualType(type, element);
    this.element = element;
    this.objectClass = type.objectClass && element?.classFor(type);
    this.datatype = type.datatype;
    this.requiredCount = type.requiredCount;
    this.hasDefault = element?.constraint !== undefined;
    this.field = field;
    this.tag = field.isTagged ? slot.tag : undefined;
    this.gap = move.to.exit.gap;
    this.needsChild = start.exit.gap > 0;
    this.hasCounts = leaves.some(({ counters }) => counters.length > 0);
    this.isIrregular = type.isIrregular;
    this.isMixed = type.content === 'mixed';
    this.keepsSpaces = type.content !== 'elements';
    this.listNames = type.layout.listNames;
    this.textField = type.textField;
    this.textRank = type.textField?.rank ?? IN_GROUP;
    this.move = move;
    this.transition = transition;
    this.type = type;
  }

  /** How many children its parent needs after it. */
  missingAfter(counts: readonly number[] | undefined): number {
    return counts === undefined ? this.gap : this.move.to.exit.missing(counts);
  }

  get isDerived(): boolean {
    return this.element !== undefined && this.type !== this.element.type;
  }

  /** The step for the type that an `xsi:type` names, if that is usual. */
  derivedStep(namespace: string, local: string, settings: Settings): Step | undefined {
    const { transition, element } = this;
    let step = this.derivedSteps?.get(namespace, local);
    if (step !== undefined || element === undefined) return step;
    const type = usualDerivedType(element, { namespace, local }, settings);
    if (type === undefined) return undefined;
    step = new Step(transition, type, this.name);
    (this.derivedSteps ??= new NameTable()).add(type.namespace, type.local, step);
    return step;
  }
}

/** The step for a child of this name, unless it is unusual or the general path has yet to find its transition. */
export function stepFrom(
  state: ContentState,
  name: CachedName,
  namespace: string,
  plainAnyType: TypeInfo,
): Step | undefined {
  const hasRoom = (state.edges?.size ?? 0) < MAX_NAMES;
  // The general path needs no transitions in what it skips.
  const { start, leaves } = plainAnyType.automaton;
  const transition =
    hasRoom && (state === start || state === leaves[0])
      ? transitionFrom(plainAnyType, state, namespace, name.local)
      : knownTransition(state, namespace, name.local);
  if (transition === undefined) return undefined;
  if (transition.step === undefined && (hasRoom || transition.leaf.wildcard === undefined)) {
    const type = usualTypeOf(transition, plainAnyType);
    transition.step = type ? new Step(transition, type, name) : null;
  }
  const step = transition.step as Step | null | undefined; // Nothing else sets it.
  if (!step) return undefined;
  step.name = name;
  step.scopeState = undefined;
  return step;
}
