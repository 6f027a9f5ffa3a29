// Runs one call's checks and actions on the validator's events.
import { Fault } from '../../base/fault.js';
import { issueAt } from '../../base/issue.js';
import { describeValue, quote } from '../../base/wording.js';
import { asElement } from '../../binding/construct.js';
import { metaOfObject } from '../../binding/objects.js';
import type { ExpandedName } from '../../meta/name-table.js';
import type { Extension, Plugin, ValueToReview } from '../../validate/extension.js';
import type { ValidationFrame } from '../../validate/frame.js';
import type { Validator } from '../../validate/validator.js';
import { reportWarning } from '../../validate/warnings.js';
import type { UserHook } from './user-hook.js';
import { ValueReview, type HookOnValue } from './value-review.js';

export function createChecksExtension(plugins: readonly Plugin[], validator: Validator): Extension {
  const { isWriting, isLenient } = validator;
  // Lenient writing would drop every issue.
  if (isWriting && isLenient) return {};
  const given = plugins as readonly UserHook[]; // Nothing else has this function.
  // Writing and `validate()` never change the caller's objects.
  const hooks = isWriting ? given.filter(({ kind }) => kind === 'check') : given;
  const onValues: Extension = { reviewValue: (value) => reviewValue(validator, hooks, value) };
  const objectHooks = hooks.filter(({ target }) => target.takesObject !== undefined);
  return objectHooks.length === 0 ? onValues : { ...onValues, ...onObjects(validator, objectHooks) };
}

function report(
  validator: Validator,
  { severity }: UserHook,
  { code, message, mismatch }: Fault,
  attribute?: ExpandedName,
  index?: number,
): void {
  if (severity)
    reportWarning(validator, {
      ...issueAt(validator.locate(attribute, index), code, message, mismatch),
      severity,
    });
  else validator.report(code, message, attribute, index);
}

/** The text that replaces a simple value, if any does. Hooks see only valid values. */
function reviewValue(
  validator: Validator,
  hooks: readonly UserHook[],
  value: ValueToReview,
): string | undefined {
  const { frame, attribute, index, text, datatype, context } = value;
  let applying: HookOnValue[] | undefined;
  for (const hook of hooks) {
    const valueType = hook.target.valueType?.(frame, attribute, datatype);
    if (valueType) (applying ??= []).push([hook, valueType]);
  }
  if (applying === undefined || datatype.check(text, context)) return undefined;
  const { constraint } = attribute ?? frame.element ?? {};
  if (constraint?.isFixed && !constraint.equals(text, datatype, context)) return undefined;

  const review = new ValueReview(context);
  const result = review.run(text, datatype, applying);
  for (const { code, message, mismatch = { found: text } } of review.faults)
    validator.reportFault(new Fault(code, message, mismatch), attribute, index);
  for (const [hook, { code, message }] of review.warnings)
    report(validator, hook, new Fault(code, message, { found: text }), attribute, index);
  if (result === text) return undefined;
  // The prefixes in a default are the schema's, and its replacement is read with the document's.
  const meansTheSame =
    !datatype.check(result, validator) && datatype.key(result, validator) === datatype.key(result, context);
  if (meansTheSame) return result;
  const message = `an action replaced the default ${quote(text)}, whose prefixes the document lacks`;
  validator.report('cvc-datatype-valid', message, attribute, index);
  return undefined;
}

/** Hooks see only objects in which there was no issue. */
function onObjects(validator: Validator, hooks: readonly UserHook[]): Extension {
  /** The latest element in which there was an issue. Every open element that is no later holds that one. */
  let faultyOrdinal = 0;

  function reviewObject(given: unknown, frame: ValidationFrame): unknown {
    if (faultyOrdinal >= frame.ordinal || frame.isNil) return given;
    let object = given;
    for (const hook of hooks) {
      const { target, kind } = hook;
      if (!target.takesObject?.(frame) || !metaOfObject(object)?.typeInfo.objectClass) continue;
      if (kind === 'action' && faultyOrdinal >= frame.ordinal) continue;
      const callHook = (value: unknown): unknown =>
        hook.call(value, (fault) => report(validator, hook, fault));
      const result = target.present ? target.present(object, callHook) : callHook(object);
      if (result !== undefined && result !== object) object = asElementOf(frame, result);
    }
    return object;
  }

  return {
    issue: () => (faultyOrdinal = Math.max(faultyOrdinal, validator.frame.ordinal)),
    wantsObject: (frame) => hooks.some(({ target }) => target.takesObject?.(frame)),
    // The writer has the objects already, and no binder to hand them out.
    ...(validator.isWriting
      ? { close: (frame: ValidationFrame) => reviewObject(frame.value, frame) }
      : { reviewObject }),
  };
}

/** An action's result as the frame's element. */
function asElementOf(frame: ValidationFrame, result: unknown): unknown {
  const declared = frame.declaredType ?? frame.type;
  if (declared && !metaOfObject(result)?.typeInfo.derivesFrom(declared)) {
    const expected = `an instance of ${declared.objectClass?.name ?? declared.local}`;
    throw new TypeError(`an action at ${frame.path} must give ${expected}, not ${describeValue(result)}`);
  }
  const elementClass = frame.element?.objectClass;
  return elementClass && !(result instanceof elementClass) ? asElement(elementClass, result) : result;
}
