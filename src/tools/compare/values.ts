// What elements and attributes have in common: a simple type, and a default or fixed value.
import type { Named, SimpleType, Type, ValueConstraint } from '../../model/components.js';
import { quote } from '../../runtime/base/wording.js';
import { accepts, hasIdentifiers, keyOfValue, literal } from '../shared/values.js';
import { type Comparison, isNamesake } from './comparison.js';
import { type Finding, breaking, safe, undecided, worstOf } from './finding.js';
import { nameOfType } from './simple-types.js';
import { isObserved } from './survey.js';

export const OBSERVED = 'and a key or an XPath expression may depend on that';

export interface Valued {
  /** Absent for mixed content. */
  readonly type: SimpleType | undefined;
  readonly constraint: ValueConstraint | undefined;
}

/** Notes that another type stands in an old one's place, and gives the words for that. */
export function retyped(comparison: Comparison, before: Type, after: Type): string {
  if (before.scope === 'global' && !comparison.namesakeOf(before))
    comparison.successors.set(before, (comparison.successors.get(before) ?? new Set<Type>()).add(after));
  return `type changed from ${nameOfType(before)} to ${nameOfType(after)}`;
}

/** The changes to a simple type, unless the type has an entry of its own. */
export function compareValueTypes(
  comparison: Comparison,
  before: SimpleType,
  after: SimpleType,
): readonly Finding[] {
  if (isNamesake(before, after)) return [];
  const { findings } = comparison.simpleTypes.compare(before, after);
  if (before.anonymous && after.anonymous) return findings;
  // For two built-in types, their names say it all.
  const details = before.builtIn && after.builtIn ? '' : findings.map(({ message }) => message).join('; ');
  return [
    { verdict: worstOf(findings), message: retyped(comparison, before, after) + (details && `: ${details}`) },
  ];
}

function isSameValue(
  { after: model }: Comparison,
  type: SimpleType | undefined,
  a: ValueConstraint,
  b: ValueConstraint,
): boolean {
  const key = type && keyOfValue(model, type, a);
  return key === undefined ? a.value === b.value : key === keyOfValue(model, type!, b);
}

export function compareConstraints(
  comparison: Comparison,
  kind: 'element' | 'attribute',
  owner: Named,
  before: Valued,
  after: Valued,
): Finding[] {
  const [old, now] = [before.constraint, after.constraint];
  const keepsValues =
    before.type && after.type
      ? comparison.simpleTypes.compare(before.type, after.type).keepsValues
      : before.type === after.type;
  const isWatched = (): boolean => isObserved(comparison.after, kind, owner);
  const findings: Finding[] = [];
  if (!keepsValues && now?.kind === 'fixed')
    findings.push(undecided('its fixed value is now compared as another type'));
  else if (!keepsValues && isWatched())
    findings.push(undecided(`its values compare differently, ${OBSERVED}`));

  const isSame = old && now && isSameValue(comparison, after.type, old, now);
  if (old?.kind === now?.kind && (!old || isSame)) return findings;
  const spell = ({ kind, value }: ValueConstraint): string => `${kind} value ${quote(value)}`;
  const message =
    old && now
      ? `${spell(old)} changed to ${spell(now)}`
      : old
        ? `${spell(old)} removed`
        : `${spell(now!)} added`;
  const isReference =
    (before.type && hasIdentifiers(comparison.before, before.type)) ||
    (after.type && hasIdentifiers(comparison.after, after.type));
  if (now?.kind === 'fixed') findings.push(breaking(message));
  else if (kind === 'element' && !now && after.type && !accepts(comparison.after, after.type, literal('')))
    findings.push(breaking(`${message}, so it can no longer be empty`));
  else if (!isSame && (isReference || isWatched())) findings.push(undecided(`${message}, ${OBSERVED}`));
  else findings.push(safe(message));
  return findings;
}
