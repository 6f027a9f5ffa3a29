// An object's children: in the order of its fields, or with the order and the details that `$xml` has for them.
import { Fault, wrongKind } from '../base/fault.js';
import { quote, suggest } from '../base/wording.js';
import type { Field, FieldLayout } from '../meta/layout.js';
import { Child, NOT_IN_LIST, unknownTag, valueKeyOf } from './child.js';
import { detailsOfValue, isDetails, isObject, type Details, type FieldValues } from './details.js';
import { detailsOfItem, itemsBefore, recognize } from './list-memory.js';
import { mergeFields, Places, withExtras } from './places.js';
import { recordsOf } from './records.js';

/** Where to look up what is noted of the fields of an object or of a group occurrence. */
interface Notes {
  readonly details: Details;
  readonly places: Places;
  /** The path by which the details know it. */
  readonly path: string;
  /** Whether they are an object's. A group occurrence's own say nothing of the items in it that have theirs. */
  readonly isObject: boolean;
}

function faultyChild(field: Field, path: string, index: number, { code, message, mismatch }: Fault): Child {
  const fault = new Fault(code, `in the field ${quote(field.name)}: ${message}`, mismatch);
  return new Child(field, path, index, undefined, fault);
}

/** Adds one item of a field. A group occurrence adds all that it holds, by its parent's `notes` or else by its own. */
export function addItem(
  children: Child[],
  field: Field,
  path: string,
  index: number,
  item: unknown,
  notes?: Notes,
): void {
  const { occurrenceLayout } = field;
  const isText = field.holdsText && typeof item === 'string';
  let fault: Fault | undefined;
  if (isText || (index !== NOT_IN_LIST && recordsOf(item))) {
    children.push(new Child(field, path, index, undefined, item));
  } else if (occurrenceLayout === undefined && !field.isTagged) {
    children.push(new Child(field, path, index, field.onlySlot, item));
  } else if (!isObject(item)) fault = wrongKind(occurrenceLayout ? 'an object' : '{ name, value }', item);
  else if (item.$xml !== undefined && !isDetails(item.$xml))
    fault = wrongKind('XmlDetails in $xml', item.$xml);
  else if (occurrenceLayout === undefined) {
    const slot = typeof item.name === 'string' ? field.slot(item.name) : undefined;
    const child = new Child(field, path, index, slot, item.value);
    child.details = item.$xml;
    child.ownsDetails = item.$xml !== undefined;
    if (slot) children.push(child);
    else fault = unknownTag(field, item.name);
  } else if ((fault = unknownKey(item, occurrenceLayout)) === undefined) {
    const count = children.length;
    const own = notes ?? notesOf(item.$xml, false);
    addFields(children, item, occurrenceLayout, `${path}${field.name}.${index}.`, own);
    // It stands for the occurrence, so that the writer can say that this would be lost.
    if (children.length === count) children.push(new Child(field, path, index, undefined, EMPTY_OCCURRENCE));
  }
  if (fault !== undefined) children.push(faultyChild(field, path, index, fault));
}

/** The value of a child that stands for a group occurrence with nothing in it. */
export const EMPTY_OCCURRENCE: unique symbol = /* @__PURE__ */ Symbol();

function unknownKey(occurrence: FieldValues, { byName }: FieldLayout): Fault | undefined {
  const key = Object.keys(occurrence).find((name) => !byName.has(name) && name !== '$xml');
  if (key === undefined) return undefined;
  return new Fault(
    'cvc-complex-type.2.4',
    `the group has no field ${quote(key)}${suggest(key, byName.keys())}`,
  );
}

function addField(children: Child[], field: Field, path: string, value: unknown): void {
  if (!field.isList) addItem(children, field, path, NOT_IN_LIST, value);
  else if (!Array.isArray(value))
    children.push(faultyChild(field, path, NOT_IN_LIST, wrongKind('an array', value)));
  else for (let index = 0; index < value.length; index++) addItem(children, field, path, index, value[index]);
}

/** Walking the object's keys is far quicker than asking it for every field. False if they are out of order. */
function addByKeys(children: Child[], object: FieldValues, layout: FieldLayout, path: string): boolean {
  let rank = 0;
  for (const key in object) {
    const field = layout.byName.get(key);
    if (field === undefined) continue;
    if (field.rank < rank) return false;
    rank = field.rank;
    const value = object[key];
    if (value !== undefined) addField(children, field, path, value);
  }
  return true;
}

