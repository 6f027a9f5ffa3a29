// Function calls (XPath 2.0, 3.1.5).
import { quote, suggest } from '../../base/wording.js';
import { fail } from '../error.js';
import { checkCollation, type FunctionDefinition, type Operation } from '../functions/definition.js';
import { FUNCTION_NAMESPACE, library } from '../functions/library.js';
import { booleanOf, stringOf } from '../values/atomic.js';
import type { Item, Sequence } from '../values/items.js';
import { inlineFunctions, stringValueTerm, type InlineFunction } from './inline-functions.js';
import { isAtomicType, type StaticContext } from './static-context.js';
import { contextItem } from './steps.js';
import { dependenciesOf, EMPTY, needing, NEEDS_ITEM, NEEDS_RUN, sequenceTerm, stringTerm } from './term.js';
import type { Evaluator, Term } from './term.js';
import { castTerm } from './types.js';
import { looseArgument } from './xpath-1.js';

export function contextItemTerm(): Term {
  return sequenceTerm(needing(NEEDS_ITEM), 'any', (item) => [contextItem(item)]);
}

const isList: (value: ReturnType<Operation>) => value is readonly (Item | string)[] = Array.isArray;

function toItem(value: Item | string | boolean): Item {
  if (typeof value === 'object') return value;
  return typeof value === 'string' ? stringOf(value) : booleanOf(value);
}

function toSequence(result: ReturnType<Operation>): Sequence {
  if (result === undefined) return EMPTY;
  return isList(result) ? result.map(toItem) : [toItem(result)];
}

function operationTerm({ body, shape = 'any', readsClock }: FunctionDefinition, args: readonly Term[]): Term {
  const dependencies = dependenciesOf([...args, needing(readsClock ? NEEDS_RUN : 0)]);
  const call: Evaluator<ReturnType<Operation>> = (item, scope) =>
    body.apply(
      scope.run,
      args.map(({ items }) => items(item, scope)),
    );
  if (shape === 'string') return stringTerm(dependencies, call as Evaluator<string>); // By its shape.
  return sequenceTerm(dependencies, shape, (item, scope) => toSequence(call(item, scope)));
}

function withCollation(call: Term, collation: Term): Term {
  return sequenceTerm(dependenciesOf([call, collation]), call.shape, (item, scope) => {
    checkCollation(collation.items(item, scope));
    return call.items(item, scope);
  });
}

function libraryCall(
  context: StaticContext,
  name: string,
  definition: FunctionDefinition | InlineFunction,
  given: readonly Term[],
): Term {
  const { arity, implied, collates, readsPrefixes } = definition;
  const args = given.map((term, i) => (context.host.isXPath1 ? looseArgument(name, term, i) : term));
  const isComplete = given.length === arity[1];
  if (readsPrefixes) context.readsPrefixes = true;
  if (implied && !isComplete)
    args.push(implied === 'item' ? contextItemTerm() : stringValueTerm(contextItemTerm()));
  const collation = collates && isComplete ? args.pop() : undefined;
  const call = 'body' in definition ? operationTerm(definition, args) : definition.compile(...args);
  return collation ? withCollation(call, collation) : call;
}

export function wrongArity(name: string, count: number): never {
  fail('XPST0017', `the function ${quote(name)} does not take ${count} argument${count === 1 ? '' : 's'}`);
}

export function callTerm(context: StaticContext, name: string, args: readonly Term[]): Term {
  const resolved = context.resolveName(name, FUNCTION_NAMESPACE);
  const ofHost = context.host.call?.(resolved, args, context);
  if (ofHost) return ofHost;
  const { namespace, local } = resolved;
  const [first] = args;
  const count = args.length;
  if (isAtomicType(resolved))
    return first && count === 1 ? castTerm(context, first, local, true) : wrongArity(name, count);
  const definition = namespace === FUNCTION_NAMESPACE && (inlineFunctions.get(local) ?? library.get(local));
  if (!definition) {
    const known = [...inlineFunctions.keys(), ...library.keys()];
    const lack = namespace === FUNCTION_NAMESPACE ? 'XPath 2.0 has no' : 'nothing declares the';
    fail('XPST0017', `${lack} function ${quote(name)}${suggest(local, known)}`);
  }
  const [min, max] = definition.arity;
  return count >= min && count <= max
    ? libraryCall(context, local, definition, args)
    : wrongArity(name, count);
}
