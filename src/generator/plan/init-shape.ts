// Which fields `C.Init` has, and how it is put together from its base's.
import type { AttributeUse } from '../../model/components.js';
import { fieldCounts } from './content.js';
import { combinationsOf, formOf, type InitForm, limitCombinations, MOST_COMBINATIONS } from './exclusive.js';
import type { Field } from './field.js';
import type { Layout } from './layout.js';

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
export function otherFields({ value, mixed, open, attributes, anyAttribute }: Layout): Map<Field, boolean> {
  const fields = new Map<Field, boolean>();
  if (value) fields.set(value, true);
  if (mixed) fields.set(mixed, false);
  if (open) fields.set(open.field, false);
  for (const { field, use } of attributes.values()) fields.set(field, mustBeGiven(use));
  if (anyAttribute) fields.set(anyAttribute.field, false);
  return fields;
}

export function isEmptyForm({ fields, choices }: InitForm): boolean {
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

/** Whether simple content may be given without an object around it. */
export function takesBareValue({ value, attributes }: Layout): boolean {
  return value !== undefined && ![...attributes.values()].some(({ use }) => mustBeGiven(use));
}

/** Whether `Init` is an interface, its own or a base's, rather than a union. */
export function hasInitInterface(layout: Layout): boolean {
  const { isEmpty, combinations } = initShapeOf(layout);
  return !isEmpty && combinations === 1 && !takesBareValue(layout);
}
