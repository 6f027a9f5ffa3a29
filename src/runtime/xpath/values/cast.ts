// Casting (Functions and Operators, 17).
import type { ReadContext } from '../../datatypes/datatype.js';
import { Decimal } from '../../datatypes/decimal.js';
import { fail, XPathError } from '../error.js';
import { atomic, booleanOf, builtIn, derivesFrom, describe, floatingOf, isMomentKind } from './atomic.js';
import { isNumeric, parseAtomic, plainContext, primitiveOf, shortest, spell, stringOf } from './atomic.js';
import type { Atomic, Numeric } from './atomic.js';
import { narrowMoment } from './calendar.js';
import { signOf, ZERO } from './decimals.js';

export function toNumber(number: Numeric): number {
  return number.kind === 'decimal' ? number.value.toNumber() : number.value;
}

export function toDecimal(number: Numeric): Decimal {
  if (number.kind === 'decimal') return number.value;
  if (!Number.isFinite(number.value)) fail('FOCA0002', `${describe(number)} is not a finite number`);
  return new Decimal(shortest(number));
}

export function isTrue(number: Numeric): boolean {
  return !!(number.kind === 'decimal' ? signOf(number.value) : number.value);
}

/** Nothing where the types do not allow the cast. The target's facets are left to the caller. */
function convert(item: Atomic, type: string): Atomic | undefined {
  const primitive = primitiveOf(type);
  if (item.kind === 'boolean') return convert(floatingOf(+item.value), type);
  if (isNumeric(item)) {
    if (type === 'boolean') return booleanOf(isTrue(item));
    if (type === 'float' || type === 'double') return floatingOf(toNumber(item), type);
    if (primitive !== 'decimal') return undefined;
    return atomic('decimal', type, type === 'decimal' ? toDecimal(item) : toDecimal(item).round(0, 'trunc'));
  }
  if (item.kind === 'duration' && primitive === 'duration') {
    const months = type === 'dayTimeDuration' ? 0n : item.value.months;
    const seconds = type === 'yearMonthDuration' ? ZERO : item.value.seconds;
    return atomic('duration', type, { months, seconds });
  }
  if (item.kind === 'moment' && isMomentKind(primitive)) {
    const isAllowed = derivesFrom(item.type, 'dateTime') || (item.type === 'date' && type !== 'time');
    return isAllowed ? atomic('moment', type, narrowMoment(item.value, primitive)) : undefined;
  }
  return item.kind === 'binary' && type.endsWith('Binary') ? { ...item, type } : undefined;
}

function check(text: string, type: string, context: ReadContext): void {
  const fault = builtIn(type).check(text, context);
  if (fault) fail('FORG0001', fault.message);
}

/** `context` has the prefixes for a cast to `xs:QName`. */
export function cast(item: Atomic, type: string, context: ReadContext = plainContext): Atomic {
  if (item.type === type) return item;
  if (type === 'string' || type === 'untypedAtomic') return stringOf(spell(item), type);
  const primitive = primitiveOf(type);
  const goesThroughText = primitive === 'string' || (item.kind === 'text' && item.type !== 'anyURI');
  if (goesThroughText) {
    const text = spell(item);
    check(text, type, context);
    return parseAtomic(type, builtIn(type).normalize(text), context);
  }
  const result = convert(item, type) ?? fail('XPTY0004', `${describe(item)} cannot be cast to xs:${type}`);
  if (type !== primitive) check(spell(result), type, context);
  return result;
}

export function tryCast(item: Atomic, type: string, context?: ReadContext): Atomic | undefined {
  try {
    return cast(item, type, context);
  } catch (error) {
    if (error instanceof XPathError) return undefined;
    throw error;
  }
}

/** The type that two numbers are brought to before they are compared or combined. */
export function commonType(a: Numeric, b: Numeric): 'integer' | 'decimal' | 'float' | 'double' {
  const either = (type: string): boolean => a.type === type || b.type === type;
  return (['double', 'float', 'decimal'] as const).find(either) ?? 'integer';
}
