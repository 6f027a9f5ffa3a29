// The grammar of XML Schema Part 2, appendix F (1.0) and G (1.1).
import type { XsdVersion } from '../base/definitions.js';
import { quote } from '../base/wording.js';
import { category, complement, multiCharacterEscape } from './escapes.js';
import type { CharacterSet, PatternNode, PatternTree } from './tree.js';

const MAX_NESTING = 200;

/** Finds a Unicode block by its name without `Is`. */
export type Blocks = (name: string) => CharacterSet | undefined;

export class PatternError extends SyntaxError {
  /** Whether the pattern is legal, but too much for us. */
  readonly isLimit: boolean;

  constructor(message: string, isLimit: boolean) {
    super(message);
    this.isLimit = isLimit;
  }
}

function anyOf(sets: readonly CharacterSet[]): CharacterSet {
  return (codePoint) => sets.some((set) => set(codePoint));
}

function range(first: number, last: number): CharacterSet {
  return (codePoint) => codePoint >= first && codePoint <= last;
}

function asSet(part: number | CharacterSet): CharacterSet {
  return typeof part === 'number' ? range(part, part) : part;
}

class Parser {
  private readonly characters: readonly string[];
  private readonly version: XsdVersion;
  private readonly blocks: Blocks;
  private readonly sets: CharacterSet[] = [];
  private at = 0;
  private size = 0;

  constructor(source: string, version: XsdVersion, blocks: Blocks) {
    this.characters = [...source];
    this.version = version;
    this.blocks = blocks;
  }

  parse(): PatternTree {
    const root = this.choice(0);
    if (this.take(')')) this.fail('")" closes no group');
    return { root, size: this.size, sets: this.sets };
  }

  private fail(problem: string, isLimit = false): never {
    throw new PatternError(`${problem}, at character ${Math.min(this.at, this.characters.length)}`, isLimit);
  }

  private peek(ahead = 0): string {
    return this.characters[this.at + ahead] ?? '';
  }

  private next(): string {
    return this.characters[this.at++] ?? '';
  }

  private take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  /** The text up to the next `}`, which is passed. */
  private braced(): string {
    const end = this.characters.indexOf('}', this.at);
    if (end < 0) this.fail('"{" is not closed');
    const text = this.characters.slice(this.at, end).join('');
    this.at = end + 1;
    return text;
  }

  private nest(depth: number): number {
    if (depth >= MAX_NESTING) this.fail(`it nests more than ${MAX_NESTING} deep`, true);
    return depth + 1;
  }

  private set(has: CharacterSet): PatternNode {
    this.sets.push(has);
    return { id: this.size++, nullable: false, kind: 'set', has, min: 1, max: 1 };
  }

  private group(kind: 'sequence' | 'choice', items: PatternNode[]): PatternNode {
    if (items.length === 1) return items[0]!;
    const nullable = items[kind === 'choice' ? 'some' : 'every']((item) => item.nullable);
    return { id: this.size++, nullable, kind, items };
  }

  private choice(depth: number): PatternNode {
    const branches: PatternNode[] = [];
    do {
      const pieces: PatternNode[] = [];
      while (!'|)'.includes(this.peek())) pieces.push(this.quantified(this.atom(depth)));
      branches.push(this.group('sequence', pieces));
    } while (this.take('|'));
    // `(.|\n)` is one set, which is cheaper to count.
    const sets = branches.flatMap((node) =>
      node.kind === 'set' && node.min === 1 && node.max === 1 ? node.has : [],
    );
    return sets.length > 1 && sets.length === branches.length
      ? this.set(anyOf(sets))
      : this.group('choice', branches);
  }

  private quantified(body: PatternNode): PatternNode {
    let min = 0;
    let max = Infinity;
    if (this.take('{')) {
      const [, least, comma, most] = /^(\d+)(,(\d*))?$/.exec(this.braced()) ?? [];
      if (!least) this.fail('expected a count such as {2}, {2,} or {2,5}');
      min = +least;
      max = comma ? +(most || Infinity) : min;
      if (min > max) this.fail(`the count ${least} is greater than ${most}`);
    } else if (this.take('?')) max = 1;
    else if (this.take('+')) min = 1;
    else if (!this.take('*')) return body;
    if (body.nullable) min = 0;
    const nullable = min === 0;
    if (body.kind === 'set' && body.min === 1 && body.max === 1) return { ...body, nullable, min, max };
    return { id: this.size++, nullable, kind: 'repeat', body, min, max };
  }

