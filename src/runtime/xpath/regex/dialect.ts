// The regular expressions of XPath (Functions and Operators, 7.6.1): those of XSD with anchors, reluctant
// quantifiers, back-references and flags. RegExp has another syntax, and can take for ever.
import { quote } from '../../base/wording.js';
import { unicodeBlock } from '../../pattern/blocks.js';
import { RegexParser } from '../../pattern/regex-parser.js';
import type { CharacterSet } from '../../pattern/tree.js';
import { fail } from '../error.js';
import { caseVariants, type Instruction, type RegexProgram } from './program.js';

const MAX_INSTRUCTIONS = 100_000;
const DOLLAR = 0x24;

/** A part of a program. Counts are unrolled, so its size is known and checked before it is written out. */
interface Fragment {
  readonly size: number;
  writeTo(code: Instruction[]): void;
}

function fragmentOf(instruction: Instruction): Fragment {
  return { size: 1, writeTo: (code) => code.push(instruction) };
}

function totalSize(fragments: readonly Fragment[]): number {
  return fragments.reduce((sum, { size }) => sum + size, 0);
}

/** The flag `x`: whitespace outside character classes does not count. */
function withoutSpaces(source: string): string {
  let kept = '';
  let classDepth = 0;
  let isEscaped = false;
  for (const character of source) {
    if (classDepth === 0 && ' \t\n\r'.includes(character)) continue;
    if (!isEscaped && character === '[') classDepth++;
    if (!isEscaped && character === ']') classDepth--;
    isEscaped = !isEscaped && character === '\\';
    kept += character;
  }
  return kept;
}

class XPathRegexParser extends RegexParser<Fragment> {
  /** How many groups have been opened. */
  groups = 0;
  private readonly closedGroups = new Set<number>();
  private readonly source: string;
  private readonly flags: string;
  private readonly isLenient: boolean;

  constructor(source: string, flags: string, isLenient: boolean) {
    super(flags.includes('x') ? withoutSpaces(source) : source, '1.1', unicodeBlock);
    this.source = source;
    this.flags = flags;
    this.isLenient = isLenient;
  }

  protected fail(problem: string, isLimit = false): never {
    if (isLimit) this.failTooLarge();
    fail('FORX0002', `${quote(this.source)} is not a regular expression: ${problem}`);
  }

  private failTooLarge(): never {
    fail('limit', `the regular expression ${quote(this.source)} is too large`);
  }

  private fragment(size: number, writeTo: Fragment['writeTo']): Fragment {
    if (size > MAX_INSTRUCTIONS) this.failTooLarge();
    return { size, writeTo };
  }

  protected set(has: CharacterSet): Fragment {
    return fragmentOf({ kind: 'set', has });
  }

  protected sequence(pieces: Fragment[]): Fragment {
    return this.fragment(totalSize(pieces), (code) => pieces.forEach((piece) => piece.writeTo(code)));
  }

  /** Each branch but the last stands between a fork to the next branch and a jump to the end. */
  protected choice(branches: Fragment[]): Fragment {
    const size = totalSize(branches) + 2 * (branches.length - 1);
    return this.fragment(size, (code) => {
      const end = code.length + size;
      branches.forEach((branch, index) => {
        const isLast = index === branches.length - 1;
        if (!isLast) code.push({ kind: 'fork', first: 1, second: branch.size + 2 });
        branch.writeTo(code);
        if (!isLast) code.push({ kind: 'jump', by: end - code.length });
      });
    });
  }

  /** `min` copies of the body, and then a loop, or the optional copies with a fork to the end before each. */
  protected repeat(body: Fragment, min: number, max: number): Fragment {
    const isReluctant = this.take('?');
    const fork = (exit: number): Instruction =>
      isReluctant ? { kind: 'fork', first: exit, second: 1 } : { kind: 'fork', first: 1, second: exit };
    const forkedSize = body.size + 1;
    const isUnbounded = max === Infinity;
    if (forkedSize * (isUnbounded ? min + 1 : max) > MAX_INSTRUCTIONS) this.failTooLarge();
    const optionalSize = isUnbounded ? forkedSize + 1 : forkedSize * (max - min);
    return this.fragment(min * body.size + optionalSize, (code) => {
      for (let i = 0; i < min; i++) body.writeTo(code);
      if (isUnbounded) {
        code.push(fork(optionalSize));
        body.writeTo(code);
        code.push({ kind: 'jump', by: -forkedSize });
        return;
      }
      for (let left = max - min; left > 0; left--) {
        code.push(fork(left * forkedSize));
        body.writeTo(code);
      }
    });
  }

  protected override atom(depth: number): Fragment {
    if (this.take('^')) return fragmentOf({ kind: 'start' });
    if (this.take('$')) return fragmentOf({ kind: 'end' });
    if (this.flags.includes('s') && this.take('.')) return this.set(() => true);
    if (/[1-9]/.test(this.peek(1)) && this.take('\\')) return this.backReference();
    return super.atom(depth);
  }

  /** In XPath 2.0 every group captures. */
  protected override group(depth: number): Fragment {
    if (this.isLenient && this.peek(1) === ':' && this.take('?') && this.take(':')) return super.group(depth);
    const group = ++this.groups;
    const body = super.group(depth);
    this.closedGroups.add(group);
    const save = (slot: number): Fragment => fragmentOf({ kind: 'save', slot });
    return this.sequence([save(2 * group), body, save(2 * group + 1)]);
  }

  /** A further digit belongs to the number only if that many groups have been opened. */
  private backReference(): Fragment {
    let digits = this.next();
    while (/\d/.test(this.peek()) && Number(digits + this.peek()) <= this.groups) digits += this.next();
    const group = Number(digits);
    if (!this.closedGroups.has(group)) this.fail(`no group ${group} has ended`);
    return fragmentOf({ kind: 'backReference', group });
  }

  protected override escape(letter: string): number | CharacterSet {
    return letter === '$' ? DOLLAR : super.escape(letter);
  }

  /** The flag `i` applies to characters and ranges, and not to categories or other escapes. */
  protected override range(first: number, last: number): CharacterSet {
    const has = super.range(first, last);
    return this.flags.includes('i') ? (codePoint) => caseVariants(codePoint).some(has) : has;
  }
}

export function compileRegex(source: string, flags: string, isLenient = false): RegexProgram {
  if (/[^smix]/.test(flags)) fail('FORX0001', `the flags ${quote(flags)} are not among s, m, i and x`);
  const parser = new XPathRegexParser(source, flags, isLenient);
  const code: Instruction[] = [];
  parser.parse().writeTo(code);
  return { code, groups: parser.groups, flags };
}
