// Makes IDs and keys distinct, and points references at them. What it cannot mend, validation finds.
import { append } from '../../model/collections.js';
import type { IdentityConstraint, Model } from '../../model/components.js';
import { type Literal, accepts, identifiersIn, keyOfValue, literal } from '../shared/values.js';
import type { Random } from './random.js';
import { fieldsOf } from './select.js';
import { type Node, type Slot, nodesUnder, slotsOf } from './tree.js';
import { findValue } from './values.js';

/** The fields of one selected element, which has them all. */
interface Row {
  readonly scope: Node;
  readonly slots: readonly Slot[];
}

export function renew(
  model: Model,
  random: Random,
  slot: Slot,
  wanted?: (value: Literal) => boolean,
): boolean {
  if (slot.isFixed || !slot.type) return false;
  const text = findValue(slot.type, { model, random, name: slot.name.local }, wanted);
  if (text) slot.text = text;
  return text !== undefined;
}

function identifiers(model: Model, { type, text }: Slot, value = text): ReturnType<typeof identifiersIn> {
  return type ? identifiersIn(model, type, value) : { ids: [], references: [] };
}

function linkIds(model: Model, random: Random, slots: readonly Slot[]): void {
  const known = new Set<string>();
  for (const slot of slots) {
    const isNew = (value: Literal): boolean => {
      const { ids } = identifiers(model, slot, value);
      return new Set(ids).size === ids.length && !ids.some((id) => known.has(id));
    };
    if (!isNew(slot.text)) renew(model, random, slot, isNew);
    for (const id of identifiers(model, slot).ids) known.add(id);
  }
  const ids = [...known];
  const holders = slots.filter((slot) => !slot.isFixed && identifiers(model, slot).ids.length === 1);
  for (const slot of ids.length ? slots : []) {
    const loose = new Set(identifiers(model, slot).references.filter((name) => !known.has(name)));
    if (loose.size === 0) continue;
    const tokens = slot.text.value.trim().split(/\s+/);
    for (let tries = slot.isFixed ? 0 : 10; tries > 0 && loose.size; tries--) {
      const text = literal(tokens.map((token) => (loose.has(token) ? random.pick(ids) : token)).join(' '));
      if (!accepts(model, slot.type!, text)) continue;
      slot.text = text;
      loose.clear();
    }
    // Where a reference cannot take an ID's value, an ID takes the reference's.
    for (const name of loose) {
      const holder = holders.pop();
      if (holder && accepts(model, holder.type!, literal(name))) holder.text = literal(name);
    }
  }
}

function rowsOf(nodes: readonly Node[]): Map<IdentityConstraint, Row[]> {
  const rows = new Map<IdentityConstraint, Row[]>();
  for (const node of nodes) {
    for (const selection of node.selections) {
      const fields = fieldsOf(node, selection);
      if (fields.every(({ length }) => length === 1))
        append(rows, selection.constraint, { scope: selection.scope, slots: fields.flat() });
    }
  }
  return rows;
}

function keyOfSlot(model: Model, { type, text }: Slot, value = text): string | undefined {
  return type ? keyOfValue(model, type, value) : `string:${value.value}`;
}

function separate(model: Model, random: Random, rows: readonly Row[]): void {
  const seen = new Map<Node, Set<string>>();
  for (const { scope, slots } of rows) {
    const keys = seen.get(scope) ?? new Set();
    const keyWith = (changed?: Slot, value?: Literal): string =>
      JSON.stringify(slots.map((slot) => keyOfSlot(model, slot, slot === changed ? value : undefined)));
    if (keys.has(keyWith()))
      slots.some((slot) => renew(model, random, slot, (value) => !keys.has(keyWith(slot, value))));
    seen.set(scope, keys.add(keyWith()));
  }
}

/** Gives each slot of `to` the value of its fellow in `from`, if all of them can hold that. */
function copy(model: Model, from: Row, to: Row): boolean {
  const fits = to.slots.every((slot, i) => {
    const source = from.slots[i]!;
    return keyOfSlot(model, slot, slot.isFixed ? slot.text : source.text) === keyOfSlot(model, source);
  });
  if (fits) to.slots.forEach((slot, i) => (slot.text = slot.isFixed ? slot.text : from.slots[i]!.text));
  return fits;
}

const KEYS_TRIED = 50;

export function link(model: Model, random: Random, root: Node): void {
  const nodes = nodesUnder(root);
  const rows = rowsOf(nodes);
  for (const [{ refer }, each] of rows) if (!refer) separate(model, random, each);
  linkIds(model, random, nodes.flatMap(slotsOf));
  for (const [{ refer }, references] of rows) {
    const keysByScope = new Map<Node, Row[]>();
    const scopes = new Set(references.map(({ scope }) => scope));
    for (const key of (refer && rows.get(refer)) ?? [])
      for (let above: Node | undefined = key.scope; above; above = above.parent)
        if (scopes.has(above)) append(keysByScope, above, key);
    for (const row of references) {
      const keys = keysByScope.get(row.scope) ?? [];
      const tried = random.rotate(keys.slice(0, KEYS_TRIED));
      if (!tried.some((key) => copy(model, key, row))) tried.some((key) => copy(model, row, key));
    }
  }
}
