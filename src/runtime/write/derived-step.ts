// An object of another generated class than its element declares.
import type { Settings } from '../base/definitions.js';
import type { FieldValues } from '../binding/details.js';
import { classOf, metaOfObject } from '../binding/objects.js';
import { derivationSteps, findType } from '../meta/derivation.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { TypeInfo } from '../meta/type-info.js';
import { WriteStep } from '../meta/write-step.js';
import { blockedDerivation } from '../validate/instance-attributes.js';

/** The type of an object of a generated class, if that type may stand for the element's. */
function typeOfClass(object: FieldValues, element: ElementInfo, settings: Settings): TypeInfo | undefined {
  const type = metaOfObject(object)?.typeInfo;
  const objectClass = classOf(object);
  if (!type || (objectClass !== type.objectClass && objectClass !== element.classFor(type))) return undefined;
  const declared = element.type;
  if (type === declared) return type;
  const isNamed = findType(declared, type.namespace, type.local, settings) === type;
  const steps = isNamed ? derivationSteps(type, declared, settings) : undefined;
  return steps && !blockedDerivation(steps, element, declared) ? type : undefined;
}

export function derivedStep(step: WriteStep, object: FieldValues, settings: Settings): WriteStep | undefined {
  const objectClass = classOf(object);
  let variant = step.variants?.get(objectClass);
  if (variant !== undefined) return variant;
  const type = typeOfClass(object, step.element, settings);
  variant = type && new WriteStep(step.transition, step.slot, step.element, type, objectClass);
  if (variant) (step.variants ??= new Map()).set(objectClass, variant);
  return variant;
}
