// How the writer spells things. Reading asks too, to learn whether it has to note the source's spelling.
//
// A value has two datatypes here: `actual` validates its text, and `fieldType` gives the field its kind of value.
// They differ after a restriction or an `xsi:type`.
import { isFault, type Fault } from '../base/fault.js';
import type { Datatype, ReadContext, WriteContext } from '../datatypes/datatype.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { ValueConstraint } from '../meta/value-constraint.js';
import type { Details } from './details.js';

/** The text of a field value. */
export function spell(
  value: unknown,
  fieldType: Datatype,
  actual: Datatype,
  context: WriteContext,
): string | Fault {
  const text = actual.write(value, context);
  return fieldType !== actual && isFault(text) ? fieldType.write(value, context) : text;
}

/** The field value of a text, valid or not. Undefined if none fits. */
export function fieldValueOf(
  text: string,
  fieldType: Datatype,
  actual: Datatype,
  context: ReadContext,
): unknown {
  const normalized = actual.normalize(text);
  const value = fieldType.read(normalized, context);
  return isFault(value) ? fieldType.salvage(normalized, context) : value;
}

/** The text that reading noted, if it still stands for the value. */
export function notedText(
  value: unknown,
  fieldType: Datatype,
  actual: Datatype,
  { text, unread }: Details,
  context: ReadContext,
  constraint?: ValueConstraint,
): string | undefined {
  if (value === undefined) return unread;
  if (text === undefined) return undefined;
  const noted =
    text === '' && constraint !== undefined
      ? fieldValueOf(constraint.text, fieldType, actual, constraint.context(context.xsdVersion))
      : fieldValueOf(text, fieldType, actual, context);
  const isSame =
    noted !== undefined &&
    JSON.stringify(fieldType.toJson(noted)) === JSON.stringify(fieldType.toJson(value));
  return isSame ? text : undefined;
}

/** Whether a new document has this root in the default namespace. Unqualified children would have to undo that. */
export function takesDefaultNamespace(root: ElementInfo): boolean {
  const isSimpleFragment = !root.objectClass && !root.type.objectClass;
  return isSimpleFragment || root.schemaNamespace.qualified;
}
