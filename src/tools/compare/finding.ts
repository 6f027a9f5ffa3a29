import type { SourcePosition } from '../../model/components.js';

/**
 * What a change does to the documents that were valid. `rename` breaks only those that give a type's name in
 * `xsi:type` without needing a derived complex type.
 */
export type Verdict = 'safe' | 'rename' | 'undecided' | 'breaking';

export interface Finding {
  readonly verdict: Verdict;
  readonly message: string;
  readonly before?: SourcePosition | undefined;
  readonly after?: SourcePosition | undefined;
}

interface Placed {
  readonly source: SourcePosition | undefined;
}

export const safe = (message: string): Finding => ({ verdict: 'safe', message });
export const breaking = (message: string): Finding => ({ verdict: 'breaking', message });
export const undecided = (message: string): Finding => ({ verdict: 'undecided', message });
export const safeIf = (isSafe: boolean, message: string): Finding => (isSafe ? safe : breaking)(message);

export const isSafe = ({ verdict }: Finding): boolean => verdict === 'safe';

/** The findings as those of a part, such as `attribute id`. */
export function within(
  part: string,
  findings: readonly Finding[],
  before?: Placed,
  after?: Placed,
): Finding[] {
  return findings.map((finding) => ({
    verdict: finding.verdict,
    message: part ? `${part}: ${finding.message}` : finding.message,
    before: finding.before ?? before?.source,
    after: finding.after ?? after?.source,
  }));
}
