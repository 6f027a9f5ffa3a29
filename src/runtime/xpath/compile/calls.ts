import { suggest } from '../../base/wording.js';
import type { Syntax } from '../engine.js';
import { fail } from '../error.js';
import { checkCollation, type FunctionDefinition, type Parameter } from '../functions/definition.js';
import { FUNCTION_NAMESPACE, library } from '../functions/library.js';
import { stringValueOf } from '../functions/strings.js';
import { asInteger, asString, atomize, oneAtomic, oneDouble, oneString } from '../values/items.js';
import { optionalNode, optionalString } from '../values/items.js';
import { CONTEXT_ITEM, quoteName, type Scope, type Term } from './scope.js';
import { castTerm } from './types.js';

/** An argument in the form that a function of fontoxpath takes. */
function argument(scope: Scope, term: Term, parameter: Parameter): string {
  if (parameter === 'items' || parameter.startsWith(term.shape)) return term.text;
  switch (parameter) {
    case 'truth':
      return scope.truth(term);
    case 'node?':
      return scope.call(optionalNode, [term]).text;
    case 'string':
      return scope.call(oneString, [term]).text;
    case 'string?':
      return scope.call(optionalString, [term]).text;
    case 'string*':
      return scope.call((items) => atomize(items).map(asString), [term]).text;
    case 'spelt':
      return scope.call((items) => stringValueOf(atomize(items)), [term]).text;
    case 'double':
      return scope.call(oneDouble, [term], 'any', 'double').text;
    case 'integer':
      return scope.call((items) => asInteger(oneAtomic(items)), [term], 'any', 'integers').text;
    case 'integer*':
      return scope.call((items) => atomize(items).map(asInteger), [term], 'any', 'integers').text;
  }
}

function libraryCall(scope: Scope, name: string, definition: FunctionDefinition, given: Term[]): Term {
  const { arity, body, shape = 'any', implied, collates, readsPrefixes } = definition;
  const args = [...given];
  const isComplete = given.length === arity[1];
  if (readsPrefixes) scope.readsPrefixes = true;
  if (implied && !isComplete)
    args.push(implied === 'item' ? CONTEXT_ITEM : scope.call(stringValueOf, [CONTEXT_ITEM], 'string'));
  const check = collates && isComplete ? scope.call(checkCollation, [args.pop()!]) : undefined;
  const { text } =
    typeof body === 'function'
      ? scope.call(body, args)
      : { text: `${name}(${args.map((term, i) => argument(scope, term, body[i] ?? body.at(-1)!)).join()})` };
  return { text: check ? `(${check.text},${text})` : text, shape };
}

export function callTerm(scope: Scope, name: Syntax, args: Term[]): Term {
  const isConstructor = scope.isAtomicType(name, FUNCTION_NAMESPACE);
  const isStandard = scope.namespaceOf(name, FUNCTION_NAMESPACE) === FUNCTION_NAMESPACE;
  const definition = isStandard ? library.get(name.text) : undefined;
  if (!definition && !isConstructor)
    fail('XPST0017', `XPath 2.0 has no function ${quoteName(name)}${suggest(name.text, library.keys())}`);
  const [min, max] = definition?.arity ?? [1, 1];
  const count = args.length;
  if (count < min || count > max)
    fail(
      'XPST0017',
      `the function ${quoteName(name)} does not take ${count} argument${count === 1 ? '' : 's'}`,
    );
  return definition
    ? libraryCall(scope, name.text, definition, args)
    : castTerm(scope, args[0]!, name.text, true);
}
