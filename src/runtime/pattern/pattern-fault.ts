import { Fault } from '../base/fault.js';
import type { XsdVersion } from '../base/definitions.js';
import { unicodeBlock } from './blocks.js';
import { parsePattern, PatternError } from './parse-pattern.js';
import type { PatternNode } from './tree.js';

const SHOWN_LENGTH = 100;

/** A bound on how many threads can be alive at once, and so on the work for one character. */
function expansion(node: PatternNode): number {
  switch (node.kind) {
    case 'set':
      // Of the threads that have done enough repetitions, only one is kept.
      return Math.max(node.min, 1);
    case 'repeat':
      return expansion(node.body) * Math.max(node.max === Infinity ? node.min : node.max, 1);
    default:
      return Math.max(
        node.items.reduce((sum, item) => sum + expansion(item), 0),
        1,
      );
  }
}

/** Why a pattern cannot be used: its syntax, or (code `limit`) its nesting or counts. */
export function patternFault(
  source: string,
  version: XsdVersion,
  maxExpansion = 1_000_000,
): Fault | undefined {
  const subject = `the pattern ${source.length > SHOWN_LENGTH ? `${source.slice(0, SHOWN_LENGTH)}…` : source}`;
  try {
    if (expansion(parsePattern(source, version, unicodeBlock).root) <= maxExpansion) return undefined;
    return new Fault('limit', `${subject} has counts that expand to more than ${maxExpansion} characters`);
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    if (error.isLimit) return new Fault('limit', `${subject} is too complex: ${error.message}`);
    return new Fault('st-props-correct.1', `${subject} is not an XSD regular expression: ${error.message}`);
  }
}
