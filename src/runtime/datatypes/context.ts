import { defaultLimits } from '../base/limits.js';
import type { Prefixes, XsdVersion } from '../base/definitions.js';
import { XML_NAMESPACE } from '../xml/names.js';
import type { WriteContext } from './datatype.js';

interface LoneContextOptions {
  readonly maxDigits?: number;
  /** Expanded names. Without a list, every name passes. */
  readonly notations?: readonly string[] | undefined;
}

/** The context of a value outside any document. With no DTD to ask, every name passes as an entity. */
export function standaloneContext(
  xsdVersion: XsdVersion = '1.0',
  prefixes: Prefixes = [],
  { maxDigits = defaultLimits.digits, notations }: LoneContextOptions = {},
): WriteContext {
  const namespaces = new Map([['', ''], ['xml', XML_NAMESPACE], ...prefixes]);
  return {
    xsdVersion,
    maxDigits,
    resolvePrefix: (prefix) => namespaces.get(prefix),
    isEntity: () => true,
    isNotation: (name) => notations?.includes(name) ?? true,
    prefixFor({ namespace, prefix }) {
      let chosen = namespace ? prefix || 'ns' : '';
      const isTaken = (candidate: string): boolean => (namespaces.get(candidate) ?? namespace) !== namespace;
      while (chosen && isTaken(chosen)) chosen += namespaces.size;
      namespaces.set(chosen, namespace);
      return chosen;
    },
  };
}
