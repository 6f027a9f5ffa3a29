import type { Limits } from '../base/limits.js';
import { appendText, byteOrderMarkLength, normalizeLineEnds } from './characters.js';
import { borrowCodes, MAYBE_ILLEGAL, returnCodes } from './codes.js';
import { Cursor, incomplete } from './cursor.js';
import { Entities } from './entities.js';
import type { Position, XmlHandler, XmlOrigin } from './events.js';
import { LOOKS_LIKE_HTML, MarkupReader } from './markup-reader.js';
import type { CachedName } from './name-cache.js';
import { TagReader } from './tag-reader.js';

// Not imported, for speed: see codes.ts.
/** Follows the last code of a text. */
const END = 0x00;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const EXCLAMATION_MARK = 0x21;
const AMPERSAND = 0x26;
const SLASH = 0x2f;
const LESS_THAN = 0x3c;
const GREATER_THAN = 0x3e;
const QUESTION_MARK = 0x3f;

/** A token up to this long is tried again with every chunk; a longer one only when its text has doubled. */
const SHORT_TOKEN = 256;

/** Checks that text is well-formed XML with namespaces, and hands its content on. The text may be cut anywhere. */
export class Scanner implements XmlOrigin {
  readonly cursor: Cursor = new Cursor();
  /** The index in the cursor's text after the tag being handled. */
  tagEnd = 0;
  readonly entities: Entities;
  readonly tags: TagReader;
  /** Is offered each token first. It reads as many as it can, and returns the index of the next. */
  loop: { run(index: number): number } | undefined = undefined;
  private readonly handler: XmlHandler;
  private readonly maxDepth: number;
  private readonly markup: MarkupReader;
  /** The names of the open elements, by depth. Entries past the cursor's depth are stale. */
  private readonly open: CachedName[] = [];
  /** The depth at which the current entity began. It may close no element outside that. */
  private entityDepth = 0;
  /** The start of a token that a chunk cut short, and the chunks that have come since. */
  private waiting: string[] = [];
  /** How many more characters must come before that token is tried again. */
  private shortfall = 0;
  private attributePositions: Position[] | undefined = undefined;

  constructor(handler: XmlHandler, limits: Limits) {
    this.handler = handler;
    this.maxDepth = limits.depth;
    this.entities = new Entities(limits.entityExpansion, (message, code) =>
      this.cursor.fail(this.cursor.token, message, code),
    );
    this.tags = new TagReader(this.cursor, this.entities, limits);
    this.markup = new MarkupReader(this.cursor, handler, this.entities, this.tags);
  }

  get isXml11(): boolean {
    return this.entities.isXml11;
  }

  /** Throws an XmlError at the first thing that is not well-formed. `utf8` is the chunk's own, if the caller has that. */
  write(chunk: string, last: boolean, utf8?: Uint8Array): void {
    const { cursor } = this;
    this.waiting.push(chunk);
    this.shortfall -= chunk.length;
    if (this.shortfall > 0 && !last) return;
    const text = this.waiting.length > 1 ? this.waiting.join('') : chunk;
    const unmarked = cursor.base === 0 ? text.slice(byteOrderMarkLength(text)) : text;
    const isChunkAlone = text.length === chunk.length && unmarked.length === text.length;
    const codes = borrowCodes(unmarked, isChunkAlone ? utf8 : undefined);
    cursor.load(unmarked, codes);
    cursor.token = 0;
    cursor.isLast = last;
    try {
      if (this.isXml11) this.markup.useXml11LineEnds();
      this.scan();
    } catch (error) {
      if (error !== incomplete) throw error;
    } finally {
      returnCodes(codes);
    }
    if (this.markup.faultAtEnd) cursor.fail(cursor.text.length, this.markup.faultAtEnd);
    if (last) return this.finish();
    // XML 1.1 has line ends of its own, which the original text does not show as such.
    if (this.isXml11) cursor.recall = undefined;
    const rest = cursor.pass();
    this.waiting = rest === '' ? [] : [rest];
    this.shortfall = rest.length > SHORT_TOKEN ? rest.length : 0;
  }

