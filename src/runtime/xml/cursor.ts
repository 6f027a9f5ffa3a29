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

const NO_CODES = /* @__PURE__ */ codesOf('');

/** Enough to find where a name ends: letters and all above them, digits, "-", "." and ":". `nameOf` is exact. */
function mayBeInName(code: number): boolean {
  return code > QUESTION_MARK || (code >= HYPHEN && code <= COLON && code !== SLASH);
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
  private readonly lines = new LineCounter();

  load(text: string): void {
    this.text = text;
    this.codes = codesOf(text);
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

  /** Lines are counted forwards only, so the open elements' positions are noted on the way. */
  locate(offset: number): Position {
    const text = this.outer?.[0] ?? this.text;
    for (const start of this.starts.slice(this.positions.length, this.depth)) {
      this.positions.push(this.lines.advance(text, this.base, start));
    }
    return this.lines.advance(text, this.base, offset);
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

  /** Whether a name's characters stand at this index. Comparing in place spares a slice and a hash look-up. */
  startsWith(name: CachedName, index: number): boolean {
    const { codes } = this;
    const { length } = name;
    if (index + length > this.text.length || (codes.getInt32(index, true) & name.headMask) !== name.head) return false;
    if (length <= 4) return true;
    // As a double, eight ASCII codes are never NaN or zero, so they equal only themselves.
    for (let at = 4; at < length - 4; at += 8) {
      if (codes.getFloat64(index + Math.min(at, length - 8), true) !== name.middle[at >> 3]) return false;
    }
    return codes.getInt32(index + length - 4, true) === name.tail;
  }

  /** Whether a whole name stands at this index. */
  isAt(name: CachedName, index: number): boolean {
    if (!this.startsWith(name, index)) return false;
    const next = this.codes.getUint8(index + name.length);
    return next === GREATER_THAN || (next !== END && !mayBeInName(next));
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
