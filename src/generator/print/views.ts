// How far a restriction narrows the fields that it inherits.
import type { ElementDeclaration } from '../../model/components.js';
import { leavesOf, occurrences } from '../plan/content.js';
import { descendsFrom, hasAttributes } from '../plan/derivation.js';
import type { Field } from '../plan/field.js';
import type { Layout } from '../plan/layout.js';
import type { Plan } from '../plan/plan.js';
import { introducedView, isAlwaysThere, type View } from './field-types.js';
import { isAssignable } from './simple-values.js';

const isNullable = ({ nillable, type }: ElementDeclaration): boolean => nillable && !hasAttributes(type);

function elementFits(plan: Plan, from: ElementDeclaration, to: ElementDeclaration): boolean {
  if (from === to) return true;
  if (from.alternatives.length > 0 || isNullable(from) !== isNullable(to)) return false;
  if (from.type.kind === 'simpleType' || to.type.kind === 'simpleType') {
    return (
      from.type.kind === 'simpleType' &&
      to.type.kind === 'simpleType' &&
      isAssignable(plan, from.type, to.type)
    );
  }
  // The field of a global element with an anonymous type holds that element's class, and no other.
  return descendsFrom(from.type, to.type) && !(to.scope === 'global' && to.type.anonymous);
}

/** Whether the type of one view of a field is assignable to that of another. */
function fits(plan: Plan, from: View, to: View): boolean {
  if (from.simpleType && to.simpleType) return isAssignable(plan, from.simpleType, to.simpleType);
  return from.elements.every((element) => to.elements.some((other) => elementFits(plan, element, other)));
}

/** `stated`, with the type of `inherited` unless its own is assignable to that. */
function within(plan: Plan, stated: View, inherited: View): View {
  if (fits(plan, stated, inherited)) return stated;
  return { ...stated, elements: inherited.elements, simpleType: inherited.simpleType };
}

/** The fields that a type's own content, attributes and value use, as it states them. */
function statedViews({ type, content, attributes, value }: Layout): View[] {
  const views: View[] = [];
  if (value && type.valueType) views.push({ ...introducedView(value), simpleType: type.valueType });
  if (content) {
    const elements = new Map<Field | undefined, ElementDeclaration[]>();
    for (const leaf of leavesOf(content)) {
      if (leaf.kind !== 'element' || leaf.field?.kind !== 'element') continue;
      if (elements.has(leaf.field)) elements.get(leaf.field)!.push(leaf.element);
      else elements.set(leaf.field, [leaf.element]);
    }
    for (const [field, count] of occurrences(content)) {
      views.push({
        ...introducedView(field),
        required: count.min > 0,
        count,
        elements: elements.get(field) ?? [],
      });
    }
  }
  for (const { field, use } of attributes.values()) {
    views.push({ field, required: use.required, elements: [], simpleType: use.attribute.type, use });
  }
  return views;
}

export interface Views {
  /** What the class declares: the fields that it introduces, and those that it narrows. */
  readonly declared: ReadonlyMap<Field, View>;
  /** What its constructor takes for its own content, its attributes and its value. */
  readonly taken: ReadonlyMap<Field, View>;
  /** The fields that it or an ancestor has narrowed. */
  readonly narrowed: ReadonlyMap<Field, View>;
}

const viewsByLayout = new WeakMap<Layout, Views>();

export function viewsOf(plan: Plan, layout: Layout): Views {
  let views = viewsByLayout.get(layout);
  if (views) return views;
  const declared = new Map(layout.own.map((field) => [field, introducedView(field)]));
  const taken = new Map<Field, View>();
  const narrowed = new Map(layout.base && viewsOf(plan, layout.base).narrowed);
  for (const stated of statedViews(layout)) {
    const { field } = stated;
    if (declared.has(field)) {
      declared.set(field, stated);
      taken.set(field, stated);
      continue;
    }
    const inherited = narrowed.get(field) ?? introducedView(field);
    const view = within(plan, stated, inherited);
    taken.set(field, view);
    const isNarrower = !fits(plan, inherited, view);
    if (isNarrower || (isAlwaysThere(view) && !isAlwaysThere(inherited))) {
      declared.set(field, { ...view, required: view.required || isAlwaysThere(inherited) });
      narrowed.set(field, declared.get(field)!);
    }
  }
  viewsByLayout.set(layout, (views = { declared, taken, narrowed }));
  return views;
}
