import type { Decimal } from '../../datatypes/decimal.js';
import { fail } from '../error.js';
import { asOperand, calculate } from '../values/arithmetic.js';
import { atomic, describe, floatingOf, integerOf, isNumeric, type Atomic } from '../values/atomic.js';
import { cast, commonType, toDecimal } from '../values/cast.js';
import { compareValues, isNaNValue } from '../values/compare.js';
import { roundHalfEven, signOf } from '../values/decimals.js';
import { asInteger, asNumeric, atomize, oneAtomic, optionalAtomic, type Sequence } from '../values/items.js';
import { numberOf } from '../values/xpath-1.js';
import type { FunctionDefinition, FunctionTable } from './definition.js';

/** Keeps the kind of number, but not a type derived from `xs:integer`. */
export function mapNumber(
  items: Sequence,
  exact: (value: Decimal) => Decimal,
  floating: (value: number, type: string) => number,
): Atomic | undefined {
  const item = optionalAtomic(items);
  if (!item) return undefined;
  const number = asNumeric(item);
  return number.kind === 'decimal'
    ? atomic('decimal', commonType(number, number), exact(number.value))
    : floatingOf(floating(number.value, number.type), number.type);
}

function unary(exact: (value: Decimal) => Decimal, floating: (value: number) => number): FunctionDefinition {
  return { arity: [1, 1], body: (items) => mapNumber(items, exact, floating) };
}

function roundHalfToEven(items: Sequence, precision?: Sequence): Atomic | undefined {
  const places = precision ? asInteger(oneAtomic(precision)) : 0;
  return mapNumber(
    items,
    (value) => roundHalfEven(value, places),
    (value, type) =>
      Number.isFinite(value)
        ? Math.sign(value) * roundHalfEven(toDecimal(floatingOf(Math.abs(value), type)), places).toNumber()
        : value,
  );
}

function sum(values: readonly Atomic[]): Atomic {
  const operands = values.map(asOperand);
  const notAddable = operands.find((item) => !isNumeric(item) && !item.type.endsWith('Duration'));
  if (notAddable) fail('FORG0006', `${describe(notAddable)} cannot be added up`);
  return operands.reduce((total, item) => calculate('+', total, item));
}

function extreme(comparison: 'lt' | 'gt'): FunctionDefinition {
  const better = (best: Atomic, item: Atomic): Atomic => {
    const winner = compareValues(comparison, item, best) || isNaNValue(item) ? item : best;
    const isMixed =
      isNumeric(best) && isNumeric(item) && (best.kind === 'floating' || item.kind === 'floating');
    return isMixed ? cast(winner, commonType(best, item)) : winner;
  };
  return {
    arity: [1, 2],
    collates: true,
    body(items) {
      const values = atomize(items).map(asOperand);
      return values[0] && values.reduce(better, values[0]);
    },
  };
}

export const numberFunctions: FunctionTable = {
  abs: unary((value) => value.multiply(signOf(value)), Math.abs),
  ceiling: unary((value) => value.round(0, 'ceil'), Math.ceil),
  floor: unary((value) => value.round(0, 'floor'), Math.floor),
  round: unary((value) => value.round(0, 'halfCeil'), Math.round),
  'round-half-to-even': { arity: [1, 2], body: roundHalfToEven },
  number: {
    arity: [0, 1],
    implied: 'item',
    body: (items) => numberOf(optionalAtomic(items)),
  },
  sum: {
    arity: [1, 2],
    body(items, zero?: Sequence) {
      const values = atomize(items);
      if (values.length > 0) return sum(values);
      return zero ? optionalAtomic(zero) : integerOf(0);
    },
  },
  avg: {
    arity: [1, 1],
    body(items) {
      const values = atomize(items);
      return values[0] && calculate('div', sum(values), integerOf(values.length));
    },
  },
  min: extreme('lt'),
  max: extreme('gt'),
};
