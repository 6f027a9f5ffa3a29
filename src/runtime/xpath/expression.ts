import type { Prefixes } from '../base/definitions.js';
import { Scope } from './compile/scope.js';
import { translate } from './compile/translate.js';
import { evaluate, parse, type Program } from './engine.js';
import { XPathError } from './error.js';
import type { Operation, Run } from './functions/definition.js';
import type { XNode } from './nodes.js';

interface Compiled extends Program {
  readonly readsPrefixes: boolean;
}

const readValue: Operation = function () {
  return this.value();
};

/** The program, or its static error. Only an assertion has `$value`. */
export function compile(test: string, prefixes: Prefixes, hasValue: boolean): Compiled | XPathError {
  const scope = new Scope(prefixes);
  if (hasValue) scope.variables = new Map([['value', scope.call(readValue, [])]]);
  try {
    const text = scope.truth(translate(scope, parse(test)));
    const { operations, namespaces, readsPrefixes } = scope;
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
  private known: Compiled | XPathError | undefined = undefined;

  constructor(...source: Parameters<typeof compile>) {
    this.source = source;
  }

  private get compiled(): Compiled | XPathError {
    return (this.known ??= compile(...this.source));
  }

  get readsPrefixes(): boolean {
    return !(this.compiled instanceof XPathError) && this.compiled.readsPrefixes;
  }

  /** Its effective boolean value, or the error that it ran into. */
  test(node: XNode | null, value: Run['value']): boolean | XPathError {
    const { compiled } = this;
    try {
      return compiled instanceof XPathError ? compiled : evaluate(compiled, node, value);
    } catch (error) {
      if (error instanceof XPathError) return error;
      throw error;
    }
  }
}
