// Simple values, in attributes and as an element's content.
import { Fault, isFault } from '../base/fault.js';
import { pluginHint, quote } from '../base/wording.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { ReadContext } from '../datatypes/datatype.js';
import type { ExpandedName } from '../meta/name-table.js';
import type { ValueConstraint } from '../meta/value-constraint.js';
import { NO_INDEX, type ValueToReview } from './extension.js';
import type { ValidationFrame } from './frame.js';
import type { Validator } from './validator.js';

/** Whether a wrong text is empty, or would be right in small letters. Some senders do that throughout. */
function isSlip(text: string, datatype: CompiledType, context: ReadContext): boolean {
  const tidy = text.trim().toLowerCase();
  return tidy === '' || (tidy !== text && !datatype.check(tidy, context));
}

/** Gives a fault, which it has reported. A valid text gives its value if there is a sink, and otherwise nothing. */
export function validateValue(
  validator: Validator,
  text: string,
  datatype: CompiledType,
  constraint: ValueConstraint | undefined,
  attribute: ExpandedName | undefined,
  index: number,
  context: ReadContext = validator,
): unknown {
  let value = validator.sink === undefined ? datatype.check(text, context) : datatype.read(text, context);
  if (!isFault(value) && constraint?.isFixed && !constraint.equals(text, datatype, context)) {
    value = new Fault(
      attribute ? 'cvc-au' : 'cvc-elt.5.2.2',
      `${quote(text)} is not the fixed value ${quote(constraint.text)}`,
      { found: text, expected: constraint.text },
    );
  }
  if (isFault(value)) {
    const hint = !validator.isWriting && isSlip(text, datatype, context) ? pluginHint('repair') : '';
    // After a question mark, the hint needs no full stop before it.
    validator.reportFault(value, attribute, index, value.message.endsWith('?') ? hint.slice(1) : hint);
  } else if (datatype.hasIdentifiers) validator.ids.note(text, datatype, context, attribute, index);
  return value;
}

/** The text that the extensions put in a value's place, if any does. Each sees what the one before it left. */
export function reviewValue({ extensions }: Validator, value: ValueToReview): string | undefined {
  let replacement: string | undefined;
  for (const extension of extensions) {
    const current = replacement === undefined ? value : { ...value, text: replacement };
    replacement = extension.reviewValue?.(current) ?? replacement;
  }
  return replacement;
}

function reviewContent(validator: Validator, frame: ValidationFrame, datatype: CompiledType): void {
  const fallback = frame.text === '' ? frame.element?.constraint : undefined;
  const text = fallback?.text ?? frame.text;
  const context = fallback?.context(validator.xsdVersion) ?? validator;
  const value = { frame, attribute: undefined, index: NO_INDEX, text, datatype, context };
  frame.text = reviewValue(validator, value) ?? frame.text;
}

/** Validates the text of an element that ends, and passes that end on. */
export function closeSimpleContent(
  validator: Validator,
  frame: ValidationFrame,
  datatype: CompiledType,
): void {
  if (validator.reviewsValues) reviewContent(validator, frame, datatype);
  let { text } = frame;
  let constraint = frame.element?.constraint;
  let context: ReadContext = validator;
  if (text === '' && constraint !== undefined) {
    // The default stands in, with the schema's prefixes. It need not be compared with itself.
    text = constraint.text;
    if (constraint.prefixes) context = constraint.context(validator.xsdVersion);
    constraint = undefined;
  }
  const value = validateValue(validator, text, datatype, constraint, undefined, NO_INDEX, context);
  const { sink, observers } = validator;
  sink?.close(frame, value);
  if (observers.isActive) observers.close(frame, { text, datatype, isValid: !isFault(value), context });
}
