// The writer's table for one child at one place in a content model.
import type { Move } from '../content/moves.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { GeneratedClass } from './definitions.js';
import type { ElementInfo, TagTexts } from './element-info.js';
import { keyTableOf, type KeyTable } from './key-table.js';
import type { Field } from './layout.js';
import type { ElementSlot } from './leaf.js';
import { knownTransition, type ContentState, type Transition } from './transition.js';
import type { ValueConstraint } from './value-constraint.js';

/** Copies in one record what the usual element needs. Profiles showed the loop waiting for memory without it. */
export interface WriteStep {
  /** Where it applies, and to which of the field's elements. */
  readonly state: ContentState;
  readonly slot: ElementSlot;
  readonly move: Move<ContentState>;
  readonly local: string;
  readonly namespace: string;
  readonly transition: Transition;
  /** Absent for a simple type. */
  readonly objectClass: GeneratedClass | undefined;
  readonly table: KeyTable;
  readonly datatype: CompiledType | undefined;
  readonly constraint: ValueConstraint | undefined;
  tags: TagTexts | undefined;
  readonly element: ElementInfo;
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
  const { type, local, namespace, constraint } = element;
  if (type !== slot.fieldElement?.type || type.isAnyType || element.isAbstract || element.rules)
    return undefined;
  return (transition.writeStep = {
    state,
    slot,
    move: transition.move,
    local,
    namespace,
    transition,
    objectClass: type.objectClass && (element.objectClass ?? type.objectClass),
    table: keyTableOf(type),
    datatype: type.datatype,
    constraint,
    tags: undefined,
    element,
  });
}

/** Mostly a field's next child is the same element as its last, at the same place in the content model. */
export function writeStepFor(state: ContentState, field: Field, slot: ElementSlot): WriteStep | undefined {
  const { lastStep } = field;
  if (lastStep !== undefined && lastStep.state === state && lastStep.slot === slot) return lastStep;
  return (field.lastStep = findStep(state, field, slot));
}
