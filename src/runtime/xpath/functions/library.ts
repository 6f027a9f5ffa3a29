import { dateFunctions } from './dates.js';
import type { FunctionDefinition } from './definition.js';
import { nameFunctions } from './names.js';
import { listFunctions } from './lists.js';
import { nodeFunctions } from './nodes.js';
import { numberFunctions } from './numbers.js';
import { sequenceFunctions } from './sequences.js';
import { stringFunctions } from './strings.js';

export const FUNCTION_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';

/** The functions of XPath 2.0 by their local names, but for those in compile/inline-functions.ts. */
export const library: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.entries({
    ...listFunctions,
    ...numberFunctions,
    ...stringFunctions,
    ...dateFunctions,
    ...nameFunctions,
    ...nodeFunctions,
    ...sequenceFunctions,
  }),
);
