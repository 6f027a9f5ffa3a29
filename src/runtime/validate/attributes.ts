// The attributes of a start tag: those that it has, and those that it lacks.
import { isFault } from '../base/fault.js';
import { closest, pluginHint, quote } from '../base/wording.js';
import type { Datatype } from '../datatypes/datatype.js';
import type { AttributeInfo, ConstrainedAttribute } from '../meta/attribute-info.js';
import type { ExpandedName } from '../meta/name-table.js';
import type { TypeInfo } from '../meta/type-info.js';
import { admits } from '../meta/wildcard.js';
import { StartTag, type Attribute } from '../xml/events.js';
import { XSI_NAMESPACE } from '../xml/names.js';
import { attributesOf, findAttribute } from '../xml/start-tag.js';
import { NO_INDEX } from './extension.js';
import type { ValidationFrame } from './frame.js';
import { isInstanceAttribute } from './instance-attributes.js';
import { likelyCause } from './suggestions.js';
import type { Validator } from './validator.js';
import { reviewValue, validateValue } from './values.js';

export function checkAttributes(validator: Validator, frame: ValidationFrame, tag: StartTag): void {
  const { type } = frame;
  const { attributes, attributeCount } = tag;
  let requiredCount = 0;
  for (let index = 0; index < attributeCount; index++) {
    if (checkAttribute(validator, frame, attributes[index]!, index)?.isRequired) requiredCount++;
  }
  if (type === undefined) return;
  if (requiredCount < type.requiredCount) reportMissing(validator, frame, type, tag);

  const isXsd11 = validator.xsdVersion === '1.1';
  const isWatched = validator.observers.isActive || validator.reviewsValues;
  for (const use of type.defaulted) {
    if (isXsd11 && use.datatype.contextual) checkEntityDefault(validator, use, tag);
    if (isWatched || use.isInheritable || use.datatype.hasIdentifiers)
      applyDefault(validator, frame, use, tag);
  }
  if (type.anyAttribute?.declarations && attributeCount > 0 && !isXsd11)
    checkWildcardIds(validator, type, tag);
}

/** Validates one attribute and passes it on. Gives the declaration that it was validated against. */
function checkAttribute(
  validator: Validator,
  frame: ValidationFrame,
  attribute: Attribute,
  index: number,
): AttributeInfo | undefined {
  const { type } = frame;
  const use = type?.attributesByName.get(attribute.namespace, attribute.local);
  let declaration = use;
  let isAdmitted = false;
  if (use === undefined && type !== undefined && !isInstanceAttribute(attribute)) {
    isAdmitted = checkUndeclared(validator, frame, type, attribute, index);
    if (isAdmitted) declaration = declarationInWildcard(type, attribute);
  }

  let value: unknown = attribute.fault;
  if (isFault(value)) validator.reportFault(value, attribute, index);
  else if (declaration !== undefined) {
    const { datatype, constraint } = declaration;
    if (validator.reviewsValues) {
      const text = attribute.value;
      attribute.value =
        reviewValue(validator, {
          frame,
          attribute: declaration,
          index,
          text,
          datatype,
          context: validator,
        }) ?? text;
    }
    value = validateValue(validator, attribute.value, datatype, constraint, attribute, index);
  }

  const text = attribute.value;
  if (declaration === undefined) validator.ids.doubt(text);
  else if (declaration.isInheritable) inherit(frame, declaration, text);
  validator.sink?.attribute(frame, attribute, use, isAdmitted, value);
  if (validator.observers.isActive) {
    const datatype = declaration?.datatype;
    validator.observers.attribute(frame, attribute, {
      text,
      datatype,
      isValid: !isFault(value),
      context: validator,
    });
  }
  return declaration;
}

/** The global declaration against which the type's wildcard validates an attribute. */
export function declarationInWildcard(
  { anyAttribute }: TypeInfo,
  { namespace, local }: ExpandedName,
): AttributeInfo | undefined {
  return anyAttribute?.process === 'skip' ? undefined : anyAttribute?.declarations?.get(namespace, local);
}

function inherit(frame: ValidationFrame, { namespace, local }: ExpandedName, value: string): void {
  const others = (frame.inherited ?? []).filter(
    (other) => other.local !== local || other.namespace !== namespace,
  );
  frame.inherited = [...others, { namespace, local, value }];
}

