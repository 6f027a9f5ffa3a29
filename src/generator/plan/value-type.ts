// The TypeScript types of a generated module, as data. The plan decides them, and print/types.ts spells them.
import type { SimpleType } from '../../model/components.js';
import type { Literal } from '../../runtime/datatypes/family.js';
import type { Component } from '../names/classes.js';
import type { ModuleExport } from '../options.js';
import type { FieldView } from './field-views.js';

/** Whether a type is what a field holds, or what a constructor takes for that field. */
export type TypeUse = 'field' | 'init';

type Keyword = 'string' | 'number' | 'bigint' | 'boolean' | 'null' | 'undefined' | 'unknown';

/** The types that `xsd-pastor/codegen/v1` exports for fields and constructors. */
type RuntimeTypeName =
  | 'AnyType'
  | 'AnyTypeInit'
  | 'AtMostOneOf'
  | 'Decimal'
  | 'DecimalInit'
  | 'FloatJson'
  | 'FromXml'
  | 'JsonOf'
  | 'List'
  | 'MemberJson'
  | 'NoFields'
  | 'Of'
  | 'OneOf'
  | 'Plain'
  | 'QName'
  | 'QNameInit'
  | 'Root'
  | 'ToXml'
  | 'ValueJson'
  | 'XmlElement'
  | 'XmlElementInit'
  | 'XmlObject';

export type ValueType =
  | { readonly kind: 'keyword'; readonly name: Keyword }
  | { readonly kind: 'literal'; readonly value: Literal }
  | { readonly kind: 'global'; readonly name: 'Date' | 'Uint8Array' }
  | { readonly kind: 'runtime'; readonly name: RuntimeTypeName; readonly argument: ValueType | undefined }
  /** The instances of a generated class, or the values of a generated simple type. */
  | { readonly kind: 'generated'; readonly component: Component }
  /** A type in a class's namespace, such as `Line.Init`. */
  | { readonly kind: 'nested'; readonly component: Component; readonly name: string }
  /** A type of the user's, or what a function of the user's returns. */
  | { readonly kind: 'imported' | 'returnType'; readonly from: ModuleExport }
  | { readonly kind: 'array'; readonly items: readonly ValueType[]; readonly isReadonly: boolean }
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly ValueType[] }
  | { readonly kind: 'object'; readonly properties: readonly PlannedProperty[] }
  /** Strings by their names. */
  | { readonly kind: 'stringRecord' };

/** What the JSDoc of a property describes. */
export type PropertyTopic =
  | { readonly kind: 'field'; readonly view: FieldView; readonly typeUse: TypeUse }
  | { readonly kind: 'simpleValue'; readonly type: SimpleType }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'nil' };

export interface PlannedProperty {
  readonly name: string;
  readonly optional: boolean;
  readonly type: ValueType;
  readonly topic: PropertyTopic | undefined;
}

/** A type that is declared in a class's namespace. */
export type NestedType =
  | { readonly kind: 'alias'; readonly name: string; readonly type: ValueType }
  | {
      readonly kind: 'interface';
      readonly name: string;
      readonly base: ValueType | undefined;
      readonly properties: readonly PlannedProperty[];
    };

export const keyword = (name: Keyword): ValueType => ({ kind: 'keyword', name });
export const literalType = (value: Literal): ValueType => ({ kind: 'literal', value });
export const generatedType = (component: Component): ValueType => ({ kind: 'generated', component });
export const unionOf = (members: readonly ValueType[]): ValueType => ({ kind: 'union', members });
export const alias = (name: string, type: ValueType): NestedType => ({ kind: 'alias', name, type });

export function runtimeType(name: RuntimeTypeName, argument?: ValueType): ValueType {
  return { kind: 'runtime', name, argument };
}

export function nestedType(component: Component, name: string): ValueType {
  return { kind: 'nested', component, name };
}

/** A field holds an array that may be changed, and a constructor also takes one that may not. */
export function arrayType(items: readonly ValueType[], typeUse: TypeUse): ValueType {
  return { kind: 'array', items, isReadonly: typeUse === 'init' };
}

export function objectWith(properties: readonly PlannedProperty[]): ValueType {
  return { kind: 'object', properties };
}

export function requiredProperty(name: string, type: ValueType, topic?: PropertyTopic): PlannedProperty {
  return { name, optional: false, type, topic };
}

/** `Item` for a field, and `ItemInit` for a constructor. */
export function nameFor(name: string, typeUse: TypeUse): string {
  return typeUse === 'field' ? name : `${name}Init`;
}
