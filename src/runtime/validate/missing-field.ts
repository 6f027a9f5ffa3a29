// Which field is to blame when the children of an object do not fit its content model.
import type { Mismatch } from '../base/issue.js';
import { WILDCARD_TAG, type Leaf } from '../meta/leaf.js';
import type { ValidationFrame } from './frame.js';

/** What an issue on objects says beyond its place in the document. */
export interface IssueSubject {
  readonly mismatch?: Mismatch | undefined;
  /** A field for which no element or attribute stands. It is the current element's, or that of `owner`. */
  readonly field?: string | undefined;
  readonly owner?: ValidationFrame;
}

/** Whether a field of an object holds nothing. */
export function isUnset(object: unknown, field: string): boolean {
  const content = (object as Record<string, unknown> | null | undefined)?.[field]; // Any value may be asked.
  return content === undefined || (Array.isArray(content) && content.length === 0);
}

/**
 * For an element that `expected` one of some leaves, but `found` another child or its end. Where just one field has to
 * come next and is not set, the issue is that field's.
 */
export function blame(owner: ValidationFrame, expected: readonly Leaf[], found?: string): IssueSubject {
  const mismatch = { expected: expected.map(({ head }) => head?.local ?? WILDCARD_TAG) };
  const [leaf, other] = expected.filter((each) => each.isRequired);
  const field = other || leaf?.repeatingGroups.length ? undefined : leaf?.definition.field;
  if (field && !owner.progress?.canEnd && isUnset(owner.value, field)) return { mismatch, field, owner };
  return { mismatch: found ? { found, ...mismatch } : mismatch };
}
