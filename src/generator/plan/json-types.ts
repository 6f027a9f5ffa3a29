// The JSON types that a class states. `JsonOf` works out all others from the TypeScript types of the fields.
import type { ElementDeclaration, SimpleType } from '../../model/components.js';
import { isNullWhenNil, membersOf, withMembers } from './derivation.js';
import { elementValueTypes } from './element-values.js';
import { type FieldView, introducedView, isAlwaysPresent } from './field-views.js';
import { type Field, pathOf } from './field.js';
import type { Plan } from './plan.js';
import { alternativesOf, hasLiterals, simpleValueTypes } from './simple-values.js';
import { usualTag } from './tags.js';
import {
  arrayType,
  keyword,
  type PlannedProperty,
  requiredProperty,
  runtimeType,
  unionOf,
  type ValueType,
} from './value-type.js';

function workedOut(types: readonly ValueType[]): ValueType {
  const isJson = types.every((type) => type.kind === 'keyword' && type.name !== 'bigint');
  return isJson ? unionOf(types) : runtimeType('ValueJson', unionOf(types));
}

function jsonOfValue(plan: Plan, type: SimpleType): ValueType {
  return statedFor(plan, type) ?? workedOut(simpleValueTypes(plan, type, 'field'));
}

/** Whether the JSON of one member may be read as a value of another kind. A word such as `unbounded` is not. */
function mayNameMember(plan: Plan, type: SimpleType): boolean {
  const kinds = withMembers(type)
    .filter((member) => member.variety !== 'union' && !hasLiterals(plan, member))
    .map((member) => plan.mappings.inForceFor(member) ?? plan.mappings.usualRepresentationOf(member).kind);
  return new Set(kinds).size > 1;
}

/** Undefined where the type of the field's value tells it. */
function statedFor(plan: Plan, type: SimpleType): ValueType | undefined {
  const mapping = plan.mappings.inForceFor(type);
  if (mapping === 'string' || hasLiterals(plan, type)) return undefined;
  if (typeof mapping === 'object') return keyword('string');
  if (type.variety === 'atomic')
    return /^(float|double)$/.test(type.primitive?.name ?? '') ? runtimeType('FloatJson') : undefined;
  if (type.variety === 'list') {
    const item = statedFor(plan, type.itemType);
    return item && arrayType([item], 'field');
  }
  const member = mayNameMember(plan, type) ? [runtimeType('MemberJson')] : [];
  // Unions may share their members, so each is looked at once.
  const alternatives = alternativesOf(plan, type);
  if (member.length === 0 && !alternatives.some((each) => statedFor(plan, each))) return undefined;
  return unionOf([...alternatives.map((each) => jsonOfValue(plan, each)), ...member]);
}

/** For the values of elements that share a field or a tag. */
export function statedForElements(
  plan: Plan,
  elements: readonly ElementDeclaration[],
): ValueType | undefined {
  const stated = elements.map(({ type }) => (type.kind === 'simpleType' ? statedFor(plan, type) : undefined));
  if (!stated.some(Boolean)) return undefined;
  return unionOf(
    elements.flatMap((element, index) => {
      const own = stated[index];
      if (!own) return [workedOut(elementValueTypes(plan, element, 'field'))];
      return isNullWhenNil(element) ? [own, keyword('null')] : [own];
    }),
  );
}

function statedForTags(plan: Plan, field: Field): PlannedProperty[] {
  const byTag = new Map<string, ElementDeclaration>();
  for (const leaf of field.leaves) {
    if (leaf.kind === 'any') continue;
    if (leaf.tag !== undefined) byTag.set(leaf.tag, leaf.element);
    else
      for (const member of membersOf(leaf.element))
        byTag.set(usualTag(member, field.tagNamespace, plan.labelOf), member);
  }
  return [...byTag].flatMap(([tag, element]) => {
    const type = statedForElements(plan, [element]);
    return type ? [requiredProperty(`${pathOf(field)}.${tag}`, type)] : [];
  });
}

/** By path, for a field and all that is in its items. An attribute is optional where its value comes from the schema. */
export function statedJson(plan: Plan, view: FieldView): PlannedProperty[] {
  const { field, simpleType, use, elements } = view;
  if (field.kind === 'tagged') return statedForTags(plan, field);
  if (field.kind === 'groupOccurrences')
    return field.children.flatMap((child) => statedJson(plan, introducedView(child)));
  const name = pathOf(field);
  if (simpleType && use?.valueConstraint && isAlwaysPresent(view))
    return [{ name, optional: true, type: jsonOfValue(plan, simpleType), topic: undefined }];
  const type = simpleType ? statedFor(plan, simpleType) : statedForElements(plan, elements);
  return type ? [requiredProperty(name, field.isList ? arrayType([type], 'field') : type)] : [];
}
