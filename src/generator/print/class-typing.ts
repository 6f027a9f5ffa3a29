// What TypeScript knows about a class beyond its JavaScript.
import { type Code, code, identifier, nothing } from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import type { ClassTyping, TypeDeclaration } from '../../../templates/declarations.js';
import { objectType, type Property, union } from '../../../templates/types.js';
import type { ComplexType, ElementDeclaration } from '../../model/components.js';
import { occurrencesWithin } from '../plan/content.js';
import { formWithin, limited, MOST_COMBINATIONS } from '../plan/exclusive.js';
import { type Content, type Field, type Group, isLeaf } from '../plan/field.js';
import type { Layout } from '../plan/layout.js';
import { describeFacets } from './documentation.js';
import { memberItems, substituteName, taggedItems, valueTypes } from './element-values.js';
import { introducedView, itemNames, propertyOf } from './field-types.js';
import { addsNothing, declareForm, declareInit, declareNilInit, initShapeOf } from './init.js';
import type { Unit } from './unit.js';
import { viewsOf } from './views.js';

const SIDES = ['held', 'init'] as const;

const NIL: Property = {
  doc: docComment(['Whether the element is nil. It then has attributes, but no content.']),
  name: code`$nil`,
  optional: true,
  type: code`boolean | undefined`,
};

function alias(name: string, type: Code): TypeDeclaration {
  return { kind: 'alias', name: identifier(name), doc: nothing, type };
}

function property(name: Code, type: Code, doc = nothing): Property {
  return { doc, name, optional: false, type };
}

function roundGroups(content: Content | undefined, groups = new Map<Field, Group>()): Map<Field, Group> {
  if (!content || isLeaf(content)) return groups;
  if (content.rounds) groups.set(content.rounds, content);
  for (const particle of content.particles) roundGroups(particle, groups);
  return groups;
}

function declareItems(unit: Unit, layout: Layout): TypeDeclaration[] {
  const groups = roundGroups(layout.content);
  return [...itemNames(layout)].flatMap(([field, name]): TypeDeclaration[] => {
    if (field.kind === 'tagged') {
      return SIDES.map((side) =>
        alias(side === 'held' ? name : `${name}Init`, union(taggedItems(unit, field, side))),
      );
    }
    const group = groups.get(field)!;
    const form = limited(formWithin(group), MOST_COMBINATIONS, occurrencesWithin(group));
    const properties = field.children.map((child) => propertyOf(unit, introducedView(child), 'held'));
    return [
      { kind: 'interface', name: identifier(name), doc: nothing, base: undefined, properties },
      declareForm(unit, identifier(`${name}Init`), form, introducedView),
    ];
  });
}

function nestedNames(layout: Layout | undefined, element: ElementDeclaration | undefined): Set<string> {
  const items = [
    ...(layout ? itemNames(layout).values() : []),
    ...(element?.substitutes.length ? ['Substitute'] : []),
  ];
  return new Set(['Init', 'NilInit', ...items.flatMap((name) => [name, `${name}Init`])]);
}

/** Runs `declare` with the names of the class's namespace hiding those of the module. */
function inNamespace(unit: Unit, names: Set<string>, declare: () => TypeDeclaration[]): TypeDeclaration[] {
  unit.nested = names;
  const declarations = declare();
  unit.nested = undefined;
  return declarations;
}

export function typeTyping(unit: Unit, type: ComplexType, element?: ElementDeclaration): ClassTyping {
  const layout = unit.plan.layoutOf(type);
  const shape = initShapeOf(layout);
  const canBeNil = unit.plan.nilTypes.has(type);
  const nested = inNamespace(unit, nestedNames(layout, element), () => [
    declareInit(unit, layout),
    ...(canBeNil ? [declareNilInit(unit, layout)] : []),
    ...declareItems(unit, layout),
  ]);
  const takes = union([unit.member(type, 'Init'), ...(canBeNil ? [unit.member(type, 'NilInit')] : [])]);
  const fields = [...viewsOf(unit.plan, layout).declared.values()].map((view) =>
    propertyOf(unit, view, 'held'),
  );
  const inherits = addsNothing(shape) && !canBeNil && !unit.plan.nilTypes.has(layout.base!.type);
  return {
    abstract: type.abstract,
    properties: canBeNil ? [...fields, NIL] : fields,
    statics: [],
    init: inherits
      ? undefined
      : { type: takes, optional: !shape.needsArgument, widens: layout.base !== undefined },
    nested,
  };
}

/** The part of an element's class that its type decides. */
function valueTyping(unit: Unit, element: ElementDeclaration): ClassTyping {
  const { type } = element;
  const none = { abstract: false, properties: [], statics: [], init: undefined };
  if (type.kind === 'complexType') {
    if (type.builtIn) return { ...none, nested: [alias('Init', code`$.AnyTypeInit | string`)] };
    if (unit.plan.holderOf(type) === element) return typeTyping(unit, type, element);
    return { ...none, nested: [alias('Init', unit.member(type, 'Init'))] };
  }
  const nested = inNamespace(unit, nestedNames(undefined, element), () => {
    const bare = valueTypes(unit, element, 'init');
    const wrapped = objectType([property(code`value`, union(bare))]);
    return [alias('Init', union([...bare, wrapped]))];
  });
  return {
    ...none,
    properties: [
      property(code`value`, union(valueTypes(unit, element, 'held')), docComment([describeFacets(type)])),
    ],
    init: { type: unit.member(element, 'Init'), optional: false, widens: false },
    nested,
  };
}

export function elementTyping(unit: Unit, element: ElementDeclaration): ClassTyping {
  const typing = valueTyping(unit, element);
  const { type, abstract, substitutes, namespace } = element;
  const isOwner = unit.plan.holderOf(type) === element;
  const layout = isOwner && type.kind === 'complexType' ? unit.plan.layoutOf(type) : undefined;
  const group = inNamespace(unit, nestedNames(layout, element), () =>
    substitutes.length === 0
      ? []
      : SIDES.map((side) => alias(substituteName(side), union(memberItems(unit, element, namespace, side)))),
  );
  const nested = [...typing.nested, ...group];
  if (abstract) return { ...typing, abstract, nested };

  const statics = [property(code`fromXml`, code`$.FromXml<${unit.name}>`)];
  if (type.kind === 'complexType' && !type.anonymous) {
    statics.push(property(code`of`, code`$.Of<${type.builtIn ? code`$.XmlObject` : unit.type(type)}>`));
  }
  return {
    ...typing,
    abstract,
    statics,
    properties: [...typing.properties, property(code`toXml`, code`$.ToXml`)],
    nested,
  };
}
