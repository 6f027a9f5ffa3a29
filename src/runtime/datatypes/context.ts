import { defaultLimits } from '../base/limits.js';
import type { Prefixes, XsdVersion } from '../base/definitions.js';
import { XML_NAMESPACE } from '../xml/names.js';
import type { WriteContext } from './datatype.js';

interface LoneOptions {
  readonly maxDigits?: number;
  /** Expanded names. Without a list, every name passes. */
  readonly notations?: readonly string[] | undefined;
}

/** The context of a value outside any document. With no DTD to ask, every name passes as an entity. */
export function loneContext(
  xsdVersion: XsdVersion = '1.0',
  prefixes: Prefixes = [],
  { maxDigits = defaultLimits.digits, notations }: LoneOptions = {},
): WriteContext {
  const scope = new Map([['', ''], ['xml', XML_NAMESPACE], ...prefixes]);
  return {
    xsdVersion,
    maxDigits,
    resolvePrefix: (prefix) => scope.get(prefix),
    isEntity: () => true,
    isNotation: (name) => notations?.includes(name) ?? true,
    prefixFor({ namespace, prefix }) {
      let chosen = namespace ? prefix || 'ns' : '';
      while (chosen && (scope.get(chosen) ?? namespace) !== namespace) chosen += scope.size;
      scope.set(chosen, namespace);
      return chosen;
    },
  };
}
