import { lazyPattern } from './block-free.js';
import { unicodeBlock } from './blocks.js';

/** An XSD regular expression. It matches whole texts, in linear time. */
export interface Pattern {
  readonly source: string;
  test(text: string): boolean;
}

/** Compiled on first use. The source must be legal: see `patternFault`. */
export function pattern(source: string): Pattern {
  return lazyPattern(source, unicodeBlock);
}
