// The facets of two simple types that have the same kind of values.
import type { Facets, Model, SimpleType, XPathExpression } from '../../model/components.js';
import type { CountRange } from '../../model/particles.js';
import { RUNTIME_TYPES } from '../../model/runtime-type.js';
import { listOf, quote } from '../../runtime/base/wording.js';
import { compareValues } from '../../runtime/datatypes/compare.js';
import type { FacetName, FacetNameWhere } from '../../runtime/datatypes/facets/table.js';
import { facetNamesOf } from '../../schema/facet-names.js';
import { scaledRange } from '../sample/ordered-text.js';
import { lengthsOf, patternTreeOf } from '../shared/patterns.js';
import { accepts, keyOfValue, lengthRange, literal } from '../shared/values.js';
import { type Finding, breaking, safe, safeIf, undecided } from './finding.js';
import type { ModelPair } from './model-pair.js';
import { textsOutside } from './pattern-inclusion.js';

type CountFacet = FacetNameWhere<{ value: 'count' | 'positiveCount' }>;

const LOWER = ['minInclusive', 'minExclusive'] as const;
const UPPER = ['maxInclusive', 'maxExclusive'] as const;

export function primitiveOf(type: SimpleType): string {
  return type.variety === 'atomic' ? (type.primitive?.name ?? 'anySimpleType') : type.variety;
}

/** Whether a value is its text, once whitespace is processed. */
export function isText(type: SimpleType): boolean {
  return ['string', 'anyURI'].includes(primitiveOf(type));
}

export function describeFacetChange(
  name: string,
  before: string | number | undefined,
  after: string | number | undefined,
): string {
  if (before === undefined) return `${name} ${after} added`;
  return after === undefined ? `${name} ${before} removed` : `${name} changed from ${before} to ${after}`;
}

/** The lengths that a value can have, by the length facets and by the patterns. */
function lengthsAllowed(type: SimpleType): CountRange {
  const steps = isText(type) ? (type.effectiveFacets.patterns ?? []) : [];
  return steps
    .map((step) => lengthsOf(patternTreeOf(step).root))
    .reduce(
      (a, b) => ({ min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) }),
      lengthRange(type.effectiveFacets),
    );
}

/** The most digits that a number can have. */
function digitsAllowed(facets: Facets): number {
  const stated = facets.totalDigits ?? Infinity;
  if (facets.fractionDigits !== 0) return stated;
  const { low, high } = scaledRange(facets, 0);
  if (low === undefined || high === undefined) return stated;
  return Math.max(...[low, high].map((bound) => `${bound}`.replace('-', '').length));
}

function compareLimits(before: SimpleType, after: SimpleType): Finding[] {
  const [old, now] = [before.effectiveFacets, after.effectiveFacets];
  const { min, max } = lengthsAllowed(before);
  // Whether every old value is within a new limit.
  const holds: Record<CountFacet, (limit: number) => boolean> = {
    length: (limit: number) => min >= limit && max <= limit,
    minLength: (limit: number) => min >= limit,
    maxLength: (limit: number) => max <= limit,
    totalDigits: (limit: number) => digitsAllowed(old) <= limit,
    fractionDigits: (limit: number) =>
      Math.min(old.fractionDigits ?? Infinity, old.totalDigits ?? Infinity) <= limit,
  };
  return facetNamesOf(holds).flatMap((name) => {
    const limit = now[name];
    return old[name] === limit
      ? []
      : safeIf(limit === undefined || holds[name](limit), describeFacetChange(name, old[name], limit));
  });
}

function compareBounds(
  model: Model,
  before: SimpleType,
  after: SimpleType,
  names: typeof LOWER | typeof UPPER,
): Finding[] {
  const [old, now] = [before.effectiveFacets, after.effectiveFacets];
  const inward = names === LOWER ? 1 : -1;
  const primitive = model[RUNTIME_TYPES].of(
    before.variety === 'atomic' ? (before.primitive ?? before) : before,
  );
  const [inclusive, exclusive] = names;
  // Whether every old value is within a new bound.
  const isImplied = (name: (typeof names)[number], bound: string): boolean => {
    if (primitiveOf(before) === 'decimal' && old.fractionDigits === 0) {
      const side = names === LOWER ? 'low' : 'high';
      const [own, limit] = [scaledRange(old, 0)[side], scaledRange({ [name]: bound }, 0)[side]];
      return own !== undefined && limit !== undefined && (own - limit) * BigInt(inward) >= 0n;
    }
    return names.some((oldName) => {
      const own = old[oldName];
      const order = own === undefined ? undefined : compareValues(primitive, own, bound, model.xsdVersion);
      const excludesNoMore = name === inclusive || oldName === exclusive;
      return order === inward || (order === 0 && excludesNoMore);
    });
  };
  return names.flatMap((name) => {
    const bound = now[name];
    return old[name] === bound
      ? []
      : safeIf(bound === undefined || isImplied(name, bound), describeFacetChange(name, old[name], bound));
  });
}

