import { Matcher } from './matcher.js';
import { nativeExpression } from './native.js';
import { parsePattern } from './parse-pattern.js';
import type { Pattern } from './pattern.js';
import type { BlockFinder } from './regex-parser.js';
import type { PatternTree } from './tree.js';

class LazyPattern implements Pattern {
  readonly source: string;
  private readonly blocks: BlockFinder;
  private tree: PatternTree | undefined;
  private native: RegExp | undefined;
  private matcher: Matcher | undefined;

  constructor(source: string, blocks: BlockFinder) {
    this.source = source;
    this.blocks = blocks;
  }

  test(text: string): boolean {
    if (!this.tree) {
      this.tree = parsePattern(this.source, '1.1', this.blocks);
      this.native = nativeExpression(this.tree.root);
    }
    // The native expression knows only ASCII, so a text that it refuses may still match.
    return this.native?.test(text) || (this.matcher ??= new Matcher(this.tree)).test(text);
  }
}

export function lazyPattern(source: string, blocks: BlockFinder): Pattern {
  return new LazyPattern(source, blocks);
}

/** As `pattern`, for a source without `\p{Is...}`. It keeps the table of blocks out of a bundle. */
export function blockFreePattern(source: string): Pattern {
  return lazyPattern(source, (name) => {
    throw new TypeError(`a block-free pattern names the block ${name}`);
  });
}
