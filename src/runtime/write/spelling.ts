// The text of a field's value. Reading asks too, to learn whether it has to note the source's spelling.
import type { Datatype, ReadContext, WriteContext } from '../datatypes/datatype.js';
import { isFault, type Fault } from '../fault.js';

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
export function spells(
  text: string,
  value: unknown,
  held: Datatype,
  actual: Datatype,
  context: ReadContext,
): boolean {
  const noted = heldValue(text, held, actual, context);
  return noted !== undefined && JSON.stringify(held.toJson(noted)) === JSON.stringify(held.toJson(value));
}
