import type { SourcePosition, Type } from '../../model/components.js';

/**
 * What a change does to the documents that were valid. `rename` breaks only those that use `xsi:type` for something
 * other than a derived complex type. `undecided` could be shown neither to be safe nor to break.
 */
export type Verdict = 'safe' | 'rename' | 'undecided' | 'breaking';

/** One difference between two components. */
export interface Finding {
  readonly verdict: Verdict;
  readonly message: string;
  readonly before?: SourcePosition | undefined;
  readonly after?: SourcePosition | undefined;
  /** Whether all that it says is that a global component is new, and harms nothing. */
  readonly added?: true;
  /** An old type and the one that takes its place. The verdict is then also the worst of what differs between them. */
  readonly pair?: readonly [Type, Type];
}

const SEVERITY: readonly Verdict[] = ['safe', 'rename', 'undecided', 'breaking'];

export function worse(a: Verdict, b: Verdict): Verdict {
  return SEVERITY.indexOf(a) < SEVERITY.indexOf(b) ? b : a;
}

export function worstOf(findings: readonly Finding[]): Verdict {
  return findings.reduce<Verdict>((worst, { verdict }) => worse(worst, verdict), 'safe');
}

interface Positioned {
  readonly source: SourcePosition | undefined;
}

export const safe = (message: string): Finding => ({ verdict: 'safe', message });
export const breaking = (message: string): Finding => ({ verdict: 'breaking', message });
export const undecided = (message: string): Finding => ({ verdict: 'undecided', message });
export const safeIf = (isSafe: boolean, message: string): Finding => (isSafe ? safe : breaking)(message);

export const isSafe = ({ verdict }: Finding): boolean => verdict === 'safe';

/** Gives the positions of two components to the findings that have none yet. */
export function locate(findings: readonly Finding[], before?: Positioned, after?: Positioned): Finding[] {
  return findings.map((finding) =>
    finding.before || finding.after ? finding : { ...finding, before: before?.source, after: after?.source },
  );
}

/** The findings as those of a part, such as `attribute id`. */
export function inPart(
  part: string,
  findings: readonly Finding[],
  before?: Positioned,
  after?: Positioned,
): Finding[] {
  return locate(findings, before, after).map((finding) => ({
    ...finding,
    message: `${part}: ${finding.message}`,
  }));
}
