// The dialect of the pattern facet: the plain grammar, parsed into a tree for the linear matcher.
import type { XsdVersion } from '../base/definitions.js';
import { anyOf } from './character-sets.js';
import { RegexParser, type BlockFinder } from './regex-parser.js';
import type { CharacterSet, PatternNode, PatternTree } from './tree.js';

export class PatternError extends SyntaxError {
  /** Whether the pattern is legal, but too complex. */
  readonly isLimit: boolean;

  constructor(message: string, isLimit: boolean) {
    super(message);
    this.isLimit = isLimit;
  }
}

function isOneCharacter(node: PatternNode): node is PatternNode & { kind: 'set' } {
  return node.kind === 'set' && node.min === 1 && node.max === 1;
}

class PatternParser extends RegexParser<PatternNode> {
  readonly sets: CharacterSet[] = [];
  /** How many nodes have been made. */
  size = 0;

  protected fail(problem: string, isLimit = false): never {
    throw new PatternError(`${problem}, at character ${Math.min(this.at, this.characters.length)}`, isLimit);
  }

  protected override group(depth: number): PatternNode {
    if (this.peek() === '?') this.fail('XSD has no "(?" groups');
    return super.group(depth);
  }

  protected set(has: CharacterSet): PatternNode {
    this.sets.push(has);
    return { id: this.size++, nullable: false, kind: 'set', has, min: 1, max: 1 };
  }

  protected sequence(items: PatternNode[]): PatternNode {
    const [first, second] = items;
    if (first && !second) return first;
    return { id: this.size++, nullable: items.every((item) => item.nullable), kind: 'sequence', items };
  }

  protected choice(items: PatternNode[]): PatternNode {
    const [first, second] = items;
    if (first && !second) return first;
    // `(.|\n)` is one set, which is cheaper to count.
    if (items.every(isOneCharacter)) return this.set(anyOf(items.map((item) => item.has)));
    return { id: this.size++, nullable: items.some((item) => item.nullable), kind: 'choice', items };
  }

  protected repeat(body: PatternNode, least: number, max: number): PatternNode {
    // Empty repetitions can make up any minimum.
    const min = body.nullable ? 0 : least;
    const nullable = min === 0;
    if (isOneCharacter(body)) return { ...body, nullable, min, max };
    return { id: this.size++, nullable, kind: 'repeat', body, min, max };
  }
}

/** Throws PatternError. What 1.0 allows, 1.1 allows too and with the same meaning. */
export function parsePattern(source: string, version: XsdVersion, blocks: BlockFinder): PatternTree {
  const parser = new PatternParser(source, version, blocks);
  const root = parser.parse();
  return { root, size: parser.size, sets: parser.sets };
}
