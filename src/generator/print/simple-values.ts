// The TypeScript types of simple values: as a field holds them, and as a constructor takes them.
import { type Code, code, identifier, literal } from '../../../templates/code.js';
import { arrayOf, union } from '../../../templates/types.js';
import type { SimpleType } from '../../model/components.js';
import type { Literal } from '../../runtime/datatypes/family.js';
import { withMembers } from '../plan/derivation.js';
import type { Mapping } from '../plan/mappings.js';
import type { Plan } from '../plan/plan.js';
import type { Unit } from './unit.js';

function isAffectedByMapping(plan: Plan, type: SimpleType): boolean {
  return withMembers(type).some(
    (each) =>
      plan.mappings.of(each) !== undefined ||
      (each.variety === 'list' && !each.builtIn && isAffectedByMapping(plan, each.itemType)),
  );
}

function literalsOf(plan: Plan, type: SimpleType): readonly Literal[] | undefined {
  if (!type.effectiveFacets.enumeration || isAffectedByMapping(plan, type)) return undefined;
  return plan.mappings.usual(type).literals;
}

/** The types that a type's TypeScript type is a union of. For most, that is the type itself. */
function alternativesOf(plan: Plan, type: SimpleType): SimpleType[] {
  const isOpen = (each: SimpleType): boolean =>
    each.variety === 'union' && plan.mappings.of(each) === undefined && !literalsOf(plan, each);
  return withMembers(type, isOpen).filter((each) => !isOpen(each));
}

export function hasLiterals(unit: Unit, type: SimpleType): boolean {
  return literalsOf(unit.plan, type) !== undefined;
}

function mappedType(unit: Unit, mapping: Mapping): Code {
  if (typeof mapping === 'string') return identifier(mapping);
  if (!('module' in mapping)) return code`unknown`;
  const { module, type, parse } = mapping;
  if (type !== undefined) return unit.external({ module, export: type }, type, 'type');
  return code`${unit.global('ReturnType')}<typeof ${unit.external({ module, export: parse }, parse, 'type')}>`;
}

function atomicType(unit: Unit, type: SimpleType): Code {
  const { kind } = unit.plan.mappings.usual(type);
  if (kind === 'Uint8Array') return unit.global(kind);
  return kind === 'Decimal' || kind === 'QName' ? code`$.${identifier(kind)}` : identifier(kind);
}

/** What a simple type's name stands for. */
export function definedAs(unit: Unit, type: SimpleType): Code {
  const mapping = unit.plan.mappings.of(type);
  if (mapping !== undefined) return mappedType(unit, mapping);
  const literals = literalsOf(unit.plan, type);
  const { base } = type;
  const inheritsLiterals = literals && !type.facets.enumeration && base.kind === 'simpleType';
  if (inheritsLiterals && isAssignable(unit.plan, base, type) && isAssignable(unit.plan, type, base))
    return unit.type(base);
  if (literals) return union(literals.map(literal));
  if (type.variety === 'atomic') return atomicType(unit, type);
  if (type.variety === 'union') return union(type.memberTypes.map((member) => heldType(unit, member)));
  return type.builtIn ? code`string[]` : arrayOf([heldType(unit, type.itemType)]);
}

export function heldType(unit: Unit, type: SimpleType): Code {
  return type.builtIn ? definedAs(unit, type) : unit.type(type);
}

/** What a constructor takes beyond the values of the type itself. */
function extrasOf(unit: Unit, type: SimpleType): Code[] {
  if (unit.plan.mappings.of(type) !== undefined) return [];
  const literals = literalsOf(unit.plan, type);
  if (literals) {
    if (type.variety === 'atomic' && typeof literals[0] !== 'bigint') return [];
    const numbers = literals.filter((each) => typeof each === 'bigint').map(Number);
    return numbers.filter(Number.isSafeInteger).map(literal);
  }
  if (type.variety === 'list') {
    return [type.builtIn ? code`readonly string[]` : arrayOf(initTypes(unit, type.itemType), true)];
  }
  if (type.variety === 'union')
    return alternativesOf(unit.plan, type).flatMap((each) => extrasOf(unit, each));
  const { kind } = unit.plan.mappings.usual(type);
  if (kind === 'Decimal') return [code`$.DecimalInit`];
  if (kind === 'QName') return [code`$.QNameInit`];
  if (kind === 'bigint') return [code`number`];
  if (type.primitive?.name === 'decimal') return [code`bigint`];
  return type.primitive?.name === 'dateTime' ? [unit.global('Date')] : [];
}

/** The alternatives that a constructor takes for a value. */
export function initTypes(unit: Unit, type: SimpleType): Code[] {
  const extras = extrasOf(unit, type);
  const coversAll = type.variety === 'list' || (type.variety === 'atomic' && extras[0]?.startsWith('$.'));
  return extras.length > 0 && coversAll ? extras : [heldType(unit, type), ...extras];
}

/** The same for two types that are no open unions. */
function isAlternativeAssignable(plan: Plan, from: SimpleType, to: SimpleType): boolean {
  if (from === to) return true;
  const [fromMapping, toMapping] = [plan.mappings.of(from), plan.mappings.of(to)];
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
  const { kind } = plan.mappings.usual(to);
  if (fromLiterals) return fromLiterals.every((each) => typeof each === kind);
  return from.variety === 'atomic' && plan.mappings.usual(from).kind === kind;
}

/** Whether TypeScript lets a value of one simple type stand for the other. */
export function isAssignable(plan: Plan, from: SimpleType, to: SimpleType): boolean {
  if (from === to) return true;
  const targets = alternativesOf(plan, to);
  return alternativesOf(plan, from).every((each) =>
    targets.some((target) => isAlternativeAssignable(plan, each, target)),
  );
}
