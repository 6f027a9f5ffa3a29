// How far a restriction narrows the fields that it inherits.
import type { AttributeUse, ElementDeclaration, SimpleType } from '../../model/components.js';
import { addTo } from '../../schema/group-by.js';
import { fieldCounts, leavesOf } from './content.js';
import { descendsFrom, isNullWhenNil } from './derivation.js';
import type { Field, Occurs } from './field.js';
import type { Layout } from './layout.js';
import type { Plan } from './plan.js';
import { isAssignable } from './simple-values.js';

/** A field as one class sees it. A restriction may see less than the type that introduced it. */
export interface FieldView {
  readonly field: Field;
  readonly required: boolean;
  /** For a field of elements. */
  readonly elements: readonly ElementDeclaration[];
  /** For an attribute or simple content. */
  readonly simpleType: SimpleType | undefined;
  readonly use: AttributeUse | undefined;
  readonly count?: Occurs | undefined;
}

/** A field as the type that introduces it sees it. */
export function introducedView(field: Field): FieldView {
  const { kind, required, use, owner, leaves } = field;
  const elements =
    kind === 'element' ? leaves.filter((leaf) => leaf.kind === 'element').map((leaf) => leaf.element) : [];
  const simpleType = kind === 'value' ? owner.valueType : use?.attribute.type;
  return { field, required, elements, simpleType, use };
}

/** Whether reading the field always gives a value. A list may be empty, and an attribute may have a default. */
export function isAlwaysPresent({ field, required, use }: FieldView): boolean {
  return required || field.isList || (use?.valueConstraint !== undefined && !field.losesDefault);
}

function elementFits(plan: Plan, from: ElementDeclaration, to: ElementDeclaration): boolean {
  if (from === to) return true;
  if (from.alternatives.length > 0 || isNullWhenNil(from) !== isNullWhenNil(to)) return false;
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
function fits(plan: Plan, from: FieldView, to: FieldView): boolean {
  if (from.simpleType && to.simpleType) return isAssignable(plan, from.simpleType, to.simpleType);
  return from.elements.every((element) => to.elements.some((other) => elementFits(plan, element, other)));
}

/** `stated`, with the type of `inherited` unless its own is assignable to that. */
function limitedTo(plan: Plan, stated: FieldView, inherited: FieldView): FieldView {
  if (fits(plan, stated, inherited)) return stated;
  return { ...stated, elements: inherited.elements, simpleType: inherited.simpleType };
}

/** The fields that a type's own content, attributes and value use, as it states them. */
function statedViews({ type, content, attributes, classFields: { value } }: Layout): FieldView[] {
  const views: FieldView[] = [];
  if (value && type.valueType) views.push({ ...introducedView(value), simpleType: type.valueType });
  if (content) {
    const elements = new Map<Field | undefined, ElementDeclaration[]>();
    for (const leaf of leavesOf(content)) {
      if (leaf.kind === 'element' && leaf.field?.kind === 'element')
        addTo(elements, leaf.field, leaf.element);
    }
    for (const [field, count] of fieldCounts(content)) {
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

export interface ClassViews {
  /** What the class declares: the fields that it introduces, and those that it narrows. */
  readonly declared: ReadonlyMap<Field, FieldView>;
  /** What its constructor takes for its own content, its attributes and its value. */
  readonly init: ReadonlyMap<Field, FieldView>;
  /** The fields that it or an ancestor has narrowed. */
  readonly narrowed: ReadonlyMap<Field, FieldView>;
}

const viewsByLayout = new WeakMap<Layout, ClassViews>();

export function viewsOf(plan: Plan, layout: Layout): ClassViews {
  const known = viewsByLayout.get(layout);
  if (known) return known;
  const declared = new Map(layout.own.map((field) => [field, introducedView(field)]));
  const init = new Map<Field, FieldView>();
  const narrowed = new Map(layout.base && viewsOf(plan, layout.base).narrowed);
  for (const stated of statedViews(layout)) {
    const { field } = stated;
    if (declared.has(field)) {
      declared.set(field, stated);
      init.set(field, stated);
      continue;
    }
    const inherited = narrowed.get(field) ?? introducedView(field);
    const view = limitedTo(plan, stated, inherited);
    init.set(field, view);
    const isNarrower = !fits(plan, inherited, view);
    const becomesPresent = isAlwaysPresent(view) && !isAlwaysPresent(inherited);
    if (isNarrower || becomesPresent) {
      const redeclared = { ...view, required: view.required || isAlwaysPresent(inherited) };
      declared.set(field, redeclared);
      narrowed.set(field, redeclared);
    }
  }
  const views = { declared, init, narrowed };
  viewsByLayout.set(layout, views);
  return views;
}
