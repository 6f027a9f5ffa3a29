// The tests of XSD 1.1, which generated code hands over as text.
import type { Prefixes } from '../base/definitions.js';
import { compile } from './compile/compile.js';
import { Run, Scope } from './compile/scope.js';
import { StaticContext } from './compile/static-context.js';
import { needing, NEEDS_RUN, sequenceTerm, type Evaluator } from './compile/term.js';
import { asXPathError, XPathError } from './error.js';
import { parseXPath } from './syntax/parse.js';
import type { XPathNode } from './tree/nodes.js';
import type { Sequence } from './values/items.js';

interface CompiledTest {
  readonly truth: Evaluator<boolean>;
  readonly readsPrefixes: boolean;
}

/** The compiled test, or its static error. Only an assertion has `$value`. */
export function compileTest(test: string, prefixes: Prefixes, hasValue: boolean): CompiledTest | XPathError {
  const value = sequenceTerm(needing(NEEDS_RUN), 'any', (_, { run }) => run.value());
  const context = new StaticContext(prefixes, {
    variable: (name) => (hasValue && name === 'value' ? value : undefined),
  });
  try {
    const { truth } = compile(context, parseXPath(test));
    return { truth, readsPrefixes: context.readsPrefixes };
  } catch (thrown) {
    return asXPathError(thrown);
  }
}

/** A test, compiled on first use. */
export class Expression {
  private readonly source: Parameters<typeof compileTest>;
  private known: CompiledTest | XPathError | undefined = undefined;

  constructor(...source: Parameters<typeof compileTest>) {
    this.source = source;
  }

  private get compiled(): CompiledTest | XPathError {
    return (this.known ??= compileTest(...this.source));
  }

  get readsPrefixes(): boolean {
    return !(this.compiled instanceof XPathError) && this.compiled.readsPrefixes;
  }

  /** Its effective boolean value, or the error that it ran into. */
  test(node: XPathNode | undefined, value: () => Sequence): boolean | XPathError {
    const { compiled } = this;
    if (compiled instanceof XPathError) return compiled;
    try {
      return compiled.truth(node, new Scope(new Run(node, { value }), node));
    } catch (thrown) {
      return asXPathError(thrown);
    }
  }
}
