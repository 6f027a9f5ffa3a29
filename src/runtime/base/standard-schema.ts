// Standard Schema v1 (standardschema.dev), declared here so that the runtime needs no dependency.
import type { Issue } from './issue.js';

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly PropertyKey[] | undefined;
  /** Of a class: the code and the data. It is not enumerable, since servers send these issues as they are. */
  readonly cause?: Omit<Issue, 'path'>;
}

export type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** The value of a validator's `~standard` member. */
export interface StandardProps<Input = unknown, Output = Input> {
  readonly version: 1;
  readonly vendor: string;
  readonly validate: (value: unknown) => StandardResult<Output>;
  /** For type inference only: absent at run time. */
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

export function standardProps<Input, Output>(
  validate: (value: unknown) => StandardResult<Output>,
): StandardProps<Input, Output> {
  return { version: 1, vendor: 'xsd-pastor', validate };
}

/** The issue of a value that is not part of a document. */
export function loneIssue({ code, message }: Pick<Issue, 'code' | 'message'>): Issue {
  return { code, message, path: '' };
}
