import type { ElementDeclaration, Type } from '../../model/components.js';
import { valueTypeOf } from '../../model/derivation.js';
import { listOf } from '../../runtime/wording.js';
import { canStandIn, isAbstract, standInsFor } from '../shared/usage.js';
import { type Comparison, isComplex, isNamesake } from './comparison.js';
import { keyOfExpression } from './facets.js';
import { type Finding, breaking, safe, undecided } from './finding.js';
import { compareIdentity } from './identity.js';
import { nameOfType } from './simple-types.js';
import { isObserved } from './survey.js';
import { OBSERVED, compareConstraints, compareValueTypes, retyped } from './values.js';

export function compareBlocks(before: readonly string[], after: readonly string[]): Finding[] {
  const [added, removed] = [
    after.filter((each) => !before.includes(each)),
    before.filter((each) => !after.includes(each)),
  ];
  return [
    ...(added.length ? [breaking(`now blocks ${listOf(added, 'and')}`)] : []),
    ...(removed.length ? [safe(`no longer blocks ${listOf(removed, 'and')}`)] : []),
  ];
}

export function compareAbstract(before: boolean, after: boolean): Finding[] {
  return before === after ? [] : [after ? breaking('now abstract') : safe('no longer abstract')];
}

/** The types that `xsi:type` could name and no longer can. One that is gone has an entry of its own. */
function compareStandIns(
  comparison: Comparison,
  before: Type,
  after: Type,
  block: readonly string[],
): Finding[] {
  const lost = standInsFor(comparison.before, before, block).filter((type) => {
    const now = comparison.namesakeOf(type);
    const isDerived = type !== before && isComplex(type) && !before.builtIn;
    if (!now && isDerived) comparison.lostStandIns.add(type);
    return now && !canStandIn(comparison.after, now, after, block);
  });
  const derived = lost.filter((type) => type !== before && isComplex(type) && !before.builtIn);
  const message = (types: Type[]): string => `xsi:type can no longer name ${listOf(types.map(nameOfType))}`;
  return derived.length
    ? [breaking(message(derived))]
    : lost.length
      ? [{ verdict: 'rename', message: message(lost) }]
      : [];
}

function compareTypes(
  comparison: Comparison,
  before: Type,
  after: Type,
  block: readonly string[],
): Finding[] {
  const findings = [
    ...retyped(comparison, before, after),
    ...compareStandIns(comparison, before, after, block),
  ];
  if (!isComplex(before) && !isComplex(after))
    return [...findings, ...compareValueTypes(comparison, before, after)];
  if (!(before.builtIn && isNamesake(before, after)) && !(isAbstract(before) && !isNamesake(before, after)))
    comparison.pair(before, after);
  return [
    ...findings,
    ...(isAbstract(before) && !isNamesake(before, after)
      ? compareBlocks(blockOf(before), blockOf(after))
      : []),
  ];
}

const blockOf = (type: Type): readonly string[] => (isComplex(type) ? type.block : []);

function compareAlternatives(
  comparison: Comparison,
  before: ElementDeclaration,
  after: ElementDeclaration,
): Finding[] {
  const testsOf = ({ alternatives }: ElementDeclaration): string =>
    JSON.stringify(alternatives.map(({ condition }) => condition && keyOfExpression(condition)));
  if (testsOf(before) !== testsOf(after)) return [undecided('its type alternatives changed')];
  return before.alternatives.flatMap(({ type }, i) =>
    compareHolders(comparison, before, after, type, after.alternatives[i]!.type),
  );
}

function compareHolders(
  comparison: Comparison,
  before: ElementDeclaration,
  after: ElementDeclaration,
  old: Type,
  now: Type,
): Finding[] {
  const [a, b] = [
    { type: valueTypeOf(old), constraint: before.valueConstraint },
    { type: valueTypeOf(now), constraint: after.valueConstraint },
  ];
  return [
    ...compareTypes(comparison, old, now, before.block),
    ...compareConstraints(comparison, 'element', after, a, b),
  ];
}

function compareNillable(
  comparison: Comparison,
  before: ElementDeclaration,
  after: ElementDeclaration,
): Finding[] {
  if (before.nillable === after.nillable) return [];
  if (before.nillable) return [breaking('no longer nillable')];
  // cvc-identity-constraint.4.2.3: no field of a key may be nillable.
  return [
    isObserved(comparison.after, 'element', after)
      ? undecided(`now nillable, ${OBSERVED}`)
      : safe('now nillable'),
  ];
}

export function compareElements(
  comparison: Comparison,
  before: ElementDeclaration,
  after: ElementDeclaration,
): Finding[] {
  return [
    ...compareAbstract(before.abstract, after.abstract),
    ...compareNillable(comparison, before, after),
    ...compareBlocks(before.block, after.block),
    ...compareHolders(comparison, before, after, before.type, after.type),
    ...compareAlternatives(comparison, before, after),
    ...compareIdentity(comparison, before, after),
  ];
}
