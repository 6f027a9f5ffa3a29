// The JSON Schema of an object, and of the places that hold one. It mirrors `features/json/to-json.ts`.
import type { ElementInfo } from '../../meta/element-info.js';
import { findType, typeNames } from '../../meta/derivation.js';
import type { Field, FieldLayout } from '../../meta/layout.js';
import type { ElementSlot } from '../../meta/leaf.js';
import { typeInfoOf, type TypeInfo } from '../../meta/type-info.js';
import { conditionsOf, countsOf, fieldTreeOf, groupsAt, type FieldTree } from './content.js';
import { anyOf, withAll, type Definitions, type JsonSchema } from './definitions.js';
import { constrainedSchema, counted } from './values.js';

/** The keys of an object, and what it must have. */
interface Members {
  readonly properties: JsonSchema;
  readonly required: string[];
  readonly conditions: JsonSchema[];
}

/** A nil object has its attributes, and no content. */
type Variant = '' | '.Nil';

const text = (): JsonSchema => ({ type: 'string' });
const texts = (): JsonSchema => ({ type: 'object', additionalProperties: text() });
const having = (key: string): JsonSchema => ({
  type: 'object',
  properties: { [key]: text() },
  required: [key],
});

export function closedObject({ properties, required, conditions }: Members): JsonSchema {
  const keys = { ...properties, $xml: { type: 'object' } };
  const needed = required.length > 0 && { required };
  return withAll({ type: 'object', properties: keys, ...needed, additionalProperties: false }, conditions);
}

function anyContent(definitions: Definitions): JsonSchema {
  const children = { type: 'array', items: anyOf([text(), wildcardItem(definitions)]) };
  return { attributes: texts(), children, $nil: { type: 'boolean' } };
}

/** An `XmlElement`, or a declared element, whose fields are left open: it may be any element of the schema. */
function wildcardItem(definitions: Definitions): JsonSchema {
  return definitions.refer(wildcardItem, 'xs.any', '', () => {
    const properties = { name: text(), ...anyContent(definitions) };
    return anyOf([closedObject({ properties, required: ['name'], conditions: [] }), having('$element')]);
  });
}

function anyTypeObject(definitions: Definitions): JsonSchema {
  return definitions.refer(anyTypeObject, 'xs.anyType', '', () => {
    const properties = { $element: text(), ...anyContent(definitions) };
    return anyOf([closedObject({ properties, required: [], conditions: [] }), having('$type')]);
  });
}

/** An object of just this type. */
export function exactObject(definitions: Definitions, type: TypeInfo, variant: Variant = ''): JsonSchema {
  const { objectClass, datatype, fieldType, anyAttributeField } = type;
  return definitions.refer(type, objectClass?.name ?? type.local, variant, () => {
    const tree = {
      min: 1,
      max: 1,
      isChoice: false,
      parts: type.contents.map((each) => fieldTreeOf(each, '')),
    };
    const { properties, required, conditions }: Members = variant
      ? { properties: { $nil: { const: true } }, required: ['$nil'], conditions: [] }
      : childrenOf(definitions, type, type.layout, tree);
    const own: JsonSchema = { $element: text(), $type: { const: type.expandedName } };
    for (const use of type.attributes) {
      const schema = constrainedSchema(definitions, use.datatype, use.fieldType, use.constraint);
      own[use.field] = definitions.describe(schema, objectClass, use.field);
      if (use.isRequired) required.push(use.field);
    }
    if (anyAttributeField && type.anyAttribute) own[anyAttributeField] = texts();
    if (datatype && fieldType && !variant) {
      own.value = constrainedSchema(definitions, datatype, fieldType, undefined);
      required.push('value');
    }
    return definitions.describe(
      closedObject({ properties: { ...own, ...properties }, required, conditions }),
      objectClass,
    );
  });
}

function derivedTypesOf(type: TypeInfo): TypeInfo[] {
  const { settings } = type;
  return typeNames(type, settings)
    .flatMap(({ namespace, local }) => findType(type, namespace, local, settings) ?? [])
    .filter((other) => other !== type && other.objectClass && !other.isAbstract);
}

function withTypeNamed(definitions: Definitions, type: TypeInfo, variant: Variant): JsonSchema {
  // The name comes first, so that a validator need not look further into an object of another type.
  const named = { type: 'object', properties: { $type: { const: type.expandedName } }, required: ['$type'] };
  return { allOf: [named, exactObject(definitions, type, variant)] };
}

/** An object of this type, or of a derived one that its `$type` names. */
export function objectOrDerived(definitions: Definitions, type: TypeInfo, variant: Variant = ''): JsonSchema {
  if (type.isAnyType) return anyTypeObject(definitions);
  if (!type.isAbstract && !type.definition?.derived?.length) return exactObject(definitions, type, variant);
  return definitions.refer(type, type.objectClass?.name ?? type.local, `${variant}.OrDerived`, () =>
    anyOf([
      ...(type.isAbstract ? [] : [exactObject(definitions, type, variant)]),
      ...derivedTypesOf(type).map((derived) => withTypeNamed(definitions, derived, variant)),
    ]),
  );
}

