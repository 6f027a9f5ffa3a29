// Objects that XML cannot express: the document would be valid, but reading it would give other objects.
import { quote } from '../base/wording.js';
import { newOccurrenceOf, type Child } from '../binding/child.js';
import type { Transition } from '../meta/transition.js';

/**
 * Why reading would not put the child at `index` where it is now, if that is so. `transition` is how the content model
 * took it, and `pathBefore` is that of the last child in a group occurrence.
 */
export function misreadingOf(
  children: readonly Child[],
  index: number,
  transition: Transition,
  pathBefore: string,
): string | undefined {
  const { field, occurrencePath } = children[index]!;
  if (field === undefined) return undefined;
  if (field !== transition.field)
    return `it is in the field ${quote(field.path)}, but would be read back into ${quote(transition.field.path)}`;
  const meant = newOccurrenceOf(field, occurrencePath, pathBefore);
  const list = field.parents[Math.min(meant, transition.newOccurrence)];
  if (list === undefined || meant === transition.newOccurrence) return undefined;
  const isSameList = pathBefore.split('.')[2 * field.parents.indexOf(list)] === list.name;
  if (!isSameList) return undefined;
  if (meant > transition.newOccurrence) return `one item of ${quote(list.path)} would be read back as two`;
  // Reading also begins an occurrence where the last one has no room.
  if (!field.isList && list === field.parents.at(-1))
    for (let i = index - 1; children[i]?.occurrencePath === pathBefore; i--)
      if (children[i]?.field === field) return undefined;
  return `two items of ${quote(list.path)} would be read back as one`;
}
