// The functions that rules call most. Each is compiled to closures that pass strings, numbers and booleans as they are.
import { collapse } from '../../datatypes/facets/white-space.js';
import type { Signature } from '../functions/definition.js';
import { codePointCount, stringValueOf } from '../functions/strings.js';
import type { NodeName } from '../tree/names.js';
import { booleanOf } from '../values/atomic.js';
import { atomize, optionalNode } from '../values/items.js';
import { contextItem } from './steps.js';
import { booleanTerm, constantTerm, dependenciesOf, integerTerm, needing, NEEDS_POSITION } from './term.js';
import { stringArgument, stringTerm, type Dependencies, type Evaluator, type Term } from './term.js';

const LONG_LITERAL = 100;

export interface InlineFunction extends Signature {
  readonly compile: (...args: Term[]) => Term;
}

type TermMaker<Result> = (dependencies: Dependencies, evaluate: Evaluator<Result>) => Term;

export function stringValueTerm(term: Term): Term {
  return term.string ? term : stringTerm(term, (item, scope) => stringValueOf(term.items(item, scope)));
}

function ofString<Result>(makeTerm: TermMaker<Result>, apply: (text: string) => Result): InlineFunction {
  return {
    arity: [1, 1],
    compile(term) {
      const text = stringArgument(term);
      return makeTerm(term, (item, scope) => apply(text(item, scope)));
    },
  };
}

function search<Result>(
  makeTerm: TermMaker<Result>,
  apply: (text: string, part: string) => Result,
): InlineFunction {
  return {
    arity: [2, 3],
    collates: true,
    compile(left, right) {
      const [text, part] = [stringArgument(left), stringArgument(right)];
      return makeTerm(dependenciesOf([left, right]), (item, scope) =>
        apply(text(item, scope), part(item, scope)),
      );
    },
  };
}

/** Rules spell a code list as one long literal, and a document asks for the same few codes again and again. */
function contains(whole: Term, part: Term): Term {
  const [textOf, partOf] = [stringArgument(whole), stringArgument(part)];
  const isLongLiteral = whole.constant?.length === 1 && stringValueOf(whole.constant).length > LONG_LITERAL;
  return booleanTerm(dependenciesOf([whole, part]), (item, scope) => {
    const [text, wanted] = [textOf(item, scope), partOf(item, scope)];
    if (!isLongLiteral) return text.includes(wanted);
    const answers = scope.run.remember(whole, () => new Map<string, boolean>());
    let isThere = answers.get(wanted);
    if (isThere === undefined) answers.set(wanted, (isThere = text.includes(wanted)));
    return isThere;
  });
}

function ofName(part: keyof NodeName): InlineFunction {
  return {
    arity: [0, 1],
    implied: 'item',
    compile: (term) =>
      stringTerm(term, (item, scope) => optionalNode(term.items(item, scope))?.name[part] ?? ''),
  };
}

function ofFocus(part: 'position' | 'size'): InlineFunction {
  const read: Evaluator<number> = (item, scope) => contextItem(item) && scope[part];
  return { arity: [0, 0], compile: () => integerTerm(needing(NEEDS_POSITION), read) };
}

function literal(value: boolean): InlineFunction {
  return { arity: [0, 0], compile: () => constantTerm([booleanOf(value)], 'boolean') };
}

function unary(compile: (term: Term) => Term): InlineFunction {
  return { arity: [1, 1], compile };
}

function negation(term: Term): Term {
  const { truth } = term;
  return booleanTerm(term, (item, scope) => !truth(item, scope));
}

function existence(term: Term): Term {
  return booleanTerm(
    term,
    term.shape === 'nodes' ? term.truth : (item, scope) => term.items(item, scope).length > 0,
  );
}

function concat(...args: Term[]): Term {
  const parts = args.map(
    ({ string, items }): Evaluator<string> =>
      string ?? ((item, scope) => stringValueOf(atomize(items(item, scope)))),
  );
  return stringTerm(dependenciesOf(args), (item, scope) => {
    let text = '';
    for (const part of parts) text += part(item, scope);
    return text;
  });
}

export const inlineFunctions: ReadonlyMap<string, InlineFunction> = new Map(
  Object.entries<InlineFunction>({
    true: literal(true),
    false: literal(false),
    not: unary(negation),
    boolean: unary((term) => booleanTerm(term, term.truth)),
    exists: unary(existence),
    empty: unary((term) => negation(existence(term))),
    count: unary((term) => integerTerm(term, (item, scope) => term.items(item, scope).length)),
    position: ofFocus('position'),
    last: ofFocus('size'),
    name: ofName('qualified'),
    'local-name': ofName('local'),

    string: { arity: [0, 1], implied: 'item', compile: stringValueTerm },
    concat: { arity: [2, Infinity], compile: concat },
    'string-length': { ...ofString(integerTerm, codePointCount), arity: [0, 1], implied: 'string' },
    'normalize-space': { ...ofString(stringTerm, collapse), arity: [0, 1], implied: 'string' },
    'upper-case': ofString(stringTerm, (text) => text.toUpperCase()),
    'lower-case': ofString(stringTerm, (text) => text.toLowerCase()),
    contains: { arity: [2, 3], collates: true, compile: contains },
    'starts-with': search(booleanTerm, (text, part) => text.startsWith(part)),
    'ends-with': search(booleanTerm, (text, part) => text.endsWith(part)),
    'substring-before': search(stringTerm, (text, part) => text.slice(0, Math.max(text.indexOf(part), 0))),
    'substring-after': search(stringTerm, (text, part) => {
      const at = text.indexOf(part);
      return at < 0 ? '' : text.slice(at + part.length);
    }),
  }),
);