/** The value of an element, in a field that holds those of `heldAs`. */
export function elementValue(definitions: Definitions, element: ElementInfo, heldAs = element): JsonSchema {
  const { type, isNillable, constraint } = element;
  const { objectClass, fieldType } = heldAs.type;
  const nil = isNillable ? [{ type: 'null' }] : [];
  if (!objectClass && fieldType)
    return anyOf([constrainedSchema(definitions, type.datatype ?? fieldType, fieldType, constraint), ...nil]);
  return anyOf([...elementObjects(definitions, element, type.objectClass ? type : heldAs.type), ...nil]);
}

/** The objects that stand for an element. A root is one of them even if it is nil. */
export function elementObjects(
  definitions: Definitions,
  { isNillable, alternatives }: ElementInfo,
  declared: TypeInfo,
): JsonSchema[] {
  const others = (alternatives?.types.map(typeInfoOf) ?? []).filter(
    (other) => other.objectClass && other.isAnonymous,
  );
  const variants: Variant[] = isNillable && !declared.isAnyType ? ['', '.Nil'] : [''];
  return variants.flatMap((variant) => [
    objectOrDerived(definitions, declared, variant),
    ...others.map((other) => withTypeNamed(definitions, other, variant)),
  ]);
}

function slotValue(definitions: Definitions, slot: ElementSlot | undefined): JsonSchema {
  return slot?.fieldElement
    ? elementValue(definitions, slot.element, slot.fieldElement)
    : wildcardItem(definitions);
}

function taggedItems(definitions: Definitions, slots: readonly ElementSlot[]): JsonSchema[] {
  const byTag = new Map<string, JsonSchema>();
  for (const slot of slots) {
    if (slot.element?.isAbstract || byTag.has(slot.tag)) continue;
    const properties = { name: { const: slot.tag }, value: slotValue(definitions, slot) };
    const item = closedObject({ properties, required: ['name', 'value'], conditions: [] });
    byTag.set(slot.tag, definitions.describe(item, slot.element?.objectClass));
  }
  return [...byTag.values()];
}

/** A substitution group is defined once, for all the fields that tag it by the namespace of its head. */
function itemsOfField(definitions: Definitions, field: Field): JsonSchema[] {
  const groups: JsonSchema[] = [];
  const slots = field.leaves.flatMap(({ head, slots }) => {
    const isUsual =
      head?.namespace === field.namespace && slots.every((slot) => slot.fieldElement === slot.element);
    if (!head?.objectClass || slots.length < 2 || !isUsual) return slots;
    groups.push(
      definitions.refer(head, head.objectClass.name, '.Substitute', () =>
        anyOf(taggedItems(definitions, slots)),
      ),
    );
    return [];
  });
  return [...groups, ...taggedItems(definitions, slots)];
}

function itemOf(definitions: Definitions, type: TypeInfo, field: Field): JsonSchema {
  const { occurrenceLayout, path } = field;
  if (occurrenceLayout) {
    const [group, other] = groupsAt(type.contents, path);
    // A restriction may fill the occurrences without a group of its own, or with several.
    const tree = group && !other ? fieldTreeOf(group, `${path}.`) : undefined;
    return closedObject(childrenOf(definitions, type, occurrenceLayout, tree));
  }
  // The particles of one name may differ in their defaults, and in whether they can be nil.
  const untagged = (): JsonSchema[] => field.leaves.map(({ slots }) => slotValue(definitions, slots[0]));
  const items = field.isTagged ? itemsOfField(definitions, field) : untagged();
  const distinct = new Map(items.map((item) => [JSON.stringify(item), item]));
  return anyOf([...(field === type.textField ? [text()] : []), ...distinct.values()]);
}

function isInUse(field: Field): boolean {
  return field.leaves.length > 0 || (field.occurrenceLayout?.fields.some(isInUse) ?? false);
}

function childrenOf(
  definitions: Definitions,
  type: TypeInfo,
  layout: FieldLayout,
  tree: FieldTree | undefined,
): Members {
  const counts = tree && countsOf(tree);
  const members: Members = {
    properties: {},
    required: [],
    conditions: tree ? conditionsOf(tree, layout) : [],
  };
  for (const field of layout.fields) {
    const takesMore = field === type.textField || field.path === type.openLeaf?.definition.field;
    if (!takesMore && !isInUse(field)) continue;
    const { min = 0, max = Infinity } = counts?.get(field.name) ?? {};
    const item = itemOf(definitions, type, field);
    const schema = field.isList
      ? { type: 'array', items: item, ...counted('Items', min, takesMore ? Infinity : max) }
      : item;
    members.properties[field.name] = definitions.describe(schema, type.objectClass, field.path);
    if (min > 0) members.required.push(field.name);
  }
  return members;
}
