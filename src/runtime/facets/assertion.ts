import type { CompiledType } from '../datatypes/compiled-type.js';
import type { Assertion } from '../datatypes/definition.js';
import type { Check } from '../datatypes/family.js';

export function assertionCheck(assertion: Assertion, base: CompiledType): Check {
  return {
    test: (text, context) => !assertion(text, base, context),
    fault: (text, context) => assertion(text, base, context)!,
  };
}
