import { NOT_IN_LIST, valueKeyOf } from '../binding/child.js';
import { create } from '../binding/construct.js';
import { setOwn, type FieldValues } from '../binding/details.js';
import { NIL, isNilMeant } from '../binding/nil.js';
import { renewDetails } from '../binding/renew-details.js';
import { isXmlElement, type GenericClasses } from '../binding/objects.js';
import type { ReadContext } from '../datatypes/datatype.js';
import { QName } from '../datatypes/qname.js';
import type { AttributeInfo } from '../meta/attribute-info.js';
import type { ElementInfo, Replacements } from '../meta/element-info.js';
import type { Field } from '../meta/layout.js';
import type { Transition } from '../meta/transition.js';
import { typeInfoOf, type TypeInfo } from '../meta/type-info.js';
import type { Extension, Sink } from '../validate/extension.js';
import type { ValidationFrame } from '../validate/frame.js';
import type { Validator } from '../validate/validator.js';
import type { Attribute, StartTag } from '../xml/events.js';
import { expandedName, XSI_NAMESPACE } from '../xml/names.js';
import { NamespaceScope } from '../xml/namespace-scope.js';
import { BindingFrame } from './binding-frame.js';
import type { FieldCollector } from './field-collector.js';
import { GenericElements } from './generic-elements.js';
import { keepDeclarations, keepMentionedPrefixes, keepPrefix } from './namespaces.js';
import { ValueReader } from './value-reader.js';
import { noteWrongNil } from './wrong-nil.js';

/**
 * Builds objects from the events that the validator has checked. What no field can hold goes to `$xml`.
 * It builds records: an element that an extension wants, such as the root, with all that is in it.
 */
export class Binder implements Sink {
  /** The last record that ended. */
  record: unknown = undefined;
  /** That of the innermost open element. */
  binding: BindingFrame;
  readonly replacements: Replacements | undefined;
  /** The prefixes that are declared inside the record. */
  readonly scope = new NamespaceScope();
  readonly generics: GenericElements;
  private readonly validator: Validator;
  private readonly reviewers: readonly Extension[];
  private readonly anyType: TypeInfo;
  readonly values: ValueReader;

  constructor(validator: Validator, genericClasses: GenericClasses, replacements: Replacements | undefined) {
    this.validator = validator;
    this.reviewers = validator.extensions.filter((extension) => 'reviewObject' in extension);
    this.generics = new GenericElements(genericClasses.XmlElement);
    this.anyType = typeInfoOf(genericClasses.AnyType);
    this.replacements = replacements;
    this.values = new ValueReader(validator);
    this.binding = new BindingFrame(this.anyType);
  }

  open(frame: ValidationFrame, tag: StartTag): void {
    const parent = this.binding;
    const binding = (this.binding = parent.child ??= new BindingFrame(this.anyType, parent));
    const isRecord = parent.kind === 'unbound';
    if (isRecord && !this.isWanted(frame)) {
      binding.kind = 'unbound';
      return;
    }
    const { element, type } = frame;
    const hasClass =
      element !== undefined && type !== undefined && (!element.isAbstract || frame.depth === 0);
    const fieldElement = chooseDestination(binding, frame, hasClass);

    if (!hasClass) this.openGeneric(binding, frame, tag);
    else if (fieldElement !== undefined)
      this.openTyped(binding, frame, element, type, fieldElement.type, false);
    else {
      // No field says what it is, so its object has to. In a wildcard, only a global element's object can.
      const isGlobalInWildcard = binding.destination !== undefined && element.objectClass !== undefined;
      if (isRecord || isGlobalInWildcard) this.openTyped(binding, frame, element, type, element.type, true);
      else this.openGeneric(binding, frame, tag);
    }
    if (tag.declarations !== undefined) keepDeclarations(binding, frame, tag, tag.declarations, this.scope);
    if (binding.kind !== 'value') frame.value = binding.object;
  }

  /** For the element loop, which has made the object and has seen that its field has room. */
  openUsual(transition: Transition, type: TypeInfo, object: FieldValues | undefined): void {
    const parent = this.binding;
    const binding = (this.binding = parent.child ??= new BindingFrame(this.anyType, parent));
    if (object === undefined) {
      binding.kind = 'unbound';
      return;
    }
    binding.details = undefined;
    binding.isNull = binding.endsWithText = false;
    binding.takePlace(transition);
    binding.beginObject(object, type.isAnyType ? this.anyType : type);
  }

