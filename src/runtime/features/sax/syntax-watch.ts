// `sax` lets much pass that is not well-formed, and its events do not show it: a second attribute of one name is just
// dropped. So the scanner reads the same text beside it.
import { XmlError, type Issue } from '../../base/issue.js';
import type { Limits } from '../../base/limits.js';
import type { Position } from '../../xml/events.js';
import { Scanner } from '../../xml/scanner.js';

const ignore = (): void => undefined;

export class SyntaxWatch {
  private readonly scanner: Scanner;
  private fault: Issue | undefined = undefined;

  /** `entities` is the parser's table. It inherits those of HTML, and its own are the user's. */
  constructor(limits: Limits, entities: () => object) {
    const handler = { wantsWhitespace: false, startElement: ignore, text: ignore, endElement: ignore };
    const scanner = (this.scanner = new Scanner(handler, limits));
    scanner.entities.isKnownElsewhere = (name) =>
      name.startsWith('%') || scanner.entities.hasExternalDtd || Object.hasOwn(entities(), name);
  }

  read(text: string, isLast: boolean): void {
    try {
      if (this.fault === undefined) this.scanner.write(text, isLast);
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      [this.fault] = error.issues;
    }
  }

  /** The fault, once the parser has reached it, so that the issues before it come first. */
  faultUpTo(reached: Position | undefined): Issue | undefined {
    const { line = 0, column = 0 } = this.fault ?? {};
    const isAhead = reached !== undefined && (line - reached.line || column - reached.column) > 0;
    return isAhead ? undefined : this.fault;
  }
}
