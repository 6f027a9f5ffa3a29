// Rewrites a parsed expression so that fontoxpath walks the tree, binds variables and steers, and hands
// whatever depends on a type to our operations. Static errors are found on the way.
import { expandedName } from '../../xml/names.js';
import type { Syntax } from '../engine.js';
import { fail } from '../error.js';
import { integerOf, parseAtomic, plainContext, stringOf } from '../values/atomic.js';
import { callTerm } from './calls.js';
import { operators } from './operators.js';
import { pathTerm } from './paths.js';
import { notXPath2, quoteName, type Scope, type Term } from './scope.js';
import { castableTerm, castTerm, sequenceTest } from './types.js';

/** A double holds every integer of this many digits. */
const SAFE_DIGITS = 15;

/** The expression inside a wrapper such as `firstOperand`. */
function inner(scope: Scope, wrapper: Syntax | undefined): Term {
  return translate(scope, wrapper!.children[0]!);
}

function variableKey(scope: Scope, name: Syntax): string {
  return expandedName(scope.namespaceOf(name, ''), name.text);
}

/** `for`, `some` and `every`, nested so that each binds one variable. */
function binding(scope: Scope, word: string, [clause, ...rest]: Syntax[], body: Syntax): Term {
  if (!clause) {
    const result = inner(scope, body);
    if (word !== 'for') return { text: scope.truth(result), shape: 'boolean' };
    return { text: result.text, shape: result.shape === 'nodes' ? 'nodes' : 'any' };
  }
  const [variable, source, more] = clause.children;
  if (more || variable!.children.length > 1) notXPath2('such binding');
  const { text, shape } = inner(scope, source);
  const name = `$v${scope.variableCount++}`;
  const outer = scope.variables;
  scope.variables = new Map(outer).set(variableKey(scope, variable!.children[0]!), { text: name, shape });
  const result = binding(scope, word, rest, body);
  scope.variables = outer;
  const link = word === 'for' ? 'return' : 'satisfies';
  return { text: `(${word} ${name} in ${text} ${link} ${result.text})`, shape: result.shape };
}

function loop(scope: Scope, { children }: Syntax): Term {
  const clauses = children.slice(0, -1);
  if (clauses.some(({ kind }) => kind !== 'forClause')) notXPath2('"let"');
  return binding(
    scope,
    'for',
    clauses.flatMap((clause) => clause.children),
    children.at(-1)!,
  );
}

function conditional(scope: Scope, { children }: Syntax): Term {
  const test = scope.truth(inner(scope, children[0]));
  const yes = inner(scope, children[1]);
  const no = inner(scope, children[2]);
  return {
    text: `(if (${test}) then ${yes.text} else ${no.text})`,
    shape: yes.shape === no.shape ? yes.shape : 'any',
  };
}

function typeExpression(scope: Scope, { kind, children: [argument, type] }: Syntax): Term {
  const operand = inner(scope, argument);
  if (kind === 'castExpr' || kind === 'castableExpr') {
    const [name, optional] = type!.children;
    return (kind === 'castExpr' ? castTerm : castableTerm)(
      scope,
      operand,
      scope.atomicType(name!),
      !!optional,
    );
  }
  const matches = sequenceTest(scope, type!);
  if (kind === 'instanceOfExpr') return scope.call(matches, [operand], 'boolean');
  return scope.call(
    (items) =>
      matches(items) ? items : fail('XPDY0050', 'a value is not of the type that it is treated as'),
    [operand],
  );
}

export function translate(scope: Scope, syntax: Syntax): Term {
  const { kind, children } = syntax;
  const [first, second] = children;
  const operator = operators.get(kind);
  if (operator)
    return operator(
      scope,
      children.map((operand) => inner(scope, operand)),
    );
  const literal = first?.text ?? '';
  switch (kind) {
    case 'stringConstantExpr':
      return { text: `"${literal.replaceAll('"', '""')}"`, shape: 'string', constant: [stringOf(literal)] };
    case 'integerConstantExpr':
      if (literal.length > SAFE_DIGITS) return scope.constant(integerOf(literal));
      return { text: `(${literal})`, shape: 'integer', constant: [integerOf(literal)] };
    case 'decimalConstantExpr':
    case 'doubleConstantExpr':
      return scope.constant(parseAtomic(kind.replace('ConstantExpr', ''), literal, plainContext));
    case 'contextItemExpr':
      return { text: '(.)', shape: scope.isOnNode ? 'nodes' : 'any' };
    case 'varRef':
      return (
        scope.variables.get(variableKey(scope, first!)) ??
        fail('XPST0008', `the variable ${quoteName(first!)} is not defined`)
      );
    case 'sequenceExpr': {
      const items = children.map((child) => translate(scope, child));
      const shape = items.every((item) => item.shape === 'nodes') ? 'nodes' : 'any';
      return items.length === 1 ? items[0]! : { text: `(${items.map(({ text }) => text).join()})`, shape };
    }
    case 'pathExpr':
      return pathTerm(scope, syntax, translate);
    case 'functionCallExpr':
      return callTerm(
        scope,
        first!,
        (second?.children ?? []).map((child) => translate(scope, child)),
      );
    case 'ifThenElseExpr':
      return conditional(scope, syntax);
    case 'flworExpr':
      return loop(scope, syntax);
    case 'quantifiedExpr':
      return binding(scope, literal, children.slice(1, -1), children.at(-1)!);
    case 'instanceOfExpr':
    case 'treatExpr':
    case 'castExpr':
    case 'castableExpr':
      return typeExpression(scope, syntax);
    default:
      return notXPath2('"||", "!", "=>", "?", maps, arrays or function values');
  }
}
