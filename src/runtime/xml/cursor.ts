import { XmlError } from '../base/issue.js';
import { pluginHint, quote } from '../base/wording.js';
import { describeCharacterAt, detach, findIllegalCharacter } from './characters.js';
import { codesOf } from './codes.js';
import type { Position } from './events.js';
import { LineCounter } from './line-counter.js';
import { nameOf, recentNames, type CachedName } from './name-cache.js';

// Not imported, for speed: see codes.ts.
/** Follows the last code of a text. */
const END = 0x00;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const SPACE = 0x20;
const HYPHEN = 0x2d;
const SLASH = 0x2f;
const COLON = 0x3a;
const GREATER_THAN = 0x3e;
const QUESTION_MARK = 0x3f;
const FOUR_SPACES = 0x20202020;

/** Thrown at a token that goes on in the next chunk. Made once, since a stack trace is slow to take. */
export const incomplete = /* @__PURE__ */ new Error('incomplete');

/** V8 copies a slice up to this long, and makes a longer one point into its source. */
const LONGEST_COPIED_SLICE = 12;

/** Beyond this many characters, giving the text again would take too much memory. */
const MOST_RECALLED = 10_000_000;

const NO_CODES = /* @__PURE__ */ codesOf('');

/** Enough to find where a name ends: letters and all above them, digits, "-", "." and ":". `nameOf` is exact. */
function mayBeInName(code: number): boolean {
  return code > QUESTION_MARK || (code >= HYPHEN && code <= COLON && code !== SLASH);
}

export function endsName(code: number): boolean {
  return code === GREATER_THAN || code === SPACE || (code !== END && !mayBeInName(code));
}

/** The text being scanned, the index in it, and the means to give a fault its line and column. */
export class Cursor {
  /** Inside an entity, it is that entity's replacement text. */
  text = '';
  /** The codes of `text`. Zeros follow them, which no token can hold, so loops need not test the length. */
  codes: DataView = NO_CODES;
  /** Where the current token starts in `text`. */
  token = 0;
  /** How many characters of the document came before `text`. */
  base = 0;
  /** Whether no more text will follow `text`. */
  isLast = false;
  hasFailed = false;
  /** Whether the handler keeps the texts that it is given. */
  isTextKept = false;
  hasRoot = false;
  /** Ends the message of a fault outside the root. */
  hint = '';
  /** Inside an entity: the document's text, and the index there of the reference. */
  outer: readonly [text: string, index: number] | undefined = undefined;
  /** How many elements are open, and the offsets of their start tags. */
  depth = 0;
  readonly starts: number[] = [];
  /** The positions of the outermost open elements, as far as they were needed. */
  readonly positions: Position[] = [];
  /** Gives the document's text again, at least up to `base`. With this, no line is counted until a position is needed. */
  recall: (() => string) | undefined = undefined;
  private readonly lines = new LineCounter();

  load(text: string, codes: DataView = codesOf(text)): void {
    this.text = text;
    this.codes = codes;
  }

  slice(start: number, end: number): string {
    return this.isTextKept ? this.copy(start, end) : this.text.slice(start, end);
  }

  /** For a text that will be kept. A long slice would keep the whole chunk alive, and make objects a third larger. */
  copy(start: number, end: number): string {
    const { text } = this;
    if (end - start <= LONGEST_COPIED_SLICE) return text.slice(start, end);
    const joined = text.charAt(start) + text.slice(start + 1, end);
    // Reading a character makes V8 copy the two parts into one string, unless nothing depends on that character.
    return joined.charCodeAt(0) === END ? detach(joined) : joined;
  }

  /** The offset in the document of an index in `text`. */
  offsetOf(index: number): number {
    return this.base + (this.outer === undefined ? index : this.outer[1]);
  }

  locate(offset: number): Position {
    const { base, recall } = this;
    if (recall !== undefined && base > 0) this.countLines(recall().slice(0, base), 0, base);
    this.recall = undefined;
    return this.countLines(this.outer?.[0] ?? this.text, base, offset);
  }

  /** Leaves the text before the current token behind, and gives the rest. */
  pass(): string {
    if (this.recall === undefined || this.base > MOST_RECALLED) this.locate(this.base + this.token);
    this.base += this.token;
    return this.text.slice(this.token);
  }

  /** Lines are counted forwards only, so the open elements' positions are noted on the way. */
  private countLines(text: string, base: number, offset: number): Position {
    for (const start of this.starts.slice(this.positions.length, this.depth)) {
      if (start < base + text.length) this.positions.push(this.lines.advance(text, base, start));
    }
    return this.lines.advance(text, base, offset);
  }

