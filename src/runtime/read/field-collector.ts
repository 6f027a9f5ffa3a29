import { NOT_IN_LIST } from '../binding/child.js';
import type { FieldValues } from '../binding/details.js';
import type { Field, FieldLayout, GroupField } from '../meta/layout.js';
import { appendText } from '../xml/characters.js';

/** An array that has grown keeps spare room, which for short lists is most of their size. */
const TRIMMED_LENGTH = 32;

/** Fills the fields of an object or of a group occurrence, as the children come. */
export class FieldCollector {
  object: FieldValues;
  layout: FieldLayout;
  /** The group occurrences that lead to it, such as `items.0.`. */
  occurrencePath = '';
  /** The highest rank that has a child. */
  rank = -1;
  /** The last group occurrence that was begun in it, and the list that has that one. */
  occurrence: FieldCollector | undefined = undefined;
  occurrenceField: Field | undefined = undefined;
  /** How many of the layout's lists exist. They are made in order, so that objects share few shapes. */
  private madeLists = 0;
  /** The list that was added to last, and its field. */
  private list: unknown[] | undefined = undefined;
  private listField: Field | undefined = undefined;

  constructor(object: FieldValues, layout: FieldLayout) {
    this.object = object;
    this.layout = layout;
  }

  /** Starts again with another object. */
  begin(object: FieldValues, layout: FieldLayout): void {
    this.object = object;
    this.layout = layout;
    this.rank = -1;
    this.madeLists = 0;
    this.occurrence = this.occurrenceField = this.list = this.listField = undefined;
  }

  /** Returns the value's index in its list. */
  add(field: Field, value: unknown): number {
    if (field === this.listField && this.list !== undefined) return this.list.push(value) - 1;
    this.makeLists(field.listsBefore);
    if (!field.isList) {
      this.object[field.name] = value;
      return NOT_IN_LIST;
    }
    this.trimList();
    this.listField = field;
    if (this.madeLists === field.listsBefore) {
      this.object[field.name] = this.list = [value];
      this.madeLists++;
      return 0;
    }
    this.list = this.object[field.name] as unknown[]; // Made by `makeLists` or just above.
    return this.list.push(value) - 1;
  }

  /** Adds to the text that was added last. */
  extendText(text: string): void {
    if (this.list !== undefined) appendToLast(this.list, text);
  }

  beginOccurrence(field: GroupField): FieldCollector {
    this.occurrence?.finish();
    const occurrence = (this.occurrence = new FieldCollector({}, field.occurrenceLayout));
    this.occurrenceField = field;
    occurrence.occurrencePath = `${this.occurrencePath}${field.name}.${this.add(field, occurrence.object)}.`;
    return occurrence;
  }

  finish(): void {
    this.occurrence?.finish();
    this.trimList();
    this.makeLists(this.layout.listNames.length);
  }

  /** Makes what is missing of the layout's first `count` lists. */
  private makeLists(count: number): void {
    while (this.madeLists < count) this.object[this.layout.listNames[this.madeLists++]!] = [];
  }

  private trimList(): void {
    const { list, listField } = this;
    if (list === undefined || listField === undefined) return;
    if (list.length > 1 && list.length < TRIMMED_LENGTH) this.object[listField.name] = list.slice();
  }
}

/** One run of text may come in several pieces. */
export function appendToLast(items: unknown[], text: string): void {
  items.push(appendText(items.pop() as string, text)); // The caller knows that it was text.
}
