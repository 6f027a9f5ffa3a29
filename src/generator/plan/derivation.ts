import type { ElementDeclaration, SimpleType, Type } from '../../model/components.js';

export function isAnyType(type: Type): boolean {
  return type.kind === 'complexType' && type.builtIn;
}

export function hasAttributes(type: Type): boolean {
  return type.kind === 'complexType' && (type.effectiveAttributes.length > 0 || !!type.attributeWildcard);
}

/** A nil element that may have attributes stays an object, to keep them. */
export function isNullWhenNil({ nillable, type }: ElementDeclaration): boolean {
  return nillable && !hasAttributes(type);
}

export function descendsFrom(type: Type, ancestor: Type): boolean {
  for (let step: Type | undefined = type; step; step = step.base) if (step === ancestor) return true;
  return false;
}

/** A type and, at any depth, the members of the unions that `opens` accepts. Each comes once, however many paths lead to it. */
export function withMembers(
  type: SimpleType,
  opens: (union: SimpleType) => boolean = () => true,
): SimpleType[] {
  const found = new Set([type]);
  for (const each of found) {
    if (each.variety === 'union' && opens(each)) for (const member of each.memberTypes) found.add(member);
  }
  return [...found];
}

/** Whether a field that was introduced for `declared` can hold the values of `type`. */
export function canHold(declared: Type, type: Type): boolean {
  if (declared === type || isAnyType(declared)) return true;
  if (declared.kind !== type.kind) return false;
  return (declared.kind === 'simpleType' ? withMembers(declared) : [declared]).some((each) =>
    descendsFrom(type, each),
  );
}

/** The type itself if it is built in, else its nearest ancestor that is. */
export function builtInAncestor(type: SimpleType): Type {
  let step: Type = type;
  while (!step.builtIn && step.base) step = step.base;
  return step;
}

/** The elements that may occur where this one is asked for. An abstract one stands for itself if none can. */
export function membersOf(element: ElementDeclaration): readonly ElementDeclaration[] {
  const { abstract, substitutes } = element;
  return abstract && substitutes.length > 0 ? substitutes : [element, ...substitutes];
}

/** Puts each item after its base, and otherwise keeps the order. Bases outside `items` are left out. */
export function basesFirst<Item>(items: readonly Item[], baseOf: (item: Item) => Item | undefined): Item[] {
  const waiting = new Set(items);
  const sorted: Item[] = [];
  for (const item of items) {
    const chain: Item[] = [];
    for (let step: Item | undefined = item; step && waiting.delete(step); step = baseOf(step))
      chain.push(step);
    for (const step of chain.reverse()) sorted.push(step);
  }
  return sorted;
}
