// Turns an overflow of the call stack into an issue. Only a raised `limits.depth` lets one happen.
import { nowhereIn } from './nodes.js';
import { defaultSchemaLimits, type LoadOptions } from './options.js';
import { SchemaError, type IssueCollector } from './schema-error.js';

/** The engine gives this error no code or class of its own, and other faults are RangeErrors too. */
function isStackOverflow(error: unknown): boolean {
  return String(error).includes('call stack size');
}

/** Runs work that recurses over the elements of one document. */
export function withinStack<Result>(file: string, issues: IssueCollector, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return issues.fatal('limit', 'elements nest too deep to be read', nowhereIn(file));
  }
}

/** Runs work that recurses over components. */
export async function withinDepth<Result>(
  limits: LoadOptions['limits'],
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const isRaised = (limits?.depth ?? 0) > defaultSchemaLimits.depth;
    if (!isRaised || !isStackOverflow(error)) throw error;
    const message = 'its groups or types nest deeper than the call stack allows, whatever limits.depth says';
    throw new SchemaError([{ code: 'limit', message, file: 'the schema', line: 0, column: 0 }]);
  }
}