  attribute(
    frame: ValidationFrame,
    attribute: Attribute,
    use: AttributeInfo | undefined,
    isAdmitted: boolean,
    valueOrFault: unknown,
  ): void {
    const { binding } = this;
    if (binding.kind === 'unbound') return;
    if (use === undefined || !binding.hasAttributeFields)
      return this.keepAsText(frame, attribute, isAdmitted);
    const value = this.values.attribute(binding, use, attribute.value, valueOrFault);
    // The class's default must not show for a value that could not be read.
    if (value !== undefined || use.constraint !== undefined) binding.object[use.field] = value;
  }

  text(_: ValidationFrame, text: string): void {
    const { binding } = this;
    if (binding.kind === 'unbound') return;
    if (binding.kind === 'generic') keepMentionedPrefixes(binding, text, this.validator);
    binding.addText(text, binding.kind === 'value' ? undefined : binding.shape.textField);
  }

  close(frame: ValidationFrame, valueOrFault: unknown): void {
    const { binding } = this;
    if (binding.kind !== 'unbound') {
      const content = this.contentOf(binding, frame, valueOrFault);
      const value = binding.kind === 'value' ? content : this.finishObject(binding, frame, content);
      if (this.scope.depth === frame.depth) this.scope.leave(frame.depth);
      frame.value = value;

      const { parent, destination, field } = binding;
      if (parent.kind === 'unbound') this.record = value;
      else if (destination === undefined || field === undefined) parent.addExtra(binding.object);
      else if (value === undefined) this.keepUnread(binding, frame, destination, field);
      else deliver(binding, frame, destination, field, value, this.validator);
    }
    this.binding = binding.parent;
  }

  private isWanted(frame: ValidationFrame): boolean {
    for (const extension of this.validator.extensions) if (extension.wantsObject?.(frame)) return true;
    return false;
  }

  private openGeneric(
    binding: BindingFrame,
    { local, namespace }: ValidationFrame,
    { prefix }: StartTag,
  ): void {
    binding.isNull = false;
    binding.beginObject(this.generics.create(namespace, local, prefix), this.anyType);
  }

  /**
   * `type` governs the element, and `fieldType` is what its place holds. `needsObject` rules out a plain value,
   * which would not say what element it is.
   */
  private openTyped(
    binding: BindingFrame,
    frame: ValidationFrame,
    element: ElementInfo,
    type: TypeInfo,
    fieldType: TypeInfo,
    needsObject: boolean,
  ): void {
    const holdsValue = fieldType.objectClass === undefined;
    let shape = fieldType;
    if (!holdsValue && type.objectClass !== undefined) shape = type;
    else if (!holdsValue && !fieldType.isAnyType) shape = this.anyType;

    const isNull = frame.isNil && (holdsValue || (!needsObject && fieldType.isNullWhenNil));
    const isPlain = !needsObject && (holdsValue || isNull);
    const objectClass = isPlain
      ? undefined
      : (element.classFor(holdsValue ? element.type : shape, this.replacements) ?? shape.objectClass);
    binding.isNull = isNull;

    if (frame.declaredType !== undefined) {
      const classImpliesXsiType = !isPlain && shape === type && type !== frame.declaredType;
      if (!classImpliesXsiType) binding.ownDetails.type = type.expandedName;
    }
    if (objectClass === undefined) {
      binding.kind = 'value';
      binding.shape = shape;
      binding.hasAttributeFields = false;
    } else {
      binding.beginObject(create(objectClass), shape);
      if (shape.isAnyType) binding.object.attributes = {};
      if (frame.depth === 0 && isXmlElement(binding.object))
        binding.object.name = new QName(frame.namespace, frame.local);
      if (frame.isNil && !isNull) binding.object.$nil = true;
    }
  }

