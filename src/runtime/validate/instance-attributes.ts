// `xsi:type` and `xsi:nil`.
import { quote } from '../base/wording.js';
import type { Derivation } from '../meta/definitions.js';
import { derivationSteps, findType, typeNames } from '../meta/derivation.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { TypeInfo } from '../meta/type-info.js';
import { tokensOf } from '../xml/characters.js';
import type { Attribute, StartTag } from '../xml/events.js';
import { isNcName, splitPrefix, XSI_NAMESPACE } from '../xml/names.js';
import { findAttribute } from '../xml/start-tag.js';
import type { ValidationFrame } from './frame.js';
import { likelyCause } from './suggestions.js';
import type { Validator } from './validator.js';

const NAMES = ['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation'];

/** Whether every element may have this attribute, whatever its type. */
export function isInstanceAttribute({ namespace, local }: Attribute): boolean {
  return namespace === XSI_NAMESPACE && NAMES.includes(local);
}

export function findInstanceAttribute(tag: StartTag, local: string): Attribute | undefined {
  return findAttribute(tag, XSI_NAMESPACE, local);
}

/** The name in the value of `xsi:type`. It has no namespace, not even `''`, if its prefix is not declared. */
export function typeNameOf(
  value: string,
  validator: Validator,
): [namespace: string | undefined, local: string] {
  const [prefix, local] = splitPrefix(value.trim());
  return [validator.resolvePrefix(prefix), local];
}

/** The first of these methods that the element or its declared type forbids. */
export function blockedDerivation(
  steps: readonly Derivation[],
  element: ElementInfo | undefined,
  declared: TypeInfo,
): Derivation | undefined {
  return steps.find((step) => element?.block.includes(step) || declared.definition?.block?.includes(step));
}

/** The type that `xsi:type` names, if it may stand in for `declared`. Reports it otherwise. */
export function namedType(
  validator: Validator,
  frame: ValidationFrame,
  declared: TypeInfo,
  tag: StartTag,
  attribute: Attribute,
): TypeInfo | undefined {
  const { settings } = validator;
  const text = attribute.value.trim();
  const [namespace, local] = typeNameOf(text, validator);
  const fail = (code: string, problem: string): undefined => {
    validator.report(
      code,
      `xsi:type ${quote(text)} ${problem}`,
      attribute,
      tag.attributes.indexOf(attribute),
    );
    return undefined;
  };
  const type = namespace === undefined ? undefined : findType(declared, namespace, local, settings);
  if (type === undefined && !isNcName(local)) return fail('cvc-elt.4.1', 'is not a QName');
  if (namespace === undefined) return fail('cvc-elt.4.1', 'has a prefix that is not declared');
  const steps = type && derivationSteps(type, declared, settings);
  if (steps === undefined) {
    const cause = likelyCause(
      { namespace, local },
      validator.isExplaining ? typeNames(declared, settings) : [],
    );
    return declared.isAnyType
      ? fail('cvc-elt.4.2', `is not defined${cause}`)
      : fail('cvc-elt.4.3', `names no type that derives from ${declared.local}${cause}`);
  }
  const blocked = blockedDerivation(steps, frame.element, declared);
  if (blocked) fail('cvc-elt.4.3', `derives from ${declared.local} by ${blocked}, which is blocked here`);
  return type;
}

/** Whether `xsi:nil` makes the element nil. */
export function readNil(
  validator: Validator,
  { element, local }: ValidationFrame,
  tag: StartTag,
  attribute: Attribute,
): boolean {
  const text = tokensOf(attribute.value).join(' ');
  const isNil = text === 'true' || text === '1';
  const fail = (code: string, message: string): false => {
    validator.report(code, message, attribute, tag.attributes.indexOf(attribute));
    return false;
  };
  if (!isNil && text !== 'false' && text !== '0')
    return fail('cvc-datatype-valid.1.2.1', `xsi:nil is ${quote(text)}, but must be true or false`);
  if (element === undefined) return false;
  if (!element.isNillable) return fail('cvc-elt.3.1', `${quote(local)} is not nillable`);
  if (isNil && element.constraint?.isFixed)
    fail('cvc-elt.3.2.2', `${quote(local)} has a fixed value, so it cannot be nil`);
  return isNil;
}
