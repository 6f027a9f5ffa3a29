// The grammar of XPath 2.0 (A.1), from the loosest operator to the tightest. XPath 1.0's is a part of it.
import { AXES, type Axis, type BinaryOperator, type Expression, type NodeTest } from './expression.js';
import { parseKindTest, parseSequenceType } from './parse-types.js';
import { Tokens } from './tokens.js';

type Production = (tokens: Tokens) => Expression;

const COMPARISONS = [
  '=',
  '!=',
  '<',
  '<=',
  '>',
  '>=',
  'eq',
  'ne',
  'lt',
  'le',
  'gt',
  'ge',
  'is',
  '<<',
  '>>',
] as const;
const STEP_SYMBOLS = ['*', '@', '.', '..', '$', '('];

/** Operands in one flat list, since a list of codes can make thousands of them. */
function list(
  kind: 'sequence' | 'or' | 'and' | 'union',
  separators: string[],
  operand: Production,
): Production {
  return (tokens) => {
    const first = operand(tokens);
    const rest: Expression[] = [];
    while (tokens.takeOneOf(separators)) rest.push(operand(tokens));
    return rest.length > 0 ? [kind, first, ...rest] : first;
  };
}

function binary(operators: readonly BinaryOperator[], repeats: boolean, operand: Production): Production {
  return (tokens) => {
    let left = operand(tokens);
    for (let operator; (operator = tokens.takeOneOf(operators));) {
      left = [operator, left, operand(tokens)];
      if (!repeats) break;
    }
    return left;
  };
}

const intersection = binary(['intersect', 'except'], true, typed);
const product = binary(['*', 'div', 'idiv', 'mod'], true, list('union', ['|', 'union'], intersection));
const comparison = binary(COMPARISONS, false, binary(['to'], false, binary(['+', '-'], true, product)));
const disjunction = list('or', ['or'], list('and', ['and'], comparison));
const sequence = list('sequence', [','], single);

function enclosed(tokens: Tokens, closer: string): Expression {
  const inner = sequence(tokens);
  tokens.expect(closer);
  return inner;
}

/** Nested, so that each binds one variable. */
function binding(tokens: Tokens, kind: 'for' | 'some' | 'every'): Expression {
  const name = tokens.name();
  tokens.expect('in');
  const value = single(tokens);
  if (tokens.take(',', '$')) return [kind, name, value, binding(tokens, kind)];
  tokens.expect(kind === 'for' ? 'return' : 'satisfies');
  return [kind, name, value, single(tokens)];
}

function single(tokens: Tokens): Expression {
  const keyword = (['for', 'some', 'every'] as const).find((word) => tokens.take(word, '$'));
  if (keyword) return binding(tokens, keyword);
  const { start } = tokens.peek();
  if (tokens.take('let', '$')) tokens.failAt(start, 'XPath 2.0 has no "let"');
  if (!tokens.take('if', '(')) return disjunction(tokens);
  const test = enclosed(tokens, ')');
  tokens.expect('then');
  const whenTrue = single(tokens);
  tokens.expect('else');
  return ['if', test, whenTrue, single(tokens)];
}

function typed(tokens: Tokens): Expression {
  let operand = signed(tokens);
  for (const kind of ['cast', 'castable'] as const)
    if (tokens.take(kind, 'as')) operand = [kind, operand, tokens.name(), tokens.take('?') ? '?' : ''];
  if (tokens.take('treat', 'as')) operand = ['treat', operand, parseSequenceType(tokens)];
  return tokens.take('instance', 'of') ? ['instance', operand, parseSequenceType(tokens)] : operand;
}

function signed(tokens: Tokens): Expression {
  if (tokens.take('-')) return ['minus', signed(tokens)];
  return tokens.take('+') ? ['plus', signed(tokens)] : path(tokens);
}

function path(tokens: Tokens): Expression {
  const isAbsolute = tokens.peek().text === '/' || tokens.peek().text === '//';
  if (tokens.peek().text === '/') {
    const { kind, text } = tokens.peek(1);
    const hasStep = kind === 'symbol' ? STEP_SYMBOLS.includes(text) : kind !== 'end';
    if (!hasStep && tokens.take('/')) return ['root'];
  }
  const first: Expression = isAbsolute ? ['root'] : step(tokens);
  const steps: Expression[] = [];
  for (let slash; (slash = tokens.takeOneOf(['/', '//']));) {
    if (slash === '//') steps.push([slash]);
    steps.push(step(tokens));
  }
  return steps.length > 0 ? ['path', first, ...steps] : first;
}

function predicates(tokens: Tokens): Expression[] {
  const all: Expression[] = [];
  while (tokens.take('[')) all.push(enclosed(tokens, ']'));
  return all;
}

function nameTest(tokens: Tokens, expected: string): string {
  const { kind, text } = tokens.peek();
  return kind === 'name' || text === '*' ? tokens.next().text : tokens.unexpected(expected);
}

function step(tokens: Tokens): Expression {
  const along = (axis: Axis, test: NodeTest): Expression => ['step', axis, test, ...predicates(tokens)];
  if (tokens.take('..')) return along('parent', ['node']);
  if (tokens.take('@')) return along('attribute', parseKindTest(tokens) ?? nameTest(tokens, 'a name'));
  if (tokens.peek(1).text === '::') {
    const axis = AXES.find((each) => tokens.take(each, '::')) ?? tokens.unexpected('an axis');
    return along(axis, parseKindTest(tokens) ?? nameTest(tokens, 'a name'));
  }
  const kindTest = parseKindTest(tokens);
  if (kindTest) return along(kindTest[0].endsWith('attribute') ? 'attribute' : 'child', kindTest);
  const base = primary(tokens);
  if (!base) return along('child', nameTest(tokens, 'an expression'));
  const filters = predicates(tokens);
  return filters.length > 0 ? ['filter', base, ...filters] : base;
}

function primary(tokens: Tokens): Expression | undefined {
  const { kind, text } = tokens.peek();
  if (kind === 'string') return ['string', tokens.string()];
  if (kind === 'number')
    return [/e/i.test(text) ? 'double' : text.includes('.') ? 'decimal' : 'integer', tokens.next().text];
  if (tokens.take('$')) return ['variable', tokens.name()];
  if (tokens.take('.')) return ['.'];
  if (tokens.take('(', ')')) return ['sequence'];
  if (tokens.take('(')) return enclosed(tokens, ')');
  if (kind !== 'name' || tokens.peek(1).text !== '(') return undefined;
  const name = tokens.name();
  const args: Expression[] = [];
  if (tokens.take('(', ')')) return ['call', name];
  while (tokens.take(args.length === 0 ? '(' : ',')) args.push(single(tokens));
  tokens.expect(')');
  return ['call', name, ...args];
}

/** Throws `XPathError`, or `RangeError` for what is nested too deeply. */
export function parseXPath(text: string): Expression {
  const tokens = new Tokens(text);
  const expression = sequence(tokens);
  return tokens.peek().kind === 'end' ? expression : tokens.unexpected('an operator or the end');
}
