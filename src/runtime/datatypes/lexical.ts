import { Fault } from '../base/fault.js';
import { quote } from '../base/wording.js';
import type { ReadContext } from './datatype.js';
import type { TextCheck } from './facets/facet.js';
import type { Family } from './family.js';

/** That a text is in the family's lexical space. `builtIn` is the nearest built-in type's name. */
export function lexicalCheck({ test, explain }: Family, name: string, builtIn: string): TextCheck {
  return {
    test,
    fault(text, context) {
      const cause = explain(text, context, name);
      if (cause instanceof Fault) return cause;
      const type = name === builtIn ? name : `${name} (${builtIn})`;
      return new Fault('cvc-datatype-valid.1.2.1', `${quote(text)} is not a valid ${type}: ${cause}`, {
        found: text,
        expected: builtIn,
      });
    },
  };
}

function hasFewDigits(text: string, { maxDigits }: ReadContext): boolean {
  const numbers = text.replaceAll('.', '').split(/\D/);
  return numbers.every((digits) => digits.length <= maxDigits);
}

export const digitLimitCheck: TextCheck = {
  test: hasFewDigits,
  fault: (text, { maxDigits }) =>
    new Fault('limit', `${quote(text)} has more than ${maxDigits} digits. To allow it, raise limits.digits`),
};
