// An element that has changed its type is as safe as all that differs between the two types, at any depth.
import { append, memo } from '../../model/collections.js';
import type { Type } from '../../model/components.js';
import { type Comparison, isNamesake } from './comparison.js';
import { type Finding, type Verdict, worse, worstOf } from './finding.js';

interface Standing {
  verdict: Verdict;
}

/** Whether the new type is simply the old one's next version, so that the old one's entry tells the whole story. */
export function isSuccession(comparison: Comparison, before: Type, after: Type): boolean {
  if (isNamesake(before, after)) return true;
  if (before.kind !== after.kind || after.builtIn || comparison.partnersOf(before).size > 1) return false;
  return before.anonymous ? after.anonymous : !comparison.namesakeOf(before);
}

/** `results` holds the findings of each of the comparison's pairs. */
export function settle<Found extends Finding>(
  comparison: Comparison,
  results: readonly Finding[][],
  findings: readonly Found[],
): Found[] {
  const rows = memo<Type, (after: Type) => Standing>(() => memo<Type, Standing>(() => ({ verdict: 'safe' })));
  const standingOf = ([before, after]: readonly [Type, Type]): Standing => rows(before)(after);
  const holders = new Map<Standing, Standing[]>();
  const pending = comparison.pairs.map((pair, i) => {
    const standing = standingOf(pair);
    standing.verdict = worstOf(results[i]!);
    for (const finding of results[i]!) if (finding.pair) append(holders, standingOf(finding.pair), standing);
    return standing;
  });
  for (const held of pending) {
    for (const holder of holders.get(held) ?? []) {
      if (worse(holder.verdict, held.verdict) === holder.verdict) continue;
      holder.verdict = held.verdict;
      pending.push(holder);
    }
  }
  return findings.flatMap((finding) => {
    if (!finding.pair) return finding;
    if (finding.verdict === 'safe' && isSuccession(comparison, ...finding.pair)) return [];
    return { ...finding, verdict: worse(finding.verdict, standingOf(finding.pair).verdict) };
  });
}