/** Whether the type's wildcard admits an attribute that the type does not declare. Reports it if not. */
function checkUndeclared(
  validator: Validator,
  frame: ValidationFrame,
  type: TypeInfo,
  attribute: Attribute,
  index: number,
): boolean {
  const { namespace, local } = attribute;
  const wildcard = type.anyAttribute;
  const isDeclared = wildcard?.declarations?.get(namespace, local) !== undefined;
  const isAdmitted = wildcard !== undefined && admits(wildcard, namespace, local, isDeclared);
  const lacksDeclaration = isAdmitted && !isDeclared && (wildcard.process ?? 'strict') === 'strict';
  if (isAdmitted && !lacksDeclaration) return true;
  if (!validator.isReporting || isForgiven(validator, frame, attribute)) return isAdmitted;

  const subject = `attribute ${quote(local)}`;
  if (isAdmitted) {
    const message = `${subject} is not declared, and the wildcard here is strict${pluginHint('keepUnknown')}`;
    validator.report('cvc-assess-attr', message, attribute, index);
  } else if (!frame.isTypeInDoubt) {
    const code = type.objectClass ? `cvc-complex-type.3.2.${wildcard ? 2 : 1}` : 'cvc-type.3.1.1';
    const hint = namespace === XSI_NAMESPACE ? '' : pluginHint('keepUnknown');
    const message = `${subject} is not allowed on ${quote(frame.local)}${likelyCause(attribute, validator.isExplaining ? type.attributes : []) || hint}`;
    validator.report(code, message, attribute, index);
  }
  return isAdmitted;
}

function isPresent({ namespace, local }: ExpandedName, tag: StartTag): boolean {
  return findAttribute(tag, namespace, local) !== undefined;
}

function undeclaredAttributes(type: TypeInfo, tag: StartTag): Attribute[] {
  return attributesOf(tag).filter(({ namespace, local }) => !type.attributesByName.get(namespace, local));
}

function isForgiven({ extensions }: Validator, frame: ValidationFrame, attribute: Attribute): boolean {
  return extensions.some((each) => each.keepsAttribute?.(frame, attribute));
}

function reportMissing(validator: Validator, frame: ValidationFrame, type: TypeInfo, tag: StartTag): void {
  const refused =
    type.anyAttribute || !validator.isExplaining
      ? []
      : undeclaredAttributes(type, tag).filter(
          (each) => !isInstanceAttribute(each) && !isForgiven(validator, frame, each),
        );
  for (const use of type.attributes) {
    if (!use.isRequired || isPresent(use, tag)) continue;
    // An attribute that was reported as a slip for the missing one says it all.
    if (refused.some(({ local }) => local === use.local || closest(local, [use.local]))) continue;
    const message = `the required attribute ${quote(use.local)} is missing`;
    validator.report('cvc-complex-type.4', message, undefined, NO_INDEX, {
      field: use.field,
      mismatch: { expected: [use.local] },
    });
    if (!validator.isExplaining) return;
  }
}

function applyDefault(
  validator: Validator,
  frame: ValidationFrame,
  use: ConstrainedAttribute,
  tag: StartTag,
): void {
  if (isPresent(use, tag)) return;
  const { datatype, constraint } = use;
  const { text } = constraint;
  const context = constraint.context(validator.xsdVersion);
  const replacement = reviewValue(validator, {
    frame,
    attribute: use,
    index: NO_INDEX,
    text,
    datatype,
    context,
  });
  if (replacement !== undefined) {
    // An object gets its defaults from its class, so only another value has to be set on it.
    const attribute = new StartTag().add('', use.local, use.namespace, replacement);
    validator.sink?.attribute(frame, attribute, use, false, datatype.read(replacement, validator));
  }
  if (use.isInheritable) inherit(frame, use, text);
  if (datatype.hasIdentifiers) validator.ids.note(text, datatype, context, use, NO_INDEX);
  validator.observers.attribute(frame, use, { text, datatype, isValid: true, context });
}

/** XSD 1.1: the document must declare the entities that a default names (3.16.4, clause 3). */
function checkEntityDefault(validator: Validator, use: ConstrainedAttribute, tag: StartTag): void {
  if (isPresent(use, tag)) return;
  const context = { ...use.constraint.context('1.1'), isEntity: (name: string) => validator.isEntity(name) };
  const fault = use.datatype.check(use.constraint.text, context);
  if (fault) validator.report(fault.code, `the default ${fault.message}`, use);
}

function isId(validator: Validator, datatype: Datatype | undefined): boolean {
  let found = false;
  // Any name will do: the datatype tells what it would be.
  if (datatype?.hasIdentifiers)
    datatype.identifiers('a', validator, (_, isReference) => (found = !isReference));
  return found;
}

/** XSD 1.0: an element has at most one ID attribute, counting those that a wildcard admits. */
function checkWildcardIds(validator: Validator, type: TypeInfo, tag: StartTag): void {
  if (type.anyAttribute?.process === 'skip') return;
  const count = undeclaredAttributes(type, tag).filter((attribute) =>
    isId(validator, declarationInWildcard(type, attribute)?.datatype),
  ).length;
  if (count > 1 || (count === 1 && type.attributes.some(({ datatype }) => isId(validator, datatype)))) {
    validator.report('cvc-complex-type.5', 'an element cannot have two attributes of the type ID');
  }
}
