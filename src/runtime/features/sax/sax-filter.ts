import type { Issue } from '../../base/issue.js';
import type { Schema } from '../../meta/schema.js';
import { checkOptions, type ValidateOptions } from '../../api/options.js';
import { anyRootOf } from '../../validate/roots.js';
import { Validator } from '../../validate/validator.js';
import { describeValue } from '../../base/wording.js';
import { normalizeLineEnds } from '../../xml/characters.js';
import type { Position, StartTag } from '../../xml/events.js';
import { connect } from './connect.js';
import { Defaults } from './defaults.js';
import type { SaxHandler, SaxTag } from './events.js';
import { Feed } from './feed.js';

export interface SaxFilterOptions extends ValidateOptions {
  /** Adds absent attributes that have a default, and gives an empty element its default text. */
  readonly defaults?: boolean | undefined;
}

/** Validates the SAX events of one document, and passes them on. It never throws for a bad document. */
export class SaxFilter<Tag extends SaxTag = SaxTag> {
  /** @internal Whether the parser leaves line ends and the whitespace in attributes as they were written. */
  isRaw = false;
  private readonly validator: Validator;
  private readonly feed: Feed;
  private readonly next: SaxHandler<Tag>;
  private readonly open: { readonly tag: Tag; fallback: string | undefined }[] = [];
  /** The current start tag, where defaults are wanted. */
  private started: StartTag | undefined = undefined;
  private told = 0;

  constructor(schema: Schema, next: SaxHandler<Tag> = {}, options: SaxFilterOptions = {}) {
    checkOptions(options, 'defaults');
    if (typeof schema !== 'object' || !schema?.tables)
      throw new TypeError(`expected a generated module's schema, but found ${describeValue(schema)}`);
    const validator = (this.validator = new Validator(anyRootOf(schema), options.limits));
    this.feed = new Feed(validator);
    this.next = next;
    if (options.defaults) validator.observers = [{ open: (_, tag) => (this.started = tag) }];
    options.checks?.[0]?.install(options.checks, validator, false);
  }

  /** What has been found so far. The verdict stands after `end`. */
  get issues(): readonly Issue[] {
    return this.validator.issues;
  }

  /** Takes the events of a `saxes` parser, or of a `sax` parser or stream, in place of any handlers that it had. */
  listenTo(parser: object): this {
    connect(parser, this);
    return this;
  }

  doctype(text: string): void {
    this.step(() => this.feed.doctype(/^(?:[^"'[]|"[^"]*"|'[^']*')*\[(.*)\]/s.exec(text)?.[1] ?? ''));
    this.next.doctype?.(text);
  }

  /** `position` is that of the `<`, counted from 1. */
  opentag(tag: Tag, position?: Position): void {
    let defaults: Defaults | undefined;
    this.step(() => {
      const attributes = Object.entries(tag.attributes).map(([name, given]) => {
        const { value, uri } = typeof given === 'string' ? { value: given, uri: undefined } : given;
        return { name, namespace: uri, value: this.isRaw ? value.replace(/\r\n|[\t\n\r]/g, ' ') : value };
      });
      this.feed.startElement({ name: tag.name, namespace: tag.uri, position }, attributes);
      const present = this.started?.attributes.slice(0, this.started.attributeCount);
      if (present === undefined) return;
      defaults = new Defaults(this.validator, (namespace, local) =>
        present.some((attribute) => attribute.local === local && attribute.namespace === namespace),
      );
    });
    this.noteContent();
    const passed = defaults?.addTo(tag) ?? tag;
    this.open.push({ tag: passed, fallback: defaults?.text });
    this.next.opentag?.(passed);
  }

  text(text: string): void {
    this.characters(text);
    this.next.text?.(text);
  }

  cdata(text: string): void {
    this.characters(text);
    if (this.next.cdata) this.next.cdata(text);
    else this.next.text?.(text);
  }

  closetag(): void {
    this.step(() => this.feed.endElement());
    const { tag, fallback } = this.open.pop() ?? {};
    if (fallback) this.next.text?.(fallback);
    if (tag) this.next.closetag?.(tag);
  }

  comment(text: string): void {
    this.next.comment?.(text);
  }

  processinginstruction(instruction: Parameters<NonNullable<SaxHandler['processinginstruction']>>[0]): void {
    this.next.processinginstruction?.(instruction);
  }

  /** The parser found that the text is not well-formed, which ends validation. */
  error(error: Error, position?: Position): void {
    // Without the place, which each parser adds in its own way.
    const message = error.message.replace(/^.*?\d+:\d+: |\nLine: .*/s, '');
    this.step(() => this.feed.fail(message, 'syntax', position));
    this.next.error?.(error);
  }

  end(): void {
    this.step(() => this.feed.end());
    this.next.end?.();
  }

  private characters(text: string): void {
    if (text !== '') this.noteContent();
    this.step(() => this.feed.text(this.isRaw ? normalizeLineEnds(text) : text));
  }

  private noteContent(): void {
    const parent = this.open.at(-1);
    if (parent) parent.fallback = undefined;
  }

  private step(step: () => void): void {
    const { issues } = this;
    this.feed.attempt(step);
    while (this.told < issues.length) {
      const issue = issues[this.told++]!;
      this.next.issue?.(issue);
    }
  }
}
