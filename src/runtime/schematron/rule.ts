// One rule, compiled, and what comes of firing it.
import { collapse } from '../datatypes/facets/white-space.js';
import { Scope, type Run } from '../xpath/compile/scope.js';
import type { Evaluator, Term } from '../xpath/compile/term.js';
import { lazyVariable } from '../xpath/compile/variables.js';
import { asXPathError, type XPathError } from '../xpath/error.js';
import type { Expression } from '../xpath/syntax/expression.js';
import type { XPathNode } from '../xpath/tree/nodes.js';
import { isNode } from '../xpath/values/items.js';
import type { Declarations } from './declarations.js';
import type {
  AssertionDefinition,
  Detail,
  Message,
  PatternDefinition,
  RuleDefinition,
} from './definition.js';
import { simpleContent } from './xslt-functions.js';

export interface DetailText {
  readonly id: string;
  readonly text: string;
}

export interface FindingTexts {
  readonly text: string;
  readonly diagnostics: readonly DetailText[];
  readonly properties: readonly DetailText[];
}

/** An `assert` that failed, a `report` that fired, or a test or a context that could not be evaluated. */
export interface Finding {
  readonly rule: RuleDefinition;
  /** Absent if the error is in the rule's context. */
  readonly assertion?: AssertionDefinition;
  readonly error?: XPathError | undefined;
  readonly node: XPathNode;
  /** Made on demand, since a finding past the limit on issues is only counted. */
  readonly texts: () => FindingTexts;
}

export interface CompiledRule {
  /** Stops, and gives true, as soon as `found` gives true. */
  fire(node: XPathNode, run: Run, found: (finding: Finding) => boolean): boolean;
  /** Compiles what is otherwise left until an assertion fails. */
  compileMessages(): void;
}

type Outcome = (node: XPathNode, scope: Scope) => Pick<Finding, 'node' | 'texts'>;
type CompileInRule = (expression: Expression) => Term;

/** An error is not allowed to leave a position behind. */
function attempt<Result>(evaluate: Evaluator<Result>, node: XPathNode, scope: Scope): Result | XPathError {
  try {
    return evaluate(node, scope);
  } catch (thrown) {
    scope.position = scope.size = 1;
    return asXPathError(thrown);
  }
}

function compileMessage(
  message: Message,
  compile: CompileInRule,
  isXPath1: boolean,
): (node: XPathNode, scope: Scope) => string {
  const parts = message.map((part): Evaluator<string> => {
    if (typeof part === 'string') return () => part;
    const { items } = compile(part);
    return (item, scope) => simpleContent(items(item, scope), ' ', isXPath1);
  });
  return (node, scope) => {
    const values = parts.map((part) => attempt(part, node, scope));
    return collapse(
      values.map((each) => (typeof each === 'string' ? each : `(${each.code}: ${each.message})`)).join(''),
    );
  };
}

function compileOutcome(assertion: AssertionDefinition, compile: CompileInRule, isXPath1: boolean): Outcome {
  const compileDetails = (
    details: readonly Detail[] = [],
  ): ((node: XPathNode, scope: Scope) => DetailText[]) => {
    const all = details.map(({ id, message }) => ({
      id,
      textOf: compileMessage(message, compile, isXPath1),
    }));
    return (node, scope) => all.map(({ id, textOf }) => ({ id, text: textOf(node, scope) }));
  };
  const text = compileMessage(assertion.message, compile, isXPath1);
  const diagnostics = compileDetails(assertion.diagnostics);
  const properties = compileDetails(assertion.properties);
  const subject = assertion.subject && compile(assertion.subject);
  return (node, scope) => {
    const subjects = subject ? attempt(subject.items, node, scope) : [];
    const first = subjects instanceof Error ? undefined : subjects.find(isNode);
    return {
      node: first?.tree === node.tree ? first : node,
      texts: () => ({
        text: text(node, scope),
        diagnostics: diagnostics(node, scope),
        properties: properties(node, scope),
      }),
    };
  };
}

export function compileRule(
  declarations: Declarations,
  pattern: PatternDefinition,
  rule: RuleDefinition,
): CompiledRule {
  const context = declarations.newContext(pattern);
  const compile: CompileInRule = (expression) => declarations.compile(context, expression);
  for (const [name, value] of rule.variables ?? []) context.bind(name, lazyVariable(context, compile(value)));
  const assertions = rule.assertions.map((assertion) => {
    let known: Outcome | undefined;
    const outcome = (): Outcome => (known ??= compileOutcome(assertion, compile, !!context.host.isXPath1));
    return { assertion, test: compile(assertion.test).truth, passes: assertion.kind === 'assert', outcome };
  });
  return {
    compileMessages: () => assertions.forEach(({ outcome }) => outcome()),
    fire(node, run, found) {
      const scope = new Scope(run, node);
      for (const { assertion, test, passes, outcome } of assertions) {
        const result = attempt(test, node, scope);
        if (result === passes) continue;
        const error = typeof result === 'boolean' ? undefined : result;
        if (found({ rule, assertion, error, ...outcome()(node, scope) })) return true;
      }
      return false;
    },
  };
}
