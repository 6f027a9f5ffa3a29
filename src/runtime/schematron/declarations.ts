// What a rule set declares outside its rules, as one phase sees it: variables, functions, keys and documents.
import { quote } from '../base/wording.js';
import { expandedName } from '../xml/names.js';
import { wrongArity } from '../xpath/compile/calls.js';
import { compile } from '../xpath/compile/compile.js';
import { Scope } from '../xpath/compile/scope.js';
import { StaticContext, type ResolvedName } from '../xpath/compile/static-context.js';
import { dependenciesOf, needing, NEEDS_RUN, sequenceTerm, type Term } from '../xpath/compile/term.js';
import { slotVariable } from '../xpath/compile/variables.js';
import { asXPathError, fail, type XPathError } from '../xpath/error.js';
import { FUNCTION_NAMESPACE } from '../xpath/functions/library.js';
import type { Expression } from '../xpath/syntax/expression.js';
import type { XPathNode } from '../xpath/tree/nodes.js';
import type { Sequence } from '../xpath/values/items.js';
import type {
  FunctionDefinition,
  PatternDefinition,
  PhaseDefinition,
  RulesDefinition,
  Variable,
} from './definition.js';
import { readEmbedded } from './document.js';
import { Key } from './keys.js';
import { compilePattern, type Matcher } from './match.js';
import { xsltCall, type XsltResources } from './xslt-functions.js';

/** Is told of each static error. Without one, such an error is raised whenever the expression is evaluated. */
export type StaticErrorListener = (error: XPathError, expression: Expression) => void;

type CompiledFunction = (args: Sequence[], scope: Scope) => Sequence;

function raise(error: XPathError): () => never {
  return () => {
    throw error;
  };
}

/** Each declaration is compiled when something first refers to it. */
export class Declarations implements XsltResources {
  readonly keyNames: readonly string[];
  /** Whether any expression that was compiled reads the document's prefixes. */
  readsPrefixes = false;
  private readonly rules: RulesDefinition;
  private readonly phase: PhaseDefinition | undefined;
  private readonly onError: StaticErrorListener | undefined;
  /** `undefined` marks a variable or a key that is being compiled. */
  private readonly variables = new Map<Variable, Term | undefined>();
  private readonly keys = new Map<string, Key | undefined>();
  private readonly functions = new Map<FunctionDefinition, CompiledFunction>();
  private readonly documents: XPathNode[] = [];
  /** Counts references to variables and calls of functions, whose values may differ between runs. */
  private referenceCount = 0;

  constructor(rules: RulesDefinition, phase: PhaseDefinition | undefined, onError?: StaticErrorListener) {
    this.rules = rules;
    this.phase = phase;
    this.onError = onError;
    this.keyNames = (rules.keys ?? []).map(({ name }) => name);
  }

  /** For expressions inside this pattern, or outside all. */
  newContext(pattern?: PatternDefinition): StaticContext {
    const { rules, phase } = this;
    return new StaticContext(rules.prefixes, {
      isXPath1: rules.queryBinding === 'xslt',
      variable: (name) => this.findVariable(name, pattern),
      variableNames: () =>
        [pattern, phase, rules].flatMap((owner) => owner?.variables ?? []).map(([name]) => name),
      call: (name, args, context) => this.call(name, args, context),
    });
  }

  compile(context: StaticContext, expression: Expression): Term {
    const failing = (error: XPathError): Term => sequenceTerm(needing(NEEDS_RUN), 'any', raise(error));
    return this.attempt(context, expression, () => compile(context, expression), failing);
  }

  compilePattern(context: StaticContext, pattern: Expression): Matcher[] {
    const build = (): Matcher[] => compilePattern(context, pattern, this.rules.queryBinding === 'xpath2');
    return this.attempt(context, pattern, build, (error) => [{ matches: raise(error) }]);
  }

  /** A variable outside rules is worked out once for a document, with its root as the context. */
  variable(variable: Variable, pattern?: PatternDefinition): Term {
    const [name, expression] = variable;
    if (this.variables.has(variable))
      return (
        this.variables.get(variable) ?? fail('XTDE0640', `the variable ${quote(name)} depends on itself`)
      );
    this.variables.set(variable, undefined);
    const value = this.compile(this.newContext(pattern), expression);
    const perRun = sequenceTerm(needing(NEEDS_RUN), value.shape, (_, { run }) =>
      run.remember(variable, () => value.items(run.root, new Scope(run, run.root))),
    );
    const term = value.constant ? value : perRun;
    this.variables.set(variable, term);
    return term;
  }

