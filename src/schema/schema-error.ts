import { brand, hasBrand } from '../runtime/base/brand.js';
import { groupBy } from './group-by.js';
import { hideCredentials } from './hide-credentials.js';
import type { Position } from './syntax.js';

/** One fault in a schema. */
export interface SchemaIssue {
  /** The specification's name for the broken rule, such as `src-resolve`; else `syntax`, `limit` or `load`. */
  readonly code: string;
  readonly message: string;
  readonly file: string;
  /** Counted from 1; 0 where the fault is not at a place in a text. */
  readonly line: number;
  readonly column: number;
}

/** `order.xsd:31:5`. */
export function describePosition({ file, line, column }: Position): string {
  return line > 0 ? `${file}:${line}:${column}` : file;
}

/** Thrown for a schema that cannot be loaded or is not valid. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError';
  readonly issues: readonly SchemaIssue[];
  /** What may get past the issues, if anything. Also the last line of the message. */
  readonly hint: string | undefined;

  constructor(issues: readonly SchemaIssue[], hint?: string) {
    const lines = issues.map((issue) => `${describePosition(issue)}  ${issue.message}`);
    super([...lines, ...(hint === undefined ? [] : [hint])].join('\n'));
    this.issues = issues;
    this.hint = hint;
  }

  /** @internal */
  get [brand](): string {
    return 'SchemaError';
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, SchemaError, 'SchemaError', value);
  }
}

/** Every issue is made here, so that none shows a URL's password. */
function issueAt(code: string, message: string, { file, line, column }: Position): SchemaIssue {
  return { code, message: hideCredentials(message), file: hideCredentials(file), line, column };
}

/** Files stay in the order of their first issues. */
function inReadingOrder(issues: readonly SchemaIssue[]): SchemaIssue[] {
  const byFile = groupBy(issues, ({ file }) => file);
  return [...byFile.values()].flatMap((group) =>
    group.sort((a, b) => a.line - b.line || a.column - b.column),
  );
}

/** Gathers the faults of one run, so that they are reported together. A repeated fault counts once. */
export class IssueCollector {
  readonly lenient: boolean;
  readonly #limit: number;
  readonly #errors: SchemaIssue[] = [];
  readonly #warnings: SchemaIssue[] = [];
  readonly #seen = new Set<string>();
  #tolerableCount = 0;

  constructor(lenient: boolean, limit: number) {
    this.lenient = lenient;
    this.#limit = limit;
  }

  get hasErrors(): boolean {
    return this.#errors.length > 0;
  }

  get errors(): readonly SchemaIssue[] {
    return this.#errors;
  }

  get warnings(): readonly SchemaIssue[] {
    return this.#warnings;
  }

  /** A fault that stops generation. Throws the {@link SchemaError} at once when there are too many. */
  error(code: string, message: string, at: Position): void {
    this.#addError(code, message, at);
  }

  /** A fault that need not stop generation: an error, or with `lenient` a warning. */
  tolerable(code: string, message: string, at: Position): void {
    if (this.lenient) this.warn(code, message, at);
    else if (this.#addError(code, message, at)) this.#tolerableCount++;
  }

  warn(code: string, message: string, at: Position): void {
    const issue = issueAt(code, message, at);
    if (this.#warnings.length > this.#limit || !this.#isNew(issue)) return;
    this.#warnings.push(this.#warnings.length < this.#limit ? issue : this.#cutOff(issue, 'warnings'));
  }

  /** A fault after which nothing more can be checked. */
  fatal(code: string, message: string, at: Position): never {
    this.#addError(code, message, at);
    throw this.toError();
  }

  throwIfErrors(): void {
    if (this.hasErrors) throw this.toError();
  }

  toError(...last: SchemaIssue[]): SchemaError {
    return new SchemaError([...inReadingOrder(this.#errors), ...last], this.#lenientHint());
  }

  /** Says whether the error was new. */
  #addError(code: string, message: string, at: Position): boolean {
    const issue = issueAt(code, message, at);
    if (!this.#isNew(issue)) return false;
    if (this.#errors.length >= this.#limit) throw this.toError(this.#cutOff(issue, 'issues'));
    this.#errors.push(issue);
    return true;
  }

  #isNew(issue: SchemaIssue): boolean {
    const key = `${describePosition(issue)} ${issue.code} ${issue.message}`;
    if (this.#seen.has(key)) return false;
    this.#seen.add(key);
    return true;
  }

  /** The issue that takes the place of the first one past the limit. */
  #cutOff(next: SchemaIssue, what: string): SchemaIssue {
    const message = `there are more than ${this.#limit} ${what}. Raise limits.issues to see the rest`;
    return { ...next, code: 'limit', message };
  }

  #lenientHint(): string | undefined {
    const count = this.#tolerableCount;
    if (count === 0) return undefined;
    const allOfThem = count > 1 ? 'these' : 'this';
    const which = count === this.#errors.length ? allOfThem : `${count} of these`;
    return `If you cannot change the schema, lenient: true (--lenient) only warns about ${which}.`;
  }
}
