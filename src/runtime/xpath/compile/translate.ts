// Rewrites a parsed expression so that fontoxpath walks the tree, binds variables and runs loops, and hands
// whatever depends on a type to our operations. Static errors are found on the way.
import { SAFE_DIGITS } from '../../datatypes/number.js';
import { expandedName } from '../../xml/names.js';
import type { XPathSyntax } from '../engine.js';
import { fail } from '../error.js';
import { integerOf, parseAtomic, plainContext, stringOf } from '../values/atomic.js';
import { callTerm } from './calls.js';
import { operators } from './operators.js';
import { pathTerm } from './paths.js';
import { notXPath2, quoteName, type StaticContext, type Term } from './static-context.js';
import { castableTerm, castTerm, sequenceTest } from './types.js';

/** The expression inside a wrapper such as `firstOperand`. */
function inner(context: StaticContext, wrapper: XPathSyntax): Term {
  return translate(context, wrapper.child(0));
}

function variableKey(context: StaticContext, name: XPathSyntax): string {
  return expandedName(context.namespaceOf(name, ''), name.text);
}

/** `for`, `some` and `every`, nested so that each binds one variable. */
function binding(
  context: StaticContext,
  keyword: string,
  [clause, ...rest]: XPathSyntax[],
  body: XPathSyntax,
): Term {
  if (!clause) {
    const result = inner(context, body);
    if (keyword !== 'for') return { text: context.truth(result), shape: 'boolean' };
    return { text: result.text, shape: result.shape === 'nodes' ? 'nodes' : 'any' };
  }
  const variable = clause.child(0);
  if (clause.children.length > 2 || variable.children.length > 1) notXPath2('such binding');
  const { text, shape } = inner(context, clause.child(1));
  const name = `$v${context.variableCount++}`;
  const outer = context.variables;
  context.variables = new Map(outer).set(variableKey(context, variable.child(0)), { text: name, shape });
  const result = binding(context, keyword, rest, body);
  context.variables = outer;
  const link = keyword === 'for' ? 'return' : 'satisfies';
  return { text: `(${keyword} ${name} in ${text} ${link} ${result.text})`, shape: result.shape };
}

function forExpression(context: StaticContext, syntax: XPathSyntax): Term {
  const clauses = syntax.children.slice(0, -1);
  if (clauses.some(({ kind }) => kind !== 'forClause')) notXPath2('"let"');
  return binding(
    context,
    'for',
    clauses.flatMap((clause) => clause.children),
    syntax.child(-1),
  );
}

function conditional(context: StaticContext, syntax: XPathSyntax): Term {
  const test = context.truth(inner(context, syntax.child(0)));
  const whenTrue = inner(context, syntax.child(1));
  const whenFalse = inner(context, syntax.child(2));
  return {
    text: `(if (${test}) then ${whenTrue.text} else ${whenFalse.text})`,
    shape: whenTrue.shape === whenFalse.shape ? whenTrue.shape : 'any',
  };
}

function typeExpression(context: StaticContext, syntax: XPathSyntax): Term {
  const { kind } = syntax;
  const operand = inner(context, syntax.child(0));
  const type = syntax.child(1);
  if (kind === 'castExpr' || kind === 'castableExpr') {
    const makeTerm = kind === 'castExpr' ? castTerm : castableTerm;
    const isOptional = type.children.length > 1;
    return makeTerm(context, operand, context.atomicType(type.child(0)), isOptional);
  }
  const matches = sequenceTest(context, type);
  if (kind === 'instanceOfExpr') return context.call(matches, [operand], 'boolean');
  return context.call(
    (items) =>
      matches(items) ? items : fail('XPDY0050', 'a value is not of the type that it is treated as'),
    [operand],
  );
}

export function translate(context: StaticContext, syntax: XPathSyntax): Term {
  const { kind, children } = syntax;
  const [first, second] = children;
  const operator = operators.get(kind);
  if (operator)
    return operator(
      context,
      children.map((operand) => inner(context, operand)),
    );
  const literal = first?.text ?? '';
  switch (kind) {
    case 'stringConstantExpr':
      return { text: `"${literal.replaceAll('"', '""')}"`, shape: 'string', constant: [stringOf(literal)] };
    case 'integerConstantExpr':
      if (literal.length > SAFE_DIGITS) return context.constant(integerOf(literal));
      return { text: `(${literal})`, shape: 'integer', constant: [integerOf(literal)] };
    case 'decimalConstantExpr':
    case 'doubleConstantExpr':
      return context.constant(parseAtomic(kind.replace('ConstantExpr', ''), literal, plainContext));
    case 'contextItemExpr':
      return { text: '(.)', shape: context.isOnNode ? 'nodes' : 'any' };
    case 'varRef':
      return (
        context.variables.get(variableKey(context, syntax.child(0))) ??
        fail('XPST0008', `the variable ${quoteName(syntax.child(0))} is not defined`)
      );
    case 'sequenceExpr': {
      const items = children.map((child) => translate(context, child));
      const shape = items.every((item) => item.shape === 'nodes') ? 'nodes' : 'any';
      const [head, ...tail] = items;
      return head && tail.length === 0 ? head : { text: `(${items.map(({ text }) => text).join()})`, shape };
    }
    case 'pathExpr':
      return pathTerm(context, syntax, translate);
    case 'functionCallExpr':
      return callTerm(
        context,
        syntax.child(0),
        (second?.children ?? []).map((child) => translate(context, child)),
      );
    case 'ifThenElseExpr':
      return conditional(context, syntax);
    case 'flworExpr':
      return forExpression(context, syntax);
    case 'quantifiedExpr':
      return binding(context, literal, children.slice(1, -1), syntax.child(-1));
    case 'instanceOfExpr':
    case 'treatExpr':
    case 'castExpr':
    case 'castableExpr':
      return typeExpression(context, syntax);
    default:
      return notXPath2('"||", "!", "=>", "?", maps, arrays or function values');
  }
}
