import { QName } from '../datatypes/qname.js';
import { isFault } from '../base/fault.js';
import type { AttributeRules } from '../meta/attribute-rules.js';
import { WILDCARD_TAG } from '../meta/leaf.js';
import { rulesOf, type TypeRules } from '../meta/type-rules.js';
import { create } from '../binding/construct.js';
import { setOwn, type Fields, type XmlDetails } from '../binding/details.js';
import { AnyType, XmlElement, type XmlClass } from '../api/xml-object.js';
import type { Frame } from '../validate/frame.js';
import type { Validator } from '../validate/validator.js';
import type { Attribute, StartTag } from '../xml/events.js';
import { expandedName, XSI_NAMESPACE } from '../xml/names.js';
import { NamespaceScope } from '../xml/scope.js';
import { keepDeclarations, keepMentioned, keepPrefix } from './namespaces.js';
import { Target } from './target.js';
import { ValueReader } from './value-reader.js';

const MAX_SHARED_NAMES = 1000;
const NIL = /* @__PURE__ */ expandedName(XSI_NAMESPACE, 'nil');

/** Builds objects from the events that the validator has judged. What no field can hold goes to `$xml`. */
export class Binder {
  /** Outside a record: whether an element begins one. By default the root does. */
  selects: (frame: Frame) => boolean = () => true;
  /** Sees, and may replace, each finished object. */
  visit: ((object: unknown, frame: Frame) => unknown) | undefined = undefined;
  /** The last record that ended. */
  record: unknown = undefined;
  private readonly targets = [new Target()];
  private readonly scope = new NamespaceScope();
  private readonly names = new Map<string, QName>();
  private readonly validator: Validator;
  private readonly replacements: ReadonlyMap<XmlClass, XmlClass> | undefined;
  private readonly values: ValueReader;

  constructor(validator: Validator, replacements?: ReadonlyMap<XmlClass, XmlClass>) {
    this.validator = validator;
    this.replacements = replacements;
    this.values = new ValueReader(validator);
  }

  open(frame: Frame, tag: StartTag): void {
    const parent = this.targets[frame.depth]!;
    const target = (this.targets[frame.depth + 1] ??= new Target());
    const { edge, element, type } = frame;
    const isBindable =
      element !== undefined && type !== undefined && (!element.isAbstract || frame.depth === 0);
    let held: TypeRules | undefined;
    let isNode = true;
    target.details = target.destination = undefined;
    if (parent.kind === 'object' && edge !== undefined && (isBindable || edge.slot.held === undefined)) {
      target.destination = parent.place(edge);
      target.member = edge.member;
      target.tag = edge.slot.tag;
      held = target.destination && edge.slot.held?.type;
      isNode = held === undefined;
    } else if (parent.kind === 'tree') {
      target.destination = parent;
      target.member = parent.shape.textMember;
      target.tag = WILDCARD_TAG;
    } else if (parent.kind === 'off') {
      if (!this.selects(frame)) return void (target.kind = 'off');
      isNode = element?.owner !== undefined;
      held = isBindable ? element.type : undefined;
    }
    if (isNode && target.destination !== undefined && isBindable && element.owner !== undefined)
      held = element.type;

    target.endsWithText = false;
    if (held === undefined) this.openTree(target, frame, tag);
    else this.openTyped(target, frame, held, isNode || parent.kind === 'off');
    if (tag.declarations !== undefined) keepDeclarations(target, frame, tag, this.scope);
    if (target.kind !== 'value') frame.value = target.object;
  }

  attribute(
    frame: Frame,
    attribute: Attribute,
    use: AttributeRules | undefined,
    isAdmitted: boolean,
    read: unknown,
  ): void {
    const target = this.targets[frame.depth + 1]!;
    if (target.kind === 'off') return;
    const { local, namespace, value: text } = attribute;
    if (use !== undefined && !target.isRaw) {
      const { held, datatype, field } = use;
      const isPlain = held === datatype && !datatype.needsSpelling && !isFault(read);
      const details: XmlDetails | undefined = isPlain ? undefined : {};
      const value = details ? this.values.hold(text, read, held, datatype, details) : read;
      if (details && (details.text ?? details.unread) !== undefined) target.note(field, details);
      if (value !== undefined) target.object[field] = value;
      return;
    }
    const isInstance =
      namespace === XSI_NAMESPACE && !(target.object instanceof XmlElement && target.kind === 'tree');
    if (isInstance && (local === 'type' ? frame.declaredType : local === 'nil' && frame.isNil)) return;
    const field =
      target.kind === 'tree'
        ? isInstance
          ? undefined
          : 'attributes'
        : isAdmitted && !target.isRaw
          ? target.shape.anyAttributeField
          : undefined;
    // Nothing but this sets that field.
    const record = field
      ? ((target.object[field] ??= {}) as Record<string, string>)
      : (target.ownDetails.attributes ??= {});
    setOwn(record, expandedName(namespace, local), text);
    if (namespace === XSI_NAMESPACE && local === 'type' && !text.includes(':'))
      keepPrefix(target, '', this.validator);
    else if (!isInstance) keepMentioned(target, text, this.validator);
  }