  /** Scans the text that came before bytes that could not be decoded, and fails at its end. */
  abort(chunk: string, message: string): never {
    this.shortfall = 0;
    this.write(chunk, false);
    this.cursor.text = this.waiting.join('');
    this.cursor.fail(this.cursor.text.length, message);
  }

  get scope(): XmlOrigin['scope'] {
    return this.tags.scope;
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.tags.scope.resolve(prefix);
  }

  isEntity(name: string): boolean {
    return this.entities.declared.get(name)?.unparsed !== undefined;
  }

  elementPosition(depth: number): Position | undefined {
    this.cursor.locate(0);
    return this.cursor.positions[depth];
  }

  attributePosition(index: number): Position | undefined {
    const { attributes, attributeCount } = this.tags.tag;
    this.attributePositions ??= attributes
      .slice(0, attributeCount)
      .map(({ start }) => this.cursor.locate(start));
    return this.attributePositions[index];
  }

  private finish(): void {
    const { cursor } = this;
    const unclosed = this.open[cursor.depth - 1];
    if (unclosed) cursor.endsEarly(`</${unclosed.raw}>`);
    if (cursor.hasRoot) return;
    const isEmpty = cursor.base + cursor.token === 0;
    cursor.fail(cursor.token, isEmpty ? 'the document is empty' : 'there is no root element');
  }

  private scan(): void {
    const { cursor } = this;
    for (let index = 0; !cursor.isEnd(index); cursor.token = index) {
      if (this.loop !== undefined && cursor.outer === undefined && this.tags.attributeLists === undefined) {
        cursor.token = index = this.loop.run(index);
        if (cursor.isEnd(index)) return;
      }
      const { codes } = cursor;
      if (codes.getUint8(index) !== LESS_THAN) index = this.text(index);
      else {
        const next = codes.getUint8(index + 1);
        if (next === SLASH) index = this.endTag(index);
        else if (next === EXCLAMATION_MARK) index = this.markup.commentOrSection(index);
        else if (next === QUESTION_MARK) index = this.markup.instruction(index);
        else index = this.startTag(index);
      }
    }
  }

  /** This and the methods for tags take the index of a token, and return the index after it. */
  private text(start: number): number {
    const { cursor, handler } = this;
    const { codes } = cursor;
    let end = start;
    let code: number;
    if (!handler.wantsWhitespace || cursor.depth === 0) {
      end = cursor.skipSpaces(start);
      if (codes.getUint8(end) === LESS_THAN) return end;
      if (cursor.depth === 0) return cursor.isEnd(end) ? end : this.markup.failOutsideRoot(end);
      end = start;
    }
    let isPlain = true;
    while ((code = codes.getUint8(end)) !== 60) {
      // Most characters are letters, which the first comparison settles. Calling functions here and in
      // `skipSpaces` made scanning 4% slower.
      let isSpecial: boolean;
      if (code > GREATER_THAN) isSpecial = code === MAYBE_ILLEGAL;
      else if (code < SPACE) isSpecial = code !== LINE_FEED && code !== TAB;
      else isSpecial = code === AMPERSAND || code === GREATER_THAN;
      if (isSpecial) {
        if (code === END && cursor.isEnd(end)) {
          if (cursor.isLast) break;
          throw incomplete;
        }
        isPlain = false;
      }
      end++;
    }
    if (isPlain) handler.text(cursor.slice(start, end));
    else this.specialText(start, end);
    return end;
  }

