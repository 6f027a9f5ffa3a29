// The arguments of functions and operators in XPath 1.0 compatibility mode.
import { atomize } from '../values/items.js';
import { firstNumber, looseString, numberOf } from '../values/xpath-1.js';
import { sequenceTerm, stringTerm, type Term } from './term.js';

export function asLooseNumber(term: Term): Term {
  return sequenceTerm(term, 'any', (item, scope) => [firstNumber(term.items(item, scope))]);
}

export function asLooseString(term: Term): Term {
  return term.string ? term : stringTerm(term, (item, scope) => looseString(term.items(item, scope)[0]));
}

function asFirstItem(term: Term): Term {
  return sequenceTerm(term, term.shape, (item, scope) => term.items(item, scope).slice(0, 1));
}

function asNumbers(term: Term): Term {
  return sequenceTerm(term, 'any', (item, scope) => atomize(term.items(item, scope)).map(numberOf));
}

const OF_STRINGS =
  /^(string(-length|-to-codepoints)?|concat|contains|(starts|ends)-with|substring-(before|after)|normalize-space|translate|(upper|lower)-case|matches|replace|tokenize|compare)$/;

/** Where a function takes one value it gets the first, converted to the type that it takes. */
export function looseArgument(name: string, argument: Term, index: number): Term {
  if (OF_STRINGS.test(name)) return asLooseString(argument);
  switch (name) {
    case 'substring':
      return index === 0 ? asLooseString(argument) : asLooseNumber(argument);
    case 'lang':
      return index === 0 ? asLooseString(argument) : asFirstItem(argument);
    case 'floor':
    case 'ceiling':
    case 'round':
    case 'abs':
      return asLooseNumber(argument);
    case 'number':
    case 'name':
    case 'local-name':
    case 'namespace-uri':
      return asFirstItem(argument);
    case 'sum':
      return asNumbers(argument);
    default:
      return argument;
  }
}
