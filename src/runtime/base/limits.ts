import { isRecord, type Option } from './option-table.js';
import { describeValue } from './wording.js';

/** Bounds on the work that one document can cause. Past one comes an issue with the code `limit`. */
export interface Limits {
  /** How deep elements may nest. Default 1,000. */
  readonly depth: number;
  /** How many characters entities and DTD defaults may add to a document. Default 10,000,000. */
  readonly entityExpansion: number;
  /** How many attributes an element may have, namespace declarations included. Default 10,000. */
  readonly attributes: number;
  /** How many characters a namespace may have, since every name in it repeats them. Default 1,000. */
  readonly namespaceLength: number;
  /** How many digits a number may have. Default 10,000. */
  readonly digits: number;
  /** In how many ways at once an element's children may fit an ambiguous content model. Default 100. */
  readonly ambiguity: number;
  /** How many issues are reported. Default 100. */
  readonly issues: number;
}

export const defaultLimits: Limits = {
  depth: 1000,
  entityExpansion: 10_000_000,
  attributes: 10_000,
  namespaceLength: 1000,
  digits: 10_000,
  ambiguity: 100,
  issues: 100,
};

/** Changes to some of the limits that `defaults` has. */
export function limitsOption<L extends object>(defaults: L): Option<Partial<L>> {
  return {
    faultOf(limits, name) {
      if (!isRecord(limits)) return `${name} must be an object, not ${describeValue(limits)}`;
      for (const [key, value] of Object.entries(limits)) {
        if (value === undefined) continue;
        if (!Object.hasOwn(defaults, key))
          return `${name}.${key} is not a limit. There are ${Object.keys(defaults).join(', ')}`;
        if (typeof value !== 'number' || !(value >= 0)) return `${name}.${key} must be a number, 0 or more`;
      }
      return undefined;
    },
  };
}

/** The defaults with a caller's changes, which have passed {@link limitsOption}. */
export function resolveLimits<L extends object>(defaults: L, given: Partial<L> | undefined): L {
  if (!given) return defaults;
  const changes = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(changes) };
}
