// Arithmetic on numbers, durations, dates and times (XPath 2.0, B.2).
import { Decimal } from '../../datatypes/decimal.js';
import { fail } from '../error.js';
import type { ArithmeticOperator as Operator } from '../syntax/expression.js';
import { atomic, describe, floatingOf, integerOf, isNumeric, isUntyped, momentKindOf } from './atomic.js';
import type { Atomic, Numeric } from './atomic.js';
import { addToMoment, instantOf, narrowMoment } from './calendar.js';
import { cast, commonType, toDecimal, toNumber } from './cast.js';
import { quotient, wholeOf, wholeQuotient, ZERO } from './decimals.js';

export function asOperand(item: Atomic): Atomic {
  return isUntyped(item) ? cast(item, 'double') : item;
}

function onDecimals(operator: Exclude<Operator, 'idiv'>, a: Decimal, b: Decimal): Decimal {
  if (operator === '+') return a.add(b);
  if (operator === '-') return a.subtract(b);
  if (operator === '*') return a.multiply(b);
  return operator === 'div' ? quotient(a, b) : a.subtract(b.multiply(wholeQuotient(a, b)));
}

function onNumbers(operator: Operator, a: Numeric, b: Numeric): Atomic {
  const type = commonType(a, b);
  if (a.kind === 'decimal' && b.kind === 'decimal') {
    if (operator === 'idiv') return integerOf(wholeQuotient(a.value, b.value));
    return atomic('decimal', operator === 'div' ? 'decimal' : type, onDecimals(operator, a.value, b.value));
  }
  const x = floatingOf(toNumber(a), type).value;
  const y = floatingOf(toNumber(b), type).value;
  if (operator === 'idiv')
    return y === 0 ? fail('FOAR0001', 'division by zero') : cast(floatingOf(x / y, type), 'integer');
  return floatingOf({ '+': x + y, '-': x - y, '*': x * y, div: x / y, mod: x % y }[operator], type);
}

/** In months or seconds, whichever its type counts. */
function lengthOf({ type, value }: Atomic<'duration'>): Decimal {
  return type === 'yearMonthDuration' ? new Decimal(value.months) : value.seconds;
}

export function durationOf(length: Decimal, type = 'dayTimeDuration'): Atomic<'duration'> {
  return type === 'yearMonthDuration'
    ? atomic('duration', type, { months: wholeOf(length, 'halfCeil'), seconds: ZERO })
    : atomic('duration', type, { months: 0n, seconds: length });
}

function onDuration(operator: Operator, a: Atomic<'duration'>, b: Atomic): Atomic | undefined {
  if (b.kind === 'duration' && b.type === a.type) {
    if (operator === 'div') return atomic('decimal', 'decimal', quotient(lengthOf(a), lengthOf(b)));
    if (operator === '+' || operator === '-')
      return durationOf(onDecimals(operator, lengthOf(a), lengthOf(b)), a.type);
  }
  if (!isNumeric(b) || (operator !== '*' && operator !== 'div')) return undefined;
  if (operator === 'div' && b.kind === 'floating' && Math.abs(b.value) === Infinity)
    return durationOf(ZERO, a.type);
  return durationOf(onDecimals(operator, lengthOf(a), toDecimal(b)), a.type);
}

function onMoment(operator: Operator, a: Atomic<'moment'>, b: Atomic): Atomic | undefined {
  const kind = momentKindOf(a);
  if (kind.startsWith('g') || (operator !== '+' && operator !== '-')) return undefined;
  if (b.kind === 'moment' && momentKindOf(b) === kind && operator === '-')
    return durationOf(instantOf(a.value).subtract(instantOf(b.value)));
  if (b.kind !== 'duration' || (kind === 'time' && b.type !== 'dayTimeDuration')) return undefined;
  const { value } = durationOf(lengthOf(b).multiply(operator === '-' ? -1 : 1), b.type);
  return atomic('moment', kind, narrowMoment(addToMoment(a.value, value), kind));
}

function combine(operator: Operator, a: Atomic, b: Atomic): Atomic | undefined {
  if (isNumeric(a) && isNumeric(b)) return onNumbers(operator, a, b);
  if (a.type === 'duration' || b.type === 'duration') return undefined;
  if (a.kind === 'moment') return onMoment(operator, a, b);
  if (b.kind === 'moment') return operator === '+' ? onMoment(operator, b, a) : undefined;
  if (a.kind === 'duration') return onDuration(operator, a, b);
  return b.kind === 'duration' && operator === '*' ? onDuration(operator, b, a) : undefined;
}

export function calculate(operator: Operator, a: Atomic, b: Atomic): Atomic {
  return (
    combine(operator, asOperand(a), asOperand(b)) ??
    fail('XPTY0004', `"${operator}" cannot take ${describe(a)} and ${describe(b)}`)
  );
}
