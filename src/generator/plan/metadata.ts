// What a class's metadata must state, because the runtime can neither inherit it nor infer it.
import type { Type } from '../../model/components.js';
import { addTo } from '../../schema/group-by.js';
import type { Component } from '../names/classes.js';
import { type Field, isMixed } from './field.js';
import type { BoundAttribute, BoundWildcard, Layout } from './layout.js';

/** The new fields whose shape differs from what their first particle implies. */
export function fieldsToState(layout: Layout, fields: readonly Field[] = layout.own): Field[] {
  return fields.flatMap((field) => {
    if (field.kind === 'groupOccurrences') return fieldsToState(layout, field.children);
    const [first] = field.leaves;
    if (!first || isMixed(field) || field === layout.classFields.open) return [];
    const particleRepeats = first.max > 1;
    const isImplied = field.kind !== 'tagged' && field.isList === particleRepeats;
    return isImplied ? [] : [field];
  });
}

/** How a type's attributes differ from those of its base. */
export interface AttributeChanges {
  readonly stated: readonly BoundAttribute[];
  readonly prohibited: readonly Field[];
  readonly wildcard: BoundWildcard | undefined;
}

export function attributeChangesOf({ type, base, attributes, anyAttribute }: Layout): AttributeChanges {
  const stated = [...attributes].filter(([key, { use }]) => base?.attributes.get(key)?.use !== use);
  const prohibited = [...(base?.attributes ?? [])].filter(([key]) => !attributes.has(key));
  const inheritsWildcard =
    type.derivation === 'extension' && type.attributeWildcard === base?.type.attributeWildcard;
  return {
    stated: stated.map(([, attribute]) => attribute),
    prohibited: prohibited.map(([, { field }]) => field),
    wildcard: inheritsWildcard ? undefined : anyAttribute,
  };
}

/**
 * Gives a function for the generated types that derive from a type, and that `xsi:type` can name or reach.
 * For a built-in type, these are the schemas' types with only built-in types between.
 */
export function derivedTypesAmong(
  components: readonly Component[],
  isGenerated: (type: Type) => boolean,
): (type: Type) => readonly Type[] {
  const isNameable = (type: Type): boolean =>
    isGenerated(type) && (!type.anonymous || type.derived.some(isNameable));
  const byBuiltIn = new Map<Type, Type[]>();
  for (const type of components) {
    if (type.kind === 'element' || !type.base?.builtIn || !isNameable(type)) continue;
    for (let base: Type | undefined = type.base; base?.kind === 'simpleType'; base = base.base) {
      addTo(byBuiltIn, base, type);
    }
  }
  return (type) => (type.builtIn ? (byBuiltIn.get(type) ?? []) : type.derived.filter(isNameable));
}
