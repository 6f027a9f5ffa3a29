// What TypeScript knows about a class beyond its JavaScript.
import type { ComplexType, ElementDeclaration } from '../../model/components.js';
import { fieldCountsWithin } from './content.js';
import { elementValueTypes, SUBSTITUTE, substituteItems, taggedItems } from './element-values.js';
import { formWithin, limitCombinations, MOST_COMBINATIONS } from './exclusive.js';
import { itemNames, propertyOf } from './field-types.js';
import { introducedView, viewsOf } from './field-views.js';
import { type Content, type Field, type Group, isLeaf } from './field.js';
import { addsNothing, initShapeOf } from './init-shape.js';
import { formType, initType, nilInitType } from './init-types.js';
import { statedForElements, statedJson } from './json-types.js';
import type { Layout } from './layout.js';
import type { Plan } from './plan.js';
import {
  alias,
  generatedType,
  keyword,
  nameFor,
  type NestedType,
  nestedType,
  objectWith,
  type PlannedProperty,
  requiredProperty,
  runtimeType,
  unionOf,
  type ValueType,
} from './value-type.js';

export interface ClassShape {
  readonly abstract: boolean;
  readonly properties: readonly PlannedProperty[];
  readonly statics: readonly PlannedProperty[];
  /** The JSON types that those of its own fields do not tell, by path. */
  readonly json: readonly PlannedProperty[];
  /** The constructor's parameter, unless it is the base's. `widens` if the base's constructor may not take it. */
  readonly init:
    { readonly type: ValueType; readonly optional: boolean; readonly widens: boolean } | undefined;
  /** The types in the class's namespace. */
  readonly nested: readonly NestedType[];
}

const TYPE_USES = ['field', 'init'] as const;

const NO_MEMBERS: ClassShape = {
  abstract: false,
  properties: [],
  statics: [],
  json: [],
  init: undefined,
  nested: [],
};

const NIL: PlannedProperty = {
  name: '$nil',
  optional: true,
  type: unionOf([keyword('boolean'), keyword('undefined')]),
  topic: { kind: 'nil' },
};

/** The repeating groups of a content model, by the fields that hold their occurrences. */
function repeatingGroups(content: Content | undefined, groups = new Map<Field, Group>()): Map<Field, Group> {
  if (!content || isLeaf(content)) return groups;
  if (content.occurrenceField) groups.set(content.occurrenceField, content);
  for (const particle of content.particles) repeatingGroups(particle, groups);
  return groups;
}

function groupOccurrenceTypes(plan: Plan, field: Field, group: Group, name: string): NestedType[] {
  const form = limitCombinations(formWithin(group), MOST_COMBINATIONS, fieldCountsWithin(group));
  const properties = field.children.map((child) => propertyOf(plan, introducedView(child), 'field'));
  return [
    { kind: 'interface', name, base: undefined, properties },
    formType(plan, nameFor(name, 'init'), form, introducedView),
  ];
}

/** The types of group occurrences and of tagged items. */
function listItemTypes(plan: Plan, layout: Layout): NestedType[] {
  const groups = repeatingGroups(layout.content);
  return [...itemNames(layout)].flatMap(([field, name]) => {
    const group = groups.get(field);
    if (group) return groupOccurrenceTypes(plan, field, group, name);
    return TYPE_USES.map((typeUse) =>
      alias(nameFor(name, typeUse), unionOf(taggedItems(plan, field, typeUse))),
    );
  });
}

function complexTypeShape(plan: Plan, type: ComplexType): ClassShape {
  const layout = plan.layoutOf(type);
  const { base } = layout;
  const initShape = initShapeOf(layout);
  const canBeNil = plan.nilTypes.has(type);
  const initTypes = [initType(plan, layout), ...(canBeNil ? [nilInitType(plan, layout)] : [])];
  const views = [...viewsOf(plan, layout).declared.values()];
  const fields = views.map((view) => propertyOf(plan, view, 'field'));
  const inheritsConstructor = base && addsNothing(initShape) && !canBeNil && !plan.nilTypes.has(base.type);
  const parameter = {
    type: unionOf(initTypes.map(({ name }) => nestedType(type, name))),
    optional: !initShape.needsArgument,
    widens: base !== undefined,
  };
  return {
    abstract: type.abstract,
    properties: canBeNil ? [...fields, NIL] : fields,
    statics: [],
    json: views.flatMap((view) => statedJson(plan, view)),
    init: inheritsConstructor ? undefined : parameter,
    nested: [...initTypes, ...listItemTypes(plan, layout)],
  };
}

/** The part of an element's class that its type decides. */
function elementValueShape(plan: Plan, element: ElementDeclaration): ClassShape {
  const { type } = element;
  if (type.kind === 'complexType') {
    if (plan.classOwnerOf(type) === element) return complexTypeShape(plan, type);
    const init = type.builtIn
      ? unionOf([runtimeType('AnyTypeInit'), keyword('string')])
      : nestedType(type, 'Init');
    return { ...NO_MEMBERS, nested: [alias('Init', init)] };
  }
  const fieldType = unionOf(elementValueTypes(plan, element, 'field'));
  const bare = elementValueTypes(plan, element, 'init');
  const wrapped = objectWith([requiredProperty('value', unionOf(bare))]);
  const json = statedForElements(plan, [element]);
  return {
    ...NO_MEMBERS,
    json: json ? [requiredProperty('value', json)] : [],
    properties: [requiredProperty('value', fieldType, { kind: 'simpleValue', type })],
    init: { type: nestedType(element, 'Init'), optional: false, widens: false },
    nested: [alias('Init', unionOf([...bare, wrapped]))],
  };
}

function substituteTypes(plan: Plan, head: ElementDeclaration): NestedType[] {
  if (head.substitutes.length === 0) return [];
  return TYPE_USES.map((typeUse) =>
    alias(nameFor(SUBSTITUTE, typeUse), unionOf(substituteItems(plan, head, head.namespace, typeUse))),
  );
}

function elementShape(plan: Plan, element: ElementDeclaration): ClassShape {
  const { type, abstract } = element;
  const shape = elementValueShape(plan, element);
  const nested = [...shape.nested, ...substituteTypes(plan, element)];
  if (abstract) return { ...shape, abstract, nested };

  const statics = [requiredProperty('fromXml', runtimeType('FromXml', generatedType(element)))];
  if (type.kind === 'complexType' && !type.anonymous) {
    const instance = type.builtIn ? runtimeType('XmlObject') : generatedType(type);
    statics.push(requiredProperty('of', runtimeType('Of', instance)));
  }
  const properties = [...shape.properties, requiredProperty('toXml', runtimeType('ToXml'))];
  return { ...shape, abstract, statics, properties, nested };
}

/** Most classes of a large schema add no field, and naming the base's type costs the compiler nothing. */
function jsonType(
  plan: Plan,
  component: ComplexType | ElementDeclaration,
  { properties }: ClassShape,
): ValueType {
  const base = plan.superclassOf(component);
  const addsFields = properties.some(({ topic }) => topic !== undefined);
  return base && !addsFields ? nestedType(base, 'Json') : runtimeType('JsonOf', generatedType(component));
}

export function classShapeOf(plan: Plan, component: ComplexType | ElementDeclaration): ClassShape {
  const shape =
    component.kind === 'element' ? elementShape(plan, component) : complexTypeShape(plan, component);
  return {
    ...shape,
    nested: [...shape.nested, alias('Json', jsonType(plan, component, shape))],
  };
}
