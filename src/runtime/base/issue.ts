import { brand, hasBrand } from './brand.js';

/** Only an error makes a call throw. */
export type Severity = 'error' | 'warning' | 'info';

/** What an issue is about, as data, so that an application can word its own message. */
export interface Mismatch {
  /** The value as text, or the name of an element that is not expected. A wrong kind of object is described. */
  readonly found?: string;
  /** What the rule that `code` names asks for: a facet's value, a type's name, or the names that may come next. */
  readonly expected?: string | number | readonly string[];
}

/** One fault in a document, an object or a value. */
export interface Issue extends Mismatch {
  /** The specification's name for the broken rule, such as `cvc-pattern-valid`; else `syntax` or `limit`. */
  readonly code: string;
  readonly message: string;
  /** Where in the document, such as `/Order/line[2]/@sku`. Empty for a lone value. */
  readonly path: string;
  /** Counted from 1. Present when the document was read from text. */
  readonly line?: number;
  readonly column?: number;
  /** The keys and indexes that lead from the root object to the place. It, `found` and `expected` need objects. */
  readonly fields?: readonly (string | number)[];
  /** From Schematron rules, and from checks that only warn. An issue without it is an error. */
  readonly severity?: Severity;
}

/** Where an issue is. */
export interface IssueLocation extends Pick<Issue, 'path' | 'line' | 'column'> {
  /** On objects: `fields`, joined with dots. A valid document locates its references too, and a string costs less. */
  readonly fieldPath?: string;
}

/** `['line', 0, 'sku']` for `line.0.sku`. Empty steps do not count, and no field's name starts with a digit. */
export function fieldsOf(fieldPath: string): (string | number)[] {
  return (fieldPath.match(/[^.]+/g) ?? []).map((step) => (/^\d/.test(step) ? Number(step) : step));
}

export function issueAt(
  { fieldPath, ...place }: IssueLocation,
  code: string,
  message: string,
  mismatch?: Mismatch,
): Issue {
  // The text that was found in a document would keep all of that document in memory.
  return {
    code,
    message,
    ...place,
    ...(fieldPath !== undefined && { fields: fieldsOf(fieldPath), ...mismatch }),
  };
}

const ISSUES_IN_MESSAGE = 10;

/** The message of an error: a line for each of the first issues. `filePrefix` goes before each line number. */
export function describeIssues(issues: readonly Issue[], filePrefix = ''): string {
  const lines = issues.slice(0, ISSUES_IN_MESSAGE).map(({ line, column, path, message, severity, code }) => {
    const position = line === undefined ? '' : `${filePrefix}${line}:${column}`;
    return [position, path, severity ? `${severity} ${code}: ${message}` : message]
      .filter(Boolean)
      .join('  ');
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
