// Spells the types that the plan has decided.
import {
  type Code,
  code,
  identifier,
  isIdentifier,
  join,
  literal,
  nothing,
} from '../../../templates/code.js';
import { docComment } from '../../../templates/comment.js';
import type { ClassTyping, TypeDeclaration } from '../../../templates/declarations.js';
import { arrayOf, generic, objectType, type Property, union } from '../../../templates/types.js';
import { isPlainKey } from '../names/spelling.js';
import type { Component } from '../names/classes.js';
import type { ClassShape } from '../plan/class-shape.js';
import type { NestedType, PlannedProperty, ValueType } from '../plan/value-type.js';
import { describeProperty } from './documentation.js';
import type { Unit } from './unit.js';

function printTypes(unit: Unit, types: readonly ValueType[]): Code[] {
  return types.map((type) => printType(unit, type));
}

export function printType(unit: Unit, type: ValueType): Code {
  switch (type.kind) {
    case 'keyword':
      return identifier(type.name);
    case 'literal':
      return literal(type.value);
    case 'global':
      return unit.global(type.name);
    case 'runtime': {
      const name = code`$.${identifier(type.name)}`;
      return type.argument ? generic(name, printType(unit, type.argument)) : name;
    }
    case 'generated':
      return unit.type(type.component);
    case 'nested':
      return unit.nestedType(type.component, type.name);
    case 'imported':
      return unit.external(type.from, type.from.export, 'type');
    case 'returnType':
      return code`${unit.global('ReturnType')}<typeof ${unit.external(type.from, type.from.export, 'type')}>`;
    case 'array':
      return arrayOf(printTypes(unit, type.items), type.isReadonly);
    case 'union':
      return union(printTypes(unit, type.members));
    case 'intersection':
      return join(printTypes(unit, type.members), code` & `);
    case 'object':
      return objectType(printProperties(unit, type.properties));
    case 'stringRecord':
      return code`${unit.global('Record')}<string, string>`;
  }
}

export function propertyKey(name: string): Code {
  return isPlainKey(name) && isIdentifier(name) ? identifier(name) : literal(name);
}

function printProperties(unit: Unit, properties: readonly PlannedProperty[]): Property[] {
  return properties.map(({ name, optional, type, topic }) => ({
    doc: topic ? docComment(describeProperty(topic)) : nothing,
    name: propertyKey(name),
    optional,
    type: printType(unit, type),
  }));
}

function printNestedType(unit: Unit, nested: NestedType): TypeDeclaration {
  const name = identifier(nested.name);
  if (nested.kind === 'alias')
    return { kind: 'alias', name, doc: nothing, type: printType(unit, nested.type) };
  const base = nested.base && printType(unit, nested.base);
  return {
    kind: 'interface',
    name,
    doc: nothing,
    base,
    properties: printProperties(unit, nested.properties),
  };
}

/** `base` is the generated class that it extends. */
export function printClassShape(unit: Unit, shape: ClassShape, base: Component | undefined): ClassTyping {
  const json = shape.json.length > 0 ? [objectType(printProperties(unit, shape.json))] : [];
  const inherited = base ? [unit.type(base)] : json.map(() => code`$.XmlObject`);
  // `NilInit` is kept free in every class, so that a reference does not depend on whether the class can be nil.
  const hiding = new Set(['NilInit', ...shape.nested.map(({ name }) => name)]);
  const nested = unit.inNamespace(hiding, () => shape.nested.map((type) => printNestedType(unit, type)));
  return {
    abstract: shape.abstract,
    brand: [...inherited, ...json],
    properties: printProperties(unit, shape.properties),
    statics: printProperties(unit, shape.statics),
    init: shape.init && { ...shape.init, type: printType(unit, shape.init.type) },
    nested,
  };
}
