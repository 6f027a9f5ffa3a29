// Which type governs an element, where that is not simply the declared one.
import { pluginHint, quote } from '../base/wording.js';
import type { ElementInfo } from '../meta/element-info.js';
import { typeInfoOf, type TypeInfo } from '../meta/type-info.js';
import type { StartTag } from '../xml/events.js';
import { XS_NAMESPACE, XSI_NAMESPACE } from '../xml/names.js';
import { attributesOf } from '../xml/start-tag.js';
import type { ValidationFrame } from './frame.js';
import { findInstanceAttribute, namedType, readNil } from './instance-attributes.js';
import { likelyCause, wrongNamespace } from './suggestions.js';
import type { Validator } from './validator.js';

/** The type that a child of `parent` has without `xsi:type`: the declared one, or that of a type alternative. */
export function selectedType(
  { source }: Validator,
  parent: ValidationFrame,
  element: ElementInfo,
  tag: StartTag,
): TypeInfo {
  const selected = element.alternatives?.select(tag, parent.inherited ?? [], source);
  return selected === undefined ? element.type : typeInfoOf(selected);
}

/** The type of an element that has alternatives, a fault from the writer or no declaration. Undefined skips it. */
export function unusualType(
  validator: Validator,
  frame: ValidationFrame,
  tag: StartTag,
): TypeInfo | undefined {
  const { element, local } = frame;
  const type = element && selectedType(validator, frame.parent, element, tag);
  if (type?.local === 'error' && type.namespace === XS_NAMESPACE) {
    validator.report('cvc-type.3.1.3', `the attributes of ${quote(local)} give it the type xs:error`);
  } else if (tag.fault) validator.reportFault(tag.fault);
  else return type ?? undeclaredType(validator, frame, tag);
  return undefined;
}

/** A wildcard that validates gives an undeclared element `anyType`, in whose place `xsi:type` may name any type. */
function undeclaredType(validator: Validator, frame: ValidationFrame, tag: StartTag): TypeInfo | undefined {
  const { process = 'strict', declarations } = frame.transition?.leaf.wildcard ?? { process: 'skip' };
  if (process === 'skip') return undefined;
  if (process === 'lax' || findInstanceAttribute(tag, 'type')) return declarations?.anyType;
  if (validator.isReporting && !validator.extensions.some((each) => each.keepsElement?.(frame))) {
    const cause =
      likelyCause(frame, (validator.isExplaining && declarations?.tables.elements.names()) || []) ||
      pluginHint('keepUnknown');
    const message = `element ${quote(frame.local)} is not declared, and the wildcard here is strict${cause}`;
    validator.report('cvc-complex-type.2.4', message);
  }
  return undefined;
}

/** Notes `xsi:nil` on the frame, and gives the type that governs the element after `xsi:type`. */
export function applyInstanceAttributes(
  validator: Validator,
  frame: ValidationFrame,
  declared: TypeInfo,
  tag: StartTag,
): TypeInfo {
  const nil = findInstanceAttribute(tag, 'nil');
  if (nil !== undefined) frame.isNil = readNil(validator, frame, tag, nil);
  const typeName = findInstanceAttribute(tag, 'type');
  if (typeName === undefined) return declared;
  const type = namedType(validator, frame, declared, tag, typeName);
  if (type === undefined) frame.isTypeInDoubt = true;
  else frame.declaredType = declared;
  return type ?? declared;
}

export function reportAbstract(
  validator: Validator,
  frame: ValidationFrame,
  type: TypeInfo,
  tag: StartTag,
): void {
  const name = quote(frame.local);
  if (frame.element?.isAbstract) {
    validator.report('cvc-elt.2', `element ${name} is abstract. Use one of its substitutes`);
  } else if (!frame.isTypeInDoubt) {
    const stray = attributesOf(tag).find(({ local }) => local === 'type');
    const mismatch = stray && wrongNamespace(stray, [{ namespace: XSI_NAMESPACE, local: 'type' }]);
    const cause = mismatch ? `. Its attribute "type" ${mismatch}` : '';
    validator.report(
      'cvc-type.2',
      `the type ${type.local} of ${name} is abstract. Name a derived type with xsi:type${cause}`,
    );
  }
  frame.isTypeInDoubt = true;
}
