import type { ElementDeclaration, Type } from '../../model/components.js';
import { expandedName } from '../../runtime/xml/names.js';
import type { Field, Leaf } from './field.js';

/** The tag that the runtime gives an element unless it is told another. */
export function usualTag(
  { name, namespace }: ElementDeclaration,
  tagNamespace: string,
  labelOf: (namespace: string) => string,
): string {
  return namespace === tagNamespace ? name : `${labelOf(namespace)}:${name}`;
}

/** The expanded names of all the elements that a field was introduced for. */
function namesIn(field: Field): Set<string> {
  const names = new Set<string>();
  for (const leaf of field.leaves) {
    if (leaf.kind === 'any') continue;
    for (const { namespace, name } of [leaf.element, ...leaf.element.substitutes]) {
      names.add(expandedName(namespace, name));
    }
  }
  return names;
}

/** Where `lenient` let one name have several types, the later ones are tagged `name#2` and so on. */
function tagOtherTypes(leaves: readonly Leaf[], labelOf: (namespace: string) => string): void {
  const known = new Map<Field, Map<string, Type[]>>();
  for (const leaf of leaves) {
    const { field } = leaf;
    if (leaf.kind === 'any' || field?.kind !== 'tagged') continue;
    const tag = leaf.tag ?? usualTag(leaf.element, field.tagNamespace, labelOf);
    const byTag = known.get(field) ?? new Map<string, Type[]>();
    const types = [...new Set([...(byTag.get(tag) ?? []), leaf.element.type])];
    known.set(field, byTag.set(tag, types));
    const index = types.indexOf(leaf.element.type);
    if (index > 0) leaf.tag = `${tag}#${index + 1}`;
  }
}

/** An element in no namespace has a bare tag, unless a qualified one takes that. */
export function assignTags(leaves: readonly Leaf[], labelOf: (namespace: string) => string): void {
  const known = new Map<Field, Set<string>>();
  for (const leaf of leaves) {
    const { field } = leaf;
    if (leaf.kind === 'any' || field?.kind !== 'tagged') continue;
    const { name, namespace, substitutes } = leaf.element;
    if (namespace !== '' || substitutes.length > 0 || field.tagNamespace === '') continue;
    const names = known.get(field) ?? namesIn(field);
    known.set(field, names);
    if (!names.has(name)) continue;
    leaf.tag = names.has(expandedName(field.tagNamespace, name)) ? `${labelOf('')}:${name}` : name;
  }
  tagOtherTypes(leaves, labelOf);
}
