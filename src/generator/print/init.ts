// `C.Init`: what a class's constructor takes.
import { type Code, code, identifier, join, nothing } from '../../../templates/code.js';
import type { TypeDeclaration } from '../../../templates/declarations.js';
import { generic, objectType, type Property, union } from '../../../templates/types.js';
import type { AttributeUse } from '../../model/components.js';
import { occurrences } from '../plan/content.js';
import {
  type Choice,
  combinationsOf,
  type Form,
  formOf,
  limited,
  MOST_COMBINATIONS,
} from '../plan/exclusive.js';
import type { Field } from '../plan/field.js';
import type { Layout } from '../plan/layout.js';
import { introducedView, itemTypes, propertyOf, type View } from './field-types.js';
import type { Unit } from './unit.js';
import { viewsOf } from './views.js';

export interface InitShape {
  /** What it adds to the base's `Init`, if it `extendsBase`; else all that it has. */
  readonly form: Form;
  readonly extendsBase: boolean;
  /** These three count the base's part too. */
  readonly combinations: number;
  readonly isEmpty: boolean;
  readonly needsArgument: boolean;
}

const shapes = new WeakMap<Layout, InitShape>();

function needsArgument({ fields, choices }: Form): boolean {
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
function otherFields({ type, value, mixed, open, attributes, anyAttribute }: Layout): Map<Field, boolean> {
  const fields = new Map<Field, boolean>();
  if (type.contentKind === 'simple') fields.set(value!, true);
  if (type.contentKind === 'mixed') fields.set(mixed!, false);
  if (open) fields.set(open.field!, false);
  for (const { field, use } of attributes.values()) fields.set(field, mustBeGiven(use));
  if (type.attributeWildcard) fields.set(anyAttribute!, false);
  return fields;
}

export function initShapeOf(layout: Layout): InitShape {
  const known = shapes.get(layout);
  if (known) return known;
  const { type, base, content } = layout;
  const others = otherFields(layout);
  const inherited = base && otherFields(base);
  // A bare value cannot be extended, so simple content with new attributes is spelt out again.
  const isSpeltOut = type.contentKind === 'simple' && others.size !== inherited?.size;
  const baseShape = base && type.derivation === 'extension' && !isSpeltOut ? initShapeOf(base) : undefined;
  if (baseShape) for (const field of inherited!.keys()) others.delete(field);

  const budget = MOST_COMBINATIONS / (baseShape?.combinations ?? 1);
  const particles = content && limited(formOf(content), budget, occurrences(content));
  const fields = new Map([...(particles?.fields ?? []), ...others]);
  if (
    layout.mixed &&
    content &&
    occurrences(content).has(layout.mixed) &&
    !(baseShape && inherited!.has(layout.mixed))
  ) {
    fields.set(layout.mixed, false);
  }
  const form = { fields, choices: particles?.choices ?? [] };
  const shape = {
    form,
    extendsBase: baseShape !== undefined && !baseShape.isEmpty,
    combinations: combinationsOf(form) * (baseShape?.combinations ?? 1),
    isEmpty: fields.size + form.choices.length === 0 && (baseShape?.isEmpty ?? true),
    needsArgument: needsArgument(form) || (baseShape?.needsArgument ?? false),
  };
  shapes.set(layout, shape);
  return shape;
}

export function addsNothing({ extendsBase, form }: InitShape): boolean {
  return extendsBase && form.fields.size + form.choices.length === 0;
}

type ViewOf = (field: Field) => View;

function propertiesOf(unit: Unit, { fields }: Form, viewOf: ViewOf): Property[] {
  return [...fields].map(([field, required]) => propertyOf(unit, { ...viewOf(field), required }, 'init'));
}

function choiceType(unit: Unit, { optional, branches }: Choice, viewOf: ViewOf): Code {
  const types = branches.map((branch) => join(partsOf(unit, branch, viewOf), code` & `));
  return generic(optional ? code`$.AtMostOneOf` : code`$.OneOf`, union(types));
}

function partsOf(unit: Unit, form: Form, viewOf: ViewOf): Code[] {
  const plain = form.fields.size ? [objectType(propertiesOf(unit, form, viewOf))] : [];
  return [...plain, ...form.choices.map((choice) => choiceType(unit, choice, viewOf))];
}

/** An interface where that is possible, since TypeScript checks and shows those better. */
export function declareForm(
  unit: Unit,
  name: Code,
  form: Form,
  viewOf: ViewOf,
  base?: { readonly type: Code; readonly isInterface: boolean },
): TypeDeclaration {
  const doc = nothing;
  if (form.fields.size + form.choices.length === 0)
    return { kind: 'alias', name, doc, type: base?.type ?? code`$.NoFields` };
  if (form.choices.length === 0 && (base?.isInterface ?? true)) {
    return { kind: 'interface', name, doc, base: base?.type, properties: propertiesOf(unit, form, viewOf) };
  }
  return {
    kind: 'alias',
    name,
    doc,
    type: join([...(base ? [base.type] : []), ...partsOf(unit, form, viewOf)], code` & `),
  };
}

function takenView(unit: Unit, layout: Layout): ViewOf {
  const { taken } = viewsOf(unit.plan, layout);
  return (field) => taken.get(field) ?? introducedView(field);
}

export function declareInit(unit: Unit, layout: Layout): TypeDeclaration {
  const { form, extendsBase } = initShapeOf(layout);
  const name = code`Init`;
  const viewOf = takenView(unit, layout);
  if (extendsBase) {
    const base = {
      type: unit.member(layout.base!.type, 'Init'),
      isInterface: initShapeOf(layout.base!).combinations === 1,
    };
    return declareForm(unit, name, form, viewOf, base);
  }
  const takesBareValue =
    layout.type.contentKind === 'simple' &&
    ![...layout.attributes.values()].some(({ use }) => mustBeGiven(use));
  if (!takesBareValue) return declareForm(unit, name, form, viewOf);
  const bare = itemTypes(unit, viewOf(layout.value!), 'init');
  return {
    kind: 'alias',
    name,
    doc: nothing,
    type: union([...bare, objectType(propertiesOf(unit, form, viewOf))]),
  };
}

/** What makes a nil element that keeps its attributes. */
export function declareNilInit(unit: Unit, layout: Layout): TypeDeclaration {
  const attributes = [...otherFields(layout)].filter(
    ([{ kind }]) => kind === 'attribute' || kind === 'anyAttribute',
  );
  const nil = { doc: nothing, name: identifier('$nil'), optional: false, type: code`true` };
  const properties = propertiesOf(
    unit,
    { fields: new Map(attributes), choices: [] },
    takenView(unit, layout),
  );
  return {
    kind: 'interface',
    name: code`NilInit`,
    doc: nothing,
    base: undefined,
    properties: [nil, ...properties],
  };
}
