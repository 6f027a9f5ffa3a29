// What does not depend on the context is worked out once: for each run, or for all runs.
import type { Prefixes } from '../../base/definitions.js';
import type { Expression } from '../syntax/expression.js';
import { isNode } from '../values/items.js';
import { isInvariant, NEEDS_ROOT, type Evaluator, type Term } from './term.js';

/** The same text means the same only with the same prefixes, which the expressions of one rule set share. */
const sharedTerms = /* @__PURE__ */ new WeakMap<Prefixes, Map<string, Term>>();

function forAllRuns<Result>(evaluate: Evaluator<Result>): Evaluator<Result> {
  let result: Result | undefined;
  return (item, scope) => (result ??= evaluate(item, scope));
}

function forEachRun<Result>(evaluate: Evaluator<Result>, needsRoot: boolean): Evaluator<Result> {
  return (item, scope) => {
    const { run } = scope;
    const isInOtherTree = needsRoot && !(item && isNode(item) && item.tree.document === run.root);
    return isInOtherTree ? evaluate(item, scope) : run.remember(evaluate, () => evaluate(item, scope));
  };
}

/** It is still worked out only when it is asked for, so an error belongs to the evaluation that gets there. */
export function once(term: Term): Term {
  if (term.constant || !isInvariant(term)) return term;
  const { needs, items, truth, string, integer } = term;
  const remembering = <Result>(evaluate: Evaluator<Result>): Evaluator<Result> =>
    needs === 0 ? forAllRuns(evaluate) : forEachRun(evaluate, (needs & NEEDS_ROOT) !== 0);
  return {
    ...term,
    items: remembering(items),
    truth: remembering(truth),
    string: string && remembering(string),
    integer: integer && remembering(integer),
  };
}

/** One term for all paths from the root that have these steps, so that they are followed once for all rules. */
export function shared(prefixes: Prefixes, steps: readonly Expression[], term: Term): Term {
  if (term.needs !== NEEDS_ROOT || !isInvariant(term)) return term;
  const key = JSON.stringify(steps);
  // A variable that holds a literal leaves no trace in the term, and its name may mean another elsewhere.
  if (key.includes('"variable"')) return term;
  const known = sharedTerms.get(prefixes) ?? new Map<string, Term>();
  const first = known.get(key) ?? term;
  sharedTerms.set(prefixes, known.set(key, first));
  return first;
}
