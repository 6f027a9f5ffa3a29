import { dateFunctions } from './dates.js';
import type { FunctionDefinition } from './definition.js';
import { nameFunctions } from './names.js';
import { nativeFunctions } from './native.js';
import { nodeFunctions } from './nodes.js';
import { numberFunctions } from './numbers.js';
import { sequenceFunctions } from './sequences.js';
import { stringFunctions } from './strings.js';

export const FUNCTION_NAMESPACE = 'http://www.w3.org/2005/xpath-functions';

/** Every function of XPath 2.0, by its local name. An expression can call no other. */
export const library: ReadonlyMap<string, FunctionDefinition> = new Map(
  Object.entries({
    ...nativeFunctions,
    ...numberFunctions,
    ...stringFunctions,
    ...dateFunctions,
    ...nameFunctions,
    ...nodeFunctions,
    ...sequenceFunctions,
  }),
);