  function(definition: FunctionDefinition): CompiledFunction {
    const known = this.functions.get(definition);
    if (known) return known;
    const context = this.newContext();
    const conversions = definition.parameters.map(([name, conversion]) => {
      context.bind(name, slotVariable(context.slotCount++, 'any'));
      return this.compile(context, conversion);
    });
    const body = this.compile(context, definition.body);
    const compiled: CompiledFunction = (args, { run }) => {
      const scope = new Scope(run, undefined, args);
      conversions.forEach(({ items }, slot) => (args[slot] = items(undefined, scope)));
      return body.items(undefined, scope);
    };
    this.functions.set(definition, compiled);
    return compiled;
  }

  key(name: string): Key {
    if (this.keys.has(name))
      return this.keys.get(name) ?? fail('XTDE0640', `the key ${quote(name)} depends on itself`);
    this.keys.set(name, undefined);
    const countBefore = this.referenceCount;
    const declarations = (this.rules.keys ?? [])
      .filter((each) => each.name === name)
      .map(({ match, use }) => {
        const context = this.newContext();
        return { matchers: this.compilePattern(context, match), use: this.compile(context, use) };
      });
    const dependsOnRun =
      this.referenceCount > countBefore || declarations.some(({ use }) => use.needs & NEEDS_RUN);
    const key = new Key(declarations, this.rules.queryBinding === 'xslt', dependsOnRun);
    this.keys.set(name, key);
    return key;
  }

  document(index: number): XPathNode {
    return (this.documents[index] ??= readEmbedded(this.rules.documents?.[index] ?? ''));
  }

  private attempt<Result>(
    context: StaticContext,
    expression: Expression,
    build: () => Result,
    failing: (error: XPathError) => Result,
  ): Result {
    const { variables, prefixes } = context;
    try {
      return build();
    } catch (thrown) {
      const error = asXPathError(thrown);
      context.variables = variables;
      context.prefixes = prefixes;
      this.onError?.(error, expression);
      return failing(error);
    } finally {
      this.readsPrefixes ||= context.readsPrefixes;
    }
  }

  /**
   * XSLT makes the variables of patterns global, and published rules rely on that. So a name that is not in scope
   * still means a variable that just one pattern defines, or just one phase while all patterns are active.
   */
  private findVariable(name: string, pattern: PatternDefinition | undefined): Term | undefined {
    const { rules, phase } = this;
    const named = (owner: Pick<RulesDefinition, 'variables'> | undefined): Variable | undefined =>
      owner?.variables?.find(([each]) => each === name);
    this.referenceCount++;
    const own = named(pattern);
    if (own) return this.variable(own, pattern);
    const outer = named(phase) ?? named(rules);
    if (outer) return this.variable(outer);
    const owners = [...rules.patterns, ...(phase ? [] : (rules.phases ?? []))].filter(named);
    const [owner] = owners;
    const distant = owners.length === 1 ? named(owner) : undefined;
    return distant && this.variable(distant, owner && 'rules' in owner ? owner : undefined);
  }

  private call(
    { namespace, local }: ResolvedName,
    args: readonly Term[],
    context: StaticContext,
  ): Term | undefined {
    if (namespace === FUNCTION_NAMESPACE) return xsltCall(local, args, { context, resources: this });
    const name = expandedName(namespace, local);
    const candidates = (this.rules.functions ?? []).filter((each) => each.name === name);
    if (candidates.length === 0) return undefined;
    const definition =
      candidates.find(({ parameters }) => parameters.length === args.length) ??
      wrongArity(local, args.length);
    this.referenceCount++;
    // The body is compiled at the first call, since it may call itself.
    return sequenceTerm(dependenciesOf([...args, needing(NEEDS_RUN)]), 'any', (item, scope) =>
      this.function(definition)(
        args.map(({ items }) => items(item, scope)),
        scope,
      ),
    );
  }
}
