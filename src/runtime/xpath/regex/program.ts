// The regular expressions of XPath (Functions and Operators, 7.6.1): those of XSD with anchors, reluctant
// quantifiers, back-references and flags. fontoxpath has no flags, and uses RegExp, which can take for ever.
import { unicodeBlock } from '../../pattern/blocks.js';
import { parsePattern, PatternError } from '../../pattern/parser.js';
import type { CharacterSet } from '../../pattern/tree.js';
import { quote } from '../../base/wording.js';
import { fail } from '../error.js';

const MAX_INSTRUCTIONS = 100_000;
const MAX_NESTING = 200;

/** Targets are relative, so that code can be copied. */
export type Instruction =
  | { readonly kind: 'set'; readonly has: CharacterSet }
  | { readonly kind: 'fork'; readonly first: number; readonly second: number }
  | { readonly kind: 'jump'; readonly by: number }
  | { readonly kind: 'save'; readonly slot: number }
  | { readonly kind: 'again'; readonly group: number }
  | { readonly kind: 'start' | 'end' };

export interface Program {
  readonly code: readonly Instruction[];
  readonly groups: number;
  readonly flags: string;
}

/** The character, and those that differ from it only in case. */
export function caseVariants(codePoint: number): number[] {
  const character = String.fromCodePoint(codePoint);
  return [character, character.toLowerCase(), character.toUpperCase(), character.toUpperCase().toLowerCase()]
    .filter((variant) => [...variant].length === 1)
    .map((variant) => variant.codePointAt(0)!);
}

/** The flag `x`: whitespace outside character classes does not count. */
function withoutSpaces(source: string): string[] {
  const kept: string[] = [];
  let depth = 0;
  let isEscaped = false;
  for (const character of source) {
    if (depth === 0 && ' \t\n\r'.includes(character)) continue;
    if (!isEscaped) depth += character === '[' ? 1 : character === ']' ? -1 : 0;
    isEscaped = !isEscaped && character === '\\';
    kept.push(character);
  }
  return kept;
}

class Compiler {
  private readonly source: string;
  private readonly flags: string;
  private readonly characters: readonly string[];
  private readonly closed = new Set<number>();
  private at = 0;
  private groups = 0;

  constructor(source: string, flags: string) {
    this.source = source;
    this.flags = flags;
    this.characters = flags.includes('x') ? withoutSpaces(source) : [...source];
  }

  compile(): Program {
    const code = this.choice(0);
    if (this.peek()) this.fail('")" closes no group');
    return { code, groups: this.groups, flags: this.flags };
  }

  private fail(problem: string): never {
    fail('FORX0002', `${quote(this.source)} is not a regular expression: ${problem}`);
  }

  private limit(size: number): void {
    if (size > MAX_INSTRUCTIONS) fail('limit', `the regular expression ${quote(this.source)} is too large`);
  }

  private peek(): string {
    return this.characters[this.at] ?? '';
  }