  /** An attribute without a field of its own goes to the wildcard's field, or to `$xml`. */
  private keepAsText(
    frame: ValidationFrame,
    { local, namespace, value }: Attribute,
    isAdmitted: boolean,
  ): void {
    const { binding, validator } = this;
    const isGeneric = binding.kind === 'generic';
    const isXsi = namespace === XSI_NAMESPACE;
    // An `XmlElement` has no type, so to it these are attributes like any other.
    const isSpecial = isXsi && !(isGeneric && isXmlElement(binding.object));
    const wasApplied = local === 'type' ? frame.declaredType !== undefined : local === 'nil' && frame.isNil;
    if (isSpecial && wasApplied) return;

    const isInWildcard = isGeneric ? !isSpecial : isAdmitted && binding.hasAttributeFields;
    const field = isInWildcard ? binding.shape.anyAttributeField : undefined;
    // Nothing but this sets that field.
    const record = field
      ? ((binding.object[field] ??= {}) as Record<string, string>)
      : (binding.ownDetails.attributes ??= {});
    setOwn(record, expandedName(namespace, local), value);
    if (isXsi && local === 'type' && !value.includes(':')) keepPrefix(binding, '', validator);
    else if (!isSpecial) keepMentionedPrefixes(binding, value, validator);
  }

  /** The simple value of an element that ends: `null` if it is nil, and undefined if it has none. */
  private contentOf(binding: BindingFrame, frame: ValidationFrame, valueOrFault: unknown): unknown {
    if (binding.isNull) {
      if (!frame.hasContent && !frame.hasChild) return null;
      setOwn((binding.ownDetails.attributes ??= {}), NIL, 'true');
    }
    if (binding.details !== undefined && isNilMeant(binding.details) && noteWrongNil(binding, frame))
      return undefined;
    if (binding.kind !== 'generic') return this.values.content(binding, frame, valueOrFault);
    if (frame.content === 'simple' && frame.text !== '') this.text(frame, frame.text);
    return undefined;
  }

  private finishObject(binding: BindingFrame, frame: ValidationFrame, content: unknown): unknown {
    const { object, shape } = binding;
    if (shape.fieldType !== undefined && content !== undefined) object.value = content;
    binding.finish();
    // The writer would search for an order that is valid, and so change a faulty document.
    if (shape.isIrregular && this.validator.issueCount > 0) binding.keepOrder();
    if (binding.details !== undefined) binding.dropNeedlessOrder();
    if (binding.details !== undefined) {
      const { values, order, extra } = (object.$xml = binding.details);
      const canMove = values ?? extra ?? (order && shape.layout.lists[0]);
      if (canMove) renewDetails(object, shape, 'read');
    }
    let reviewed: unknown = object;
    for (const extension of this.reviewers) reviewed = extension.reviewObject?.(reviewed, frame);
    return reviewed;
  }

  /** Lenient: an element of a simple type whose value no field can hold. */
  private keepUnread(
    binding: BindingFrame,
    frame: ValidationFrame,
    destination: FieldCollector,
    field: Field,
  ): void {
    const { parent, details = {} } = binding;
    if (!field.isList && !field.isTagged && details.unread !== undefined) {
      const key = destination.occurrencePath + field.name;
      parent.details?.order?.push(key);
      parent.noteValue(key, details);
      return;
    }
    // A list cannot have a gap, so the element goes to `extra`.
    const element = this.generics.forUnread(frame, details);
    frame.value = element;
    parent.addExtra(element, destination.occurrencePath);
  }
}

/** Notes where an element will go in its parent. Gives the declaration that its field holds, unless that holds any. */
function chooseDestination(
  binding: BindingFrame,
  { transition }: ValidationFrame,
  hasClass: boolean,
): ElementInfo | undefined {
  const { parent } = binding;
  binding.details = binding.destination = undefined;
  binding.endsWithText = false;
  const fieldElement = parent.kind === 'object' ? transition?.slot.fieldElement : undefined;
  // Only a wildcard's field can hold a generic element.
  if (!hasClass && fieldElement !== undefined) return undefined;
  return binding.takePlace(transition) && fieldElement;
}

/** Puts a finished element in its field. A plain value's details stay with the parent. */
function deliver(
  binding: BindingFrame,
  frame: ValidationFrame,
  destination: FieldCollector,
  field: Field,
  value: unknown,
  context: ReadContext,
): void {
  const { parent, tag, kind, details } = binding;
  const index = parent.addChild(destination, field, field.isTagged ? { name: tag, value } : value);
  if (details === undefined || kind !== 'value') return;
  // Under `xsi:type` the text may be a QName, which needs its prefix wherever the item goes.
  if (details.type?.endsWith('}QName')) keepMentionedPrefixes(binding, frame.text, context);
  // The text tells whether the details still belong to the value.
  if (index !== NOT_IN_LIST || details.type !== undefined) details.text ??= frame.text;
  parent.noteValue(valueKeyOf(destination.occurrencePath + field.name, index), details);
}
