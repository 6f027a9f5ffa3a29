import { fail } from '../error.js';
import type { Operation } from '../functions/definition.js';
import { mapNumber } from '../functions/numbers.js';
import { calculate, type Operator } from '../values/arithmetic.js';
import { integerOf, type Atomic } from '../values/atomic.js';
import { toDecimal } from '../values/cast.js';
import { compareSequences, compareValues, type Comparison } from '../values/compare.js';
import {
  asNode,
  asNumeric,
  asType,
  atomize,
  optionalAtomic,
  optionalNode,
  type Sequence,
} from '../values/items.js';
import { inDocumentOrder } from './paths.js';
import type { StaticContext, Term } from './static-context.js';

const MAX_RANGE = 1_000_000;

type OperatorTranslator = (context: StaticContext, operands: Term[]) => Term;

/** With an empty operand the result is empty. */
function onValues(apply: (a: Atomic, b: Atomic) => ReturnType<Operation>): Operation {
  return (left, right) => {
    const a = optionalAtomic(left);
    const b = optionalAtomic(right);
    return a && b && apply(a, b);
  };
}

function arithmetic(operator: Operator): OperatorTranslator {
  return (context, operands) =>
    context.call(
      onValues((a, b) => calculate(operator, a, b)),
      operands,
    );
}

function valueComparison(comparison: Comparison): OperatorTranslator {
  const compare = onValues((a, b) => compareValues(comparison, a, b));
  return (context, operands) =>
    operands.every(({ shape }) => shape === 'integer')
      ? { text: `(${operands.map(({ text }) => text).join(` ${comparison} `)})`, shape: 'boolean' }
      : context.call(compare, operands, 'boolean');
}

function generalComparison(comparison: Comparison): OperatorTranslator {
  const compare: Operation = (left, right) => compareSequences(comparison, atomize(left), atomize(right));
  return (context, operands) =>
    operands.every(({ shape }) => shape === 'integer')
      ? valueComparison(comparison)(context, operands)
      : context.call(compare, operands, 'boolean');
}

function nodeComparison(sign: number): OperatorTranslator {
  const compare: Operation = (left, right) => {
    const a = optionalNode(left);
    const b = optionalNode(right);
    return a && b && Math.sign(a.order - b.order) === sign;
  };
  return (context, operands) => context.call(compare, operands, 'boolean');
}

function logical(word: string): OperatorTranslator {
  return (context, operands) => ({
    text: `(${operands.map((term) => context.truth(term)).join(` ${word} `)})`,
    shape: 'boolean',
  });
}

/** `intersect` and `except`. Like `union`, fontoxpath's take quadratic time to sort many nodes. */
function selection(isShared: boolean): OperatorTranslator {
  const select: Operation = (left, right) => {
    const others = new Set(right.map(asNode));
    return inDocumentOrder(left.map(asNode).filter((node) => others.has(node) === isShared));
  };
  return (context, operands) => context.call(select, operands, 'nodes');
}

const union: Operation = (left, right) => inDocumentOrder([...left, ...right].map(asNode));

function signed(sign: number): OperatorTranslator {
  const apply = (items: Sequence): Atomic | undefined =>
    mapNumber(
      items,
      (value) => value.multiply(sign),
      (value) => value * sign,
    );
  return (context, operands) => context.call(apply, operands);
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

/** By their names in XQueryX. */
export const operators: ReadonlyMap<string, OperatorTranslator> = new Map(
  Object.entries<OperatorTranslator>({
    addOp: arithmetic('+'),
    subtractOp: arithmetic('-'),
    multiplyOp: arithmetic('*'),
    divOp: arithmetic('div'),
    idivOp: arithmetic('idiv'),
    modOp: arithmetic('mod'),
    unaryPlusOp: signed(1),
    unaryMinusOp: signed(-1),
    eqOp: valueComparison('eq'),
    neOp: valueComparison('ne'),
    ltOp: valueComparison('lt'),
    leOp: valueComparison('le'),
    gtOp: valueComparison('gt'),
    geOp: valueComparison('ge'),
    equalOp: generalComparison('eq'),
    notEqualOp: generalComparison('ne'),
    lessThanOp: generalComparison('lt'),
    lessThanOrEqualOp: generalComparison('le'),
    greaterThanOp: generalComparison('gt'),
    greaterThanOrEqualOp: generalComparison('ge'),
    isOp: nodeComparison(0),
    nodeBeforeOp: nodeComparison(-1),
    nodeAfterOp: nodeComparison(1),
    andOp: logical('and'),
    orOp: logical('or'),
    unionOp: (context, operands) => context.call(union, operands, 'nodes'),
    intersectOp: selection(true),
    exceptOp: selection(false),
    rangeSequenceExpr: (context, operands) => context.call(onValues(range), operands),
  }),
);
