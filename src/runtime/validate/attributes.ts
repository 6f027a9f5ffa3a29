import type { Datatype } from '../datatypes/datatype.js';
import { isFault } from '../base/fault.js';
import type { AttributeRules } from '../meta/attribute-rules.js';
import type { TypeRules } from '../meta/type-rules.js';
import { admits } from '../meta/wildcard.js';
import { closest, quote } from '../base/wording.js';
import type { Attribute, StartTag } from '../xml/events.js';
import type { Frame } from './frame.js';
import { isInstanceAttribute } from './instance-attributes.js';
import { likelyCause } from './messages.js';
import type { Validator } from './validator.js';

export function checkAttributes(
  validator: Validator,
  frame: Frame,
  type: TypeRules | undefined,
  tag: StartTag,
): void {
  const { attributes, attributeCount } = tag;
  const { binder, observers, reviewer } = validator;
  let required = 0;
  for (let index = 0; index < attributeCount; index++) {
    const attribute = attributes[index]!;
    const use = type?.attributesByName.get(attribute.namespace, attribute.local);
    const isAdmitted =
      use !== undefined || type === undefined || isInstanceAttribute(attribute)
        ? false
        : checkWildcard(validator, frame, attribute, index);
    const rules =
      use ??
      (isAdmitted && type!.anyAttribute!.process !== 'skip' ? declarationOf(type!, attribute) : undefined);
    let value: unknown = attribute.fault;
    if (isFault(value)) validator.report(value.code, value.message, attribute, index);
    else if (rules !== undefined) {
      reviewer?.attribute(frame, rules, attribute, index);
      value = validator.judge(attribute.value, rules.datatype, rules.constraint, attribute, index);
    }
    if (rules === undefined) validator.ids.doubt(attribute.value);
    else if (rules.isRequired) required++;
    if (rules?.isInheritable) inherit(frame, rules, attribute.value);
    binder?.attribute(frame, attribute, use, isAdmitted, value);
    if (observers.length > 0) {
      const judged = {
        text: attribute.value,
        datatype: rules?.datatype,
        isValid: !isFault(value),
        context: validator,
      };
      for (const observer of observers) observer.attribute?.(frame, attribute, judged, index, rules);
    }
  }
  if (type === undefined) return;
  if (required < type.requiredCount) reportMissing(validator, type, tag);
  for (const use of type.defaulted) {
    if (validator.xsdVersion === '1.1' && use.datatype.contextual) checkEntityDefault(validator, use, tag);
    if (observers.length > 0 || reviewer !== undefined || use.isInheritable || use.datatype.hasIdentifiers)
      applyDefault(validator, frame, use, tag);
  }
  if (type.anyAttribute?.declarations && attributeCount > 0 && validator.xsdVersion === '1.0')
    checkWildIds(validator, type, tag);
}

function declarationOf(type: TypeRules, { namespace, local }: Attribute): AttributeRules | undefined {
  return type.anyAttribute?.declarations?.get(namespace, local);
}

function inherit(frame: Frame, { namespace, local }: AttributeRules, value: string): void {
  const others = (frame.inherited ?? []).filter(
    (other) => other.local !== local || other.namespace !== namespace,
  );
  frame.inherited = [...others, { namespace, local, value }];
}

/** Whether the type's wildcard admits an attribute that it does not declare. Reports it if not. */
function checkWildcard(validator: Validator, frame: Frame, attribute: Attribute, index: number): boolean {
  const type = frame.type!;
  const { namespace, local } = attribute;
  const wildcard = type.anyAttribute;
  const isDeclared = declarationOf(type, attribute) !== undefined;
  if (wildcard === undefined || !admits(wildcard, namespace, local, isDeclared)) {
    if (frame.isTypeInDoubt || !validator.isReporting) return false;
    const message = `attribute ${quote(local)} is not allowed on ${quote(frame.local)}${likelyCause(attribute, type.attributes)}`;
    validator.report(
      type.owner ? `cvc-complex-type.3.2.${wildcard ? 2 : 1}` : 'cvc-type.3.1.1',
      message,
      attribute,
      index,
    );
    return false;
  }
  if (!isDeclared && (wildcard.process ?? 'strict') === 'strict') {
    validator.report(
      'cvc-assess-attr',
      `attribute ${quote(local)} is not declared, and the wildcard here is strict`,
      attribute,
      index,
    );
  }
  return true;
}

function isPresent({ namespace, local }: AttributeRules, { attributes, attributeCount }: StartTag): boolean {
  for (let i = 0; i < attributeCount; i++) {
    if (attributes[i]!.local === local && attributes[i]!.namespace === namespace) return true;
  }
  return false;
}

function reportMissing(validator: Validator, type: TypeRules, tag: StartTag): void {
  // An attribute that was reported as a slip for the missing one says it all.
  const strays = tag.attributes
    .slice(0, type.anyAttribute ? 0 : tag.attributeCount)
    .filter(({ namespace, local }) => !type.attributesByName.get(namespace, local));
  for (const use of type.attributes) {
    if (!use.isRequired || isPresent(use, tag)) continue;
    if (
      strays.some(
        (stray) =>
          !isInstanceAttribute(stray) && (stray.local === use.local || closest(stray.local, [use.local])),
      )
    )
      continue;
    validator.report(
      'cvc-complex-type.4',
      `the required attribute ${quote(use.local)} is missing`,
      undefined,
      -1,
      use.field,
    );
  }
}

function applyDefault(validator: Validator, frame: Frame, use: AttributeRules, tag: StartTag): void {
  if (isPresent(use, tag)) return;
  validator.reviewer?.defaultAttribute(frame, use);
  const { datatype } = use;
  const { text } = use.constraint!;
  const context = use.constraint!.context(validator.xsdVersion);
  if (use.isInheritable) inherit(frame, use, text);
  if (datatype.hasIdentifiers) validator.ids.note(text, datatype, context, use, -1);
  for (const observer of validator.observers)
    observer.attribute?.(frame, use, { text, datatype, isValid: true, context }, -1, use);
}

/** XSD 1.1: the document must declare the entities that a default names (3.16.4, clause 3). */
function checkEntityDefault(validator: Validator, use: AttributeRules, tag: StartTag): void {
  if (isPresent(use, tag)) return;
  const context = { ...use.constraint!.context('1.1'), isEntity: (name: string) => validator.isEntity(name) };
  const fault = use.datatype.check(use.constraint!.text, context);
  if (fault) validator.report(fault.code, `the default ${fault.message}`, use);
}

function isId(validator: Validator, datatype: Datatype | undefined): boolean {
  let found = false;
  if (datatype?.hasIdentifiers)
    datatype.identifiers('a', validator, (_, isReference) => (found = !isReference));
  return found;
}

/** XSD 1.0: an element has at most one ID attribute, counting those that a wildcard admits. */
function checkWildIds(validator: Validator, type: TypeRules, tag: StartTag): void {
  if (type.anyAttribute!.process === 'skip') return;
  let count = 0;
  for (let i = 0; i < tag.attributeCount; i++) {
    const attribute = tag.attributes[i]!;
    if (type.attributesByName.get(attribute.namespace, attribute.local)) continue;
    if (isId(validator, declarationOf(type, attribute)?.datatype)) count++;
  }
  if (count > 1 || (count === 1 && type.attributes.some(({ datatype }) => isId(validator, datatype)))) {
    validator.report('cvc-complex-type.5', 'an element cannot have two attributes of the type ID');
  }
}
