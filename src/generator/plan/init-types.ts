// `C.Init`: what a class's constructor takes.
import type { InitChoice, InitForm } from './exclusive.js';
import { itemTypes, propertyOf } from './field-types.js';
import { type FieldView, introducedView, viewsOf } from './field-views.js';
import type { Field } from './field.js';
import { initShapeOf, isEmptyForm, otherFields, takesBareValue } from './init-shape.js';
import type { Layout } from './layout.js';
import type { Plan } from './plan.js';
import {
  alias,
  literalType,
  type NestedType,
  nestedType,
  objectWith,
  type PlannedProperty,
  requiredProperty,
  runtimeType,
  unionOf,
  type ValueType,
} from './value-type.js';

type ViewOf = (field: Field) => FieldView;

function propertiesOf(plan: Plan, fields: Iterable<[Field, boolean]>, viewOf: ViewOf): PlannedProperty[] {
  return [...fields].map(([field, required]) => propertyOf(plan, { ...viewOf(field), required }, 'init'));
}

function choiceType(plan: Plan, { optional, branches }: InitChoice, viewOf: ViewOf): ValueType {
  const types = branches.map((branch): ValueType => ({
    kind: 'intersection',
    members: partsOf(plan, branch, viewOf),
  }));
  return runtimeType(optional ? 'AtMostOneOf' : 'OneOf', unionOf(types));
}

function partsOf(plan: Plan, { fields, choices }: InitForm, viewOf: ViewOf): ValueType[] {
  const plain = fields.size > 0 ? [objectWith(propertiesOf(plan, fields, viewOf))] : [];
  return [...plain, ...choices.map((choice) => choiceType(plan, choice, viewOf))];
}

/** An interface where that is possible, since TypeScript checks and shows those better. */
export function formType(
  plan: Plan,
  name: string,
  form: InitForm,
  viewOf: ViewOf,
  base?: Layout,
): NestedType {
  const baseType = base && nestedType(base.type, 'Init');
  if (isEmptyForm(form)) return alias(name, baseType ?? runtimeType('NoFields'));
  const hasChoices = form.choices.length > 0 || (base !== undefined && initShapeOf(base).combinations !== 1);
  if (!hasChoices) {
    return { kind: 'interface', name, base: baseType, properties: propertiesOf(plan, form.fields, viewOf) };
  }
  const parts = partsOf(plan, form, viewOf);
  return alias(name, { kind: 'intersection', members: baseType ? [baseType, ...parts] : parts });
}

function initViews(plan: Plan, layout: Layout): ViewOf {
  const { init } = viewsOf(plan, layout);
  return (field) => init.get(field) ?? introducedView(field);
}

export function initType(plan: Plan, layout: Layout): NestedType {
  const { form, base } = initShapeOf(layout);
  const { value } = layout;
  const viewOf = initViews(plan, layout);
  if (base || !value || !takesBareValue(layout)) return formType(plan, 'Init', form, viewOf, base);
  const bare = itemTypes(plan, viewOf(value), 'init');
  return alias('Init', unionOf([...bare, objectWith(propertiesOf(plan, form.fields, viewOf))]));
}

/** What makes a nil element that keeps its attributes. */
export function nilInitType(plan: Plan, layout: Layout): NestedType {
  const attributes = [...otherFields(layout)].filter(
    ([{ kind }]) => kind === 'attribute' || kind === 'anyAttribute',
  );
  const properties = [
    requiredProperty('$nil', literalType(true)),
    ...propertiesOf(plan, attributes, initViews(plan, layout)),
  ];
  return { kind: 'interface', name: 'NilInit', base: undefined, properties };
}
