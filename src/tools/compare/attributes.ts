import type { AttributeDeclaration, AttributeUse, Model, Type, Wildcard } from '../../model/components.js';
import { expandedNameOf } from '../../model/names.js';
import { describeWildcard, isSubset, isWeaker } from '../../model/wildcards.js';
import { hasIdentifiers } from '../shared/values.js';
import { type Comparison, isComplex } from './comparison.js';
import { type Finding, breaking, inPart, isSafe, safe, safeIf, undecided } from './finding.js';
import { admits, hasCrossReferences, isObserved } from './schema-facts.js';
import { acceptsAnything, losesIds } from './simple-types.js';
import { MAY_BE_OBSERVED, compareValueConstraints, compareValueTypes } from './values.js';

export const NO_LONGER_VALIDATED =
  'it is no longer validated, and an ID, a key or an XPath expression may depend on it';

/** What matters of an attribute use. A global attribute that a wildcard leads to has that too. */
type ComparedUse = Pick<AttributeUse, 'attribute' | 'required' | 'valueConstraint' | 'inheritable'>;

export function useOf(attribute: AttributeDeclaration): ComparedUse {
  return {
    attribute,
    required: false,
    valueConstraint: attribute.valueConstraint,
    inheritable: attribute.inheritable,
  };
}

function compareRequired(before: boolean, after: boolean): Finding[] {
  if (before === after) return [];
  return [after ? breaking('now required') : safe('now optional')];
}

function compareInheritable(before: boolean, after: boolean): Finding[] {
  if (before === after) return [];
  return [undecided(after ? 'now inheritable' : 'no longer inheritable')];
}

export function compareUses(comparison: Comparison, before: ComparedUse, after: ComparedUse): Finding[] {
  const [old, now] = [before.attribute.type, after.attribute.type];
  return [
    ...compareRequired(before.required, after.required),
    ...compareValueTypes(comparison, old, now),
    ...compareValueConstraints(
      comparison,
      'attribute',
      after.attribute,
      { type: old, constraint: before.valueConstraint },
      { type: now, constraint: after.valueConstraint },
    ),
    ...compareInheritable(before.inheritable, after.inheritable),
  ];
}

/** How a wildcard treats an attribute: by a global declaration, as any text, or as a fault. */
function treatmentByWildcard(
  model: Model,
  wildcard: Wildcard | undefined,
  attribute: AttributeDeclaration,
): ComparedUse | 'unchecked' | undefined {
  const global = model.attribute(attribute.name, attribute.namespace);
  if (!wildcard || !admits(wildcard, attribute, global !== undefined)) return undefined;
  // A wildcard supplies no default, but does check a fixed value.
  if (wildcard.process !== 'skip' && global)
    return {
      ...useOf(global),
      valueConstraint: global.valueConstraint?.kind === 'fixed' ? global.valueConstraint : undefined,
    };
  return wildcard.process === 'strict' ? undefined : 'unchecked';
}

function removedAttribute(
  comparison: Comparison,
  use: ComparedUse,
  wildcard: Wildcard | undefined,
): Finding[] {
  const now = treatmentByWildcard(comparison.after, wildcard, use.attribute);
  if (!now) return [breaking('removed')];
  const mayBeObserved = isObserved(comparison.after, 'attribute', use.attribute);
  const effects =
    now === 'unchecked'
      ? losesIds(use.attribute.type)
      : compareUses(comparison, use, now).filter((each) => !isSafe(each));
  const message = 'removed, but the wildcard admits it';
  return [mayBeObserved ? undecided(`${message}, ${MAY_BE_OBSERVED}`) : safe(message), ...effects];
}

function addedAttribute(comparison: Comparison, use: ComparedUse, wildcard: Wildcard | undefined): Finding[] {
  const { attribute, required, valueConstraint } = use;
  if (required) return [breaking('added, required')];
  const old = treatmentByWildcard(comparison.before, wildcard, attribute);
  const limitsValues = !acceptsAnything(attribute.type) || valueConstraint?.kind === 'fixed';
  if (old === 'unchecked' && limitsValues) return [breaking('added, where the wildcard took any value')];
  const mayBeObserved =
    isObserved(comparison.after, 'attribute', attribute) || hasIdentifiers(comparison.after, attribute.type);
  const appearsInOldDocuments = valueConstraint !== undefined || old !== undefined;
  if (appearsInOldDocuments && mayBeObserved)
    return [undecided(`added${valueConstraint ? ' with a default' : ''}, ${MAY_BE_OBSERVED}`)];
  const effects = typeof old === 'object' ? compareUses(comparison, old, use) : [];
  return [safe('added, optional'), ...effects.filter((each) => !isSafe(each))];
}

/** What a change of `processContents` does. */
export function compareProcessing(
  { before: model }: Comparison,
  before: Wildcard,
  after: Wildcard,
): Finding[] {
  if (before.process === after.process) return [];
  const message = `processContents changed from ${before.process} to ${after.process}`;
  return [
    after.process === 'skip' && hasCrossReferences(model)
      ? undecided(`${message}: ${NO_LONGER_VALIDATED}`)
      : safeIf(isWeaker(after, before), message),
  ];
}

function compareWildcards(
  comparison: Comparison,
  before: Wildcard | undefined,
  after: Wildcard | undefined,
): Finding[] {
  if (!before) return after ? [safe('added')] : [];
  if (!after) return [breaking('removed')];
  const isWider = isSubset(before, after);
  const names =
    isWider && isSubset(after, before)
      ? []
      : [safeIf(isWider, `changed from ${describeWildcard(before)} to ${describeWildcard(after)}`)];
  return [...names, ...compareProcessing(comparison, before, after)];
}

export function compareAttributes(comparison: Comparison, before: Type, after: Type): Finding[] {
  const usesOf = (type: Type): Map<string, AttributeUse> =>
    new Map(
      isComplex(type) ? type.effectiveAttributes.map((use) => [expandedNameOf(use.attribute), use]) : [],
    );
  const [old, now] = [usesOf(before), usesOf(after)];
  const [oldWildcard, wildcard] = [before, after].map((type) =>
    isComplex(type) ? type.attributeWildcard : undefined,
  );
  const findings: Finding[] = [];
  for (const [key, oldUse] of old) {
    const use = now.get(key);
    const changes = use
      ? compareUses(comparison, oldUse, use)
      : removedAttribute(comparison, oldUse, wildcard);
    findings.push(...inPart(`attribute ${oldUse.attribute.name}`, changes, oldUse, use));
  }
  for (const [key, use] of now) {
    if (old.has(key)) continue;
    findings.push(
      ...inPart(
        `attribute ${use.attribute.name}`,
        addedAttribute(comparison, use, oldWildcard),
        undefined,
        use,
      ),
    );
  }
  return [...findings, ...inPart('attribute wildcard', compareWildcards(comparison, oldWildcard, wildcard))];
}