  private atom(depth: number): PatternNode {
    const character = this.next();
    if (character === '(') {
      if (this.peek() === '?') this.fail('XSD has no "(?" groups');
      const inner = this.choice(this.nest(depth));
      if (!this.take(')')) this.fail('"(" is not closed');
      return inner;
    }
    if (character === '[') return this.set(this.characterClass(depth));
    if (character === '.') return this.set((codePoint) => codePoint !== 10 && codePoint !== 13);
    if ('?*+{'.includes(character))
      this.fail(`"${character}" has nothing to repeat. For the character write \\${character}`);
    if (']}'.includes(character)) this.fail(`write "${character}" as \\${character}`);
    return this.set(asSet(this.single(character)));
  }

  /** A character, or what the escape that it starts stands for. */
  private single(character: string): number | CharacterSet {
    if (character !== '\\') return character.codePointAt(0)!;
    const letter = this.next();
    if (!letter) this.fail('a backslash ends the pattern');
    if ('\\|.?*+(){}-[]^'.includes(letter)) return letter.charCodeAt(0);
    if ('nrt'.includes(letter)) return letter === 'n' ? 10 : letter === 'r' ? 13 : 9;
    if (letter === 'p' || letter === 'P') return this.property(letter === 'P');
    const lower = letter.toLowerCase();
    const set = multiCharacterEscape(lower) ?? this.fail(`XSD has no escape \\${letter}`);
    return lower === letter ? set : complement(set);
  }

  private property(negated: boolean): CharacterSet {
    if (!this.take('{')) this.fail('expected "{" and a category such as Lu');
    const name = this.braced();
    const isBlock = /^Is[a-zA-Z0-9-]+$/.test(name);
    const set = isBlock ? this.blocks(name.slice(2)) : category(name);
    if (set) return negated ? complement(set) : set;
    // In 1.1 an unknown block, negated or not, has every character (G.4.2.4).
    if (isBlock && this.version === '1.1') return () => true;
    return this.fail(`${quote(name)} is not a Unicode ${isBlock ? 'block' : 'category'}`);
  }

  /** What follows an opening bracket. */
  private characterClass(depth: number): CharacterSet {
    const negated = this.take('^');
    const parts: CharacterSet[] = [];
    while (!this.endsGroup(0)) parts.push(this.classPart(parts.length === 0));
    if (parts.length === 0) this.fail('a character class is empty');
    const set = negated ? complement(anyOf(parts)) : anyOf(parts);
    if (this.take(']')) return set;
    this.at += 2;
    const subtracted = this.characterClass(this.nest(depth));
    if (!this.take(']')) this.fail('a subtraction must end its class');
    return (codePoint) => set(codePoint) && !subtracted(codePoint);
  }

  private endsGroup(ahead: number): boolean {
    return this.peek(ahead) === ']' || (this.peek(ahead) === '-' && this.peek(ahead + 1) === '[');
  }

  private classCharacter(): string {
    const character = this.next();
    if (!character) this.fail('"[" is not closed');
    if (character === '[') this.fail('in a class, write "[" as \\[');
    return character;
  }

  private classPart(isFirst: boolean): CharacterSet {
    const start = this.classCharacter();
    const first = this.single(start);
    if (typeof first !== 'number' || this.peek() !== '-' || this.peek(1) === '[' || this.endsGroup(1)) {
      if (start === '-' && this.version === '1.0' && !isFirst && !this.endsGroup(0))
        this.fail('inside a class, write "-" as \\-');
      return asSet(first);
    }
    this.at++;
    const end = this.classCharacter();
    const last = this.single(end);
    if (start === '-' || end === '-') this.fail('in a range, write "-" as \\-');
    if (typeof last !== 'number') this.fail('a range must end with a single character');
    if (last < first) this.fail('a range runs backwards');
    return range(first, last);
  }
}

/** Throws PatternError. What 1.0 allows, 1.1 allows too and with the same meaning. */
export function parsePattern(source: string, version: XsdVersion, blocks: Blocks): PatternTree {
  return new Parser(source, version, blocks).parse();
}
