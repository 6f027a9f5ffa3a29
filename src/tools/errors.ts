import { brand, hasBrand } from '../runtime/base/brand.js';
import type { Issue } from '../runtime/base/issue.js';

/** Thrown when a tool cannot run with the options that it was given. */
export class ToolError extends Error {
  override readonly name = 'ToolError';

  /** @internal */
  get [brand](): string {
    return 'ToolError';
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, ToolError, 'ToolError', value);
  }
}

const ISSUES_IN_MESSAGE = 5;

/** Thrown when no valid sample was found. Its issues name the constraints that stood in the way. */
export class SampleError extends Error {
  override readonly name = 'SampleError';
  readonly issues: readonly Issue[];

  constructor(root: string, issues: readonly Issue[]) {
    const lines = issues.slice(0, ISSUES_IN_MESSAGE).map(({ path, message }) => `  ${path}  ${message}`);
    super([`found no valid sample of ${root}:`, ...lines].join('\n'));
    this.issues = issues;
  }

  /** @internal */
  get [brand](): string {
    return 'SampleError';
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return hasBrand(this, SampleError, 'SampleError', value);
  }
}
