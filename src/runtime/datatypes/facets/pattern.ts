import { listOf } from '../../base/wording.js';
import type { Pattern } from '../../pattern/pattern.js';
import { facetCheck, type TextCheck, type ValueSpace } from './facet.js';

/** The patterns of one derivation step, of which a text must match one. */
export function patternCheck(
  patterns: readonly Pattern[],
  { literal }: ValueSpace,
  typeName: string,
): TextCheck {
  return facetCheck(
    'pattern',
    (text, context) => {
      const normalized = literal ? literal(text, context) : text;
      for (const pattern of patterns) if (pattern.test(normalized)) return true;
      return false;
    },
    () => `does not match the pattern ${listOf(patterns.map(({ source }) => source))} of ${typeName}`,
  );
}
