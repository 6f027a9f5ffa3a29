// Puts children back in the order that they were read in, after any edit of their lists.
import { addToGroup } from '../base/groups.js';
import { wildcardSlot } from '../meta/leaf.js';
import { Child, occurrencesOf } from './child.js';
import { EXTRA, type Details } from './details.js';
import { itemsBefore, recognize } from './list-memory.js';

/** What one `$xml` says about the order of children. */
export class Places {
  /** The indexes in `order` of each key, and of all that is in each group occurrence. */
  readonly byKey = new Map<string, number[]>();
  /** The items of `extra`, by the group occurrence that they were in. */
  private readonly extras = new Map<string, Child[]>();

  constructor(details: Details) {
    const { order = [], extra = [] } = details;
    const extraPlaces: number[] = [];
    order.forEach((key, place) => {
      addToGroup(this.byKey, key, place);
      for (const path of occurrencesOf(key)) addToGroup(this.byKey, path, place);
      if (key.endsWith(EXTRA)) extraPlaces.push(place);
    });
    const before = itemsBefore(details, EXTRA);
    const olds = before && recognize(extra, before);
    extra.forEach((value, index) => {
      // An item that was replaced leaves its place to the new one.
      const isKept = !olds || (olds[index] === undefined && extra.length === before.length);
      const child = new Child(
        undefined,
        '',
        index,
        typeof value === 'string' ? undefined : wildcardSlot,
        value,
      );
      child.place = extraPlaces[isKept ? index : (olds[index] ?? -1)];
      addToGroup(this.extras, order[child.place ?? -1]?.slice(0, -EXTRA.length) ?? '', child);
    });
  }

  /** The items of `extra` that were in the group occurrence `pathBefore`, which is now at `path`. */
  extrasOf(pathBefore: string, path: string): Child[] {
    const extras = this.extras.get(pathBefore) ?? [];
    for (const extra of extras) extra.occurrencePath = path;
    return extras;
  }
}

function placesOf(children: readonly Child[]): number[] {
  const places = [];
  for (const { place } of children) if (place !== undefined) places.push(place);
  return places.length > 1 ? places.sort((a, b) => a - b) : places;
}

/**
 * Merges the children of several fields. Those of one field keep their order, and share out the places that they had. A
 * new one goes next to its neighbour in the field, or else after the field before.
 */
export function mergeFields(fields: readonly (readonly Child[])[]): Child[] {
  const inFieldOrder: Child[] = [];
  for (const children of fields) for (const child of children) inFieldOrder.push(child);
  if (inFieldOrder.every(({ place = NaN }, i) => place > (inFieldOrder[i - 1]?.place ?? -1)))
    return inFieldOrder;
  const merged: [child: Child, place: number][] = [];
  let last = -1;
  for (const children of fields) {
    const places = placesOf(children);
    let next = 0;
    last = places[0] ?? last;
    for (const child of children)
      merged.push([child, child.place === undefined ? last : (last = places[next++]!)]);
  }
  return merged.sort((a, b) => a[1] - b[1]).map(([child]) => child);
}

/** Each extra follows the nearest child that came before it and is still there. One without a place goes last. */
export function withExtras(children: Child[], extras: readonly Child[]): Child[] {
  if (extras.length === 0) return children;
  const places = placesOf(children);
  const extraPlaces = placesOf(extras);
  const followers = new Map<number | undefined, Child[]>();
  let passed = 0;
  let next = 0;
  for (const extra of extras) {
    if (extra.place !== undefined) extra.place = extraPlaces[next++];
    while ((places[passed] ?? Infinity) < (extra.place ?? -1)) passed++;
    addToGroup(followers, extra.place === undefined ? Infinity : (places[passed - 1] ?? -1), extra);
  }
  const after = (place: number | undefined): Child[] => followers.get(place) ?? [];
  return [...after(-1), ...children.flatMap((child) => [child, ...after(child.place)]), ...after(Infinity)];
}
