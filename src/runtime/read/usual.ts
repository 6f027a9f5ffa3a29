// Which elements and attributes are usual, so that the element loop may read them.
import type { Settings } from '../base/definitions.js';
import type { CompiledType } from '../datatypes/compiled-type.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import { derivationSteps, findType } from '../meta/derivation.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { ExpandedName } from '../meta/name-table.js';
import type { Transition } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import { admits } from '../meta/wildcard.js';
import { blockedDerivation } from '../validate/instance-attributes.js';

/**
 * The type by which the loop reads the element of a transition, if that is usual. An element without a declaration gets
 * `anyType`: the schema's if it is validated, and otherwise `plainAnyType`, whose wildcards find no declarations.
 */
export function usualTypeOf(transition: Transition, plainAnyType: TypeInfo): TypeInfo | undefined {
  const { isDecisive, element, slot, leaf } = transition;
  if (!isDecisive) return undefined;
  if (element === undefined) {
    const { process, declarations } = leaf.wildcard ?? {};
    if (process === 'skip') return plainAnyType;
    return process === 'lax' ? (declarations?.anyType ?? plainAnyType) : undefined;
  }
  const { type } = element;
  if (element.isAbstract || element.rules || type.isAnyType) return undefined;
  // XSD 1.1 compares an element in a wildcard with the declarations around it.
  const fitsWildcard = type.objectClass !== undefined && type.settings.xsdVersion !== '1.1';
  return (leaf.wildcard ? fitsWildcard : slot.fieldElement?.type === type) ? type : undefined;
}

/** Whether an element of this type is valid by what the loop checks, and leaves nothing to note in `$xml`. */
export function isUsualType(type: TypeInfo, element: ElementInfo | undefined): boolean {
  const { datatype } = type;
  const constraint = element?.constraint;
  if (type.isAbstract || type.rules || !type.defaulted.every(isIdleDefault)) return false;
  if (datatype === undefined) return constraint === undefined;
  // Beside a default, the general path notes the text of a prefixed name, or of a value that a mapping has rounded.
  const needsComparing = constraint && (constraint.isFixed || datatype.contextual || datatype.codec.fallible);
  return isUsualValue(datatype, type.fieldType) && type.fields.size === 0 && !needsComparing;
}

/** The type that a valid `xsi:type` names, if the object's class will imply it. */
export function usualDerivedType(
  element: ElementInfo,
  { namespace, local }: ExpandedName,
  settings: Settings,
): TypeInfo | undefined {
  const declared = element.type;
  const type = findType(declared, namespace, local, settings);
  if (!declared.objectClass || !type?.objectClass || type === declared) return undefined;
  const derivation = derivationSteps(type, declared, settings);
  return derivation && !blockedDerivation(derivation, element, declared) ? type : undefined;
}

export function isUsualAttribute({ datatype, fieldType, isInheritable }: AttributeInfo): boolean {
  const isId = datatype.builtIn === 'ID' && datatype === fieldType;
  return !isInheritable && (isId || isUsualValue(datatype, fieldType));
}

/** Whether the type's wildcard takes an attribute of this name without validating it. */
export function takesAsText({ anyAttribute }: TypeInfo, { namespace, local }: ExpandedName): boolean {
  if (anyAttribute === undefined || anyAttribute.declarations?.get(namespace, local)) return false;
  return (anyAttribute.process ?? 'strict') !== 'strict' && admits(anyAttribute, namespace, local, false);
}

/** Whether the text alone gives the field's value. Of the types with identifiers, it may only be a plain IDREF. */
function isUsualValue(datatype: CompiledType, fieldType: CompiledType | undefined): boolean {
  return datatype === fieldType && (!datatype.hasIdentifiers || datatype.builtIn === 'IDREF');
}

/** Whether an absent attribute's default asks nothing of the validator. */
function isIdleDefault({ datatype, isInheritable }: AttributeInfo): boolean {
  return !isInheritable && !datatype.hasIdentifiers && !datatype.contextual;
}
