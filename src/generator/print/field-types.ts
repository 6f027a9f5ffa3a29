// The type and the documentation of one field.
import { type Code, code, identifier } from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import { arrayOf, type Property, union } from '../../../templates/types.js';
import type { AttributeUse, ElementDeclaration, SimpleType } from '../../model/components.js';
import { allocate } from '../names/allocate.js';
import { pascalCase } from '../names/spelling.js';
import type { Field, Range } from '../plan/field.js';
import type { Layout } from '../plan/layout.js';
import { describeConstraint, describeCount, describeFacets, sentences, summary } from './documentation.js';
import { nodeTypes, type Side, substituteName, valueTypes } from './element-values.js';
import { heldType, initTypes } from './simple-values.js';
import type { Unit } from './unit.js';

/** A field as one class sees it. A restriction may see less than the type that introduced it. */
export interface View {
  readonly field: Field;
  readonly required: boolean;
  /** For a field of elements. */
  readonly elements: readonly ElementDeclaration[];
  /** For an attribute or simple content. */
  readonly simpleType: SimpleType | undefined;
  readonly use: AttributeUse | undefined;
  readonly count?: Range | undefined;
}

export function introducedView(field: Field): View {
  const { kind, required, use, owner, leaves } = field;
  const elements =
    kind === 'element' ? leaves.flatMap((leaf) => (leaf.kind === 'element' ? [leaf.element] : [])) : [];
  return {
    field,
    required,
    elements,
    simpleType: kind === 'value' ? owner.valueType : use?.attribute.type,
    use,
  };
}

/** The head whose group is all that a tagged field holds. Its class names the items for every such field. */
function soleHead(field: Field): ElementDeclaration | undefined {
  const [first] = field.leaves;
  if (field.kind !== 'tagged' || field.origin.kind !== 'element' || first?.kind !== 'element')
    return undefined;
  return field.leaves.every((leaf) => leaf.kind === 'element' && leaf.element === first.element)
    ? first.element
    : undefined;
}

const ENDS_IN_ITEM = /Items?(\d*)$/;
const itemNamesByLayout = new WeakMap<Layout, Map<Field, string>>();

/** The names, in the class's namespace, of the items of its lists: `Item` for `items`, `ContentItem` for `content`. */
export function itemNames(layout: Layout): ReadonlyMap<Field, string> {
  let names = itemNamesByLayout.get(layout);
  if (names) return names;
  const stems = new Map<Field, string>();
  const visit = (fields: readonly Field[], prefix: string): void => {
    for (const field of fields) {
      if (field.kind !== 'rounds' && (field.kind !== 'tagged' || soleHead(field))) continue;
      const name = pascalCase(field.name);
      const stem = prefix + (ENDS_IN_ITEM.test(name) ? name.replace(ENDS_IN_ITEM, 'Item$1') : `${name}Item`);
      stems.set(field, stem);
      visit(field.children, stem);
    }
  };
  visit(layout.own, '');
  const allocated = allocate([...stems.values()].map((stem) => ({ candidates: [stem], rank: 0 })));
  names = new Map([...stems.keys()].map((field, index) => [field, allocated[index]!]));
  itemNamesByLayout.set(layout, names);
  return names;
}

/** The alternatives for the field's value, or for one item if it is a list. */
export function itemTypes(unit: Unit, { field, elements, simpleType }: View, side: Side): Code[] {
  switch (field.kind) {
    case 'attribute':
    case 'value':
      return side === 'held' ? [heldType(unit, simpleType!)] : initTypes(unit, simpleType!);
    case 'anyAttribute':
      return [code`${unit.global('Record')}<string, string>`];
    case 'wildcard':
      return nodeTypes(side);
    case 'element':
      return elements.flatMap((element) => valueTypes(unit, element, side));
    case 'tagged':
    case 'rounds': {
      const head = soleHead(field);
      if (head) return [unit.member(head, substituteName(side))];
      const name = itemNames(unit.plan.layoutOf(field.owner)).get(field)!;
      return [unit.member(field.owner, side === 'held' ? name : `${name}Init`)];
    }
  }
}

const STANDARD_DOCUMENTATION: Partial<Record<Field['kind'], string>> = {
  anyAttribute: 'Attributes that the wildcard admits, by `name` or `{namespace}name`.',
  wildcard: 'What the wildcard admits: an object of a declared element, else an `XmlElement`.',
};

function documentationOf({ field, elements, simpleType, use, count }: View, side: Side): Code {
  const [element] = elements;
  const type = simpleType ?? element?.type;
  const text = field.documentation ?? STANDARD_DOCUMENTATION[field.kind];
  const constraint = describeConstraint(
    use?.valueConstraint ?? element?.valueConstraint,
    use ? 'attribute' : 'element',
  );
  const facts = sentences(
    type && describeFacets(type),
    constraint,
    field.list && count ? describeCount(count) : undefined,
  );
  if (side === 'init') return docComment([sentences(summary(text), facts)]);
  return docComment(text === undefined || text.length > 80 ? [text, facts] : [sentences(text, facts)]);
}

/** An attribute with a default can always be read. */
export function isAlwaysThere({ field, required, use }: View): boolean {
  return required || field.list || (use?.valueConstraint !== undefined && !field.losesDefault);
}

export function propertyOf(unit: Unit, view: View, side: Side): Property {
  const items = itemTypes(unit, view, side);
  const types = view.field.list ? [arrayOf(items, side === 'init')] : items;
  const optional = side === 'init' ? !view.required : !isAlwaysThere(view);
  return {
    doc: documentationOf(view, side),
    name: identifier(view.field.name),
    optional,
    type: union(optional ? [...types, code`undefined`] : types),
  };
}
