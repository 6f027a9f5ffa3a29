// Which type governs an element, where that is not simply the declared one.
import type { TypeRules } from '../meta/type-rules.js';
import { quote } from '../base/wording.js';
import type { StartTag } from '../xml/events.js';
import { XS_NAMESPACE, XSI_NAMESPACE } from '../xml/names.js';
import type { Frame } from './frame.js';
import { findInstanceAttribute, namedType, readNil } from './instance-attributes.js';
import { likelyCause, wrongNamespace } from './messages.js';
import type { Validator } from './validator.js';

/** The type of an element that has alternatives or no declaration. Undefined skips it. */
export function unusualType(validator: Validator, frame: Frame, tag: StartTag): TypeRules | undefined {
  const { element, edge, local } = frame;
  const type = element && validator.typeFor(element, tag, frame.parent);
  if (type?.local === 'error' && type.namespace === XS_NAMESPACE)
    return void validator.report(
      'cvc-type.3.1.3',
      `the attributes of ${quote(local)} give it the type xs:error`,
    );
  if (tag.fault) return void validator.report(tag.fault.code, tag.fault.message);
  if (type) return type;
  const { process = 'strict', declarations } = edge?.leaf.wildcard ?? { process: 'skip' };
  if (process === 'strict' && findInstanceAttribute(tag, 'type') < 0) {
    if (!validator.isReporting) return undefined;
    return void validator.report(
      'cvc-complex-type.2.4',
      `element ${quote(local)} is not declared, and the wildcard here is strict${likelyCause(frame, declarations?.tables.elements.names() ?? [])}`,
    );
  }
  return process === 'skip' ? undefined : declarations?.anyType;
}

export function applyInstanceAttributes(
  validator: Validator,
  frame: Frame,
  declared: TypeRules,
  tag: StartTag,
): TypeRules {
  const nil = findInstanceAttribute(tag, 'nil');
  if (nil >= 0) frame.isNil = readNil(validator, frame, tag, nil);
  const index = findInstanceAttribute(tag, 'type');
  if (index < 0) return declared;
  const type = namedType(validator, frame, declared, tag, index);
  if (type === undefined) frame.isTypeInDoubt = true;
  else frame.declaredType = declared;
  return type ?? declared;
}

export function reportAbstract(validator: Validator, frame: Frame, type: TypeRules, tag: StartTag): void {
  const name = quote(frame.local);
  if (frame.element?.isAbstract)
    validator.report('cvc-elt.2', `element ${name} is abstract. Use one of its substitutes`);
  else if (!frame.isTypeInDoubt) {
    const stray = tag.attributes.slice(0, tag.attributeCount).find(({ local }) => local === 'type');
    const cause = stray && wrongNamespace(stray, [{ namespace: XSI_NAMESPACE, local: 'type' }]);
    validator.report(
      'cvc-type.2',
      `the type ${type.local} of ${name} is abstract. Name a derived type with xsi:type${cause ? `. Its attribute "type" ${cause}` : ''}`,
    );
  }
  frame.isTypeInDoubt = true;
}
