// Values that a schema spells out, judged by the runtime's datatypes.
import type { Fault } from '../runtime/base/fault.js';
import { compareValues } from '../runtime/datatypes/compare.js';
import { loneContext } from '../runtime/datatypes/context.js';
import type { ReadContext } from '../runtime/datatypes/datatype.js';
import { datatypeOf } from '../runtime/datatypes/simple-type.js';
import type { Namespaces } from '../schema/syntax.js';
import { memo } from './collections.js';
import type { SimpleType, ValueConstraint } from './components.js';
import type { Context } from './context.js';
import { prefixesIn } from './resolve/expressions.js';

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

function readContext({ version, symbols }: Context, { prefixes }: Literal): ReadContext {
  return { ...loneContext(version, prefixes), isNotation: (name) => symbols.notation.definitions.has(name) };
}

export function valueFault(context: Context, type: SimpleType, literal: Literal): Fault | undefined {
  return datatypeOf(context.runtimeTypes.of(type)).check(literal.value, readContext(context, literal));
}

/** Compares valid values in their value spaces. Text without a type, that of mixed content, is a string. */
export function isSameValue(
  context: Context,
  typeA: SimpleType | undefined,
  a: Literal,
  typeB: SimpleType | undefined,
  b: Literal,
): boolean {
  const isText = (type: SimpleType | undefined): boolean =>
    !type || (type.variety === 'atomic' && !type.primitive);
  if ((isText(typeA) || isText(typeB)) && a.value === b.value) return true;
  const keyOf = (type: SimpleType | undefined, literal: Literal): string =>
    datatypeOf(context.runtimeTypes.of(type ?? context.builtIns.string)).key(
      literal.value,
      readContext(context, literal),
    );
  return keyOf(typeA, a) === keyOf(typeB, b);
}

/** Negative, zero or positive; NaN for values that are not ordered. */
export function compareBounds(
  { version, runtimeTypes }: Context,
  type: SimpleType,
  a: string,
  b: string,
): number {
  return compareValues(runtimeTypes.of(type), a, b, version) ?? (a === b ? 0 : NaN);
}
