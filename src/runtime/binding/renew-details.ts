// Makes `$xml` for the lists as they are now. An object's `$xml` has the details of all its children, by position. Each
// tagged item and group occurrence also gets its own share, which goes along wherever it is moved or copied.
import { addToGroup } from '../base/groups.js';
import type { FieldLayout } from '../meta/layout.js';
import type { TypeInfo } from '../meta/type-info.js';
import { arrangedChildren } from './arrange.js';
import { NOT_IN_LIST, occurrencesOf, type Child } from './child.js';
import { EMPTY_OCCURRENCE } from './children.js';
import { EXTRA, isObject, setOwn, type Details, type FieldValues } from './details.js';
import { withLists } from './list-memory.js';

/** Stands in `order` for an item of `extra` that only its group occurrence lists. */
const INNER_EXTRA = '$inner';

/** An extra between two children of one group occurrence is part of that occurrence. */
function adoptExtras(children: readonly Child[]): void {
  let pathBefore = '';
  let extras: Child[] = [];
  for (const child of children) {
    if (!child.field && child.occurrencePath === '') extras.push(child);
    else {
      for (const extra of extras)
        extra.occurrencePath =
          occurrencesOf(child.occurrencePath)
            .filter((path) => pathBefore.startsWith(path))
            .pop() ?? '';
      pathBefore = child.occurrencePath;
      extras = [];
    }
  }
}

/** Whether the children of an object, or of a group occurrence in `depth` lists, need an `order`. */
function needsOrder(children: readonly Child[], depth: number): boolean {
  let last = 0;
  return children.some(({ field }) => !field || last > (last = (field.parents[depth] ?? field).rank));
}

/** Calls `visit` for each field, also within group occurrences. */
function eachField(
  holder: FieldValues,
  layout: FieldLayout,
  path: string,
  visit: (key: string, value: unknown) => void,
): void {
  for (const { name, occurrenceLayout } of layout.fields) {
    const value = holder[name];
    visit(path + name, value);
    if (occurrenceLayout && Array.isArray(value))
      value.forEach(
        (item, i) => isObject(item) && eachField(item, occurrenceLayout, `${path}${name}.${i}.`, visit),
      );
  }
}

/** The details of the `children` of `holder`, which is at `path`. It has values and extras only for those that it `keeps`. */
function detailsFor(
  holder: FieldValues,
  layout: FieldLayout,
  path: string,
  children: readonly Child[],
  hasOrder: boolean,
  keeps: (child: Child) => boolean,
): Details {
  const details: Details = {};
  const noted = new Set<string>();
  for (const child of children.filter(keeps)) {
    // The writer refuses an extra that is neither an object nor text.
    if (!child.field) (details.extra ??= []).push(child.value as object);
    else if (child.details) {
      const key = child.valueKey.slice(path.length);
      (details.values ??= {})[key] = child.details;
      for (const { index } of key.matchAll(/\.\d/g)) noted.add(key.slice(0, index));
    }
  }
  if (hasOrder) {
    details.order = children.map((child) =>
      (child.field || keeps(child) ? child.orderKey : child.occurrencePath + INNER_EXTRA).slice(path.length),
    );
  }
  const lists = new Map<string, unknown[]>();
  if (details.extra) lists.set(EXTRA, [...details.extra]);
  eachField(holder, layout, '', (key, value) => {
    if (Array.isArray(value) && value.length > 0 && (hasOrder || noted.has(key)))
      lists.set(key, value.slice());
  });
  return withLists(details, lists);
}

/** Earlier releases stored no details on a tagged item, and those under its index may be another's. */
function isOwn({ ownsDetails, details, value, index }: Child): boolean {
  return ownsDetails || index === NOT_IN_LIST || (details?.text?.trim() ?? String(value)) === String(value);
}

/**
 * The details of an object, and of its tagged items and group occurrences, as the lists are now. For JSON, which would
 * repeat it, an extra is only in the group occurrence that it is part of.
 */
export function renewedDetails(
  object: FieldValues,
  type: TypeInfo,
  purpose: 'read' | 'built' | 'json',
): Map<FieldValues, Details | undefined> {
  const renewed = new Map<FieldValues, Details | undefined>();
  const children = arrangedChildren(object, type, object.$xml, true).filter(
    ({ value }) => value !== EMPTY_OCCURRENCE,
  );
  // Without lists and items, nothing can move.
  if (!children.some(({ field }) => !field || field.isList || field.isTagged || field.parents.length > 0))
    return renewed.set(object, object.$xml);
  adoptExtras(children);
  const within = new Map<string, Child[]>();
  for (const child of children) {
    if (child.occurrencePath)
      for (const path of occurrencesOf(child.occurrencePath)) addToGroup(within, path, child);
    if (child.field?.isTagged && child.details && (purpose === 'read' || isOwn(child)))
      within.set(child.valueKey, [child]);
  }
  const give = (holder: FieldValues, details: Details | undefined): void => {
    const isEmpty = Object.keys(details ?? {}).length === 0;
    if (!isEmpty || holder.$xml) renewed.set(holder, isEmpty ? undefined : details);
  };

  function giveShares(holder: FieldValues, { fields }: FieldLayout, path: string): void {
    for (const { name, isList, isTagged, occurrenceLayout, parents } of fields) {
      if (!isTagged && !occurrenceLayout) continue;
      [holder[name]].flat().forEach((item, index) => {
        if (!isObject(item)) return;
        const key = isList ? `${path}${name}.${index}` : path + name;
        if (!occurrenceLayout) return give(item, within.get(key)?.[0]?.details);
        const inner = within.get(`${key}.`) ?? [];
        const isDirect = (child: Child): boolean =>
          child.occurrencePath === `${key}.` && !child.field?.isTagged;
        const hasOrder = needsOrder(inner, parents.length + 1);
        give(item, detailsFor(item, occurrenceLayout, `${key}.`, inner, hasOrder, isDirect));
        giveShares(item, occurrenceLayout, `${key}.`);
      });
    }
  }
  giveShares(object, type.layout, '');

  const { values = {}, order, ...rest } = object.$xml ?? {};
  delete rest.extra;
  delete rest.lists;
  const hasOrder = order !== undefined || children.some(({ field, place }) => !field || place !== undefined);
  const keeps = (child: Child): boolean => purpose !== 'json' || !!child.field || !child.occurrencePath;
  const details = Object.assign(detailsFor(object, type.layout, '', children, hasOrder, keeps), rest);
  for (const [key, ofAttribute] of Object.entries(values))
    if (type.attributesByField.has(key)) setOwn((details.values ??= {}), key, ofAttribute);
  give(object, details);
  return renewed;
}

/** Stores the renewed details in an object that was just made, and in its items. */
export function renewDetails(object: FieldValues, type: TypeInfo, purpose: 'read' | 'built'): void {
  for (const [holder, details] of renewedDetails(object, type, purpose)) {
    if (details) holder.$xml = details;
    else delete holder.$xml;
  }
}