  /** Text in content that is not simple. */
  text(frame: Frame, text: string): void {
    const target = this.targets[frame.depth + 1]!;
    if (target.kind === 'off') return;
    if (target.kind === 'tree') keepMentioned(target, text, this.validator);
    target.addText(text, target.kind === 'value' ? undefined : target.shape.textMember);
  }

  /** `read` is the value or the fault of simple content. */
  close(frame: Frame, read: unknown): void {
    const parent = this.targets[frame.depth]!;
    const target = this.targets[frame.depth + 1]!;
    if (target.kind === 'off') return;
    const isNull = target.isNull && !frame.hasContent && !frame.hasChild;
    if (target.isNull && !isNull) setOwn((target.ownDetails.attributes ??= {}), NIL, 'true');
    let value: unknown = isNull ? null : undefined;
    if (target.kind === 'tree') {
      if (frame.content === 'simple' && frame.text !== '') this.text(frame, frame.text);
    } else if (!isNull && target.shape.held !== undefined) value = this.values.content(target, frame, read);
    if (target.kind !== 'value') value = this.finishObject(target, frame, value);
    if (this.scope.depth === frame.depth) this.scope.leave(frame.depth);
    frame.value = value;

    const { destination, member, details } = target;
    if (parent.kind === 'off') this.record = value;
    else if (destination === undefined)
      parent.addExtra(value as XmlElement); // Only a tree has no destination.
    else if (value === undefined && (member!.isList || member!.isTagged || details?.unread === undefined)) {
      parent.addExtra((frame.value = unreadElement(frame, details ?? {})));
    } else if (value === undefined) {
      parent.details?.order?.push(destination.rounds + member!.name);
      parent.note(destination.rounds + member!.name, details!);
    } else {
      const index = parent.attach(
        destination,
        member!,
        member!.isTagged ? { name: target.tag, value } : value,
      );
      if (details !== undefined && target.kind === 'value') {
        // The text tells whether the details still belong to the value.
        if (index >= 0 || details.type !== undefined) details.text ??= frame.text;
        parent.note(`${destination.rounds}${member!.name}${index < 0 ? '' : `.${index}`}`, details);
      }
    }
  }

  private openTree(target: Target, frame: Frame, { prefix }: StartTag): void {
    const { local, namespace } = frame;
    let name = this.names.get(local);
    if (name?.namespace !== namespace || name.prefix !== prefix) {
      name = new QName(namespace, local, prefix);
      if (this.names.size < MAX_SHARED_NAMES) this.names.set(local, name);
    }
    const object = create(XmlElement);
    object.name = name;
    target.isNull = false;
    this.begin(target, object, rulesOf(AnyType));
  }

  private openTyped(target: Target, frame: Frame, held: TypeRules, isObject: boolean): void {
    const element = frame.element!;
    const type = frame.type!;
    const shape =
      held.owner === undefined ? held : type.owner ? type : held.isAnyType ? held : rulesOf(AnyType);
    if (frame.declaredType !== undefined && (shape !== type || type === frame.declaredType))
      target.ownDetails.type = type.expandedName;
    target.isNull =
      frame.isNil && (held.owner === undefined || (!isObject && held.isNullWhenNil && !frame.hasChild));
    const owner =
      held.owner === undefined
        ? isObject
          ? element.classFor(element.type, this.replacements)
          : undefined
        : (element.classFor(shape, this.replacements) ?? shape.owner);
    if (owner === undefined || (target.isNull && !isObject)) {
      target.kind = 'value';
      target.shape = shape;
      target.isRaw = true;
      if (owner !== undefined && frame.declaredType !== undefined) target.ownDetails.type = type.expandedName;
    } else {
      this.begin(target, create(owner), shape);
      if (frame.isNil && !target.isNull) target.object.$nil = true;
    }
  }

  private begin(target: Target, object: Fields, shape: TypeRules): void {
    target.kind = shape.isAnyType ? 'tree' : 'object';
    target.shape = shape;
    target.isRaw = shape.isAnyType || shape.owner === undefined;
    target.begin(object, shape.layout);
    if (shape.isAnyType) object.attributes = {};
  }

  private finishObject(target: Target, frame: Frame, value: unknown): unknown {
    const { object } = target;
    if (target.shape.held !== undefined && value !== undefined) object.value = value;
    target.finish();
    // The writer would search for an order that is valid, and so change a faulty document.
    if (target.shape.isIrregular && this.validator.issues.length > 0) target.keepOrder();
    if (target.details?.order !== undefined) target.dropNeedlessOrder(target.details);
    if (target.details !== undefined) object.$xml = target.details;
    return this.visit ? this.visit(object, frame) : object;
  }
}

/** Lenient: an element of a simple type whose value no field can hold. */
function unreadElement(
  frame: Frame,
  { unread, extra, attributes, type, namespaces }: XmlDetails,
): XmlElement {
  const $xml =
    (type ?? namespaces) === undefined
      ? undefined
      : { ...(type && { type }), ...(namespaces && { namespaces }) };
  const children = extra ?? (unread ? [unread] : []);
  return new XmlElement({ name: new QName(frame.namespace, frame.local), attributes, children, $xml });
}
