// The one parser of regular expressions: the grammar of XML Schema Part 2, appendix F (1.0) and G (1.1).
import type { XsdVersion } from '../base/definitions.js';
import { quote } from '../base/wording.js';
import { anyOf, category, complement, isNotLineEnd, multiCharacterEscape } from './character-sets.js';
import type { CharacterSet } from './tree.js';

const MAX_NESTING = 200;
const CONTROL_ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

/** Finds a Unicode block by its name without `Is`. */
export type BlockFinder = (name: string) => CharacterSet | undefined;

function codePointOf(character: string): number {
  return character.codePointAt(0)!; // Each caller has ruled out the end of the source.
}

/**
 * A dialect is a subclass. It says what each construct becomes, which is a `Result`, and overrides a rule to add
 * syntax. So a bundle has only the dialects that it uses: that of the pattern facet, and that of XPath.
 */
export abstract class RegexParser<Result> {
  protected readonly characters: readonly string[];
  /** The index of the next character. */
  protected at = 0;
  private readonly version: XsdVersion;
  private readonly blocks: BlockFinder;

  constructor(source: string, version: XsdVersion, blocks: BlockFinder) {
    this.characters = [...source];
    this.version = version;
    this.blocks = blocks;
  }

  /** `isLimit` means that the expression is legal, but too complex. */
  protected abstract fail(problem: string, isLimit?: boolean): never;
  /** One character of a set. */
  protected abstract set(has: CharacterSet): Result;
  protected abstract sequence(pieces: Result[]): Result;
  protected abstract choice(branches: Result[]): Result;
  /** Called right after the quantifier. `max` may be `Infinity`. */
  protected abstract repeat(body: Result, min: number, max: number): Result;

  parse(): Result {
    const root = this.regExp(0);
    if (this.take(')')) this.fail('")" closes no group');
    return root;
  }

  /** Empty past the end, as is `next`. */
  protected peek(ahead = 0): string {
    return this.characters[this.at + ahead] ?? '';
  }

  protected next(): string {
    return this.characters[this.at++] ?? '';
  }

  protected take(character: string): boolean {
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

  private regExp(depth: number): Result {
    const branches: Result[] = [];
    do {
      const pieces: Result[] = [];
      while (!['', '|', ')'].includes(this.peek())) pieces.push(this.piece(depth));
      branches.push(this.sequence(pieces));
    } while (this.take('|'));
    return this.choice(branches);
  }

  /** An atom, and its quantifier if it has one. */
  private piece(depth: number): Result {
    const atom = this.atom(depth);
    if (this.take('?')) return this.repeat(atom, 0, 1);
    if (this.take('*')) return this.repeat(atom, 0, Infinity);
    if (this.take('+')) return this.repeat(atom, 1, Infinity);
    if (!this.take('{')) return atom;
    const [, least, comma, most] = /^(\d+)(,(\d*))?$/.exec(this.braced()) ?? [];
    if (!least) this.fail('expected a count such as {2}, {2,} or {2,5}');
    const min = +least;
    const max = comma ? +(most || Infinity) : min;
    if (min > max) this.fail(`the count ${least} is greater than ${most}`);
    return this.repeat(atom, min, max);
  }

  protected atom(depth: number): Result {
    const character = this.next();
    if (character === '(') return this.group(depth);
    if (character === '[') return this.set(this.characterClass(depth));
    if (character === '.') return this.set(isNotLineEnd);
    if ('?*+{'.includes(character))
      this.fail(`"${character}" has nothing to repeat. For the character write \\${character}`);
    if (']}'.includes(character)) this.fail(`write "${character}" as \\${character}`);
    return this.set(this.asSet(this.single(character)));
  }

  /** What follows an opening parenthesis. */
  protected group(depth: number): Result {
    const inner = this.regExp(this.nest(depth));
    if (!this.take(')')) this.fail('"(" is not closed');
    return inner;
  }

  /** The characters from one code point to another. A single character is such a range too. */
  protected range(first: number, last: number): CharacterSet {
    return (codePoint) => codePoint >= first && codePoint <= last;
  }

  private asSet(part: number | CharacterSet): CharacterSet {
    return typeof part === 'number' ? this.range(part, part) : part;
  }

  /** A character's code point, or what the escape that it starts stands for. */
  private single(character: string): number | CharacterSet {
    return character === '\\' ? this.escape(this.next()) : codePointOf(character);
  }

  /** What a backslash and this letter stand for: a code point or a set. */
  protected escape(letter: string): number | CharacterSet {
    if (!letter) this.fail('a backslash ends the pattern');
    if ('nrt\\|.?*+(){}-[]^'.includes(letter)) return codePointOf(CONTROL_ESCAPES[letter] ?? letter);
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
    this.at += '-['.length;
    const subtracted = this.characterClass(this.nest(depth));
    if (!this.take(']')) this.fail('a subtraction must end its class');
    return (codePoint) => set(codePoint) && !subtracted(codePoint);
  }

  /** Whether the characters of a class end this far ahead, at its bracket or at a subtraction. */
  private endsGroup(ahead: number): boolean {
    return this.peek(ahead) === ']' || (this.peek(ahead) === '-' && this.peek(ahead + 1) === '[');
  }

  private classCharacter(): string {
    const character = this.next();
    if (!character) this.fail('"[" is not closed');
    if (character === '[') this.fail('in a class, write "[" as \\[');
    return character;
  }

  /** A character, an escape or a range in a class. */
  private classPart(isFirst: boolean): CharacterSet {
    const start = this.classCharacter();
    const first = this.single(start);
    const hasRangeHyphen = this.peek() === '-' && this.peek(1) !== '[' && !this.endsGroup(1);
    if (typeof first !== 'number' || !hasRangeHyphen) {
      const isInnerHyphen = start === '-' && !isFirst && !this.endsGroup(0);
      if (isInnerHyphen && this.version === '1.0') this.fail('inside a class, write "-" as \\-');
      return this.asSet(first);
    }
    this.at++;
    const end = this.classCharacter();
    const last = this.single(end);
    if (start === '-' || end === '-') this.fail('in a range, write "-" as \\-');
    if (typeof last !== 'number') this.fail('a range must end with a single character');
    if (last < first) this.fail('a range runs backwards');
    return this.range(first, last);
  }
}
