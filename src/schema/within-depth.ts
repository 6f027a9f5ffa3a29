import { defaultSchemaLimits, type LoadOptions } from './options.js';
import { SchemaError } from './schema-error.js';

/** Runs work that recurses over components. Only a raised `limits.depth` lets them outgrow the call stack. */
export async function withinDepth<Result>(
  limits: LoadOptions['limits'],
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const isRaised = (limits?.depth ?? 0) > defaultSchemaLimits.depth;
    if (!isRaised || !/call stack size/.test(String(error))) throw error;
    const message = 'its groups or types nest deeper than the call stack allows, whatever limits.depth says';
    throw new SchemaError([{ code: 'limit', message, file: 'the schema', line: 0, column: 0 }]);
  }
}
