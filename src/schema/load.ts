import type { LoadOptions, SchemaInput } from './options.js';
import type { SchemaSet } from './schema-set.js';

export declare function loadSchemas(input: SchemaInput, options?: LoadOptions): Promise<SchemaSet>;