function compareEnumerations(models: ModelPair, before: SimpleType, after: SimpleType): Finding[] {
  const [old, now] = [before.effectiveFacets.enumeration, after.effectiveFacets.enumeration];
  const listed = (values: readonly { value: string }[]): string =>
    listOf(
      values.map(({ value }) => quote(value)),
      'and',
    );
  if (!now) return old ? [safe('enumeration removed')] : [];
  if (!old) return [breaking(`now limited to ${listed(now)}`)];
  // The `values` that `others` has neither in the same spelling, prefixes included, nor as an equal value of `type`.
  const missing = (values: typeof old, model: Model, type: SimpleType, others: typeof old): typeof old => {
    const spelt = new Set(others.map(({ value, prefixes }) => JSON.stringify([value, prefixes])));
    const keys = new Set(others.map((value) => keyOfValue(model, type, value)));
    keys.delete(undefined);
    return values.filter(
      (each) =>
        !spelt.has(JSON.stringify([each.value, each.prefixes])) && !keys.has(keyOfValue(model, type, each)),
    );
  };
  const [lost, gained] = [missing(old, models.after, after, now), missing(now, models.before, before, old)];
  return [
    ...(lost.length ? [breaking(`enumeration loses ${listed(lost)}`)] : []),
    ...(gained.length ? [safe(`enumeration gains ${listed(gained)}`)] : []),
  ];
}

function comparePatterns(models: ModelPair, before: SimpleType, after: SimpleType): Finding[] {
  const [old, now] = [before.effectiveFacets.patterns ?? [], after.effectiveFacets.patterns ?? []];
  const spell = (step: readonly string[]): string => step.toSorted().join('|');
  const onlyIn = (steps: typeof old, others: typeof old): typeof old =>
    steps.filter((step) => !others.map(spell).includes(spell(step)));
  const [removed, added] = [onlyIn(old, now).map(spell), onlyIn(now, old)];
  const lengths = isText(before) ? lengthRange(before.effectiveFacets) : { min: 0, max: Infinity };
  const findings = added.map((step) => {
    const message = describeFacetChange('pattern', removed.shift(), spell(step));
    const texts = textsOutside(old, lengths, step);
    if (texts?.length === 0) return safe(message);
    const lost = texts
      ?.map(literal)
      .find((text) => accepts(models.before, before, text) && !accepts(models.after, after, text));
    return lost ? breaking(`${message}, which refuses ${quote(lost.value)}`) : undecided(message);
  });
  return [...findings, ...removed.map((source) => safe(describeFacetChange('pattern', source, undefined)))];
}

export function keyOfExpression({ test, prefixes }: XPathExpression): string {
  return JSON.stringify([test.trim(), prefixes.toSorted()]);
}

export function compareAssertions(
  old: readonly XPathExpression[] = [],
  now: readonly XPathExpression[] = [],
): Finding[] {
  const onlyIn = (list: typeof old, others: typeof old): typeof old => {
    const keys = new Set(others.map(keyOfExpression));
    return list.filter((each) => !keys.has(keyOfExpression(each)));
  };
  return [
    ...onlyIn(now, old).map(({ test, source }) => ({
      ...undecided(`assertion ${quote(test)} added`),
      after: source,
    })),
    ...onlyIn(old, now).map(({ test, source }) => ({
      ...safe(`assertion ${quote(test)} removed`),
      before: source,
    })),
  ];
}

/** Whitespace and assertions are left to the caller. */
export function compareFacets(models: ModelPair, before: SimpleType, after: SimpleType): Finding[] {
  const [old, now] = [before, after].map(
    ({ effectiveFacets }) => effectiveFacets.explicitTimezone ?? 'optional',
  );
  type ComparedTogether = CountFacet | (typeof LOWER)[number] | (typeof UPPER)[number];
  const others: Record<Exclude<FacetName, ComparedTogether | 'whiteSpace' | 'assertion'>, Finding[]> = {
    enumeration: compareEnumerations(models, before, after),
    pattern: comparePatterns(models, before, after),
    explicitTimezone:
      old === now ? [] : [safeIf(now === 'optional', describeFacetChange('explicitTimezone', old, now))],
  };
  return [
    ...compareLimits(before, after),
    ...compareBounds(models.before, before, after, LOWER),
    ...compareBounds(models.before, before, after, UPPER),
    ...Object.values(others).flat(),
  ];
}
