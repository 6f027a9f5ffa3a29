import { listOf } from '../../base/wording.js';
import type { Pattern } from '../../pattern/pattern.js';
import { facetCheck, type TextCheck, type ValueSpace } from './facet.js';

const ANCHORED = /^\(*\^.*\$\)*$/s;

/** The patterns of one derivation step, of which a text must match one. */
export function patternCheck(
  patterns: readonly Pattern[],
  { literal }: ValueSpace,
  typeName: string,
): TextCheck {
  const sources = patterns.map(({ source }) => source);
  return facetCheck(
    'pattern',
    sources,
    (text, context) => {
      const normalized = literal ? literal(text, context) : text;
      for (const pattern of patterns) if (pattern.test(normalized)) return true;
      return false;
    },
    () => {
      const cause = sources.some((source) => ANCHORED.test(source))
        ? '. In XSD, ^ and $ are not anchors: load the schema with lenient'
        : '';
      return `does not match the pattern ${listOf(sources)} of ${typeName}${cause}`;
    },
  );
}
