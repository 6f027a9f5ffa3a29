// An element that has changed its type is as safe as all that differs between the two types, at any depth.
import { memo } from '../../model/collections.js';
import type { Type } from '../../model/components.js';
import { type Comparison, isNamesake } from './comparison.js';
import { type Finding, type Verdict, worse, worstOf } from './finding.js';

/** Two types that were compared, and what differs between them. */
export interface ComparedTypes {
  readonly pair: readonly [before: Type, after: Type];
  readonly findings: readonly Finding[];
}

/** The worst verdict so far on a pair of types, and the pairs whose content has that pair. */
interface PairVerdict {
  verdict: Verdict;
  readonly dependents: PairVerdict[];
}

/**
 * Whether the new type is simply the old one's next version, so that its changes are listed under the old
 * name alone.
 */
export function isNextVersion(comparison: Comparison, before: Type, after: Type): boolean {
  if (isNamesake(before, after)) return true;
  if (before.kind !== after.kind || after.builtIn || comparison.partnersOf(before).size > 1) return false;
  return before.anonymous ? after.anonymous : !comparison.namesakeOf(before);
}

/**
 * Gives each finding about a changed type the worst verdict of all that differs between the two types, at
 * any depth.
 */
export function applyTypeVerdicts<Found extends Finding>(
  comparison: Comparison,
  comparedTypes: readonly ComparedTypes[],
  findings: readonly Found[],
): Found[] {
  const verdictsFrom = memo<Type, (after: Type) => PairVerdict>(() =>
    memo<Type, PairVerdict>(() => ({ verdict: 'safe', dependents: [] })),
  );
  const verdictOn = ([before, after]: ComparedTypes['pair']): PairVerdict => verdictsFrom(before)(after);
  const pending = comparedTypes.map((compared) => {
    const own = verdictOn(compared.pair);
    own.verdict = worstOf(compared.findings);
    for (const { pair } of compared.findings) if (pair) verdictOn(pair).dependents.push(own);
    return own;
  });
  // A verdict can only get worse, so this ends even where types contain each other.
  for (const { verdict, dependents } of pending) {
    for (const dependent of dependents) {
      if (worse(dependent.verdict, verdict) === dependent.verdict) continue;
      dependent.verdict = verdict;
      pending.push(dependent);
    }
  }
  return findings.flatMap((finding) => {
    if (!finding.pair) return finding;
    if (finding.verdict === 'safe' && isNextVersion(comparison, ...finding.pair)) return [];
    return { ...finding, verdict: worse(finding.verdict, verdictOn(finding.pair).verdict) };
  });
}
