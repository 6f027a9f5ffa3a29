// Values that a schema spells out, judged by the runtime's datatypes.
import type { Fault } from '../runtime/base/fault.js';
import { compareValues } from '../runtime/datatypes/compare.js';
import { standaloneContext } from '../runtime/datatypes/context.js';
import type { ReadContext } from '../runtime/datatypes/datatype.js';
import { datatypeOf } from '../runtime/datatypes/simple-type.js';
import type { Namespaces } from '../schema/syntax.js';
import { memo } from './collections.js';
import type { SimpleType, ValueConstraint } from './components.js';
import type { ModelContext } from './context.js';
import { prefixesIn } from './resolve/expressions.js';

/** The text of a value, with the namespaces of the prefixes in it. */
export type Literal = Pick<ValueConstraint, 'value' | 'prefixes'>;

/** Whether a value can be or hold a QName or a NOTATION. Remembered, since unions may share members many times over. */
const canHoldNames: (type: SimpleType) => boolean = memo((type: SimpleType): boolean => {
  if (type.variety === 'list') return canHoldNames(type.itemType);
  if (type.variety === 'union') return type.memberTypes.some(canHoldNames);
  return type.primitive?.name === 'QName' || type.primitive?.name === 'NOTATION';
});

export function literalOf(type: SimpleType, value: string, namespaces: Namespaces): Literal {
  return {
    value,
    prefixes: canHoldNames(type) ? prefixesIn(value, namespaces, namespaces.get('') ?? '') : [],
  };
}

function readContext({ version, symbols }: ModelContext, { prefixes }: Literal): ReadContext {
  return {
    ...standaloneContext(version, prefixes),
    isNotation: (name) => symbols.notation.definitions.has(name),
  };
}

export function valueFault(context: ModelContext, type: SimpleType, literal: Literal): Fault | undefined {
  return datatypeOf(context.runtimeTypes.of(type)).check(literal.value, readContext(context, literal));
}

/** Compares valid values in their value spaces. Text without a type, that of mixed content, is a string. */
function isSameValue(
  context: ModelContext,
  typeA: SimpleType | undefined,
  a: Literal,
  typeB: SimpleType | undefined,
  b: Literal,
): boolean {
  const isUntyped = (type: SimpleType | undefined): boolean =>
    !type || (type.variety === 'atomic' && !type.primitive);
  if ((isUntyped(typeA) || isUntyped(typeB)) && a.value === b.value) return true;
  const valueKeyOf = (type: SimpleType | undefined, literal: Literal): string =>
    datatypeOf(context.runtimeTypes.of(type ?? context.builtIns.string)).key(
      literal.value,
      readContext(context, literal),
    );
  return valueKeyOf(typeA, a) === valueKeyOf(typeB, b);
}

/** Whether a constraint fixes the same value as another does. */
export function fixesSameValue(
  context: ModelContext,
  type: SimpleType | undefined,
  constraint: ValueConstraint | undefined,
  otherType: SimpleType | undefined,
  other: ValueConstraint,
): boolean {
  return constraint?.kind === 'fixed' && isSameValue(context, type, constraint, otherType, other);
}

/** Negative, zero or positive; NaN for values that are not ordered. */
export function compareBounds(
  { version, runtimeTypes }: ModelContext,
  type: SimpleType,
  a: string,
  b: string,
): number {
  return compareValues(runtimeTypes.of(type), a, b, version) ?? (a === b ? 0 : NaN);
}
