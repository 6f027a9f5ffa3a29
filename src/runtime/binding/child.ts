// One child of an element, as the fields give it.
import { Fault } from '../base/fault.js';
import { describeValue, listOf, quote, suggest } from '../base/wording.js';
import type { Field } from '../meta/layout.js';
import type { ElementSlot } from '../meta/leaf.js';
import { EXTRA, type Details } from './details.js';

/** The index of a value whose field is no list. */
export const NOT_IN_LIST = -1;

/** A child element, a text, a list of streamed records, or the fault of a value that is none of these. */
export class Child {
  /** Absent for what is in `$xml.extra`. */
  readonly field: Field | undefined;
  /** The group occurrences that it is in, such as `items.0.`. */
  occurrencePath: string;
  readonly index: number;
  /** Present for an element. */
  readonly slot: ElementSlot | undefined;
  readonly value: unknown;
  /** What is noted of a plain value. */
  details: Details | undefined = undefined;
  /** Whether those details are sure to be its own, even where its value has changed. */
  ownsDetails = false;
  /** The index that it had in `$xml.order`. */
  place: number | undefined = undefined;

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
    return this.occurrencePath + (this.field?.name ?? EXTRA);
  }

  /** Its key in `$xml.values`. */
  get valueKey(): string {
    return valueKeyOf(this.field ? this.orderKey : EXTRA, this.index);
  }

  /** The keys that lead to its value from the object that it is a child of, joined with dots. Empty for a root. */
  get fieldPath(): string {
    if (this.field) return this.field.isTagged && this.slot ? `${this.valueKey}.value` : this.valueKey;
    return this.index === NOT_IN_LIST ? '' : `$xml.extra.${this.index}`;
  }
}

export function valueKeyOf(orderKey: string, index: number): string {
  return index === NOT_IN_LIST ? orderKey : `${orderKey}.${index}`;
}

/** `items.0.` and `items.0.inner.2.` for `items.0.inner.2.key`. */
export function occurrencesOf(key: string): string[] {
  const paths = [];
  // Every second dot ends one, since each has a name and an index.
  for (let dot = key.indexOf('.'); dot >= 0; dot = key.indexOf('.', dot + 1)) {
    dot = key.indexOf('.', dot + 1);
    if (dot < 0) break;
    paths.push(key.slice(0, dot + 1));
  }
  return paths;
}

/**
 * The index in the field's `parents` of the outermost list in which a child is in another group occurrence than the child
 * before it. Reading calls this `newOccurrence` too.
 */
export function newOccurrenceOf({ parents }: Field, path: string, pathBefore: string): number {
  if (path === pathBefore) return parents.length;
  return parents.length < 2 && !pathBefore.startsWith(path)
    ? 0
    : occurrencesOf(path).filter((outer) => pathBefore.startsWith(outer)).length;
}

/** The fault of a tagged item whose `name` the field does not take. */
export function unknownTag(field: Field, name: unknown): Fault {
  const tags = [...field.slots.keys()];
  const match = typeof name === 'string' ? suggest(name, tags) : '';
  return new Fault(
    'syntax',
    `expected the name ${listOf(tags.map(quote))}, but found ${describeValue(name)}${match}`,
    { found: typeof name === 'string' ? name : describeValue(name), expected: tags },
  );
}