  /** Text that may have references, carriage returns or forbidden characters. */
  private specialText(start: number, end: number): void {
    const { cursor, entities, handler } = this;
    const isOwnText = cursor.outer === undefined;
    const raw = isOwnText ? cursor.characters(start, end) : cursor.text.slice(start, end);
    const literal = (from: number, to?: number): string =>
      isOwnText ? normalizeLineEnds(raw.slice(from, to)) : raw.slice(from, to);
    if (raw.includes(']]>'))
      cursor.fail(start + raw.indexOf(']]>'), 'text cannot hold "]]>". Write it as ]]&gt;');
    let text = '';
    let from = 0;
    for (let at = raw.indexOf('&'); at >= 0; at = raw.indexOf('&', from)) {
      cursor.token = start + at;
      const name = entities.referenceAt(raw, at);
      text = appendText(text, literal(from, at));
      from = at + name.length + 2;
      const character = entities.character(name);
      if (character !== undefined) text = appendText(text, character);
      else {
        entities.expand(name, (replacement) => {
          if (!/[<&]/.test(replacement)) text = appendText(text, replacement);
          else {
            if (text !== '') handler.text(text);
            text = '';
            this.scanEntity(replacement);
          }
        });
      }
    }
    text += literal(from);
    if (text !== '') handler.text(text);
  }

  private scanEntity(replacement: string): void {
    const { cursor, entityDepth } = this;
    const { text, codes, token, isLast, outer } = cursor;
    cursor.outer ??= [text, token];
    cursor.load(replacement);
    cursor.isLast = true;
    this.entityDepth = cursor.depth;
    this.scan();
    if (cursor.depth > this.entityDepth) this.finish();
    Object.assign(cursor, { text, codes, token, isLast, outer });
    this.entityDepth = entityDepth;
  }

  private startTag(start: number): number {
    const { cursor, tags } = this;
    const { depth } = cursor;
    const name = cursor.name(start + 1);
    if (depth === 0 && cursor.hasRoot)
      cursor.fail(start, `a second root element follows the first: <${name.raw}>`);
    if (depth >= this.maxDepth)
      cursor.fail(start, `elements nest more than ${this.maxDepth} deep (limits.depth)`, 'limit');

    const end = tags.read(name, start + 1 + name.length);
    this.enter(name, start);
    cursor.hasRoot = true;
    this.attributePositions = undefined;
    this.tagEnd = end + 1;
    this.handler.startElement(tags.tag);
    const isEmptyElementTag = cursor.codes.getUint8(end - 1) === SLASH;
    if (isEmptyElementTag) this.close();
    return end + 1;
  }

  /** Notes that an element is open, whose tag starts at this index. */
  enter(name: CachedName, start: number): void {
    const { cursor } = this;
    this.open[cursor.depth] = name;
    cursor.starts[cursor.depth++] = cursor.offsetOf(start);
  }

  endTag(start: number): number {
    const { cursor } = this;
    const depth = cursor.depth - 1;
    const name = depth < this.entityDepth ? undefined : this.open[depth];
    if (name === undefined || !cursor.isAt(name, start + 2)) {
      const { raw } = cursor.name(start + 2);
      if (name === undefined) return cursor.fail(start, `</${raw}> has no start tag`);
      if (raw !== name.raw) this.failMismatch(start, name.raw, raw);
    }
    let end = start + 2 + name.length;
    if (cursor.codes.getUint8(end) !== GREATER_THAN) {
      end = cursor.skipSpaces(end);
      if (cursor.codes.getUint8(end) !== GREATER_THAN) cursor.unexpected(end, '">"');
    }
    this.tagEnd = end + 1;
    this.close();
    return end + 1;
  }

  private failMismatch(start: number, expected: string, found: string): never {
    const line = this.elementPosition(this.cursor.depth - 1)?.line;
    const guess = this.open[0]?.raw.toLowerCase() === 'html' ? LOOKS_LIKE_HTML : '';
    this.cursor.fail(start, `expected </${expected}> for line ${line}, but found </${found}>${guess}`);
  }

  /** Ends the innermost open element. */
  close(): void {
    const { cursor } = this;
    this.handler.endElement();
    const depth = --cursor.depth;
    if (cursor.positions.length > depth) cursor.positions.pop();
    if (this.tags.scope.depth === depth) this.tags.scope.leave(depth);
  }
}
