// An object's children in the order of its fields.
import { Fault, wrongKind } from '../base/fault.js';
import { describeValue, listOf, quote, suggest } from '../base/wording.js';
import type { Field, FieldLayout } from '../meta/layout.js';
import { wildcardSlot, type ElementSlot } from '../meta/leaf.js';
import { detailsOfValue, EXTRA, isObject, type Details, type FieldValues } from './details.js';
import { recordsOf } from './records.js';

/** The index of a value whose field is no list. */
export const NOT_IN_LIST = -1;

/** A child element, a text, a list of streamed records, or the fault of a value that is none of these. */
export class Child {
  /** Absent for what is in `$xml.extra`. */
  readonly field: Field | undefined;
  /** The group occurrences that it is in, such as `items.0.`. */
  readonly occurrencePath: string;
  readonly index: number;
  /** Present for an element. */
  readonly slot: ElementSlot | undefined;
  readonly value: unknown;

  constructor(
    field: Field | undefined,
    occurrencePath: string,
    index: number,
    slot: ElementSlot | undefined,
    value: unknown,
  ) {
    this.field = field;
    this.occurrencePath = occurrencePath;
    this.index = index;
    this.slot = slot;
    this.value = value;
  }

  /** Its entry in `$xml.order`. */
  get orderKey(): string {
    return this.field ? this.occurrencePath + this.field.name : EXTRA;
  }

  /** Its key in `$xml.values`. */
  get valueKey(): string {
    return valueKeyOf(this.orderKey, this.index);
  }
}

export function valueKeyOf(orderKey: string, index: number): string {
  return index === NOT_IN_LIST ? orderKey : `${orderKey}.${index}`;
}

/** The fault of a tagged item whose `name` the field does not take. */
export function unknownTag(field: Field, name: unknown): Fault {
  const tags = [...field.slots.keys()];
  const match = typeof name === 'string' ? suggest(name, tags) : '';
  return new Fault(
    'syntax',
    `expected the name ${listOf(tags.map(quote))}, but found ${describeValue(name)}${match}`,
  );
}

function faultyChild(field: Field, path: string, index: number, { code, message }: Fault): Child {
  return new Child(
    field,
    path,
    index,
    undefined,
    new Fault(code, `in the field ${quote(field.name)}: ${message}`),
  );
}

/** Adds one item of a field. A group occurrence adds all that it holds. */
export function addItem(
  children: Child[],
  field: Field,
  path: string,
  index: number,
  item: unknown,
  details?: Details,
): void {
  const { occurrenceLayout } = field;
  const isText = field.holdsText && typeof item === 'string';
  if (isText || (index !== NOT_IN_LIST && recordsOf(item))) {
    children.push(new Child(field, path, index, undefined, item));
  } else if (occurrenceLayout === undefined && !field.isTagged) {
    children.push(new Child(field, path, index, field.onlySlot, item));
  } else if (!isObject(item)) {
    children.push(
      faultyChild(field, path, index, wrongKind(occurrenceLayout ? 'an object' : '{ name, value }', item)),
    );
  } else if (occurrenceLayout === undefined) {
    const slot = typeof item.name === 'string' ? field.slot(item.name) : undefined;
    children.push(
      slot
        ? new Child(field, path, index, slot, item.value)
        : faultyChild(field, path, index, unknownTag(field, item.name)),
    );
  } else {
    const fault = unknownKey(item, occurrenceLayout);
    if (fault) children.push(faultyChild(field, path, index, fault));
    else addFields(children, item, occurrenceLayout, `${path}${field.name}.${index}.`, details);
  }
}

function unknownKey(occurrence: FieldValues, { byName }: FieldLayout): Fault | undefined {
  const key = Object.keys(occurrence).find((name) => !byName.has(name));
  if (key === undefined) return undefined;
  return new Fault(
    'cvc-complex-type.2.4',
    `the group has no field ${quote(key)}${suggest(key, byName.keys())}`,
  );
}

function addField(children: Child[], field: Field, path: string, value: unknown, details?: Details): void {
  if (!field.isList) addItem(children, field, path, NOT_IN_LIST, value, details);
  else if (!Array.isArray(value))
    children.push(faultyChild(field, path, NOT_IN_LIST, wrongKind('an array', value)));
  else
    for (let index = 0; index < value.length; index++)
      addItem(children, field, path, index, value[index], details);
}

/** Walking the object's keys is far quicker than asking it for every field. False if they are out of order. */
function addByKeys(
  children: Child[],
  object: FieldValues,
  layout: FieldLayout,
  path: string,
  details?: Details,
): boolean {
  let rank = 0;
  for (const key in object) {
    const field = layout.byName.get(key);
    if (field === undefined) continue;
    if (field.rank < rank) return false;
    rank = field.rank;
    const value = object[key];
    if (value !== undefined) addField(children, field, path, value, details);
  }
  return true;
}

function addFields(
  children: Child[],
  object: FieldValues,
  layout: FieldLayout,
  path: string,
  details?: Details,
): void {
  const start = children.length;
  // A value that could not be read has details, but no key.
  if (details?.values === undefined && addByKeys(children, object, layout, path, details)) return;
  children.length = start;
  for (const field of layout.fields) {
    const value = object[field.name];
    if (value !== undefined) addField(children, field, path, value, details);
    else if (detailsOfValue(details, path + field.name)?.unread !== undefined)
      addItem(children, field, path, NOT_IN_LIST, value);
  }
}

export function childrenOf(object: FieldValues, layout: FieldLayout, details: Details | undefined): Child[] {
  const children: Child[] = [];
  addFields(children, object, layout, '', details);
  if (details?.extra === undefined) return children;
  return children.concat(
    details.extra.map(
      (item, index) =>
        new Child(undefined, '', index, typeof item === 'string' ? undefined : wildcardSlot, item),
    ),
  );
}