  isEnd(index: number): boolean {
    return index >= this.text.length;
  }

  fail(index: number, message: string, code = 'syntax'): never {
    this.hasFailed = true;
    throw new XmlError([
      {
        code,
        message: this.depth > 0 ? message : message + this.hint,
        path: '',
        ...this.locate(this.offsetOf(index)),
      },
    ]);
  }

  /** Waits for the next chunk if there is one, and fails otherwise. */
  endsEarly(expected: string): never {
    if (!this.isLast) throw incomplete;
    this.fail(this.text.length, `the ${this.outer ? 'entity' : 'document'} ends early: expected ${expected}`);
  }

  unexpected(index: number, expected: string): never {
    const codePoint = this.text.codePointAt(index);
    // The last unit of a chunk may be half of a character.
    const mayBeCutShort = !this.isLast && this.isEnd(index + 1);
    if (codePoint === undefined || mayBeCutShort) this.endsEarly(expected);
    const found = String.fromCodePoint(codePoint);
    this.fail(index, `expected ${expected}, but found ${quote(found)}`);
  }

  /** The text between two indexes, which must be characters that XML allows. */
  characters(start: number, end: number): string {
    const text = this.slice(start, end);
    const at = findIllegalCharacter(text);
    if (at >= 0)
      this.fail(
        start + at,
        `${describeCharacterAt(text, at)} is not a character that XML can hold${pluginHint('repairSyntax')}`,
      );
    return text;
  }

  /** The index of the text that closes the current token. */
  find(closer: string, from: number): number {
    const at = this.text.indexOf(closer, from);
    return at < 0 ? this.endsEarly(quote(closer)) : at;
  }

  skipSpaces(from: number): number {
    const { codes } = this;
    let index = from;
    let code = codes.getUint8(index);
    while (
      code <= SPACE &&
      (code === SPACE || code === LINE_FEED || code === TAB || code === CARRIAGE_RETURN)
    ) {
      // Indentation can be half of a document.
      for (index++; codes.getInt32(index, true) === FOUR_SPACES;) index += 4;
      code = codes.getUint8(index);
    }
    return index;
  }

  /**
   * The code that follows a name's characters, if they stand at this index, and otherwise zero. Comparing in place
   * spares a slice and a hash look-up.
   */
  codeAfter(name: CachedName, index: number): number {
    const { codes } = this;
    const { words, length } = name;
    const end = index + length;
    if (words === undefined) {
      if ((codes.getInt32(index, true) & name.headMask) !== name.head) return END;
      if (length > 4 && codes.getInt32(end - 4, true) !== name.tail) return END;
    } else {
      // As a double, eight ASCII codes are never NaN or zero, so they equal only themselves.
      let i = 0;
      for (let at = index; at < end - 8; at += 8) if (codes.getFloat64(at, true) !== words[i++]) return END;
      if (codes.getFloat64(end - 8, true) !== words[i]) return END;
    }
    return codes.getUint8(end);
  }

  /** Whether a whole name stands at this index. */
  isAt(name: CachedName, index: number): boolean {
    return endsName(this.codeAfter(name, index));
  }

  /** Reads the name that starts at this index. */
  name(start: number): CachedName {
    return this.findName(start) ?? this.failName(start);
  }

  /** Undefined unless a valid name starts at this index, and something follows it. */
  findName(start: number): CachedName | undefined {
    const { codes } = this;
    let end = start;
    let hash = 0;
    for (let code = codes.getUint8(end); mayBeInName(code); code = codes.getUint8(++end)) {
      hash = (31 * hash + code) & (recentNames.length - 1);
    }
    const recent = recentNames[hash];
    if (recent !== undefined && this.isAt(recent, start)) return recent;
    if (end === start || this.isEnd(end)) return undefined;
    return (recentNames[hash] = nameOf(this.text.slice(start, end)));
  }

  private failName(start: number): never {
    const { codes, text } = this;
    let end = start;
    while (mayBeInName(codes.getUint8(end))) end++;
    if (end === start || this.isEnd(end)) {
      const expected = text[start - 1] === '<' ? 'a name after "<" (in text, write &lt;)' : 'a name';
      this.unexpected(end, end > start ? '">"' : expected);
    }
    this.fail(start, `${quote(text.slice(start, end))} is not a valid name`);
  }
}
