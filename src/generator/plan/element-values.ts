// The TypeScript types of elements' values, of what wildcards admit, and of tagged items.
import type { ElementDeclaration, Type } from '../../model/components.js';
import type { Component } from '../names/classes.js';
import { descendsFrom, hasAttributes, isNullWhenNil, membersOf } from './derivation.js';
import { type Field, isMixed, type Leaf } from './field.js';
import { hasInitInterface } from './init-shape.js';
import type { Plan } from './plan.js';
import { simpleValueTypes } from './simple-values.js';
import { usualTag } from './tags.js';
import {
  generatedType,
  keyword,
  literalType,
  nameFor,
  nestedType,
  objectWith,
  requiredProperty,
  runtimeType,
  type TypeUse,
  unionOf,
  type ValueType,
} from './value-type.js';

/** The type, in the namespace of a substitution group's head, of a tagged item for any element of the group. */
export const SUBSTITUTE = 'Substitute';

export function wildcardTypes(typeUse: TypeUse): ValueType[] {
  const types = [runtimeType('Root'), runtimeType('XmlElement')];
  return typeUse === 'field' ? types : [...types, runtimeType('XmlElementInit')];
}

function anyTypeTypes(typeUse: TypeUse): ValueType[] {
  if (typeUse === 'field') return [runtimeType('AnyType'), runtimeType('XmlObject')];
  return [keyword('string'), runtimeType('AnyTypeInit'), runtimeType('XmlObject')];
}

/** A global element's class stands for its anonymous type, even where that is its head's. */
function classOf(element: ElementDeclaration, type: Type): Component {
  return element.scope === 'global' && type === element.type && type.anonymous ? element : type;
}

/** For an element whose actual type is `type`: its declared one, or an alternative. */
function typesOf(plan: Plan, element: ElementDeclaration, type: Type, typeUse: TypeUse): ValueType[] {
  if (type.kind === 'simpleType') return simpleValueTypes(plan, type, typeUse);
  if (type.builtIn) return anyTypeTypes(typeUse);
  const component = classOf(element, type);
  const instance = generatedType(component);
  // A plain object always becomes an instance of the declared type.
  const takesPlainObject = typeUse === 'init' && type === element.type && !type.abstract;
  if (!takesPlainObject) return [instance];
  const nil = element.nillable && hasAttributes(type) ? [nestedType(type, 'NilInit')] : [];
  return [instance, plainInitOf(plan, component, type), ...nil];
}

/** The `Init` of a class whose type is `type`, as it stands in a union with that class. */
export function plainInitOf(plan: Plan, component: Component, type: Type): ValueType {
  const init = nestedType(component, 'Init');
  const isInterface = type.kind === 'complexType' && !type.builtIn && hasInitInterface(plan.layoutOf(type));
  return isInterface ? runtimeType('Plain', init) : init;
}

/** For a local element of a named type that is not nillable, such as that of a message's part. */
export function localValueTypes(plan: Plan, type: Type, typeUse: TypeUse): ValueType[] {
  if (type.kind === 'simpleType') return simpleValueTypes(plan, type, typeUse);
  if (type.builtIn) return anyTypeTypes(typeUse);
  return [
    generatedType(type),
    ...(typeUse === 'init' && !type.abstract ? [plainInitOf(plan, type, type)] : []),
  ];
}

export function elementValueTypes(plan: Plan, element: ElementDeclaration, typeUse: TypeUse): ValueType[] {
  const { type, alternatives } = element;
  const isSubclass = (other: Type): boolean =>
    type.kind === 'complexType' && other.kind === 'complexType' && descendsFrom(other, type);
  const others = alternatives
    .map((each) => each.type)
    .filter((each) => !isSubclass(each) && each.name !== 'error');
  const types = [type, ...others].flatMap((each) => typesOf(plan, element, each, typeUse));
  return isNullWhenNil(element) ? [...types, keyword('null')] : types;
}

function taggedItem(tag: string, values: readonly ValueType[]): ValueType {
  return objectWith([requiredProperty('name', literalType(tag)), requiredProperty('value', unionOf(values))]);
}

/** A tagged item for each element of a substitution group. */
export function substituteItems(
  plan: Plan,
  head: ElementDeclaration,
  tagNamespace: string,
  typeUse: TypeUse,
): ValueType[] {
  const members = membersOf(head);
  const items = members.map((member) =>
    taggedItem(usualTag(member, tagNamespace, plan.labelOf), elementValueTypes(plan, member, typeUse)),
  );
  // The object of an element knows its name, so a constructor takes it without a tag.
  const takesObjects = typeUse === 'init' && head.substitutes.length > 0;
  return takesObjects ? [...items, ...members.map(generatedType)] : items;
}

function itemsOfLeaf(plan: Plan, leaf: Leaf, field: Field, typeUse: TypeUse): ValueType[] {
  if (leaf.kind === 'any') return [taggedItem('*', wildcardTypes(typeUse))];
  const { element, tag } = leaf;
  if (tag !== undefined) return [taggedItem(tag, elementValueTypes(plan, element, typeUse))];
  const hasTagsOfHead = element.substitutes.length > 0 && element.namespace === field.tagNamespace;
  if (hasTagsOfHead) return [nestedType(element, nameFor(SUBSTITUTE, typeUse))];
  return substituteItems(plan, element, field.tagNamespace, typeUse);
}

/** The alternatives for one item of a tagged field. */
export function taggedItems(plan: Plan, field: Field, typeUse: TypeUse): ValueType[] {
  const items = field.leaves.flatMap((leaf) => itemsOfLeaf(plan, leaf, field, typeUse));
  return isMixed(field) ? [keyword('string'), ...items] : items;
}
