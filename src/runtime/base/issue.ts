import { brand, hasBrand } from './brand.js';

/** One fault in a document, an object or a value. */
export interface Issue {
  /** The specification's name for the broken rule, such as `cvc-pattern-valid`; else `syntax` or `limit`. */
  readonly code: string;
  readonly message: string;
  /** Where in the document, such as `/Order/line[2]/@sku`. Empty for a lone value. */
  readonly path: string;
  /** Counted from 1. Present when the document was read from text. */
  readonly line?: number;
  readonly column?: number;
}

/** Where an issue is. */
export type IssueLocation = Omit<Issue, 'code' | 'message'>;

const ISSUES_IN_MESSAGE = 10;

/** The message of an error: a line for each of the first issues. `filePrefix` goes before each line number. */
export function describeIssues(issues: readonly Issue[], filePrefix = ''): string {
  const lines = issues.slice(0, ISSUES_IN_MESSAGE).map(({ line, column, path, message }) => {
    const position = line === undefined ? '' : `${filePrefix}${line}:${column}`;
    return [position, path, message].filter(Boolean).join('  ');
  });
  if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
  return lines.join('\n');
}

/** Thrown for a document, object or value that is not valid. */
export class XmlError extends Error {
  override readonly name = 'XmlError';
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    super(describeIssues(issues));
    this.issues = issues;
  }

  /** @internal */
  get [brand](): string {
    return 'XmlError';
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, XmlError, 'XmlError', value);
  }
}
