import type { AttributeDeclaration, AttributeUse, Model, Type, Wildcard } from '../../model/components.js';
import { expandedNameOf } from '../../model/names.js';
import { describeWildcard, isSubset, isWeaker } from '../../model/wildcards.js';
import { hasIdentifiers } from '../shared/values.js';
import { type Comparison, isComplex } from './comparison.js';
import { type Finding, breaking, isSafe, safe, safeIf, undecided, within } from './finding.js';
import { acceptsAnything, losesIds } from './simple-types.js';
import { admits, hasLinks, isObserved } from './survey.js';
import { OBSERVED, compareConstraints, compareValueTypes } from './values.js';

export const UNCHECKED =
  'it is no longer validated, and an ID, a key or an XPath expression may depend on it';

type Use = Pick<AttributeUse, 'attribute' | 'required' | 'valueConstraint' | 'inheritable'>;

export function useOf(attribute: AttributeDeclaration): Use {
  return {
    attribute,
    required: false,
    valueConstraint: attribute.valueConstraint,
    inheritable: attribute.inheritable,
  };
}

export function compareUses(comparison: Comparison, before: Use, after: Use): Finding[] {
  const [old, now] = [before.attribute.type, after.attribute.type];
  return [
    ...(before.required === after.required
      ? []
      : [after.required ? breaking('now required') : safe('now optional')]),
    ...compareValueTypes(comparison, old, now),
    ...compareConstraints(
      comparison,
      'attribute',
      after.attribute,
      { type: old, constraint: before.valueConstraint },
      { type: now, constraint: after.valueConstraint },
    ),
    ...(before.inheritable === after.inheritable
      ? []
      : [undecided(`${after.inheritable ? 'now' : 'no longer'} inheritable`)]),
  ];
}

/** How a wildcard treats an attribute: by a global declaration, as any text, or as a fault. */
function throughWildcard(
  model: Model,
  wildcard: Wildcard | undefined,
  attribute: AttributeDeclaration,
): Use | 'unchecked' | undefined {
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

function removed(comparison: Comparison, use: Use, wildcard: Wildcard | undefined): Finding[] {
  const now = throughWildcard(comparison.after, wildcard, use.attribute);
  if (!now) return [breaking('removed')];
  const isWatched = isObserved(comparison.after, 'attribute', use.attribute);
  const effects =
    now === 'unchecked'
      ? losesIds(use.attribute.type)
      : compareUses(comparison, use, now).filter((each) => !isSafe(each));
  return [
    (isWatched ? undecided : safe)(`removed, but the wildcard admits it${isWatched ? `, ${OBSERVED}` : ''}`),
    ...effects,
  ];
}

function added(comparison: Comparison, use: Use, wildcard: Wildcard | undefined): Finding[] {
  const { attribute, required, valueConstraint } = use;
  if (required) return [breaking('added, required')];
  const old = throughWildcard(comparison.before, wildcard, attribute);
  if (old === 'unchecked' && (!acceptsAnything(attribute.type) || valueConstraint?.kind === 'fixed'))
    return [breaking('added, where the wildcard took any value')];
  const isWatched =
    isObserved(comparison.after, 'attribute', attribute) || hasIdentifiers(comparison.after, attribute.type);
  if ((valueConstraint ?? old) && isWatched)
    return [undecided(`added${valueConstraint ? ' with a default' : ''}, ${OBSERVED}`)];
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
    after.process === 'skip' && hasLinks(model)
      ? undecided(`${message}: ${UNCHECKED}`)
      : safeIf(isWeaker(after, before), message),
  ];
}

function compareWildcards(
  comparison: Comparison,
  before: Wildcard | undefined,
  after: Wildcard | undefined,
): Finding[] {
  if (!before || !after) return before ? [breaking('removed')] : after ? [safe('added')] : [];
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
  const findings = [...new Set([...old.keys(), ...now.keys()])].flatMap((key) => {
    const [a, b] = [old.get(key), now.get(key)];
    const changes =
      a && b
        ? compareUses(comparison, a, b)
        : a
          ? removed(comparison, a, wildcard)
          : added(comparison, b!, oldWildcard);
    return within(`attribute ${(a ?? b)!.attribute.name}`, changes, a, b);
  });
  return [...findings, ...within('attribute wildcard', compareWildcards(comparison, oldWildcard, wildcard))];
}
