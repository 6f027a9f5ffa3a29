// The TypeScript types of simple values: as a field holds them, and as a constructor takes them.
import type { SimpleType } from '../../model/components.js';
import type { Literal } from '../../runtime/datatypes/family.js';
import { withMembers } from './derivation.js';
import type { Mapping } from './mappings.js';
import type { Plan } from './plan.js';
import {
  arrayType,
  generatedType,
  keyword,
  literalType,
  runtimeType,
  type TypeUse,
  unionOf,
  type ValueType,
} from './value-type.js';

function isAffectedByMapping(plan: Plan, type: SimpleType): boolean {
  return withMembers(type).some(
    (each) =>
      plan.mappings.inForceFor(each) !== undefined ||
      (each.variety === 'list' && !each.builtIn && isAffectedByMapping(plan, each.itemType)),
  );
}

function literalsOf(plan: Plan, type: SimpleType): readonly Literal[] | undefined {
  if (!type.effectiveFacets.enumeration || isAffectedByMapping(plan, type)) return undefined;
  return plan.mappings.usualRepresentationOf(type).literals;
}

/** The types that a type's TypeScript type is a union of. For most, that is the type itself. */
export function alternativesOf(plan: Plan, type: SimpleType): SimpleType[] {
  const isOpen = (each: SimpleType): boolean =>
    each.variety === 'union' && plan.mappings.inForceFor(each) === undefined && !literalsOf(plan, each);
  return withMembers(type, isOpen).filter((each) => !isOpen(each));
}

export function hasLiterals(plan: Plan, type: SimpleType): boolean {
  return literalsOf(plan, type) !== undefined;
}

function mappedType(mapping: Mapping): ValueType {
  if (typeof mapping === 'string') return keyword(mapping);
  if (!('module' in mapping)) return keyword('unknown');
  const { module, type, parse } = mapping;
  if (type !== undefined) return { kind: 'imported', from: { module, export: type } };
  return { kind: 'returnType', from: { module, export: parse } };
}

function atomicType(plan: Plan, type: SimpleType): ValueType {
  const { kind } = plan.mappings.usualRepresentationOf(type);
  switch (kind) {
    case 'Uint8Array':
      return { kind: 'global', name: kind };
    case 'Decimal':
    case 'QName':
      return runtimeType(kind);
    case 'string':
    case 'boolean':
    case 'number':
    case 'bigint':
      return keyword(kind);
    default:
      throw new Error(`the atomic type ${type.name} has the representation "${kind}"`);
  }
}

/** What a simple type's name stands for. */
export function definedTypeOf(plan: Plan, type: SimpleType): ValueType {
  const mapping = plan.mappings.inForceFor(type);
  if (mapping !== undefined) return mappedType(mapping);
  const literals = literalsOf(plan, type);
  if (literals) {
    const { base } = type;
    const inheritsLiterals = !type.facets.enumeration && base.kind === 'simpleType';
    const equalsBase = inheritsLiterals && isAssignable(plan, base, type) && isAssignable(plan, type, base);
    return equalsBase ? generatedType(base) : unionOf(literals.map(literalType));
  }
  if (type.variety === 'atomic') return atomicType(plan, type);
  if (type.variety === 'union') return unionOf(type.memberTypes.map((member) => fieldTypeOf(plan, member)));
  return arrayType([type.builtIn ? keyword('string') : fieldTypeOf(plan, type.itemType)], 'field');
}

function fieldTypeOf(plan: Plan, type: SimpleType): ValueType {
  return type.builtIn ? definedTypeOf(plan, type) : generatedType(type);
}

/** What a constructor takes for a type, other than the type of its field. */
interface OtherInitTypes {
  readonly types: readonly ValueType[];
  /** Whether they include all that the field's type does. */
  readonly coverFieldType: boolean;
}

const besides = (types: readonly ValueType[]): OtherInitTypes => ({ types, coverFieldType: false });
const instead = (type: ValueType): OtherInitTypes => ({ types: [type], coverFieldType: true });

function otherInitTypes(plan: Plan, type: SimpleType): OtherInitTypes {
  if (plan.mappings.inForceFor(type) !== undefined) return besides([]);
  const literals = literalsOf(plan, type);
  if (literals) {
    const numbers = literals.filter((each) => typeof each === 'bigint').map(Number);
    return besides(numbers.filter(Number.isSafeInteger).map(literalType));
  }
  if (type.variety === 'list') {
    const items = type.builtIn ? [keyword('string')] : simpleValueTypes(plan, type.itemType, 'init');
    return instead(arrayType(items, 'init'));
  }
  if (type.variety === 'union') {
    return besides(alternativesOf(plan, type).flatMap((each) => otherInitTypes(plan, each).types));
  }
  const { kind } = plan.mappings.usualRepresentationOf(type);
  if (kind === 'Decimal') return instead(runtimeType('DecimalInit'));
  if (kind === 'QName') return instead(runtimeType('QNameInit'));
  if (kind === 'bigint') return besides([keyword('number')]);
  if (type.primitive?.name === 'decimal') return besides([keyword('bigint')]);
  if (type.primitive?.name === 'dateTime') return besides([{ kind: 'global', name: 'Date' }]);
  return besides([]);
}

/** The alternatives that a field holds, or that a constructor takes, for a value. */
export function simpleValueTypes(plan: Plan, type: SimpleType, typeUse: TypeUse): ValueType[] {
  if (typeUse === 'field') return [fieldTypeOf(plan, type)];
  const { types, coverFieldType } = otherInitTypes(plan, type);
  return coverFieldType ? [...types] : [fieldTypeOf(plan, type), ...types];
}

/** `isAssignable` for two types of which neither has alternatives. */
function isAlternativeAssignable(plan: Plan, from: SimpleType, to: SimpleType): boolean {
  if (from === to) return true;
  const [fromMapping, toMapping] = [plan.mappings.inForceFor(from), plan.mappings.inForceFor(to)];
  if (fromMapping !== undefined || toMapping !== undefined) return fromMapping === toMapping;
  const [fromLiterals, toLiterals] = [literalsOf(plan, from), literalsOf(plan, to)];
  if (toLiterals) {
    const allowed = new Set(toLiterals);
    return fromLiterals?.every((each) => allowed.has(each)) ?? false;
  }
  if (from.variety === 'list' && to.variety === 'list') {
    return from.builtIn === to.builtIn && isAssignable(plan, from.itemType, to.itemType);
  }
  if (to.variety !== 'atomic') return false;
  const { kind } = plan.mappings.usualRepresentationOf(to);
  if (fromLiterals) return fromLiterals.every((each) => typeof each === kind);
  return from.variety === 'atomic' && plan.mappings.usualRepresentationOf(from).kind === kind;
}

/** Whether TypeScript lets a value of one simple type stand for the other. */
export function isAssignable(plan: Plan, from: SimpleType, to: SimpleType): boolean {
  if (from === to) return true;
  const targets = alternativesOf(plan, to);
  return alternativesOf(plan, from).every((each) =>
    targets.some((target) => isAlternativeAssignable(plan, each, target)),
  );
}
