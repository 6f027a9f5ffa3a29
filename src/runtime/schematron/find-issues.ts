import type { Limits } from '../base/limits.js';
import { tooManyWarnings } from '../validate/warnings.js';
import type { XPathNode } from '../xpath/tree/nodes.js';
import { issueOf, severityOf, type RuleIssue } from './issues.js';
import type { Program, RunListener } from './program.js';
import type { Finding } from './rule.js';

export interface IssueListener extends Pick<RunListener, 'fired'> {
  /** An issue that stands for all those past a limit has no finding of its own, and gets the first of them. */
  issue?(issue: RuleIssue, finding: Finding, isCutOff: boolean): void;
}

/** In document order. Errors and warnings each have the limit to themselves, so that warnings never hide an error. */
export function findIssues(
  program: Program,
  document: XPathNode,
  limits: Limits,
  listener: IssueListener = {},
): RuleIssue[] {
  const issues: RuleIssue[] = [];
  const tooManyErrors = {
    code: 'limit',
    message: `there are more than ${limits.issues} issues (limits.issues)`,
  };
  let errors = 0;
  let warnings = 0;
  program.run(document, limits.digits, {
    ...listener,
    found(finding) {
      const isError = severityOf(finding) === 'error';
      const before = isError ? errors++ : warnings++;
      if (before >= limits.issues + 1) return false;
      const isCutOff = before >= limits.issues;
      const cutOff = isError ? tooManyErrors : tooManyWarnings(limits.issues);
      const issue = isCutOff ? { ...issueOf(finding), ...cutOff } : issueOf(finding);
      issues.push(issue);
      listener.issue?.(issue, finding, isCutOff);
      return isError && isCutOff;
    },
  });
  return issues;
}
