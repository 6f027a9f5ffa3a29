// `xsi:type` and `xsi:nil`.
import { derivationSteps, findType, typeNames } from '../meta/derivation.js';
import type { TypeRules } from '../meta/type-rules.js';
import { quote } from '../base/wording.js';
import { tokensOf } from '../xml/characters.js';
import type { Attribute, StartTag } from '../xml/events.js';
import { isNcName, XSI_NAMESPACE } from '../xml/names.js';
import type { Frame } from './frame.js';
import { likelyCause } from './messages.js';
import type { Validator } from './validator.js';

const NAMES = ['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation'];

/** Whether every element may have this attribute, whatever its type. */
export function isInstanceAttribute({ namespace, local }: Attribute): boolean {
  return namespace === XSI_NAMESPACE && NAMES.includes(local);
}

export function findInstanceAttribute({ attributes, attributeCount }: StartTag, local: string): number {
  for (let i = 0; i < attributeCount; i++) {
    if (attributes[i]!.local === local && attributes[i]!.namespace === XSI_NAMESPACE) return i;
  }
  return -1;
}

/** The type that the attribute at `index` names, if it may stand in for `declared`. Reports it otherwise. */
export function namedType(
  validator: Validator,
  frame: Frame,
  declared: TypeRules,
  tag: StartTag,
  index: number,
): TypeRules | undefined {
  const { settings } = validator;
  const attribute = tag.attributes[index]!;
  const text = attribute.value.trim();
  const colon = text.indexOf(':');
  const local = text.slice(colon + 1);
  const namespace = validator.resolvePrefix(colon < 0 ? '' : text.slice(0, colon));
  const fail = (code: string, message: string): undefined =>
    void validator.report(code, `xsi:type ${quote(text)} ${message}`, attribute, index);
  const type =
    namespace === undefined || colon === 0 ? undefined : findType(declared, namespace, local, settings);
  if (type === undefined && (colon === 0 || !isNcName(local))) return fail('cvc-elt.4.1', 'is not a QName');
  if (namespace === undefined) return fail('cvc-elt.4.1', 'has a prefix that is not declared');
  const steps = type && derivationSteps(type, declared, settings);
  if (steps === undefined) {
    const cause = likelyCause({ namespace, local }, typeNames(declared, settings));
    return declared.isAnyType
      ? fail('cvc-elt.4.2', `is not defined${cause}`)
      : fail('cvc-elt.4.3', `names no type that derives from ${declared.local}${cause}`);
  }
  const blocked = steps.find(
    (step) => frame.element?.block.includes(step) || declared.definition?.block?.includes(step),
  );
  if (blocked) fail('cvc-elt.4.3', `derives from ${declared.local} by ${blocked}, which is blocked here`);
  return type;
}

/** Whether the attribute at `index` makes the element nil. */
export function readNil(
  validator: Validator,
  { element, local }: Frame,
  tag: StartTag,
  index: number,
): boolean {
  const attribute = tag.attributes[index]!;
  const text = tokensOf(attribute.value).join(' ');
  const isNil = text === 'true' || text === '1';
  const fail = (code: string, message: string): false => (
    validator.report(code, message, attribute, index),
    false
  );
  if (!isNil && text !== 'false' && text !== '0')
    return fail('cvc-datatype-valid.1.2.1', `xsi:nil is ${quote(text)}, but must be true or false`);
  if (element === undefined) return false;
  if (!element.isNillable) return fail('cvc-elt.3.1', `${quote(local)} is not nillable`);
  if (isNil && element.constraint?.isFixed)
    fail('cvc-elt.3.2.2', `${quote(local)} has a fixed value, so it cannot be nil`);
  return isNil;
}
