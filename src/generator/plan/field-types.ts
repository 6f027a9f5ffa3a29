// The TypeScript type of one field.
import type { ElementDeclaration } from '../../model/components.js';
import { allocate } from '../names/allocate.js';
import { pascalCase } from '../names/spelling.js';
import { elementValueTypes, SUBSTITUTE, wildcardTypes } from './element-values.js';
import { type FieldView, isAlwaysPresent } from './field-views.js';
import type { Field } from './field.js';
import type { Layout } from './layout.js';
import type { Plan } from './plan.js';
import { simpleValueTypes } from './simple-values.js';
import {
  arrayType,
  keyword,
  nameFor,
  nestedType,
  type PlannedProperty,
  runtimeType,
  type TypeUse,
  unionOf,
  type ValueType,
} from './value-type.js';

/** The head whose group is all that a tagged field holds. Its class names the items for every such field. */
function soleHead({ kind, nameSource, leaves }: Field): ElementDeclaration | undefined {
  const [first] = leaves;
  if (kind !== 'tagged' || nameSource.kind !== 'element' || first?.kind !== 'element') return undefined;
  const isSole = leaves.every((leaf) => leaf.kind === 'element' && leaf.element === first.element);
  return isSole ? first.element : undefined;
}

const ENDS_IN_ITEM = /Items?(\d*)$/;
const itemNamesByLayout = new WeakMap<Layout, Map<Field, string>>();

/** The names, in the class's namespace, of the items of its lists: `Item` for `items`, `ContentItem` for `content`. */
export function itemNames(layout: Layout): ReadonlyMap<Field, string> {
  const known = itemNamesByLayout.get(layout);
  if (known) return known;
  const wanted: { field: Field; stem: string }[] = [];
  const visit = (fields: readonly Field[], prefix: string): void => {
    for (const field of fields) {
      const hasItemType = field.kind === 'groupOccurrences' || (field.kind === 'tagged' && !soleHead(field));
      if (!hasItemType) continue;
      const name = pascalCase(field.name);
      const stem = prefix + (ENDS_IN_ITEM.test(name) ? name.replace(ENDS_IN_ITEM, 'Item$1') : `${name}Item`);
      wanted.push({ field, stem });
      visit(field.children, stem);
    }
  };
  visit(layout.own, '');
  const allocated = allocate(wanted, ({ stem }) => ({ candidates: [stem], rank: 0 }));
  const names = new Map(allocated.map(([{ field }, name]) => [field, name]));
  itemNamesByLayout.set(layout, names);
  return names;
}

/** The alternatives for the field's value, or for one item if it is a list. */
export function itemTypes(
  plan: Plan,
  { field, elements, simpleType }: FieldView,
  typeUse: TypeUse,
): ValueType[] {
  if (simpleType) return simpleValueTypes(plan, simpleType, typeUse);
  if (field.kind === 'element')
    return elements.flatMap((element) => elementValueTypes(plan, element, typeUse));
  if (field.kind === 'anyAttribute') return [{ kind: 'stringRecord' }];
  if (field.kind === 'wildcard') return wildcardTypes(typeUse);
  const head = soleHead(field);
  if (head) return [nestedType(head, nameFor(SUBSTITUTE, typeUse))];
  // What is left are tagged items and group occurrences, which the class that introduces them has named.
  const itemName = itemNames(plan.layoutOf(field.owner)).get(field)!;
  return [nestedType(field.owner, nameFor(itemName, typeUse))];
}

/** Where a constructor takes other items than the field holds, `List` keeps the compiler from confusing the two. */
function listType(items: readonly ValueType[], typeUse: TypeUse): ValueType {
  const isAsInField =
    items.length === 1 && items.every(({ kind }) => kind === 'keyword' || kind === 'generated');
  return typeUse === 'field' || isAsInField ? arrayType(items, typeUse) : runtimeType('List', unionOf(items));
}

export function propertyOf(plan: Plan, view: FieldView, typeUse: TypeUse): PlannedProperty {
  const items = itemTypes(plan, view, typeUse);
  const types = view.field.isList ? [listType(items, typeUse)] : items;
  const optional = typeUse === 'init' ? !view.required : !isAlwaysPresent(view);
  // In the field of a nillable element, `null` is nil, and its own types say whether it may be that.
  const takesNullAsAbsent = view.field.isList || !view.elements.some(({ nillable }) => nillable);
  if (optional && typeUse === 'init' && takesNullAsAbsent) types.push(keyword('null'));
  return {
    name: view.field.name,
    optional,
    type: unionOf(optional ? [...types, keyword('undefined')] : types),
    topic: { kind: 'field', view, typeUse },
  };
}
