// An `xsi:nil` that did not make its element nil. Lenient reading keeps it in `$xml.attributes`.
import type { ReadContext } from '../datatypes/datatype.js';
import type { TypeInfo } from '../meta/type-info.js';
import { expandedName, XSI_NAMESPACE } from '../xml/names.js';
import { childrenOf } from './children.js';
import type { Details, FieldValues } from './details.js';
import { notedText } from './spelling.js';

export const NIL = /* @__PURE__ */ expandedName(XSI_NAMESPACE, 'nil');

/** Whether the element has one, and it does not say "false". */
export function isNilMeant({ attributes }: Details): boolean {
  return !/^\s*(false|0)\s*$/.test(attributes?.[NIL] ?? '0');
}

/** The attributes in `details`, without such an `xsi:nil` once the element has got other content than it was read with. */
export function keptAttributes(
  { object, value, shape }: { object: FieldValues | undefined; value: unknown; shape: TypeInfo },
  details: Details,
  context: ReadContext,
): Details['attributes'] {
  if (!isNilMeant(details) || (details.text ?? details.unread) === undefined) return details.attributes;
  const { fieldType, layout } = shape;
  const isAsRead = fieldType
    ? notedText(value, fieldType, fieldType, details, context) !== undefined
    : !object || childrenOf(object, layout, undefined).length === 0;
  const attributes = { ...details.attributes };
  if (!isAsRead) delete attributes[NIL];
  return attributes;
}
