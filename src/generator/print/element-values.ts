// The TypeScript types of elements' values, of wildcards' nodes, and of tagged items.
import { type Code, code } from '../../../templates/code.js';
import { taggedType, union } from '../../../templates/types.js';
import type { ElementDeclaration, Type } from '../../model/components.js';
import type { Component } from '../names/classes.js';
import { descendsFrom, hasAttributes, membersOf } from '../plan/derivation.js';
import { type Field, isMixed, type Leaf } from '../plan/field.js';
import { usualTag } from '../plan/tags.js';
import { heldType, initTypes } from './simple-values.js';
import type { Unit } from './unit.js';

/** A type as a field holds it, or as a constructor takes it. */
export type Side = 'held' | 'init';

/** What a wildcard holds. */
export function nodeTypes(side: Side): Code[] {
  return [code`$.Root`, code`$.XmlElement`, ...(side === 'init' ? [code`$.XmlElementInit`] : [])];
}

/** A global element's class stands for its anonymous type, even where that is its head's. */
function classOf(element: ElementDeclaration, type: Type): Component {
  return element.scope === 'global' && type === element.type && type.anonymous ? element : type;
}

function typesOf(unit: Unit, element: ElementDeclaration, type: Type, side: Side): Code[] {
  if (type.kind === 'simpleType') return side === 'held' ? [heldType(unit, type)] : initTypes(unit, type);
  if (type.builtIn)
    return side === 'held'
      ? [code`$.AnyType`, code`$.XmlObject`]
      : [code`string`, code`$.AnyTypeInit`, code`$.XmlObject`];
  const component = classOf(element, type);
  const instance = unit.type(component);
  if (side === 'held' || type !== element.type) return [instance];
  const nil = element.nillable && hasAttributes(type) && !type.abstract ? [unit.member(type, 'NilInit')] : [];
  return type.abstract ? [instance] : [instance, unit.member(component, 'Init'), ...nil];
}

export function valueTypes(unit: Unit, element: ElementDeclaration, side: Side): Code[] {
  const { type, alternatives, nillable } = element;
  const isCovered = (other: Type): boolean =>
    type.kind === 'complexType' && descendsFrom(other, type) && other.kind === type.kind;
  const others = alternatives
    .map((each) => each.type)
    .filter((each) => !isCovered(each) && each.name !== 'error');
  const types = [type, ...others].flatMap((each) => typesOf(unit, element, each, side));
  return nillable && !hasAttributes(type) ? [...types, code`null`] : types;
}

export function substituteName(side: Side): string {
  return side === 'held' ? 'Substitute' : 'SubstituteInit';
}

/** An item for each element of a substitution group. */
export function memberItems(unit: Unit, head: ElementDeclaration, tagNamespace: string, side: Side): Code[] {
  return membersOf(head).map((member) =>
    taggedType(usualTag(member, tagNamespace, unit.plan.labelOf), union(valueTypes(unit, member, side))),
  );
}

function itemsOfLeaf(unit: Unit, leaf: Leaf, field: Field, side: Side): Code[] {
  if (leaf.kind === 'any') return [taggedType('*', union(nodeTypes(side)))];
  const { element, tag } = leaf;
  if (tag !== undefined) return [taggedType(tag, union(valueTypes(unit, element, side)))];
  const isShared = element.substitutes.length > 0 && element.namespace === field.tagNamespace;
  return isShared
    ? [unit.member(element, substituteName(side))]
    : memberItems(unit, element, field.tagNamespace, side);
}

/** The alternatives for one item of a tagged field. */
export function taggedItems(unit: Unit, field: Field, side: Side): Code[] {
  const items = field.leaves.flatMap((leaf) => itemsOfLeaf(unit, leaf, field, side));
  return isMixed(field) ? [code`string`, ...items] : items;
}
