// The writer's table for one child at one place in a content model.
import type { Move } from '../content/moves.js';
import { Progress } from '../content/progress.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import { qualifiedName } from '../xml/events.js';
import { XSI_NAMESPACE } from '../xml/names.js';
import { pack, type PackedText } from '../xml/packed-text.js';
import type { GeneratedClass } from './definitions.js';
import type { ElementInfo } from './element-info.js';
import { keyTableOf, NO_PREFIX_YET, type KeyTable } from './key-table.js';
import type { Field } from './layout.js';
import type { ElementSlot } from './leaf.js';
import { knownTransition, type ContentState, type Transition } from './transition.js';
import type { TypeInfo } from './type-info.js';
import type { ValueConstraint } from './value-constraint.js';

/** A field remembers a step for each state up to this one, so that a wide model's tables do not grow with its square. */
const LAST_REMEMBERED_STATE = 255;
const MAX_PREFIXES = 8;

/** An `xsi:type` as it was spelt last. */
interface TypeAttribute {
  readonly prefix: string;
  readonly typePrefix: string;
  readonly value: string;
  readonly text: PackedText;
}

/** Copies in one record what the usual element needs. Profiles showed the loop waiting for memory without it. */
export class WriteStep {
  readonly slot: ElementSlot;
  readonly tag: string;
  readonly transition: Transition;
  readonly move: Move<ContentState>;
  readonly namespace: string;
  /** Its tags, with the prefix that it had last. */
  prefix = NO_PREFIX_YET;
  startTag: PackedText = [];
  endTag: PackedText = [];
  /** Absent for a simple type. */
  readonly objectClass: unknown;
  readonly table: KeyTable;
  readonly datatype: CompiledType | undefined;
  readonly constraint: ValueConstraint | undefined;
  readonly requiredCount: number;
  /** Where its own content model starts, and whether that may end there. */
  readonly start: ContentState;
  readonly canBeEmpty: boolean;
  /** Whether an attribute's default bears on other elements, so that its absence has to be validated. */
  readonly hasWatchedDefault: boolean;
  /** Whether the element always needs the general path. */
  readonly isUnusual: boolean;
  /** Whether the type has to be named in `xsi:type`. */
  readonly isDerived: boolean;
  typeAttribute: TypeAttribute | undefined = undefined;
  readonly element: ElementInfo;
  readonly type: TypeInfo;
  /** The steps for the same element with other classes. */
  variants: Map<unknown, WriteStep> | undefined = undefined;
  /** Its tags with the prefixes that it had before. */
  private otherTags: Map<string, [PackedText, PackedText]> | undefined = undefined;

  constructor(
    transition: Transition,
    slot: ElementSlot,
    element: ElementInfo,
    type: TypeInfo,
    objectClass: GeneratedClass | undefined,
  ) {
    this.slot = slot;
    this.tag = slot.tag;
    this.transition = transition;
    this.move = transition.move;
    this.namespace = transition.namespace;
    this.objectClass = objectClass;
    this.table = keyTableOf(type.layout, type);
    this.datatype = type.datatype;
    this.constraint = element.constraint;
    this.requiredCount = type.requiredCount;
    this.start = type.automaton.start;
    this.canBeEmpty = new Progress(this.start).canEnd;
    this.hasWatchedDefault = type.defaulted.some(
      ({ isInheritable, datatype }) => isInheritable || datatype.contextual || datatype.hasIdentifiers,
    );
    this.isUnusual =
      type.isAbstract ||
      type.rules !== undefined ||
      (element.constraint !== undefined && type.datatype === undefined) ||
      type.attributes.some(({ namespace }) => namespace === XSI_NAMESPACE);
    this.isDerived = type !== element.type;
    this.element = element;
    this.type = type;
  }

  spellTags(prefix: string): void {
    if (this.prefix !== NO_PREFIX_YET && (this.otherTags ??= new Map()).size < MAX_PREFIXES)
      this.otherTags.set(this.prefix, [this.startTag, this.endTag]);
    const name = qualifiedName(prefix, this.element.local);
    this.prefix = prefix;
    [this.startTag, this.endTag] = this.otherTags?.get(prefix) ?? [pack(`<${name}>`), pack(`</${name}>`)];
  }
}

/**
 * The step for a declared child, if its name alone decides its place, and it has no rules. The first child to come this
 * way has none: the general path finds its transition.
 */
function findStep(state: ContentState, field: Field, slot: ElementSlot): WriteStep | undefined {
  const transition = slot.element && knownTransition(state, slot.element.namespace, slot.element.local);
  const element = transition?.slot.element;
  if (!element || !transition.isDecisive || transition.field !== field) return undefined;
  if (transition.writeStep?.slot === slot) return transition.writeStep;
  const { type } = element;
  if (type !== slot.fieldElement?.type || type.isAnyType || element.isAbstract || element.rules)
    return undefined;
  const objectClass = type.objectClass && (element.objectClass ?? type.objectClass);
  return (transition.writeStep = new WriteStep(transition, slot, element, type, objectClass));
}

/** `tag` is the name of a tagged item, and absent for a field without tags. */
export function writeStepFor(state: ContentState, field: Field, tag?: string): WriteStep | undefined {
  const last = field.writeSteps?.[state.id];
  if (last !== undefined && (tag === undefined || tag === last.tag)) return last;
  const slot = tag === undefined ? field.onlySlot : field.slot(tag);
  const step = slot && findStep(state, field, slot);
  if (state.id <= LAST_REMEMBERED_STATE) (field.writeSteps ??= [])[state.id] = step;
  return step;
}
