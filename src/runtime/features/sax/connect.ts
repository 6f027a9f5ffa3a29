// Hooks a filter to `saxes` or `sax`, and works out where their tags start.
import type { Issue } from '../../base/issue.js';
import type { Limits } from '../../base/limits.js';
import { describeValue } from '../../base/wording.js';
import type { Position } from '../../xml/events.js';
import type { SaxTag } from './events.js';
import { SyntaxWatch } from './syntax-watch.js';

/** The methods of a filter, which take a parser's events. */
interface SaxReceiver<Tag extends SaxTag> {
  doctype(text: string): void;
  opentag(tag: Tag, position?: Position): void;
  text(text: string): void;
  cdata(text: string): void;
  closetag(): void;
  comment(text: string): void;
  processinginstruction(instruction: { body: string }): void;
  error(error: Error, position?: Position): void;
  end(): void;
}

/** `sax` takes `null` for the end, and anything else as a string. */
type Chunk = { toString(): string } | null;

/** What the two parsers and the stream of `sax` have between them. */
interface Parser {
  [handler: `on${string}`]: unknown;
  on?(event: string, listener: (argument: never) => void): void;
  write?(chunk: Chunk): unknown;
  end?(): unknown;
  readonly ENTITIES?: object;
  /** Only in `sax`. */
  readonly strict?: boolean;
  /** Absent where `sax` is told to keep no positions. */
  readonly line?: number;
  readonly column: number;
  /** Only in `saxes`, whose `column` counts code points. */
  readonly columnIndex?: number;
  /** Only in `sax`: clears the error, which it would otherwise throw. */
  resume?(): unknown;
  /** Only in the stream. */
  readonly _parser?: Parser;
}

/** Both parsers tell of a tag once they have read its name and one more character. */
class Locator {
  private readonly parser: Parser;
  /** How many characters the line had at the end of the last event. */
  private reached = 0;

  constructor(parser: Parser) {
    this.parser = parser;
  }

  /** Of the character that was read last. */
  get position(): Position | undefined {
    const { line, column, columnIndex } = this.parser;
    if (line === undefined) return undefined;
    return columnIndex === undefined ? { line: line + 1, column } : { line, column: columnIndex };
  }

  afterMarkup(unread = 0): void {
    this.reached = (this.position?.column ?? 0) + unread;
  }

  afterText(text: string): void {
    const lineStart = text.lastIndexOf('\n') + 1;
    this.reached = (lineStart > 0 ? 0 : this.reached) + text.length - lineStart;
  }

  tagStart(name: string): Position | undefined {
    const { position } = this;
    if (position === undefined) return undefined;
    const { line, column } = position;
    return column > 0
      ? { line, column: column - name.length - 1 }
      : { line: line - 1, column: this.reached + 1 };
  }
}

/** What a filter has to know of its parser. */
interface Connection {
  /** Whether it leaves line ends, and the whitespace in attributes, as they were written. */
  readonly isRaw: boolean;
  readonly checksCharacters: boolean;
}

/** Calls `before` with each chunk that is written to `target`, and `after` once that is parsed. */
function aroundWrite(target: Parser, before: (chunk: Chunk) => void, after?: () => void): void {
  const write = target.write?.bind(target);
  // `sax` may write the text of an entity to itself.
  let isWriting = false;
  target.write = (chunk) => {
    if (isWriting) return write?.(chunk);
    before(chunk);
    isWriting = true;
    try {
      return write?.(chunk);
    } finally {
      isWriting = false;
      after?.();
    }
  };
}

/** At the first error Node takes a stream out of its pipe, after which nothing would end it. */
function endWhenUnpiped(stream: Parser): void {
  let [isUnpiped, hasError, hasEnded] = [false, false, false];
  stream.on?.('pipe', () => (isUnpiped = false));
  stream.on?.('unpipe', () => (isUnpiped = true));
  stream.on?.('error', () => (hasError = true));
  stream.on?.('end', () => (hasEnded = true));
  aroundWrite(
    stream,
    () => undefined,
    () => isUnpiped && hasError && !hasEnded && stream.end?.(),
  );
}

/** `fail` takes a fault that the parser lets pass. */
export function connect<Tag extends SaxTag>(
  source: object,
  filter: SaxReceiver<Tag>,
  limits: Limits,
  fail: (fault: Issue) => void,
): Connection {
  const emitter = source as Parser; // Checked below, as far as it can be.
  const parser = emitter?._parser ?? emitter;
  if (typeof parser?.write !== 'function' || !('columnIndex' in parser || 'looseCase' in parser))
    throw new TypeError(`expected a parser of sax or saxes, but found ${describeValue(source)}`);
  const locator = new Locator(parser);
  let start: Position | undefined;
  const isSaxes = parser.columnIndex !== undefined;

  const watch = parser.strict ? new SyntaxWatch(limits, () => parser.ENTITIES ?? {}) : undefined;
  if (watch) aroundWrite(parser, (chunk) => watch.read(chunk?.toString() ?? '', false));
  if (emitter !== parser) endWhenUnpiped(emitter);

  function reportFaultUpTo(position: Position | undefined): void {
    const fault = watch?.faultUpTo(position);
    if (fault) fail(fault);
  }

  function listen<Argument>(event: string, listener: (argument: Argument) => void): void {
    if (emitter.on) emitter.on(event, listener);
    else emitter[`on${event}`] = listener;
  }

  function listenToMarkup<Argument>(event: string, listener: (argument: Argument) => void): void {
    listen(event, (argument: Argument) => {
      // A comment comes before its ">" is read.
      locator.afterMarkup(event === 'comment' ? 1 : 0);
      reportFaultUpTo(locator.position);
      listener(argument);
    });
  }

  listen('opentagstart', ({ name }: SaxTag) => (start = locator.tagStart(name)));
  listen('text', (text: string) => {
    locator.afterText(text);
    filter.text(text);
  });
  listenToMarkup('opentag', (tag: Tag) => filter.opentag(tag, start));
  listenToMarkup('closetag', () => filter.closetag());
  listenToMarkup('cdata', (text: string) => filter.cdata(text));
  listenToMarkup('comment', (text: string) => filter.comment(text));
  listenToMarkup('doctype', (text: string) => filter.doctype(text));
  listenToMarkup('processinginstruction', (given: { body: string }) => filter.processinginstruction(given));
  if (isSaxes) listenToMarkup('xmldecl', () => undefined);
  listen('end', () => {
    watch?.read('', true);
    reportFaultUpTo(undefined);
    filter.end();
  });
  listen('error', (error: Error) => {
    const { position } = locator;
    filter.error(error, position && { line: position.line, column: Math.max(position.column, 1) });
    parser.resume?.();
  });
  return { isRaw: !isSaxes, checksCharacters: isSaxes || watch !== undefined };
}
