// The words of a DTD, and the parts of its grammar that several declarations share (XML 1.0, 2.8 and 3.2).
import { nameOf, type CachedName } from './name-cache.js';
import { isNcName } from './names.js';

// Each pattern repeats only a single class, so none can backtrack or overflow.
const SPACE = /[ \t\n\r]+/y;
/** Enough to find where a name or a keyword ends. */
const WORD = /[\w:.\x80-\uFFFF-]+/y;
const LITERAL = /"[^"]*"|'[^']*'/y;
const OCCURRENCE = /[?*+]/y;
const NOT_IN_PUBLIC_ID = /[^ \n\r\w'()+,./:=?;!*#@$%-]/;

export interface ExternalId {
  readonly systemId: string;
  readonly publicId?: string;
}

/** Reads forwards through a DOCTYPE or a parameter entity. Whatever must come next and does not is a fault. */
export class DtdReader {
  index = 0;
  readonly text: string;
  readonly fail: () => never;

  constructor(text: string, fail: () => never) {
    this.text = text;
    this.fail = fail;
  }

  /** Reads this text, if it comes next. */
  take(expected: string): boolean {
    const isNext = this.text.startsWith(expected, this.index);
    if (isNext) this.index += expected.length;
    return isNext;
  }

  require(isMet: unknown): void {
    if (!isMet) this.fail();
  }

  /** Reads whitespace, and says whether there was any. */
  space(): boolean {
    return this.match(SPACE) !== '';
  }

  /** Reads a mark after optional whitespace, if it comes next. */
  mark(expected: string): boolean {
    this.space();
    return this.take(expected);
  }

  /** Reads a keyword and the whitespace that must follow it, if it comes next. */
  keyword(expected: string): boolean {
    return this.take(expected) && (this.space() || this.fail());
  }

  /** Reads up to the end of `closer`, and returns what came before it. */
  until(closer: string): string {
    const { text, index } = this;
    const end = text.indexOf(closer, index);
    this.require(end >= 0);
    this.index = end + closer.length;
    return text.slice(index, end);
  }

  word(): string {
    return this.match(WORD) || this.fail();
  }

  /** Namespaces in XML allows elements and attributes one colon, and other names none. */
  qualifiedName(): CachedName {
    return nameOf(this.word()) ?? this.fail();
  }

  plainName(): string {
    const word = this.word();
    return isNcName(word) ? word : this.fail();
  }

  /** The text between quotes, if they come next. */
  literal(): string | undefined {
    const literal = this.match(LITERAL);
    return literal === '' ? undefined : literal.slice(1, -1);
  }

  /** An external identifier, if one comes next. That of a notation may be just public. */
  externalId(isNotation?: boolean): ExternalId | undefined {
    if (this.keyword('SYSTEM')) return { systemId: this.literal() ?? this.fail() };
    if (!this.keyword('PUBLIC')) return undefined;
    const publicId = this.literal() ?? this.fail();
    const systemId = this.space() ? this.literal() : undefined;
    this.require(!NOT_IN_PUBLIC_ID.test(publicId) && (isNotation || systemId !== undefined));
    return { systemId: systemId ?? '', publicId };
  }

  /** The rest of a list such as `(a | b)`, after its first bracket. */
  alternatives(readItem: () => unknown): void {
    do {
      this.space();
      readItem();
    } while (this.mark('|'));
    this.require(this.take(')'));
  }

  /** What an element may hold. Groups nest without limit, so it keeps its own stack. */
  contentSpecification(): void {
    if (this.take('EMPTY') || this.take('ANY')) return;
    this.require(this.take('('));
    if (this.mark('#PCDATA')) {
      const hasElements = this.mark('|');
      if (hasElements) this.alternatives(() => this.qualifiedName());
      else this.require(this.take(')'));
      return this.require(this.take('*') || !hasElements);
    }
    // For each open group, the "|" or "," between its items, once that is known.
    for (const separators = ['']; ;) {
      while (this.mark('(')) separators.push('');
      this.qualifiedName();
      this.match(OCCURRENCE);
      while (this.mark(')')) {
        this.match(OCCURRENCE);
        separators.pop();
        if (separators.length === 0) return;
      }
      const separator = separators.pop() || (this.text[this.index] === '|' ? '|' : ',');
      this.require(this.take(separator));
      separators.push(separator);
    }
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.index;
    const [found = ''] = pattern.exec(this.text) ?? [];
    this.index += found.length;
    return found;
  }
}
