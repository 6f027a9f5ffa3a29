import { zip } from '../../model/collections.js';
import type { ElementDeclaration, Type } from '../../model/components.js';
import { valueTypeOf } from '../../model/derivation.js';
import { listOf } from '../../runtime/base/wording.js';
import { isAbstract } from '../shared/usage.js';
import { type Comparison, isComplex, isNamesake } from './comparison.js';
import { keyOfExpression } from './facets.js';
import { type Finding, breaking, safe, undecided, worse } from './finding.js';
import { compareIdentity } from './identity-constraints.js';
import { isObserved } from './schema-facts.js';
import { nameOfType } from './simple-types.js';
import { MAY_BE_OBSERVED, compareValueConstraints, compareValueTypes, recordTypeChange } from './values.js';
import { compareXsiTypeDefaults, compareXsiTypeValues, isDerivedComplex, lostXsiTypes } from './xsi-type.js';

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
  if (before === after) return [];
  return [after ? breaking('now abstract') : safe('no longer abstract')];
}

function compareDeclaredTypes(comparison: Comparison, before: Type, after: Type): readonly Finding[] {
  if (!isComplex(before) && !isComplex(after)) return compareValueTypes(comparison, before, after);
  if (isNamesake(before, after)) return [];
  const finding = safe(recordTypeChange(comparison, before, after));
  // No element has an abstract type, so only what derives from it matters.
  if (isAbstract(before)) return [finding, ...compareBlocks(blockOf(before), blockOf(after))];
  comparison.pair(before, after);
  return [{ ...finding, pair: [before, after] }];
}

/** The declared types, and those that `xsi:type` can name in their place. */
function compareAllowedTypes(
  comparison: Comparison,
  before: Type,
  after: Type,
  block: readonly string[],
): readonly Finding[] {
  const findings = compareDeclaredTypes(comparison, before, after);
  const lost = lostXsiTypes(comparison, before, after, block);
  if (lost.length === 0) return findings;
  const derived = lost.filter((type) => isDerivedComplex(type, before));
  if (derived.length === 0 && findings.length)
    return findings.map((finding) => ({ ...finding, verdict: worse(finding.verdict, 'rename') }));
  const names = listOf((derived.length ? derived : lost).map(nameOfType));
  return [
    ...findings,
    { verdict: derived.length ? 'breaking' : 'rename', message: `xsi:type can no longer name ${names}` },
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
  return zip(before.alternatives, after.alternatives).flatMap(([old, now]) =>
    compareWithTypes(comparison, before, after, old.type, now.type),
  );
}

/** Two elements, where they have these types: their declared ones, or those of an alternative. */
function compareWithTypes(
  comparison: Comparison,
  before: ElementDeclaration,
  after: ElementDeclaration,
  old: Type,
  now: Type,
): Finding[] {
  const [oldValue, newValue] = [
    { type: valueTypeOf(old), constraint: before.valueConstraint },
    { type: valueTypeOf(now), constraint: after.valueConstraint },
  ];
  return [
    ...compareAllowedTypes(comparison, old, now, before.block),
    ...compareValueConstraints(comparison, 'element', after, oldValue, newValue),
    ...compareXsiTypeValues(comparison, after, old),
    ...compareXsiTypeDefaults(comparison, before, after, now),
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
      ? undecided(`now nillable, ${MAY_BE_OBSERVED}`)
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
    ...compareWithTypes(comparison, before, after, before.type, after.type),
    ...compareAlternatives(comparison, before, after),
    ...compareIdentity(comparison, before, after),
  ];
}
