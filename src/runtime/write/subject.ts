import { QName } from '../datatypes/qname.js';
import type { Fault } from '../base/fault.js';
import type { ElementRules } from '../meta/element-rules.js';
import type { TypeRules } from '../meta/type-rules.js';
import { detailsOfValue, isDetails, isObject, type Fields, type XmlDetails } from '../binding/details.js';
import { isXmlElement, metaOfObject } from '../api/xml-object.js';
import { edgeFrom } from '../validate/edge.js';
import type { Frame } from '../validate/frame.js';
import type { Named } from '../validate/messages.js';
import { isWritableName } from '../xml/names.js';
import { wrongKind, type Child } from '../binding/children.js';

/** The particles of one name share a field, but each has its own default and alternatives. */
function declarationHere({ member }: Child, element: ElementRules, { type, state }: Frame): ElementRules {
  if (member === undefined || member.leaves.length < 2 || state === undefined) return element;
  return edgeFrom(type!, state, element.namespace, element.local)?.slot.element ?? element;
}

/** An element to write. The writer fills one record again for each. */
export class Subject {
  name: Named = { namespace: '', local: '' };
  /** Absent for an `XmlElement`. */
  element: ElementRules | undefined = undefined;
  /** The type that gives the fields, or the plain value its kind. */
  shape!: TypeRules;
  /** Absent for a plain value and for `null`. */
  object: Fields | undefined = undefined;
  /** Its simple value, or `null`. */
  value: unknown = undefined;
  details: XmlDetails | undefined = undefined;
  isInList = false;
  /** Why it cannot be written. */
  fault: Fault | undefined = undefined;

  /** `notes` are the parent's details. False if not even the element's name is known. */
  describe(child: Child, notes: XmlDetails | undefined, parent: Frame): boolean {
    const { value } = child;
    const { element, held } = child.slot!;
    const type = held?.type;
    const isPlain = type !== undefined && type.owner === undefined && child.member !== undefined;
    // Most objects are of the declared class, and asking each for its `meta` took a tenth of the time.
    const isUsual =
      type?.owner !== undefined &&
      isObject(value) &&
      value.constructor === (held!.owner ?? type.owner) &&
      !type.isAnyType;
    const meta = isPlain || isUsual ? undefined : metaOfObject(value);
    const object = (this.object = (isUsual || meta !== undefined) && isObject(value) ? value : undefined);
    this.fault = undefined;
    this.element = held === undefined ? meta?.element : declarationHere(child, element!, parent);
    if (this.element !== undefined) this.name = this.element;
    else if (!isXmlElement(value)) this.fault = wrongKind("an XmlElement or an element's instance", value);
    else if (value.name instanceof QName && isWritableName(value.name)) this.name = value.name;
    else this.fault = wrongKind('a valid QName as the name', value.name);
    if (this.fault !== undefined) return false;

    this.shape = meta?.rules ?? type!;
    this.isInList = object === undefined && child.index >= 0;
    this.value = object === undefined ? value : this.shape.held && object.value;
    this.details = object === undefined ? notes && detailsOfValue(notes, child.key) : object.$xml;
    if (object === undefined && type!.owner !== undefined && value !== null) {
      this.fault = wrongKind(`an instance of ${element!.classFor(element!.type)?.name ?? 'AnyType'}`, value);
    } else if (object !== undefined && this.details !== undefined && !isDetails(this.details)) {
      this.fault = wrongKind('XmlDetails in $xml', this.details);
      this.details = undefined;
    }
    return true;
  }
}
