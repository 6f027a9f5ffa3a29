import { quote } from '../base/wording.js';
import { codePointAt, normalizeLineEnds } from './characters.js';
import { incomplete, type Cursor } from './cursor.js';
import { declarationEnd, readDoctype } from './doctype.js';
import type { Entities } from './entities.js';
import type { XmlHandler } from './events.js';
import { isNcName } from './names.js';
import type { TagReader } from './tag-reader.js';

const DECLARATION =
  /^\s+version\s*=\s*(["'])(1\.\d+)\1(\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\4)?(\s+standalone\s*=\s*(["'])(yes|no)\6)?\s*$/;
export const HTML = '. This looks like HTML, not XML';
/** What a text that does not start with "<" is likely to be. */
const GUESSES = [
  [/^[{[]/, '. This looks like JSON'],
  [/^("<|&lt;|%3C)/, '. This looks like XML that is still quoted or escaped'],
  [/^ï»¿/, '. The bytes are UTF-8, but were decoded as something else. Pass the bytes'],
  [/^([./\\~]|\w+:[/\\]|[\w/\\-]+\.xml)/, ". Pass the document's content, not its path"],
] as const;

/** Reads what is neither a tag nor text: the prolog, comments, sections and instructions. Each returns its end. */
export class MarkupReader {
  /** Why the text was cut short. Faults before that place come first, however the chunks fall. */
  faultAtEnd = '';
  private hasDoctype = false;
  private readonly cursor: Cursor;
  private readonly handler: XmlHandler;
  private readonly entities: Entities;
  private readonly tags: TagReader;

  constructor(cursor: Cursor, handler: XmlHandler, entities: Entities, tags: TagReader) {
    this.cursor = cursor;
    this.handler = handler;
    this.entities = entities;
    this.tags = tags;
  }

  failOutsideRoot(index: number): never {
    const { cursor } = this;
    if (!cursor.isLast && cursor.isEnd(index + 20)) throw incomplete;
    const found = cursor.text.slice(index, index + 20);
    if (cursor.hasRoot) cursor.fail(index, `text follows the root element: ${quote(found)}`);
    const guess = GUESSES.find(([start]) => start.test(found))?.[1] ?? '';
    return cursor.fail(index, `expected XML, which starts with "<", but found ${quote(found)}${guess}`);
  }

  /** The characters of a comment, section or instruction. An entity's are checked and normalized already. */
  private literal(start: number, end: number): string {
    const { cursor } = this;
    return cursor.outer ? cursor.text.slice(start, end) : normalizeLineEnds(cursor.characters(start, end));
  }

  commentOrSection(start: number): number {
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
    if (text.startsWith('<!DOCTYPE', start) && !cursor.hasRoot && !this.hasDoctype) {
      const end = declarationEnd(text, start);
      if (end < 0) cursor.endsEarly('the end of the DOCTYPE');
      const doctype = this.literal(start, end);
      const lists = readDoctype(doctype, entities, entities.fail);
      if (lists.size > 0) this.tags.attributeLists = lists;
      if (/^<!DOCTYPE html>/i.test(doctype)) cursor.hint = HTML;
      this.hasDoctype = true;
      return end;
    }
    if (cursor.isEnd(start + 8)) cursor.endsEarly('">"');
    const found = text.slice(start, start + 9);
    return cursor.fail(start, `${quote(found)} is not allowed here${found === '<!doctype' ? HTML : ''}`);
  }

  instruction(start: number): number {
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
        cursor.hasRoot
          ? 'a second document starts here. Pass one at a time, and embed one without its XML declaration'
          : 'the XML declaration must be the very first thing. Remove the blank lines, spaces or text before it',
      );
    } else {
      const version = target === 'xml' ? DECLARATION.exec(data)?.[2] : undefined;
      if (!version)
        cursor.fail(start, 'the XML declaration is malformed: expected <?xml version="1.0" encoding="…"?>');
      this.entities.isXml11 = version === '1.1';
      if (this.entities.isXml11) this.useXml11LineEnds();
    }
    return end + 2;
  }

  /** XML 1.1, 2.11. The text keeps its length, and so its offsets. */
  useXml11LineEnds(): void {
    const { cursor } = this;
    const text = cursor.text.replaceAll('\r\u2028', '\n\n').replace(/[\x85\u2028]/g, '\n');
    const at = text.search(/[\x7F-\x9F]/);
    cursor.load(at < 0 ? text : text.slice(0, at));
    if (at < 0) return;
    this.faultAtEnd = `XML 1.1 allows ${codePointAt(text, at)} only as a character reference`;
    cursor.isLast = false;
  }
}
