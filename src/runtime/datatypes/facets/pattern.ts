import type { Check, Family } from '../family.js';
import type { Pattern } from '../../pattern/pattern.js';
import { listOf } from '../../base/wording.js';
import { facetCheck } from './facet.js';

/** The patterns of one derivation step, of which a text must match one. */
export function patternCheck(patterns: readonly Pattern[], { literal }: Family, name: string): Check {
  return facetCheck(
    'pattern',
    (text, context) => {
      const normalized = literal ? literal(text, context) : text;
      for (let i = 0; i < patterns.length; i++) if (patterns[i]!.test(normalized)) return true;
      return false;
    },
    () => `does not match the pattern ${listOf(patterns.map(({ source }) => source))} of ${name}`,
  );
}