  private take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.at++;
    return found;
  }

  /** Up to and with the next `}`. */
  private braced(): string {
    const end = this.characters.indexOf('}', this.at);
    if (end < 0) this.fail('"{" is not closed');
    return this.characters.slice(this.at, (this.at = end + 1)).join('');
  }

  private choice(depth: number): Instruction[] {
    if (depth > MAX_NESTING) this.limit(Infinity);
    const code: Instruction[] = [];
    const exits: number[] = [];
    for (;;) {
      const branch: Instruction[] = [];
      while (!'|)'.includes(this.peek())) {
        for (const instruction of this.quantified(this.atom(depth))) branch.push(instruction);
        this.limit(code.length + branch.length);
      }
      const isLast = !this.take('|');
      if (!isLast) code.push({ kind: 'fork', first: 1, second: branch.length + 2 });
      for (const instruction of branch) code.push(instruction);
      if (isLast) break;
      exits.push(code.push({ kind: 'jump', by: 0 }) - 1);
    }
    for (const exit of exits) code[exit] = { kind: 'jump', by: code.length - exit };
    return code;
  }

  private counts(): [min: number, max: number] | undefined {
    if (this.take('?')) return [0, 1];
    if (this.take('*')) return [0, Infinity];
    if (this.take('+')) return [1, Infinity];
    if (this.peek() !== '{') return undefined;
    const [, least, comma, most] = /^\{(\d+)(,(\d*))?\}$/.exec(this.braced()) ?? [];
    if (!least || (most && +most < +least)) this.fail('expected a count such as {2}, {2,} or {2,5}');
    return [+least, comma ? +(most || Infinity) : +least];
  }

  private quantified(body: Instruction[]): Instruction[] {
    const counts = this.counts();
    if (!counts) return body;
    const [min, max] = counts;
    const isReluctant = this.take('?');
    const fork = (exit: number): Instruction =>
      isReluctant ? { kind: 'fork', first: exit, second: 1 } : { kind: 'fork', first: 1, second: exit };
    const round = body.length + 1;
    this.limit(round * (max === Infinity ? min + 1 : max));
    const parts = Array.from({ length: min }, () => body);
    if (max === Infinity) parts.push([fork(round + 1)], body, [{ kind: 'jump', by: -round }]);
    else for (let left = max - min; left > 0; left--) parts.push([fork(left * round)], body);
    return parts.flat();
  }

  private atom(depth: number): Instruction[] {
    if (this.take('^')) return [{ kind: 'start' }];
    if (this.take('$')) return [{ kind: 'end' }];
    if (this.take('.')) {
      const isAny = this.flags.includes('s');
      return [{ kind: 'set', has: (codePoint) => isAny || (codePoint !== 10 && codePoint !== 13) }];
    }
    if (this.take('(')) {
      const group = ++this.groups;
      const body = this.choice(depth + 1);
      if (!this.take(')')) this.fail('"(" is not closed');
      this.closed.add(group);
      return [{ kind: 'save', slot: 2 * group }, ...body, { kind: 'save', slot: 2 * group + 1 }];
    }
    const isReference = this.peek() === '\\' && /[1-9]/.test(this.characters[this.at + 1] ?? '');
    if (isReference) return [this.backReference()];
    return [{ kind: 'set', has: this.take('[') ? this.characterClass(depth) : this.setOf(this.single()) }];
  }

  private backReference(): Instruction {
    let group = +this.characters[this.at + 1]!;
    this.at += 2;
    while (/\d/.test(this.peek()) && group * 10 + +this.peek() <= this.groups)
      group = group * 10 + +this.characters[this.at++]!;
    return this.closed.has(group) ? { kind: 'again', group } : this.fail(`no group ${group} has ended`);
  }

  /** A character or an escape, as XSD spells it. */
  private single(): string {
    const character = this.characters[this.at++] ?? this.fail('"[" is not closed');
    if (character !== '\\') return character;
    const letter = this.characters[this.at++] ?? '';
    return letter === '$' ? letter : `\\${letter}${letter === 'p' || letter === 'P' ? this.braced() : ''}`;
  }

  private characterClass(depth: number): CharacterSet {
    if (depth > MAX_NESTING) this.limit(Infinity);
    const isNegated = this.take('^');
    const parts: string[] = [];
    let subtracted: CharacterSet | undefined;
    while (!this.take(']')) {
      if (subtracted) this.fail('a subtraction must end its class');
      const part = this.single();
      if (part === '-' && this.take('[')) subtracted = this.characterClass(depth + 1);
      else parts.push(part === '^' ? '\\^' : part);
    }
    // Case does not count in characters and ranges, but it does in categories.
    const isCategory = (part: string): boolean => /^\\p/i.test(part);
    const others = parts.filter((part) => !isCategory(part));
    const sets = parts.filter(isCategory).map((part) => this.setOf(part));
    if (others.length > 0 || sets.length === 0) sets.push(this.setOf(`[${others.join('')}]`));
    return (codePoint) => sets.some((has) => has(codePoint)) !== isNegated && !subtracted?.(codePoint);
  }

  private setOf(source: string): CharacterSet {
    try {
      const has = parsePattern(source, '1.1', unicodeBlock).sets[0]!;
      const ignoresCase = this.flags.includes('i') && !source.startsWith('\\');
      return ignoresCase ? (codePoint) => caseVariants(codePoint).some(has) : has;
    } catch (error) {
      if (error instanceof PatternError) this.fail(error.message.replace(/, at character \d+$/, ''));
      throw error;
    }
  }
}

export function compileRegex(source: string, flags: string): Program {
  if (/[^smix]/.test(flags)) fail('FORX0001', `the flags ${quote(flags)} are not among s, m, i and x`);
  return new Compiler(source, flags).compile();
}
