import { pluginHint, quote } from '../base/wording.js';
import { describeCharacterAt, normalizeLineEnds } from './characters.js';
import { incomplete, type Cursor } from './cursor.js';
import { declarationEnd, readDoctype } from './doctype.js';
import type { Entities } from './entities.js';
import type { XmlHandler } from './events.js';
import { isNcName } from './names.js';
import type { TagReader } from './tag-reader.js';

const COMMENT_START = '<!--';
const CDATA_START = '<![CDATA[';
/** How much of a stray text a message shows. */
const SHOWN_LENGTH = 20;
const DECLARATION =
  /^\s+version\s*=\s*(["'])(1\.\d+)\1(\s+encoding\s*=\s*(["'])[A-Za-z][\w.-]*\4)?(\s+standalone\s*=\s*(["'])(yes|no)\6)?\s*$/;
export const LOOKS_LIKE_HTML = '. This looks like HTML, not XML';
/** What a text that does not start with "<" is likely to be. */
const LIKELY_MISTAKES = [
  [/^[{[]/, '. This looks like JSON'],
  [/^("<|&lt;|%3C)/, '. This looks like XML that is still quoted or escaped'],
  [/^ï»¿/, '. The bytes are UTF-8, but were decoded as something else. Pass the bytes'],
  [/^([./\\~]|\w+:[/\\]|[\w/\\-]+\.xml)/, ". Pass the document's content, not its path"],
] as const;

/** Reads what is neither a tag nor text: the prolog, comments, sections and instructions. A method returns the index after what it read. */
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
    if (!cursor.isLast && cursor.isEnd(index + SHOWN_LENGTH)) throw incomplete;
    const found = cursor.text.slice(index, index + SHOWN_LENGTH);
    if (cursor.hasRoot) cursor.fail(index, `text follows the root element: ${quote(found)}`);
    const guess = LIKELY_MISTAKES.find(([start]) => start.test(found))?.[1] ?? '';
    return cursor.fail(index, `expected XML, which starts with "<", but found ${quote(found)}${guess}`);
  }

  /** The characters of a comment, section or instruction. An entity's are checked and normalized already. */
  private literal(start: number, end: number): string {
    const { cursor } = this;
    return cursor.outer ? cursor.text.slice(start, end) : normalizeLineEnds(cursor.characters(start, end));
  }

  /** Reads what starts with `<!`. */
  commentOrSection(start: number): number {
    const { cursor } = this;
    const { text } = cursor;
    if (text.startsWith(COMMENT_START, start)) return this.comment(start + COMMENT_START.length);
    if (text.startsWith(CDATA_START, start) && cursor.depth > 0)
      return this.cdata(start + CDATA_START.length);
    if (text.startsWith('<!DOCTYPE', start) && !cursor.hasRoot && !this.hasDoctype)
      return this.doctype(start);
    const found = text.slice(start, start + CDATA_START.length);
    if (found.length < CDATA_START.length) cursor.endsEarly('">"');
    return cursor.fail(
      start,
      `${quote(found)} is not allowed here${found === '<!doctype' ? LOOKS_LIKE_HTML : ''}`,
    );
  }

  private comment(contentStart: number): number {
    const { cursor } = this;
    const end = cursor.find('--', contentStart);
    if (cursor.isEnd(end + 2)) cursor.endsEarly('"-->"');
    if (cursor.text[end + 2] !== '>') cursor.fail(end, 'a comment cannot hold "--"');
    // Its characters are checked even where the handler takes no comments.
    const comment = this.literal(contentStart, end);
    this.handler.comment?.(comment);
    return end + '-->'.length;
  }

  private cdata(contentStart: number): number {
    const end = this.cursor.find(']]>', contentStart);
    if (end > contentStart) this.handler.text(this.literal(contentStart, end));
    return end + ']]>'.length;
  }

  private doctype(start: number): number {
    const { cursor, entities } = this;
    const end = declarationEnd(cursor.text, start);
    if (end < 0) cursor.endsEarly('the end of the DOCTYPE');
    const doctype = this.literal(start, end);
    const lists = readDoctype(doctype, entities);
    if (lists.size > 0) this.tags.attributeLists = lists;
    if (/^<!DOCTYPE html>/i.test(doctype)) cursor.hint = LOOKS_LIKE_HTML;
    this.hasDoctype = true;
    return end;
  }

  /** Reads what starts with `<?`. */
  instruction(start: number): number {
    const { cursor } = this;
    const end = cursor.find('?>', start + 2);
    const body = this.literal(start + 2, end);
    const target = body.replace(/[ \t\n].*/s, '');
    const data = body.slice(target.length);
    if (!isNcName(target))
      cursor.fail(start, `${quote(target)} is not a valid name for a processing instruction`);
    if (target.toLowerCase() === 'xml') this.xmlDeclaration(start, target, data);
    else this.handler.instruction?.(target, data.replace(/^[ \t\n]+/, ''));
    return end + 2;
  }

  private xmlDeclaration(start: number, target: string, data: string): void {
    const { cursor, entities } = this;
    if (cursor.offsetOf(start) > 0) {
      cursor.fail(
        start,
        cursor.hasRoot
          ? 'a second document starts here. Pass one at a time, and embed one without its XML declaration'
          : `the XML declaration must be the very first thing. Remove the blank lines, spaces or text before it${pluginHint('repairSyntax')}`,
      );
    }
    const version = target === 'xml' ? DECLARATION.exec(data)?.[2] : undefined;
    if (!version)
      cursor.fail(start, 'the XML declaration is malformed: expected <?xml version="1.0" encoding="…"?>');
    entities.isXml11 = version === '1.1';
    if (entities.isXml11) this.useXml11LineEnds();
  }

  /** XML 1.1, 2.11. The text keeps its length, and so its offsets. */
  useXml11LineEnds(): void {
    const { cursor } = this;
    const text = cursor.text.replaceAll('\r\u2028', '\n\n').replace(/[\x85\u2028]/g, '\n');
    const at = text.search(/[\x7F-\x9F]/);
    cursor.load(at < 0 ? text : text.slice(0, at));
    if (at < 0) return;
    this.faultAtEnd = `XML 1.1 allows ${describeCharacterAt(text, at)} only as a character reference`;
    cursor.isLast = false;
  }
}
