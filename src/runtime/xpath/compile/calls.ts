import { suggest } from '../../base/wording.js';
import type { XPathSyntax } from '../engine.js';
import { fail } from '../error.js';
import { checkCollation, type FunctionDefinition, type NativeParameter } from '../functions/definition.js';
import { FUNCTION_NAMESPACE, library } from '../functions/library.js';
import { stringValueOf } from '../functions/strings.js';
import {
  asInteger,
  asString,
  atomize,
  oneAtomic,
  oneDouble,
  oneString,
  optionalNode,
  optionalString,
} from '../values/items.js';
import { CONTEXT_ITEM, quoteName, type StaticContext, type Term } from './static-context.js';
import { castTerm } from './types.js';

/** An argument in the form that a function of fontoxpath takes. */
function argument(context: StaticContext, term: Term, parameter: NativeParameter): string {
  const fitsAlready = parameter === 'items' || parameter.startsWith(term.shape);
  if (fitsAlready) return term.text;
  switch (parameter) {
    case 'truth':
      return context.truth(term);
    case 'node?':
      return context.call(optionalNode, [term]).text;
    case 'string':
      return context.call(oneString, [term]).text;
    case 'string?':
      return context.call(optionalString, [term]).text;
    case 'string*':
      return context.call((items) => atomize(items).map(asString), [term]).text;
    case 'spelt':
      return context.call((items) => stringValueOf(atomize(items)), [term]).text;
    case 'double':
      return context.call(oneDouble, [term], 'any', 'double').text;
    case 'integer':
      return context.call((items) => asInteger(oneAtomic(items)), [term], 'any', 'integers').text;
    case 'integer*':
      return context.call((items) => atomize(items).map(asInteger), [term], 'any', 'integers').text;
  }
}

/** A call of a function of fontoxpath. Its last parameter may repeat. */
function nativeCall(
  context: StaticContext,
  name: string,
  parameters: readonly NativeParameter[],
  args: Term[],
): string {
  let parameter: NativeParameter = 'items';
  const texts = args.map((term, i) => {
    parameter = parameters[i] ?? parameter;
    return argument(context, term, parameter);
  });
  return `${name}(${texts.join()})`;
}

function libraryCall(
  context: StaticContext,
  name: string,
  definition: FunctionDefinition,
  given: Term[],
): Term {
  const { arity, body, shape = 'any', implied, collates, readsPrefixes } = definition;
  const args = [...given];
  const isComplete = given.length === arity[1];
  if (readsPrefixes) context.readsPrefixes = true;
  if (implied && !isComplete)
    args.push(implied === 'item' ? CONTEXT_ITEM : context.call(stringValueOf, [CONTEXT_ITEM], 'string'));
  const collation = collates && isComplete ? args.pop() : undefined;
  const check = collation && context.call(checkCollation, [collation]);
  const text =
    typeof body === 'function' ? context.call(body, args).text : nativeCall(context, name, body, args);
  return { text: check ? `(${check.text},${text})` : text, shape };
}

export function callTerm(context: StaticContext, name: XPathSyntax, args: Term[]): Term {
  const isConstructor = context.isAtomicType(name, FUNCTION_NAMESPACE);
  const isStandard = context.namespaceOf(name, FUNCTION_NAMESPACE) === FUNCTION_NAMESPACE;
  const definition = isStandard ? library.get(name.text) : undefined;
  if (!definition && !isConstructor)
    fail('XPST0017', `XPath 2.0 has no function ${quoteName(name)}${suggest(name.text, library.keys())}`);
  const [first] = args;
  const count = args.length;
  if (definition) {
    const [min, max] = definition.arity;
    if (count >= min && count <= max) return libraryCall(context, name.text, definition, args);
  } else if (first && count === 1) return castTerm(context, first, name.text, true);
  fail(
    'XPST0017',
    `the function ${quoteName(name)} does not take ${count} argument${count === 1 ? '' : 's'}`,
  );
}
