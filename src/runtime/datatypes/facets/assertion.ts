import type { CompiledType } from '../compiled-type.js';
import type { Assertion } from '../definition.js';
import type { Check } from '../family.js';

export function assertionCheck(assertion: Assertion, base: CompiledType): Check {
  return {
    test: (text, context) => !assertion(text, base, context),
    fault: (text, context) => assertion(text, base, context)!,
  };
}
