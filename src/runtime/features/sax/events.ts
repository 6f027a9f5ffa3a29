// SAX events, in the names and shapes that `sax` and `saxes` share.
import type { Issue } from '../../base/issue.js';

/** An attribute as a parser gives it in its namespace mode. */
export interface SaxAttribute {
  readonly name: string;
  readonly value: string;
  readonly prefix?: string;
  readonly local?: string;
  readonly uri?: string;
}

export interface SaxTag {
  /** With its prefix. */
  readonly name: string;
  /** By their names with prefixes. Namespace declarations are among them. */
  readonly attributes: Readonly<Record<string, string | SaxAttribute>>;
  /** Present in a parser's namespace mode. */
  readonly uri?: string;
}

/** What a filter passes events on to. `Tag` is the parser's own type of tag. */
export interface SaxHandler<Tag extends SaxTag = SaxTag> {
  /** Comes before the event in which it was found. */
  issue?(issue: Issue): void;
  doctype?(text: string): void;
  opentag?(tag: Tag): void;
  text?(text: string): void;
  /** Without it, CDATA sections go to `text`. */
  cdata?(text: string): void;
  /** Gets what `opentag` got. */
  closetag?(tag: Tag): void;
  comment?(text: string): void;
  processinginstruction?(instruction: {
    readonly target?: string;
    readonly name?: string;
    readonly body: string;
  }): void;
  /** The parser's own error, which is also an issue. */
  error?(error: Error): void;
  end?(): void;
}
