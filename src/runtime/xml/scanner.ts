import type { Limits } from '../limits.js';
import { quote } from '../wording.js';
import { codePointAt, normalizeLineEnds } from './characters.js';
import { Cursor, incomplete, SENTINEL } from './cursor.js';
import { declarationEnd, readDoctype } from './doctype.js';
import { Entities, type Fail } from './entities.js';
import type { Position, XmlHandler, XmlOrigin } from './events.js';
import type { Name } from './name-cache.js';
import { isNcName } from './names.js';
import { TagReader } from './tag-reader.js';

const DECLARATION =
  /^\s+version\s*=\s*(["'])(1\.\d+)\1(\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\4)?(\s+standalone\s*=\s*(["'])(yes|no)\6)?\s*$/;
const HTML = '. This looks like HTML, not XML';
/** What a text that does not start with "<" is likely to be. */
const GUESSES = [
  [/^[{[]/, '. This looks like JSON'],
  [/^("<|&lt;|%3C)/, '. This looks like XML that is still quoted or escaped'],
  [/^ï»¿/, '. The bytes are UTF-8, but were decoded as something else. Pass the bytes'],
  [/^([./\\~]|\w+:[/\\]|[\w/\\-]+\.xml)/, ". Pass the document's content, not its path"],
] as const;
/** A token up to this long is tried again with every chunk; a longer one only when its text has doubled. */
const SHORT_TOKEN = 256;

/** Checks that text is well-formed XML with namespaces, and hands its content on. The text may be cut anywhere. */
export class Scanner implements XmlOrigin {
  readonly cursor: Cursor = new Cursor();
  /** The index in the cursor's text after the tag being handled. */
  tagEnd = 0;
  readonly entities: Entities;
  private readonly handler: XmlHandler;
  private readonly maxDepth: number;
  readonly tags: TagReader;
  private readonly open: Name[] = [];
  /** The element that closed last, if no other has opened since. */
  private sibling: Name | undefined = undefined;
  private hasRoot = false;
  private hasDoctype = false;
  /** The depth at which the current entity began. */
  private floor = 0;
  private waiting: string[] = [];
  private shortfall = 0;
  /** Why the text was cut short. Faults before that place come first, however the chunks fall. */
  private faultAtEnd = '';
  private attributePositions: Position[] | undefined = undefined;
  private readonly failAtToken: Fail = (message, code) => this.cursor.fail(this.cursor.token, message, code);

  constructor(handler: XmlHandler, limits: Limits) {
    this.handler = handler;
    this.maxDepth = limits.depth;
    this.entities = new Entities(limits.entityExpansion, this.failAtToken);
    this.tags = new TagReader(this.cursor, this.entities, limits);
  }

  get isXml11(): boolean {
    return this.entities.isXml11;
  }

  /** Throws an XmlError at the first thing that is not well-formed. */
  write(chunk: string, last: boolean): void {
    const { cursor } = this;
    this.waiting.push(chunk);
    if ((this.shortfall -= chunk.length) > 0 && !last) return;
    // Joining gives one flat string, which is quicker to index than a concatenation.
    this.waiting.push(SENTINEL);
    cursor.text = this.waiting.join('');
    cursor.token = 0;
    cursor.isLast = last;
    if (cursor.base === 0) cursor.text = cursor.text.replace(/^\uFEFF/, '');
    if (this.isXml11) this.useXml11LineEnds();
    try {
      this.scan();
    } catch (error) {
      if (error !== incomplete) throw error;
    }
    if (this.faultAtEnd) cursor.fail(cursor.text.length - 1, this.faultAtEnd);
    if (last) return this.finish();
    cursor.locate(cursor.base + cursor.token);
    const rest = cursor.text.slice(cursor.token, -1);
    cursor.base += cursor.token;
    this.waiting = [rest];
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
    if (cursor.depth > 0) cursor.endsEarly(`</${this.open[cursor.depth - 1]!.raw}>`);
    if (!this.hasRoot)
      cursor.fail(
        cursor.token,
        cursor.base + cursor.token ? 'there is no root element' : 'the document is empty',
      );
  }

  private scan(): void {
    const { cursor } = this;
    for (let index = 0; !cursor.isEnd(index); cursor.token = index) {
      const { text } = cursor;
      if (text.charCodeAt(index) !== 60) index = this.text(index);
      else {
        const next = text.charCodeAt(index + 1);
        if (next === 47) index = this.endTag(index);
        else if (next === 33) index = this.commentOrSection(index);
        else if (next === 63) index = this.instruction(index);
        else index = this.startTag(index);
      }
    }
  }

  private text(start: number): number {
    const { cursor, handler } = this;
    const { text } = cursor;
    let end = start;
    let code: number;
    if (!handler.wantsWhitespace || cursor.depth === 0) {
      end = cursor.skipSpaces(start);
      if (text.charCodeAt(end) === 60) return end;
      if (cursor.depth === 0) return cursor.isEnd(end) ? end : this.failOutsideRoot(end);
      end = start;
    }
    let isPlain = true;
    while ((code = text.charCodeAt(end)) !== 60) {
      if (code > 62 ? code >= 0xd800 : code < 32 ? code !== 10 && code !== 9 : code === 38 || code === 62) {
        if (code === 0 && cursor.isEnd(end)) {
          if (cursor.isLast) break;
          throw incomplete;
        }
        isPlain = false;
      }
      end++;
    }
    if (isPlain) handler.text(text.slice(start, end));
    else this.specialText(start, end);
    return end;
  }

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
      text += literal(from, at);
      from = at + name.length + 2;
      const character = entities.character(name);
      if (character !== undefined) text += character;
      else {
        entities.expand(name, (replacement) => {
          if (!/[<&]/.test(replacement)) text += replacement;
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
    const { cursor, floor } = this;
    const { text, token, isLast, outer } = cursor;
    cursor.outer ??= [text, token];
    cursor.text = replacement + SENTINEL;
    cursor.isLast = true;
    this.floor = cursor.depth;
    this.scan();
    if (cursor.depth > this.floor) this.finish();
    Object.assign(cursor, { text, token, isLast, outer });
    this.floor = floor;
  }

  private failOutsideRoot(index: number): never {
    const { cursor } = this;
    if (!cursor.isLast && cursor.isEnd(index + 20)) throw incomplete;
    const found = cursor.text.slice(index, Math.min(index + 20, cursor.text.length - 1));
    if (this.hasRoot) cursor.fail(index, `text follows the root element: ${quote(found)}`);
    const guess = GUESSES.find(([start]) => start.test(found))?.[1] ?? '';
    return cursor.fail(index, `expected XML, which starts with "<", but found ${quote(found)}${guess}`);
  }

  private startTag(start: number): number {
    const { cursor, sibling, tags } = this;
    const { depth } = cursor;
    const parent = depth === 0 ? undefined : this.open[depth - 1];
    let name = sibling === undefined ? parent?.firstChild : sibling.nextSibling;
    if (name === undefined || !cursor.isAt(name, start + 1)) {
      name = cursor.name(start + 1);
      if (sibling !== undefined) sibling.nextSibling = name;
      else if (parent !== undefined) parent.firstChild = name;
    }
    if (depth === 0 && this.hasRoot)
      cursor.fail(start, `a second root element follows the first: <${name.raw}>`);
    if (depth >= this.maxDepth)
      cursor.fail(start, `elements nest more than ${this.maxDepth} deep (limits.depth)`, 'limit');

    const end = tags.read(name, start + 1 + name.codes.length);
    this.open[depth] = name;
    cursor.starts[depth] = cursor.offsetOf(start);
    cursor.depth = depth + 1;
    this.hasRoot = true;
    this.sibling = this.attributePositions = undefined;
    this.tagEnd = end + 1;
    this.handler.startElement(tags.tag);
    if (cursor.text.charCodeAt(end - 1) === 47) this.close(name, depth);
    return end + 1;
  }

  private endTag(start: number): number {
    const { cursor } = this;
    const depth = cursor.depth - 1;
    const name = depth < this.floor ? undefined : this.open[depth];
    if (name === undefined || !cursor.isAt(name, start + 2)) {
      const { raw } = cursor.name(start + 2);
      if (name === undefined) return cursor.fail(start, `</${raw}> has no start tag`);
      if (raw !== name.raw) {
        const guess = /^html$/i.test(this.open[0]!.raw) ? HTML : '';
        cursor.fail(
          start,
          `expected </${name.raw}> for line ${this.elementPosition(depth)!.line}, but found </${raw}>${guess}`,
        );
      }
    }
    let end = start + 2 + name.codes.length;
    if (cursor.text.charCodeAt(end) !== 62 && cursor.text.charCodeAt((end = cursor.skipSpaces(end))) !== 62) {
      cursor.unexpected(end, '">"');
    }
    this.tagEnd = end + 1;
    this.close(name, depth);
    return end + 1;
  }

  private close(name: Name, depth: number): void {
    const { cursor } = this;
    this.handler.endElement();
    this.sibling = name;
    cursor.depth = depth;
    if (cursor.positions.length > depth) cursor.positions.pop();
    if (this.tags.scope.depth === depth) this.tags.scope.leave(depth);
  }

  /** The characters of a comment, section or instruction. An entity's are checked and normalized already. */
  private literal(start: number, end: number): string {
    const { cursor } = this;
    return cursor.outer ? cursor.text.slice(start, end) : normalizeLineEnds(cursor.characters(start, end));
  }

  private commentOrSection(start: number): number {
    const { cursor, handler, entities } = this;
    const { text } = cursor;
    if (text.startsWith('<!--', start)) {
      const end = cursor.find('--', start + 4);
      if (cursor.isEnd(end + 2)) cursor.endsEarly('"-->"');
      if (text[end + 2] !== '>') cursor.fail(end, 'a comment cannot hold "--"');
      const comment = this.literal(start + 4, end);
      handler.comment?.(comment);
      return end + 3;
    }
    if (text.startsWith('<![CDATA[', start) && cursor.depth > 0) {
      const end = cursor.find(']]>', start + 9);
      if (end > start + 9) handler.text(this.literal(start + 9, end));
      return end + 3;
    }
    if (text.startsWith('<!DOCTYPE', start) && !this.hasRoot && !this.hasDoctype) {
      const end = declarationEnd(text, start);
      if (end < 0) cursor.endsEarly('the end of the DOCTYPE');
      const doctype = this.literal(start, end);
      const lists = readDoctype(doctype, entities, this.failAtToken);
      if (lists.size > 0) this.tags.attributeLists = lists;
      if (/^<!DOCTYPE html>/i.test(doctype)) cursor.hint = HTML;
      this.hasDoctype = true;
      return end;
    }
    if (cursor.isEnd(start + 8)) cursor.endsEarly('">"');
    const found = text.slice(start, start + 9);
    return cursor.fail(start, `${quote(found)} is not allowed here${found === '<!doctype' ? HTML : ''}`);
  }

  private instruction(start: number): number {
    const { cursor } = this;
    const end = cursor.find('?>', start + 2);
    const body = this.literal(start + 2, end);
    const target = /^[^ \t\n]*/.exec(body)![0];
    const data = body.slice(target.length);
    if (!isNcName(target))
      cursor.fail(start, `${quote(target)} is not a valid name for a processing instruction`);
    if (target.toLowerCase() !== 'xml') this.handler.instruction?.(target, data.replace(/^[ \t\n]+/, ''));
    else if (cursor.offsetOf(start) > 0) {
      cursor.fail(
        start,
        this.hasRoot
          ? 'a second document starts here. Pass one at a time, and embed one without its XML declaration'
          : 'the XML declaration must be the very first thing. Remove the blank lines, spaces or text before it',
      );
    } else {
      const version = target === 'xml' ? DECLARATION.exec(data)?.[2] : undefined;
      if (!version)
        cursor.fail(start, 'the XML declaration is malformed: expected <?xml version="1.0" encoding="…"?>');
      this.entities.isXml11 = version === '1.1';
      if (this.isXml11) this.useXml11LineEnds();
    }
    return end + 2;
  }

  /** XML 1.1, 2.11. The text keeps its length, and so its offsets. */
  private useXml11LineEnds(): void {
    const { cursor } = this;
    cursor.text = cursor.text.replaceAll('\r\u2028', '\n\n').replace(/[\x85\u2028]/g, '\n');
    const at = cursor.text.search(/[\x7F-\x9F]/);
    if (at < 0) return;
    this.faultAtEnd = `XML 1.1 allows ${codePointAt(cursor.text, at)} only as a character reference`;
    cursor.text = cursor.text.slice(0, at) + SENTINEL;
    cursor.isLast = false;
  }
}
