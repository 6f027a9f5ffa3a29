import type { Issue } from '../base/issue.js';
import { booleanOption, type OptionsOf } from '../base/option-table.js';
import { describeValue } from '../base/wording.js';
import { connect } from '../features/sax/connect.js';
import { Defaults } from '../features/sax/defaults.js';
import type { SaxHandler, SaxTag } from '../features/sax/events.js';
import { ForeignSource } from '../read/foreign-source.js';
import { validatorFor } from '../read/setup.js';
import type { Extension } from '../validate/extension.js';
import type { ValidateOptions } from '../validate/options.js';
import { anyRootOf } from '../validate/roots.js';
import type { Validator } from '../validate/validator.js';
import { normalizeLineEnds } from '../xml/characters.js';
import type { Position } from '../xml/events.js';
import { optionsCheck } from './options.js';
import { isSchema } from './read.js';
import type { Schema } from './types.js';
import { genericClasses } from './xml-object.js';

const filterOptions = {
  /** Adds absent attributes that have a default, and gives an empty element its default text. */
  defaults: /* @__PURE__ */ booleanOption(),
};

const checkFilterOptions = /* @__PURE__ */ optionsCheck(filterOptions);

export interface SaxFilterOptions extends ValidateOptions, OptionsOf<typeof filterOptions> {}

/** Validates the SAX events of one document, and passes them on. It never throws for a bad document. */
export class SaxFilter<Tag extends SaxTag = SaxTag> {
  private readonly validator: Validator<ForeignSource>;
  private readonly next: SaxHandler<Tag>;
  /** The open elements, each with the text that it gets if it stays empty. */
  private readonly open: { readonly tag: Tag; fallback: string | undefined }[] = [];
  /** Whether the parser leaves line ends and the whitespace in attributes as they were written. */
  private isRaw = false;
  private areCharactersChecked = false;
  /** Those of the element that is starting, where they are wanted. */
  private defaults: Defaults | undefined = undefined;
  private passedIssues = 0;

  constructor(schema: Schema, next: SaxHandler<Tag> = {}, options: SaxFilterOptions = {}) {
    checkFilterOptions(options);
    if (!isSchema(schema))
      throw new TypeError(`expected a generated module's schema, but found ${describeValue(schema)}`);
    const findsDefaults: Extension = {
      open: (_, tag) => (this.defaults = new Defaults(this.validator, tag)),
    };
    const extensions = options.defaults ? [findsDefaults] : [];
    this.validator = validatorFor(
      { roots: anyRootOf(schema), options, genericClasses, result: 'issues', extensions },
      (handler, validator) => new ForeignSource(handler, validator),
    );
    this.next = next;
  }

  /** What has been found so far. The verdict stands after `end`. */
  get issues(): readonly Issue[] {
    return this.validator.issues;
  }

  /** Takes the events of a `saxes` parser, or of a `sax` parser or stream, in place of any handlers that it had. */
  listenTo(parser: object): this {
    const { isRaw, checksCharacters } = connect(
      parser,
      this,
      this.validator.limits,
      ({ message, code, line, column }) =>
        this.step((source) => source.fail(message, code, line && column ? { line, column } : undefined)),
    );
    this.isRaw = isRaw;
    this.areCharactersChecked = checksCharacters;
    return this;
  }

  doctype(text: string): void {
    this.step((source) => source.doctype(`<!DOCTYPE ${text}>`));
    this.next.doctype?.(text);
  }

  /** `position` is that of the `<`, counted from 1. */
  opentag(tag: Tag, position?: Position): void {
    this.step((source) => {
      const attributes = Object.entries(tag.attributes).map(([name, given]) => {
        const { value, uri } = typeof given === 'string' ? { value: given, uri: undefined } : given;
        return { name, namespace: uri, value: this.isRaw ? value.replace(/\r\n|[\t\n\r]/g, ' ') : value };
      });
      source.startElement({ name: tag.name, namespace: tag.uri, position }, attributes);
      if (!this.areCharactersChecked) for (const { value } of attributes) source.checkCharacters(value);
    });
    const defaults = this.validator.hasStopped ? undefined : this.defaults;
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
    this.step((source) => source.endElement());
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
    this.step((source) => source.fail(message, 'syntax', position));
    this.next.error?.(error);
  }

  end(): void {
    this.step((source) => source.end());
    this.next.end?.();
  }

  private characters(text: string): void {
    if (text !== '') this.noteContent();
    this.step((source) => {
      if (!this.areCharactersChecked) source.checkCharacters(text);
      source.text(this.isRaw ? normalizeLineEnds(text) : text);
    });
  }

  private noteContent(): void {
    const parent = this.open.at(-1);
    if (parent) parent.fallback = undefined;
  }

  /** Gives the validator an event, and passes on the issues that come of it. */
  private step(send: (source: ForeignSource) => void): void {
    const { validator } = this;
    validator.attempt(() => send(validator.source));
    for (let issue; (issue = validator.issues[this.passedIssues]);) {
      this.passedIssues++;
      this.next.issue?.(issue);
    }
  }
}
