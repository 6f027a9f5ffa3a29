// Issues that let a call succeed. Only checks and rules import this, so a program without them does not pay for it.
import type { Issue } from '../base/issue.js';
import type { Validator } from './validator.js';

const counts = /* @__PURE__ */ new WeakMap<Validator, number>();

/** What takes the place of the first warning past the limit. */
export function tooManyWarnings(limit: number): Required<Pick<Issue, 'code' | 'message' | 'severity'>> {
  return {
    code: 'limit',
    message: `there are more than ${limit} warnings (limits.issues)`,
    severity: 'warning',
  };
}

/** For the severities `warning` and `info`. They are counted apart, so that they never stop a run or hide an error. */
export function reportWarning(validator: Validator, issue: Issue): void {
  const limit = validator.limits.issues;
  const before = counts.get(validator) ?? 0;
  if (before >= limit + 1) return;
  counts.set(validator, before + 1);
  const warning = before < limit ? issue : { ...issue, ...tooManyWarnings(limit) };
  if (!validator.isLenient) validator.issues.push(warning);
  for (const extension of validator.extensions) extension.warning?.(warning);
}
