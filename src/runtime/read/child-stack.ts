import type { FieldValues } from '../binding/details.js';
import type { Step } from './steps.js';

/** What the element loop has read of its open elements: each of them, followed by the children that it has so far. */
export class ChildStack {
  /** Absent for a text of mixed content. */
  readonly steps: (Step | undefined)[] = [];
  /** As the fields will hold them. */
  readonly items: unknown[] = [];
  length = 0;

  push(step: Step, value: unknown): void {
    const { tag } = step;
    this.steps[this.length] = step;
    this.items[this.length++] = tag === undefined ? value : { name: tag, value };
  }

  pushText(text: string): void {
    this.steps[this.length] = undefined;
    this.items[this.length++] = text;
  }

  /**
   * Moves the children from `first` on into the fields of their parent, as a `FieldCollector` would. They must be in
   * the order of those fields, and in no group occurrence.
   */
  popInto(object: FieldValues | undefined, parent: Step, first: number): void {
    const { steps, items, length } = this;
    this.length = first;
    if (object === undefined) return;
    const { listNames, textField } = parent;
    let madeLists = 0;
    for (let start = first, end; start < length; start = end) {
      const field = steps[start]?.field ?? textField!; // Only a type that has this field has text.
      while (madeLists < field.listsBefore) object[listNames[madeLists++]!] = [];
      end = start + 1;
      let value = items[start];
      if (field.isList) {
        while (end < length && (steps[end]?.field ?? textField) === field) end++;
        value = end === start + 1 ? [value] : items.slice(start, end);
        madeLists++;
      }
      object[field.name] = value;
    }
    while (madeLists < listNames.length) object[listNames[madeLists++]!] = [];
  }
}
