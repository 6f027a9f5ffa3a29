import type { XsdVersion } from '../runtime/base/definitions.js';
import type { Derivation } from '../runtime/meta/definitions.js';
import type { SimpleType, Type } from './components.js';
import type { ModelContext } from './context.js';

export function isBuiltIn(type: Type | undefined, name: string): boolean {
  return type !== undefined && type.builtIn && type.name === name;
}

/** Whether the type is that built-in type, or restricts it. */
export function restrictsBuiltIn(type: Type, name: string): boolean {
  for (let step: Type | undefined = type; step; step = step.base) if (isBuiltIn(step, name)) return true;
  return false;
}

/** The type of an element's text, if it has only text. */
export function valueTypeOf(type: Type): SimpleType | undefined {
  return type.kind === 'simpleType' ? type : type.valueType;
}

export function methodOf(type: Type): Derivation {
  return type.derivation === 'extension' ? 'extension' : 'restriction';
}

function hasFacets({ effectiveFacets: { enumeration, patterns, assertions } }: SimpleType): boolean {
  return Boolean(enumeration ?? patterns ?? assertions);
}

/** The type and, if it is a union, the members at any depth that count as derived from it. */
export function withUnionMembers(version: XsdVersion, type: Type): Set<Type> {
  const types = new Set([type]);
  for (const union of types) {
    if (union.kind !== 'simpleType' || union.variety !== 'union') continue;
    if (version === '1.1' && hasFacets(union)) continue;
    for (const member of union.memberTypes) types.add(member);
  }
  return types;
}

/** cos-ct-derived-ok and cos-st-derived-ok: whether a type is `base`, or derives from it by no blocked method. */
export function derivesFrom(
  version: XsdVersion,
  type: Type,
  base: Type,
  blocked: readonly string[],
): boolean {
  const members = blocked.includes('restriction') ? undefined : withUnionMembers(version, base);
  for (let step: Type | undefined = type; step; step = step.base) {
    if (step === base || members?.has(step)) return true;
    if (blocked.includes(methodOf(step))) return false;
  }
  return false;
}

/** Like `derivesFrom`, but a type with a reported fault passes, to spare a second report. */
export function isDerived(
  context: ModelContext,
  type: Type,
  base: Type,
  blocked: readonly string[] = [],
): boolean {
  if (type === base || context.broken.has(type) || context.broken.has(base)) return true;
  return derivesFrom(context.version, type, base, blocked);
}
