import type { SourcePosition, Type } from '../../model/components.js';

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
  /** Where one type gives way to another, the verdict is also the worst of what differs between the two. */
  readonly pair?: readonly [Type, Type];
}

const SEVERITY: readonly Verdict[] = ['safe', 'rename', 'undecided', 'breaking'];

export function worse(a: Verdict, b: Verdict): Verdict {
  return SEVERITY.indexOf(a) < SEVERITY.indexOf(b) ? b : a;
}

export function worstOf(findings: readonly Finding[]): Verdict {
  return findings.reduce<Verdict>((worst, { verdict }) => worse(worst, verdict), 'safe');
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
    ...finding,
    message: part ? `${part}: ${finding.message}` : finding.message,
    ...(!finding.before && !finding.after && { before: before?.source, after: after?.source }),
  }));
}
