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

const ISSUES_IN_MESSAGE = 10;

function describe({ line, column, path, message }: Issue): string {
  return [line === undefined ? '' : `${line}:${column}`, path, message].filter(Boolean).join('  ');
}

/** Thrown for a document, object or value that is not valid. */
export class XmlError extends Error {
  override readonly name = 'XmlError';
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[]) {
    const lines = issues.slice(0, ISSUES_IN_MESSAGE).map(describe);
    if (issues.length > lines.length) lines.push(`and ${issues.length - lines.length} more`);
    super(lines.join('\n'));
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
