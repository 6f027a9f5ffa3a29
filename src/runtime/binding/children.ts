// An object's children in the order of its fields.
import { Fault } from '../base/fault.js';
import type { Layout, Member } from '../meta/layout.js';
import { wildcardSlot, type Slot } from '../meta/leaf.js';
import { unknownTag } from './builder.js';
import { detailsOfValue, EXTRA, isObject, type Fields, type XmlDetails } from './details.js';
import { recordsOf } from './records.js';
import { describeValue, quote, suggest } from '../base/wording.js';

/** A child element, a text, a list of streamed records, or the fault of a value that is none of these. */
export class Child {
  /** Absent for what is in `$xml.extra`. */
  readonly member: Member | undefined;
  /** The rounds that it is in, such as `items.0.`. */
  readonly rounds: string;
  /** -1 where the field is no list. */
  readonly index: number;
  /** Present for an element. */
  readonly slot: Slot | undefined;
  readonly value: unknown;

  constructor(
    member: Member | undefined,
    rounds: string,
    index: number,
    slot: Slot | undefined,
    value: unknown,
  ) {
    this.member = member;
    this.rounds = rounds;
    this.index = index;
    this.slot = slot;
    this.value = value;
  }

  /** Its entry in `$xml.order`. */
  get field(): string {
    return this.member ? this.rounds + this.member.name : EXTRA;
  }

  /** Its key in `$xml.values`. */
  get key(): string {
    return this.index < 0 ? this.field : `${this.field}.${this.index}`;
  }
}

export function wrongKind(expected: string, found: unknown): Fault {
  return new Fault('syntax', `expected ${expected}, but found ${describeValue(found)}`);
}

function fieldFault({ name }: Member, { code, message }: Fault): Fault {
  return new Fault(code, `in the field ${quote(name)}: ${message}`);
}

export function addItem(
  children: Child[],
  member: Member,
  rounds: string,
  index: number,
  item: unknown,
  details?: XmlDetails,
): void {
  let slot: Slot | undefined;
  let value = item;
  if ((member.holdsText && typeof item === 'string') || (index >= 0 && recordsOf(item))) slot = undefined;
  else if (member.round === undefined && !member.isTagged) slot = member.onlySlot;
  else if (!isObject(item))
    value = fieldFault(member, wrongKind(member.round ? 'an object' : '{ name, value }', item));
  else if (member.round !== undefined) {
    const { byName } = member.round;
    const stray = Object.keys(item).find((key) => !byName.has(key));
    if (stray === undefined)
      return addFields(children, item, member.round, `${rounds}${member.name}.${index}.`, details);
    value = fieldFault(
      member,
      new Fault(
        'cvc-complex-type.2.4',
        `a round has no field ${quote(stray)}${suggest(stray, byName.keys())}`,
      ),
    );
  } else {
    slot = typeof item.name === 'string' ? member.slot(item.name) : undefined;
    value = slot ? item.value : fieldFault(member, new Fault('syntax', unknownTag(member, item.name)));
  }
  children.push(new Child(member, rounds, index, slot, value));
}

function addField(
  children: Child[],
  member: Member,
  rounds: string,
  value: unknown,
  details?: XmlDetails,
): void {
  if (!member.isList) addItem(children, member, rounds, -1, value, details);
  else if (!Array.isArray(value))
    children.push(new Child(member, rounds, -1, undefined, fieldFault(member, wrongKind('an array', value))));
  else
    for (let index = 0; index < value.length; index++)
      addItem(children, member, rounds, index, value[index], details);
}

function addFields(
  children: Child[],
  object: Fields,
  layout: Layout,
  rounds: string,
  details?: XmlDetails,
): void {
  const start = children.length;
  // Walking the object's keys is far quicker than asking it for every field that it might have.
  let rank = details?.values === undefined ? 0 : Infinity;
  for (const key in object) {
    const member = layout.byName.get(key);
    if (member === undefined) continue;
    if (member.rank < rank) {
      rank = Infinity;
      break;
    }
    rank = member.rank;
    const value = object[key];
    if (value !== undefined) addField(children, member, rounds, value, details);
  }
  if (rank < Infinity) return;
  children.length = start;
  for (const member of layout.members) {
    const value = object[member.name];
    if (value !== undefined) addField(children, member, rounds, value, details);
    else if (detailsOfValue(details, rounds + member.name)?.unread !== undefined)
      addItem(children, member, rounds, -1, value);
  }
}

export function childrenOf(object: Fields, layout: Layout, details: XmlDetails | undefined): Child[] {
  const children: Child[] = [];
  addFields(children, object, layout, '', details);
  if (details?.extra === undefined) return children;
  return children.concat(
    details.extra.map(
      (item, i) => new Child(undefined, '', i, typeof item === 'string' ? undefined : wildcardSlot, item),
    ),
  );
}
