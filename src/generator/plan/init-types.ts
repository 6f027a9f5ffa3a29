// `C.Init`: what a class's constructor takes.
import type { AttributeUse } from '../../model/components.js';
import { fieldCounts } from './content.js';
import {
  combinationsOf,
  formOf,
  type InitChoice,
  type InitForm,
  limitCombinations,
  MOST_COMBINATIONS,
} from './exclusive.js';
import { itemTypes, propertyOf } from './field-types.js';
import { type FieldView, introducedView, viewsOf } from './field-views.js';
import type { Field } from './field.js';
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

export interface InitShape {
  /** What it adds to the base's `Init`, if it has a `base`; else all that it has. */
  readonly form: InitForm;
  /** The layout whose `Init` it extends. */
  readonly base: Layout | undefined;
  /** These three count the base's part too. */
  readonly combinations: number;
  readonly isEmpty: boolean;
  readonly needsArgument: boolean;
}

const shapes = new WeakMap<Layout, InitShape>();

function needsArgument({ fields, choices }: InitForm): boolean {
  return (
    [...fields.values()].includes(true) ||
    choices.some((each) => !each.optional && each.branches.every(needsArgument))
  );
}

/** The constructor fills in a fixed value. */
function mustBeGiven({ required, valueConstraint }: AttributeUse): boolean {
  return required && valueConstraint === undefined;
}

/** The fields in force that no particle fills, and whether each is required. */
function otherFields({ value, mixed, open, attributes, anyAttribute }: Layout): Map<Field, boolean> {
  const fields = new Map<Field, boolean>();
  if (value) fields.set(value, true);
  if (mixed) fields.set(mixed, false);
  if (open) fields.set(open.field, false);
  for (const { field, use } of attributes.values()) fields.set(field, mustBeGiven(use));
  if (anyAttribute) fields.set(anyAttribute.field, false);
  return fields;
}

function isEmptyForm({ fields, choices }: InitForm): boolean {
  return fields.size + choices.length === 0;
}

/** The base whose `Init` a type can add to. */
function extendedBase(layout: Layout): Layout | undefined {
  const { type, base } = layout;
  if (!base || type.derivation !== 'extension') return undefined;
  // A bare value cannot be extended, so simple content with new attributes is spelt out again.
  const isSpeltOut = type.contentKind === 'simple' && otherFields(layout).size !== otherFields(base).size;
  return isSpeltOut ? undefined : base;
}

export function initShapeOf(layout: Layout): InitShape {
  const known = shapes.get(layout);
  if (known) return known;
  const { content, classFields } = layout;
  const base = extendedBase(layout);
  const baseShape = base && initShapeOf(base);
  const baseCombinations = baseShape?.combinations ?? 1;
  const inherited = base ? otherFields(base) : new Map<Field, boolean>();

  const counts = content ? fieldCounts(content) : undefined;
  const particles =
    content && counts && limitCombinations(formOf(content), MOST_COMBINATIONS / baseCombinations, counts);
  const fields = new Map(particles?.fields);
  for (const [field, required] of otherFields(layout)) if (!inherited.has(field)) fields.set(field, required);
  // A restriction of mixed content puts its elements in that list, even if it allows no text itself.
  const { mixed } = classFields;
  if (mixed && counts?.has(mixed) && !inherited.has(mixed)) fields.set(mixed, false);

  const form = { fields, choices: particles?.choices ?? [] };
  const isBaseEmpty = baseShape?.isEmpty ?? true;
  const shape = {
    form,
    base: isBaseEmpty ? undefined : base,
    combinations: combinationsOf(form) * baseCombinations,
    isEmpty: isEmptyForm(form) && isBaseEmpty,
    needsArgument: needsArgument(form) || (baseShape?.needsArgument ?? false),
  };
  shapes.set(layout, shape);
  return shape;
}

export function addsNothing({ base, form }: InitShape): boolean {
  return base !== undefined && isEmptyForm(form);
}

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
  const { value, attributes } = layout;
  const viewOf = initViews(plan, layout);
  const takesBareValue = !base && value && ![...attributes.values()].some(({ use }) => mustBeGiven(use));
  if (!takesBareValue) return formType(plan, 'Init', form, viewOf, base);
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
