import { XmlError } from '../base/issue.js';
import { quote } from '../base/wording.js';
import { codePointAt, detach, findIllegalCharacter } from './characters.js';
import { codesOf } from './codes.js';
import type { Position } from './events.js';
import { LineCounter } from './line-counter.js';
import { nameOf, recentNames, type Name } from './name-cache.js';

/** Thrown at a token that goes on in the next chunk. Made once, since a stack trace is slow to take. */
export const incomplete = /* @__PURE__ */ new Error('incomplete');

/** V8 copies a slice up to this long, and makes a longer one point into its source. */
const LONGEST_COPIED_SLICE = 12;

/** The text being scanned, the place in it, and the means to name a place in a fault. */
export class Cursor {
  /** Inside an entity, it is that entity's replacement text. */
  text = '';
  /** Set with `text`, by `load`. Zeros follow its end. No token can hold one, so loops need no other test. */
  codes!: DataView;
  /** Where the current token starts in `text`. */
  token = 0;
  /** How many characters of the document came before `text`. */
  base = 0;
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

  /** A longer slice would keep the whole chunk alive, which made objects a third larger. */
  slice(start: number, end: number): string {
    const slice = this.text.slice(start, end);
    return this.isTextKept && end - start > LONGEST_COPIED_SLICE ? detach(slice) : slice;
  }

  /** The offset in the document of an index in `text`. */
  offsetOf(index: number): number {
    return this.base + (this.outer === undefined ? index : this.outer[1]);
  }

  /** Lines are counted forwards only, so the open elements' positions are noted on the way. */
  locate(offset: number): Position {
    const text = this.outer?.[0] ?? this.text;
    while (this.positions.length < this.depth) {
      this.positions.push(this.lines.advance(text, this.base, this.starts[this.positions.length]!));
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
    if (this.isEnd(index) || (!this.isLast && this.isEnd(index + 1))) this.endsEarly(expected);
    const found = String.fromCodePoint(this.text.codePointAt(index)!);
    this.fail(index, `expected ${expected}, but found ${quote(found)}`);
  }

  /** The text between two indexes, which must be characters that XML allows. */
  characters(start: number, end: number): string {
    const text = this.slice(start, end);
    const at = findIllegalCharacter(text);
    if (at >= 0) this.fail(start + at, `${codePointAt(text, at)} is not a character that XML can hold`);
    return text;
  }

  find(closer: string, from: number): number {
    const at = this.text.indexOf(closer, from);
    return at < 0 ? this.endsEarly(quote(closer)) : at;
  }

  skipSpaces(from: number): number {
    const { codes } = this;
    let index = from;
    let code = codes.getUint8(index);
    while (code <= 32 && (code === 32 || code === 10 || code === 9 || code === 13))
      code = codes.getUint8(++index);
    return index;
  }

  /** Whether a whole name stands at this index. Comparing in place spares a slice and a hash look-up. */
  isAt({ words, lastMask, length }: Name, index: number): boolean {
    const { codes } = this;
    const last = words.length - 1;
    for (let i = 0; i < last; i++) if (codes.getInt32(index + 4 * i, true) !== words[i]) return false;
    if ((codes.getInt32(index + 4 * last, true) & lastMask) !== words[last]) return false;
    const next = codes.getUint8(index + length);
    return next === 62 || next === 32 || next === 61 || next === 47;
  }

  name(start: number): Name {
    const { codes, text } = this;
    let end = start;
    let hash = 0;
    for (let code; (code = codes.getUint8(end)) > 63 || (code > 44 && code < 59 && code !== 47); end++) {
      hash = (31 * hash + code) & (recentNames.length - 1);
    }
    const recent = recentNames[hash];
    if (recent !== undefined && this.isAt(recent, start)) return recent;
    if (end === start || this.isEnd(end)) {
      const expected = text[start - 1] === '<' ? 'a name after "<" (in text, write &lt;)' : 'a name';
      this.unexpected(end, end > start ? '">"' : expected);
    }
    const raw = text.slice(start, end);
    return (recentNames[hash] = nameOf(raw) ?? this.fail(start, `${quote(raw)} is not a valid name`));
  }
}
