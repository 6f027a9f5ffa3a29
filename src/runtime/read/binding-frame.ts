import { arrangedChildren } from '../binding/arrange.js';
import { childrenOf, EMPTY_OCCURRENCE } from '../binding/children.js';
import { detailsOfValue, EXTRA, type Details, type FieldValues } from '../binding/details.js';
import type { Field } from '../meta/layout.js';
import { WILDCARD_TAG } from '../meta/leaf.js';
import type { Transition } from '../meta/transition.js';
import type { TypeInfo } from '../meta/type-info.js';
import { appendToLast, FieldCollector } from './field-collector.js';

/** What an open element is bound to. There is one for each depth, like the validator's frames. */
export class BindingFrame extends FieldCollector {
  /** The document's frame is its own parent. */
  readonly parent: BindingFrame;
  child: BindingFrame | undefined = undefined;
  /**
   * - `unbound`: it is outside every record, and nothing is made for it.
   * - `value`: a plain value, or `null`.
   * - `object`: an instance of a generated class.
   * - `generic`: an `AnyType` or an `XmlElement`, which takes any attributes and children as they come.
   */
  kind: 'unbound' | 'value' | 'object' | 'generic' = 'unbound';
  /** The type that gives the object its fields, or the value its kind. */
  shape: TypeInfo;
  details: Details | undefined = undefined;
  /** Where it goes in its parent. Absent where it goes to `extra`, or is a record of its own. */
  destination: FieldCollector | undefined = undefined;
  field: Field | undefined = undefined;
  tag = '';
  /** Whether `xsi:nil` makes it `null`. */
  isNull = false;
  /** Where it has none, its attributes are kept as text. */
  hasAttributeFields = false;
  endsWithText = false;

  constructor(shape: TypeInfo, parent?: BindingFrame) {
    super({}, shape.layout);
    this.shape = shape;
    this.parent = parent ?? this;
  }

  /** Its details, which are made if it has none yet. */
  get ownDetails(): Details {
    return (this.details ??= {});
  }

  beginObject(object: FieldValues, shape: TypeInfo): void {
    this.kind = shape.isAnyType ? 'generic' : 'object';
    this.shape = shape;
    this.hasAttributeFields = !shape.isAnyType && shape.objectClass !== undefined;
    this.begin(object, shape.layout);
  }

  /** Notes where it will go in its parent, and gives its destination if it has one. */
  takePlace(transition: Transition | undefined): FieldCollector | undefined {
    const { parent } = this;
    if (parent.kind === 'generic') {
      this.destination = parent;
      this.field = parent.shape.textField;
      this.tag = WILDCARD_TAG;
    } else if (parent.kind === 'object' && transition !== undefined) {
      this.destination = parent.destinationOf(transition);
      this.field = transition.field;
      this.tag = transition.slot.tag;
    }
    return this.destination;
  }

  /** The object or group occurrence that takes a child. Undefined if that field is full. */
  destinationOf({ field, newOccurrence }: Transition): FieldCollector | undefined {
    const { parents } = field;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it walks down from here
    let collector: FieldCollector = this;
    for (let depth = 0; depth < parents.length; depth++) {
      const list = parents[depth]!;
      const last =
        collector.occurrenceField === list && depth < newOccurrence ? collector.occurrence : undefined;
      const isInnermost = depth === parents.length - 1;
      this.noteRank(collector, list);
      collector = last && !(isInnermost && this.isFull(last, field)) ? last : collector.beginOccurrence(list);
    }
    if (field.rank <= collector.rank && this.isFull(collector, field)) return undefined;
    this.noteRank(collector, field);
    return collector;
  }

  /** Whether `takePlace` will find a place for a child, as its transition's field would hold it. */
  hasRoomFor({ field, leaf }: Transition): boolean {
    // Under `xsi:type`, a generic element has a content model too.
    if (this.kind !== 'object')
      return this.kind === 'generic' && leaf.wildcard !== undefined && !field.isTagged;
    return field.rank > this.rank || field.parents.length > 0 || !this.isFull(this, field);
  }

  /** Adds a child that is whole and has no details, as its field holds it. There must be room for it. */
  addItem(transition: Transition, item: unknown): void {
    const textField = this.kind === 'generic' ? this.shape.textField : undefined;
    if (textField !== undefined) this.addChild(this, textField, item);
    else this.addChild(this.destinationOf(transition) ?? this, transition.field, item);
  }

  /** Returns the value's index in its list. */
  addChild(collector: FieldCollector, field: Field, value: unknown): number {
    this.details?.order?.push(collector.occurrencePath + field.name);
    this.endsWithText = false;
    return collector.add(field, value);
  }

  /** Keeps the details of an attribute, or of a child that is a plain value. */
  noteValue(key: string, details: Details): void {
    (this.ownDetails.values ??= {})[key] = details;
  }

  /** Without a field for text, it goes to `extra`. */
  addText(text: string, field: Field | undefined): void {
    if (this.endsWithText) {
      if (field === undefined) appendToLast((this.ownDetails.extra ??= []), text);
      else this.extendText(text);
    } else if (field === undefined) this.addExtra(text);
    else {
      this.noteRank(this, field);
      this.addChild(this, field, text);
    }
    this.endsWithText = true;
  }

  /** `occurrencePath` names the group occurrence that it is part of. */
  addExtra(item: object | string, occurrencePath = ''): void {
    if (this.kind !== 'value') this.keepOrder().push(occurrencePath + EXTRA);
    (this.ownDetails.extra ??= []).push(item);
    this.endsWithText = false;
  }

  /** Until now the children came in the order of their fields, so that order can be taken from them. */
  keepOrder(): string[] {
    const details = this.ownDetails;
    return (details.order ??= childrenOf(this.object, this.layout, details)
      .filter(({ value }) => value !== EMPTY_OCCURRENCE)
      .map(({ orderKey }) => orderKey));
  }

  /** Forgets the order if the writer would come to the same one, and no edit of a list can make it miss that. */
  dropNeedlessOrder(): void {
    const { details, layout, object } = this;
    if (details?.order === undefined) return;
    const { order, ...unordered } = details;
    const hasItems = layout.lists.some(({ name }) =>
      order.some((key) => key === name || key.startsWith(`${name}.`)),
    );
    if (hasItems) return;
    const children = arrangedChildren(object, this.shape, unordered);
    if (!children.every(({ orderKey }, index) => orderKey === order[index])) return;
    delete details.order;
    if (Object.keys(details).length === 0) this.details = undefined;
  }

  private isFull({ object, occurrencePath }: FieldCollector, { isList, name }: Field): boolean {
    if (isList) return false;
    return Object.hasOwn(object, name) || detailsOfValue(this.details, occurrencePath + name) !== undefined;
  }

  /** A child whose field comes before that of an earlier child makes the order worth keeping. */
  private noteRank(collector: FieldCollector, { rank }: Field): void {
    if (rank >= collector.rank) collector.rank = rank;
    else this.keepOrder();
  }
}
