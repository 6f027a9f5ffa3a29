// Findings as issues.
import { issueAt, type Issue, type Severity } from '../base/issue.js';
import { locationOf } from './location.js';
import type { Finding } from './rule.js';

/** An issue that a rule set found. */
export interface RuleIssue extends Issue {
  readonly severity: Severity;
}

/** What cannot be evaluated is an error whatever its flag, since a receiver's XSLT would stop there. */
export function severityOf({ assertion, error }: Finding): Severity {
  return assertion && !error ? assertion.severity : 'error';
}

export function codeOf({ rule, assertion }: Finding): string {
  return assertion ? (assertion.id ?? assertion.kind) : (rule.id ?? 'rule');
}

/** The assertion's own text, or what stands in for it. */
export function messageOf({ rule, assertion, error }: Finding, text: string): string {
  const cause = error && `cannot be evaluated (${error.code}: ${error.message})`;
  if (!assertion) return `the context ${rule.source} ${cause}`;
  if (cause) return `the test ${cause}: ${text || assertion.source}`;
  return text || `the test ${assertion.source} is ${assertion.kind === 'report'}`;
}

export function issueOf(finding: Finding): RuleIssue {
  const { text, diagnostics } = finding.texts();
  const message = [messageOf(finding, text), ...diagnostics.map((each) => each.text)]
    .filter(Boolean)
    .join(' ');
  return { ...issueAt(locationOf(finding.node), codeOf(finding), message), severity: severityOf(finding) };
}
