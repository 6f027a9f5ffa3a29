// Variables, and the expressions that bind them.
import type { Shape } from '../functions/definition.js';
import type { Expression } from '../syntax/expression.js';
import type { Item } from '../values/items.js';
import { Scope } from './scope.js';
import type { Compile, StaticContext } from './static-context.js';
import { booleanTerm, CURRENT_SLOT, dependenciesOf, EMPTY, isInvariant, needing, NEEDS_RUN } from './term.js';
import { sequenceTerm, type Term } from './term.js';

/** A variable whose value is put into its slot before anything reads it. */
export function slotVariable(slot: number, shape: Shape): Term {
  return sequenceTerm(needing(0, slot), shape, (_, scope) => scope.variables[slot] ?? EMPTY);
}

/**
 * A variable of a rule or a function. It is worked out when it is first read, for the item that the scope started
 * with. So an error in it concerns only what needs its value.
 */
export function lazyVariable(context: StaticContext, value: Term): Term {
  if (value.constant) return value;
  const slot = context.slotCount++;
  const dependencies = isInvariant(value)
    ? needing(value.needs && NEEDS_RUN)
    : needing(NEEDS_RUN, CURRENT_SLOT);
  return sequenceTerm(
    dependencies,
    value.shape,
    (_, { run, current, variables }) =>
      (variables[slot] ??= value.items(current, new Scope(run, current, variables))),
  );
}

function withVariable(context: StaticContext, name: string, variable: Term, compileBody: () => Term): Term {
  const outer = context.variables;
  context.bind(name, variable);
  const body = compileBody();
  context.variables = outer;
  return body;
}

export function bindingTerm(
  context: StaticContext,
  [kind, name, valueExpression, bodyExpression]: readonly [string, string, Expression, Expression],
  compile: Compile,
): Term {
  const value = compile(context, valueExpression);
  const compileBody = (): Term => compile(context, bodyExpression);
  if (kind === 'let') return withVariable(context, name, lazyVariable(context, value), compileBody);

  const slot = context.slotCount++;
  const body = withVariable(context, name, slotVariable(slot, value.shape), compileBody);
  const outermostSlot = body.outermostSlot < slot ? body.outermostSlot : Infinity;
  const dependencies = dependenciesOf([value, needing(body.needs, outermostSlot)]);
  if (kind === 'for') {
    return sequenceTerm(dependencies, body.shape, (item, scope) => {
      const all: Item[] = [];
      for (const each of value.items(item, scope)) {
        scope.variables[slot] = [each];
        for (const result of body.items(item, scope)) all.push(result);
      }
      return all;
    });
  }
  const decisive = kind === 'some';
  return booleanTerm(dependencies, (item, scope) => {
    for (const each of value.items(item, scope)) {
      scope.variables[slot] = [each];
      if (body.truth(item, scope) === decisive) return decisive;
    }
    return !decisive;
  });
}
