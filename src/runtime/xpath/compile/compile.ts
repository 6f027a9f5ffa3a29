// Turns a parsed expression into closures. Static errors are found on the way.
import type { Prefixes } from '../../base/definitions.js';
import { SAFE_DIGITS } from '../../datatypes/number.js';
import { XPathError } from '../error.js';
import type { BinaryOperator, Expression } from '../syntax/expression.js';
import { integerOf, parseAtomic, plainContext, stringOf } from '../values/atomic.js';
import { callTerm, contextItemTerm } from './calls.js';
import { generalComparison, nodeComparison, valueComparison } from './comparisons.js';
import { once } from './once.js';
import {
  arithmeticTerm,
  concatenationTerm,
  conditionalTerm,
  logicalTerm,
  rangeTerm,
  signedTerm,
} from './operators.js';
import { everyNodeWithin, pathTerm, rootTerm, selectionTerm, unionTerm } from './paths.js';
import { filterTerm } from './predicates.js';
import type { StaticContext } from './static-context.js';
import { compileStep, stepTerm } from './steps.js';
import { constantTerm, type Term } from './term.js';
import { castableTerm, castTerm, conversionTerm, instanceTerm, treatTerm } from './types.js';
import { bindingTerm } from './variables.js';
import { asLooseNumber } from './xpath-1.js';

function literalTerm(type: 'string' | 'integer' | 'decimal' | 'double', text: string): Term {
  if (type === 'string') return { ...constantTerm([stringOf(text)], 'string'), string: () => text };
  if (type !== 'integer') return constantTerm([parseAtomic(type, text, plainContext)]);
  const value = +text;
  return { ...constantTerm([integerOf(text)]), integer: text.length > SAFE_DIGITS ? undefined : () => value };
}

function operand({ host }: StaticContext, term: Term): Term {
  return host.isXPath1 ? once(asLooseNumber(term)) : term;
}

function binaryTerm(context: StaticContext, operator: BinaryOperator, left: Term, right: Term): Term {
  switch (operator) {
    case '=':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return generalComparison(operator, left, right, context.host.isXPath1);
    case 'eq':
    case 'ne':
    case 'lt':
    case 'le':
    case 'gt':
    case 'ge':
      return valueComparison(operator, left, right);
    case 'is':
    case '<<':
    case '>>':
      return nodeComparison(operator, left, right);
    case 'to':
      return rangeTerm(left, right);
    case 'intersect':
    case 'except':
      return selectionTerm(left, right, operator === 'intersect');
    default:
      return arithmeticTerm(operator, operand(context, left), operand(context, right));
  }
}

export function withPrefixes<Result>(context: StaticContext, prefixes: Prefixes, work: () => Result): Result {
  const outer = context.prefixes;
  context.prefixes = [...outer, ...prefixes];
  const result = work();
  context.prefixes = outer;
  return result;
}

function termOf(context: StaticContext, expression: Expression): Term {
  const inner = (part: Expression): Term => compile(context, part);
  switch (expression[0]) {
    case 'string':
    case 'integer':
    case 'decimal':
    case 'double':
      return literalTerm(expression[0], expression[1]);
    case 'variable':
      return context.variable(expression[1]);
    case 'prefixes':
      return withPrefixes(context, expression[1], () => inner(expression[2]));
    case '.':
      return contextItemTerm();
    case 'root':
      return rootTerm();
    case '//':
      return everyNodeWithin(true);
    case 'step':
      return stepTerm(compileStep(context, expression, compile));
    case 'path': {
      const [, first, ...steps] = expression;
      return pathTerm(context, first, steps, compile);
    }
    case 'filter': {
      const [, base, ...predicates] = expression;
      return predicates.reduce((term, predicate) => once(filterTerm(term, inner(predicate))), inner(base));
    }
    case 'call': {
      const [, name, ...args] = expression;
      return callTerm(context, name, args.map(inner));
    }
    case 'sequence':
    case 'union':
    case 'and':
    case 'or': {
      const [kind, ...parts] = expression;
      const operands = parts.map(inner);
      if (kind === 'sequence') return concatenationTerm(operands);
      return kind === 'union' ? unionTerm(operands) : logicalTerm(kind, operands);
    }
    case 'minus':
    case 'plus':
      return signedTerm(expression[0] === 'minus' ? -1 : 1, operand(context, inner(expression[1])));
    case 'if':
      return conditionalTerm(inner(expression[1]), inner(expression[2]), inner(expression[3]));
    case 'for':
    case 'some':
    case 'every':
    case 'let':
      return bindingTerm(context, expression, compile);
    case 'instance':
      return instanceTerm(context, inner(expression[1]), expression[2]);
    case 'treat':
      return treatTerm(context, inner(expression[1]), expression[2]);
    case 'as':
      return conversionTerm(context, inner(expression[1]), expression[2]);
    case 'cast':
    case 'castable': {
      const [kind, value, type, occurrence] = expression;
      const makeTerm = kind === 'cast' ? castTerm : castableTerm;
      return makeTerm(context, inner(value), context.atomicType(type), occurrence === '?');
    }
    default:
      return binaryTerm(context, expression[0], inner(expression[1]), inner(expression[2]));
  }
}

/** Throws `XPathError`, or `RangeError` for what is nested too deeply. */
export function compile(context: StaticContext, expression: Expression): Term {
  try {
    return once(termOf(context, expression));
  } catch (error) {
    if (error instanceof XPathError) error.expressions.push(expression);
    throw error;
  }
}
