// The text of a field's value. Reading asks too, to learn whether it has to note the source's spelling.
import type { Datatype, ReadContext, WriteContext } from '../datatypes/datatype.js';
import { isFault, type Fault } from '../base/fault.js';
import type { Constraint } from '../meta/value-constraint.js';
import type { XmlDetails } from './details.js';

/** `actual` judges the text, and `held` gives the field its kind of value. They differ after a restriction or an `xsi:type`. */
export function spell(
  value: unknown,
  held: Datatype,
  actual: Datatype,
  context: WriteContext,
): string | Fault {
  const text = actual.write(value, context);
  return held !== actual && isFault(text) ? held.write(value, context) : text;
}

/** The field value of a text, valid or not. Undefined if none fits. */
export function heldValue(text: string, held: Datatype, actual: Datatype, context: ReadContext): unknown {
  const normalized = actual.normalize(text);
  const value = held.read(normalized, context);
  return isFault(value) ? held.salvage(normalized, context) : value;
}

/** Whether a text that was noted still spells a field's value. */
function spells(
  text: string,
  value: unknown,
  held: Datatype,
  actual: Datatype,
  context: ReadContext,
): boolean {
  const noted = heldValue(text, held, actual, context);
  return noted !== undefined && JSON.stringify(held.toJson(noted)) === JSON.stringify(held.toJson(value));
}

/** The text that reading noted, if it still stands for the value. */
export function notedText(
  value: unknown,
  held: Datatype,
  actual: Datatype,
  { text, unread }: XmlDetails,
  outer: ReadContext,
  constraint?: Constraint,
): string | undefined {
  if (value === undefined || text === undefined) return value === undefined ? unread : undefined;
  const isDefault = text === '' && constraint !== undefined;
  const context = isDefault ? constraint.context(outer.xsdVersion) : outer;
  return spells(isDefault ? constraint.text : text, value, held, actual, context) ? text : undefined;
}
