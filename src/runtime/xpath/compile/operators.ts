// Arithmetic, ranges, logic and the comma.
import { fail } from '../error.js';
import { mapNumber } from '../functions/numbers.js';
import type { ArithmeticOperator } from '../syntax/expression.js';
import { calculate } from '../values/arithmetic.js';
import { integerOf, type Atomic } from '../values/atomic.js';
import { toDecimal } from '../values/cast.js';
import { asNumeric, asType, optionalAtomic, type Item, type Sequence } from '../values/items.js';
import { booleanTerm, dependenciesOf, EMPTY, sequenceTerm, type Term } from './term.js';

const MAX_RANGE = 1_000_000;

/** With an empty operand the result is empty. */
function onValues(left: Term, right: Term, apply: (a: Atomic, b: Atomic) => Sequence): Term {
  return sequenceTerm(dependenciesOf([left, right]), 'any', (item, scope) => {
    const a = optionalAtomic(left.items(item, scope));
    const b = optionalAtomic(right.items(item, scope));
    return a && b ? apply(a, b) : EMPTY;
  });
}

export function arithmeticTerm(operator: ArithmeticOperator, left: Term, right: Term): Term {
  return onValues(left, right, (a, b) => [calculate(operator, a, b)]);
}

export function signedTerm(sign: number, operand: Term): Term {
  return sequenceTerm(operand, 'any', (item, scope) => {
    const result = mapNumber(
      operand.items(item, scope),
      (value) => value.multiply(sign),
      (value) => value * sign,
    );
    return result ? [result] : EMPTY;
  });
}

function range(start: Atomic, end: Atomic): Atomic[] {
  const first = toDecimal(asNumeric(asType(start, 'integer')));
  const length =
    toDecimal(asNumeric(asType(end, 'integer')))
      .subtract(first)
      .toNumber() + 1;
  if (length > MAX_RANGE) fail('limit', `a range has more than ${MAX_RANGE} numbers`);
  const base = BigInt(first.text);
  return Array.from({ length }, (_, i) => integerOf(base + BigInt(i)));
}

export function rangeTerm(start: Term, end: Term): Term {
  return onValues(start, end, range);
}

/** From left to right, up to the first operand that decides. */
export function logicalTerm(operator: 'and' | 'or', operands: readonly Term[]): Term {
  const decisive = operator === 'or';
  const tests = operands.map(({ truth }) => truth);
  return booleanTerm(dependenciesOf(operands), (item, scope) => {
    for (const test of tests) if (test(item, scope) === decisive) return decisive;
    return !decisive;
  });
}

function commonShape(terms: readonly Term[]): Term['shape'] {
  const shape = terms[0]?.shape ?? 'nodes';
  return terms.every((term) => term.shape === shape) ? shape : 'any';
}

export function concatenationTerm(operands: readonly Term[]): Term {
  return sequenceTerm(dependenciesOf(operands), commonShape(operands), (item, scope) => {
    const all: Item[] = [];
    for (const operand of operands) for (const each of operand.items(item, scope)) all.push(each);
    return all;
  });
}

export function conditionalTerm(test: Term, whenTrue: Term, whenFalse: Term): Term {
  return sequenceTerm(
    dependenciesOf([test, whenTrue, whenFalse]),
    commonShape([whenTrue, whenFalse]),
    (item, scope) => (test.truth(item, scope) ? whenTrue : whenFalse).items(item, scope),
    (item, scope) => (test.truth(item, scope) ? whenTrue : whenFalse).truth(item, scope),
  );
}
