import type { Fault } from '../../base/fault.js';
import type { ReadContext } from '../datatype.js';
import type { TextCheck } from './facet.js';

/** `evaluate` gives the fault of a text for which the assertion does not hold. */
export function assertionCheck(
  evaluate: (text: string, context: ReadContext) => Fault | undefined,
): TextCheck {
  return {
    test: (text, context) => !evaluate(text, context),
    // A fault is asked for only after the test has failed.
    fault: (text, context) => evaluate(text, context)!,
  };
}
