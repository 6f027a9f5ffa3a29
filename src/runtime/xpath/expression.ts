import type { Prefixes } from '../base/definitions.js';
import { StaticContext } from './compile/static-context.js';
import { translate } from './compile/translate.js';
import { evaluate, parse, type RewrittenExpression } from './engine.js';
import { XPathError } from './error.js';
import type { Operation, DynamicContext } from './functions/definition.js';
import type { XPathNode } from './nodes.js';

interface CompiledExpression extends RewrittenExpression {
  readonly readsPrefixes: boolean;
}

const readValue: Operation = function () {
  return this.value();
};

/** The program, or its static error. Only an assertion has `$value`. */
export function compile(
  test: string,
  prefixes: Prefixes,
  hasValue: boolean,
): CompiledExpression | XPathError {
  const context = new StaticContext(prefixes);
  if (hasValue) context.variables = new Map([['value', context.call(readValue, [])]]);
  try {
    const text = context.truth(translate(context, parse(test)));
    const { operations, namespaces, readsPrefixes } = context;
    return { text, operations, namespaces, readsPrefixes };
  } catch (error) {
    if (error instanceof RangeError) return new XPathError('limit', 'it is nested too deeply');
    if (error instanceof XPathError) return error;
    throw error;
  }
}

/** A test, compiled on first use. */
export class Expression {
  private readonly source: Parameters<typeof compile>;
  private known: CompiledExpression | XPathError | undefined = undefined;

  constructor(...source: Parameters<typeof compile>) {
    this.source = source;
  }

  private get compiled(): CompiledExpression | XPathError {
    return (this.known ??= compile(...this.source));
  }

  get readsPrefixes(): boolean {
    return !(this.compiled instanceof XPathError) && this.compiled.readsPrefixes;
  }

  /** Its effective boolean value, or the error that it ran into. */
  test(node: XPathNode | null, value: DynamicContext['value']): boolean | XPathError {
    const { compiled } = this;
    try {
      return compiled instanceof XPathError ? compiled : evaluate(compiled, node, value);
    } catch (error) {
      if (error instanceof XPathError) return error;
      throw error;
    }
  }
}
