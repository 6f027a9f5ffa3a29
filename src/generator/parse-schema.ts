import type { Model } from '../model/components.js';
import { parseSchema as parseWithLoadOptions } from '../model/parse-schema.js';
import { optionsOutside } from '../options/row.js';
import { isRecord } from '../runtime/base/option-table.js';
import type { LoadOptions, SchemaInput } from '../schema/options.js';
import { GENERATE_OPTIONS } from './option-table.js';

/** Loads, resolves and checks a set of schemas. Rejects with a `SchemaError` that lists every fault found. */
export function parseSchema(schema: SchemaInput, options?: LoadOptions): Promise<Model> {
  // The options of `generate` extend `LoadOptions`, so one object may serve both calls.
  return parseWithLoadOptions(
    schema,
    isRecord(options) ? optionsOutside(GENERATE_OPTIONS, options) : options,
  );
}
