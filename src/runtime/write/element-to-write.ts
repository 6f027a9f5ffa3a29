import { wrongKind, type Fault } from '../base/fault.js';
import { NOT_IN_LIST, type Child } from '../binding/child.js';
import { isDetails, isObject, type Details, type FieldValues } from '../binding/details.js';
import { isSubclass } from '../binding/construct.js';
import { classOf, isXmlElement, isXmlObject } from '../binding/objects.js';
import { QName } from '../datatypes/qname.js';
import { metaOf } from '../meta/class-meta.js';
import type { ElementInfo } from '../meta/element-info.js';
import type { ExpandedName } from '../meta/name-table.js';
import { advance } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import type { ValidationFrame } from '../validate/frame.js';
import { isWritableName } from '../xml/names.js';

/** The particles of one name share a field, but each has its own default and alternatives. */
function declarationHere(
  { field }: Child,
  element: ElementInfo,
  { type, progress }: ValidationFrame,
): ElementInfo {
  if (field === undefined || field.leaves.length < 2 || type === undefined || progress === undefined)
    return element;
  return advance(type, progress.copy(), element.namespace, element.local)?.slot.element ?? element;
}

/** What the writer knows of the element that it is at. It fills this one record again for each. */
export class ElementToWrite {
  name: ExpandedName;
  /** Absent for an `XmlElement`. */
  declaration: ElementInfo | undefined = undefined;
  /** The type that gives the fields, or the plain value its kind. */
  shape: TypeInfo;
  /** Absent for a plain value and for `null`. */
  object: FieldValues | undefined = undefined;
  /** Its simple value, or `null`. */
  value: unknown = undefined;
  details: Details | undefined = undefined;
  /** Whether only its text tells that the details are its own. */
  isPlainListItem = false;
  /** Whether it is the plain value of a tagged item that has details. */
  isMovable = false;
  /** Whether its class may be a user's. */
  mayHaveGetters = false;
  /** Why it cannot be written. */
  fault: Fault | undefined = undefined;

  constructor(root: ElementInfo) {
    this.name = root;
    this.shape = root.type;
  }

  /** Takes a child whose field says which element it is, and holds values of `fieldElement`'s type. */
  takeDeclared(child: Child, element: ElementInfo, fieldElement: ElementInfo, parent: ValidationFrame): void {
    const { value } = child;
    const { type } = fieldElement;
    this.name = this.declaration = declarationHere(child, element, parent);
    // Most objects are of the declared class, and asking each for its `meta` took a tenth of the time.
    const usualClass = type.isAnyType
      ? undefined
      : type.objectClass && (fieldElement.objectClass ?? type.objectClass);
    if (usualClass !== undefined && isObject(value) && value.constructor === usualClass)
      return this.takeObject(value, type, false);
    // A root is an object even where its type is simple.
    const holdsObjects = type.objectClass !== undefined || child.field === undefined;
    if (holdsObjects && isXmlObject(value)) return this.takeObject(value, metaOf(classOf(value)).typeInfo);

    this.shape = type;
    this.object = this.fault = undefined;
    this.value = value;
    this.details = child.details;
    this.isMovable = child.ownsDetails;
    this.isPlainListItem = child.index !== NOT_IN_LIST && !child.ownsDetails;
    const isUnread = value === undefined && child.details?.unread !== undefined;
    if (type.objectClass !== undefined && value !== null && !isUnread)
      this.fault = wrongKind(`an instance of ${element.classFor(element.type)?.name ?? 'AnyType'}`, value);
  }

  /** Takes what a wildcard holds, which has to know its own name. Gives a fault if it does not. */
  takeAny(value: unknown): Fault | undefined {
    const expected = "an XmlElement or an element's instance";
    if (!isXmlObject(value)) return wrongKind(expected, value);
    const { element, typeInfo } = metaOf(classOf(value));
    if (element !== undefined) this.name = element;
    else if (!isXmlElement(value)) return wrongKind(expected, value);
    else if (value.name instanceof QName && isWritableName(value.name)) this.name = value.name;
    else return wrongKind('a valid QName as the name', value.name);
    this.declaration = element;
    this.takeObject(value, typeInfo);
    return undefined;
  }

  private takeObject(
    object: FieldValues,
    shape: TypeInfo,
    mayHaveGetters = isSubclass(classOf(object)),
  ): void {
    const details = object.$xml;
    this.mayHaveGetters = mayHaveGetters;
    const isSound = details === undefined || isDetails(details);
    this.shape = shape;
    this.object = object;
    this.value = shape.fieldType && object.value;
    this.details = isSound ? details : undefined;
    this.isPlainListItem = this.isMovable = false;
    this.fault = isSound ? undefined : wrongKind('XmlDetails in $xml', details);
  }
}
