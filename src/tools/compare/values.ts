// What elements and attributes have in common: a simple type, and a default or fixed value.
import type { Named, SimpleType, Type, ValueConstraint } from '../../model/components.js';
import { quote } from '../../runtime/base/wording.js';
import { accepts, hasIdentifiers, keyOfValue, literal } from '../shared/values.js';
import { type Comparison, isNamesake } from './comparison.js';
import { type Finding, breaking, safe, undecided, worstOf } from './finding.js';
import { isObserved } from './schema-facts.js';
import { nameOfType } from './simple-types.js';

export const MAY_BE_OBSERVED = 'and a key or an XPath expression may depend on that';

export interface ValueDeclaration {
  /** Absent for mixed content. */
  readonly type: SimpleType | undefined;
  readonly constraint: ValueConstraint | undefined;
}

/** Records that another type has taken an old one's place, and gives the message for that. */
export function recordTypeChange(comparison: Comparison, before: Type, after: Type): string {
  if (before.scope === 'global' && !comparison.namesakeOf(before))
    comparison.successors.set(before, (comparison.successors.get(before) ?? new Set<Type>()).add(after));
  return `type changed from ${nameOfType(before)} to ${nameOfType(after)}`;
}

/** The changes to a simple type, unless it is global and so is reported on its own. */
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
    {
      verdict: worstOf(findings),
      message: recordTypeChange(comparison, before, after) + (details && `: ${details}`),
    },
  ];
}

function isSameValue(
  { after: model }: Comparison,
  type: SimpleType | undefined,
  a: ValueConstraint,
  b: ValueConstraint,
): boolean {
  const [keyA, keyB] = [a, b].map((constraint) => type && keyOfValue(model, type, constraint));
  return keyA === undefined ? a.value === b.value : keyA === keyB;
}

function describeConstraintChange(
  before: ValueConstraint | undefined,
  after: ValueConstraint | undefined,
): string {
  const [old, now] = [before, after].map(
    (constraint) => constraint && `${constraint.kind} value ${quote(constraint.value)}`,
  );
  if (old && now) return `${old} changed to ${now}`;
  return old ? `${old} removed` : `${now} added`;
}

export function compareValueConstraints(
  comparison: Comparison,
  kind: 'element' | 'attribute',
  owner: Named,
  before: ValueDeclaration,
  after: ValueDeclaration,
): Finding[] {
  const [old, now] = [before.constraint, after.constraint];
  const keepsValues =
    before.type && after.type
      ? comparison.simpleTypes.compare(before.type, after.type).keepsValues
      : before.type === after.type;
  const mayBeObserved = (): boolean => isObserved(comparison.after, kind, owner);
  const findings: Finding[] = [];
  if (!keepsValues && now?.kind === 'fixed')
    findings.push(undecided('its fixed value is now compared as another type'));
  else if (!keepsValues && mayBeObserved())
    findings.push(undecided(`its values compare differently, ${MAY_BE_OBSERVED}`));

  const isSame = old && now && isSameValue(comparison, after.type, old, now);
  if (old?.kind === now?.kind && (!old || isSame)) return findings;
  const message = describeConstraintChange(old, now);
  const refusesEmpty =
    kind === 'element' && !now && after.type && !accepts(comparison.after, after.type, literal(''));
  const isReference =
    (before.type && hasIdentifiers(comparison.before, before.type)) ||
    (after.type && hasIdentifiers(comparison.after, after.type));
  if (now?.kind === 'fixed') findings.push(breaking(message));
  else if (refusesEmpty) findings.push(breaking(`${message}, so it can no longer be empty`));
  else if (!isSame && (isReference || mayBeObserved()))
    findings.push(undecided(`${message}, ${MAY_BE_OBSERVED}`));
  else findings.push(safe(message));
  return findings;
}