function notesOf(details: Details | undefined, isObject: boolean): Notes | undefined {
  const isNoted = details !== undefined && (details.values ?? details.order ?? details.extra) !== undefined;
  return isNoted ? { details, places: new Places(details), path: '', isObject } : undefined;
}

/** The children of a list, each with what was noted of it under the index that it had. */
function notedItems(field: Field, path: string, items: readonly unknown[], notes: Notes): Child[] {
  const { details, places } = notes;
  const key = notes.path + field.name;
  const before = itemsBefore(details, key);
  const olds = before && recognize(items, before);
  const taken = new Set(olds);
  // JSON repeats the details of tagged items and group occurrences in their parent, where its edits leave them behind.
  const isRepeated = details.lists !== undefined && (field.isTagged || field.occurrenceLayout !== undefined);
  const children: Child[] = [];
  let previous = -1;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const old = olds ? olds[index] : index;
    const own = detailsOfItem(item);
    const isAtHome = old !== undefined && (!own || (notes.isObject && own === detailsOfItem(before?.[old])));
    // A new item takes the place of one that has gone from there, but not its details.
    const oldPlace = old ?? (taken.has(previous + 1) ? NOT_IN_LIST : previous + 1);
    if (oldPlace !== NOT_IN_LIST) previous = oldPlace;

    const first = children.length;
    if (field.occurrenceLayout) {
      const oldPath = `${key}.${oldPlace}.`;
      const inner = isRepeated ? { ...details, values: {} } : details;
      addItem(
        children,
        field,
        path,
        index,
        item,
        isAtHome ? { ...notes, details: inner, path: oldPath } : undefined,
      );
      if (!isAtHome) replace(children.slice(first), places.byKey.get(oldPath));
    } else {
      addItem(children, field, path, index, item);
      const child = children[first]!; // Every item adds a child.
      child.place = places.byKey.get(key)?.[oldPlace];
      if (isAtHome && !isRepeated)
        child.details = details.values && detailsOfValue(details, valueKeyOf(key, old));
    }
  }
  return children;
}

/** Gives a group occurrence the places of another. The last child gets the last, so that no extra comes between them. */
function replace(children: readonly Child[], places: readonly number[] = []): void {
  children.forEach((child, i) => {
    child.place = i === children.length - 1 ? places.at(-1) : i < places.length - 1 ? places[i] : undefined;
  });
}

function notedField(field: Field, path: string, value: unknown, notes: Notes): Child[] {
  if (field.isList && Array.isArray(value)) return notedItems(field, path, value, notes);
  const key = notes.path + field.name;
  const details = detailsOfValue(notes.details, key);
  const children: Child[] = [];
  // A value that could not be read has details, but is not set.
  if (value !== undefined || (details?.unread !== undefined && !field.isList))
    addField(children, field, path, value);
  for (const child of children) {
    child.details ??= details;
    child.place = notes.places.byKey.get(key)?.[0];
  }
  return children;
}

function addNotedFields(
  children: Child[],
  object: FieldValues,
  layout: FieldLayout,
  path: string,
  notes: Notes,
): void {
  const fields: Child[][] = [];
  for (const field of layout.fields) {
    const value = object[field.name];
    if (value !== undefined || notes.details.values) fields.push(notedField(field, path, value, notes));
  }
  for (const child of withExtras(mergeFields(fields), notes.places.extrasOf(notes.path, path)))
    children.push(child);
}

function addFields(
  children: Child[],
  object: FieldValues,
  layout: FieldLayout,
  path: string,
  notes: Notes | undefined,
  mayHaveGetters = false,
): void {
  if (notes !== undefined) return addNotedFields(children, object, layout, path, notes);
  const start = children.length;
  if (!mayHaveGetters && addByKeys(children, object, layout, path)) return;
  children.length = start;
  for (const field of layout.fields) {
    const value = object[field.name];
    if (value !== undefined) addField(children, field, path, value);
  }
}

/** An instance of a user's subclass `mayHaveGetters`, which are not among its keys. */
export function childrenOf(
  object: FieldValues,
  layout: FieldLayout,
  details: Details | undefined,
  mayHaveGetters?: boolean,
): Child[] {
  const children: Child[] = [];
  addFields(children, object, layout, '', notesOf(details, true), mayHaveGetters);
  return children;
}
