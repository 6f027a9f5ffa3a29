import type { Expression } from './syntax/expression.js';

/** A static or dynamic error of XPath, with the specification's code. */
export class XPathError extends Error {
  readonly code: string;
  /** For a static error: the expressions that were being compiled, from the innermost outwards. */
  readonly expressions: Expression[] = [];

  constructor(code: string, message: string) {
    super(message);
    this.code = code;
  }
}

export function fail(code: string, message: string): never {
  throw new XPathError(code, message);
}

/** What was thrown while compiling or evaluating, as an error of XPath. Anything else is thrown on. */
export function asXPathError(thrown: unknown): XPathError {
  if (thrown instanceof XPathError) return thrown;
  // The stack or a string has overflowed. Firefox has a class of its own for that.
  const isOverflow =
    thrown instanceof RangeError || (thrown instanceof Error && thrown.name === 'InternalError');
  if (isOverflow) return new XPathError('limit', 'it is nested too deeply, or its result is too large');
  throw thrown;
}
