// How a facet with one value must agree with its base type and with the facets beside it (Part 2, 4.3).
import { Fault } from '../../runtime/base/fault.js';
import { type FacetNameWhere, FACETS, type SingleFacetName } from '../../runtime/datatypes/facets/table.js';
import type { Facets, SimpleType } from '../components.js';
import type { ModelContext } from '../context.js';
import { describeType } from '../names.js';
import { compareBounds, valueFault } from '../values.js';

type BoundFacet = FacetNameWhere<{ value: 'baseValue'; repeatable: false }>;

/** Pairs of facets. The first must not exceed the second, nor equal it where `strict`. */
const ORDERED_PAIRS: readonly (readonly [
  low: SingleFacetName,
  high: SingleFacetName,
  code: string,
  strict?: true,
])[] = [
  ['minLength', 'maxLength', 'minLength-less-than-equal-to-maxLength'],
  ['minLength', 'length', 'length-minLength-maxLength.1.1'],
  ['length', 'maxLength', 'length-minLength-maxLength.2.1'],
  ['fractionDigits', 'totalDigits', 'fractionDigits-totalDigits'],
  ['minInclusive', 'maxInclusive', 'minInclusive-less-than-equal-to-maxInclusive'],
  ['minExclusive', 'maxExclusive', 'minExclusive-less-than-equal-to-maxExclusive'],
  ['minInclusive', 'maxExclusive', 'minInclusive-less-than-maxExclusive', true],
  ['minExclusive', 'maxInclusive', 'minExclusive-less-than-maxInclusive', true],
];

/** The bound that cannot be given together with each bound. */
const EXCLUDED_BOUND: Readonly<Record<BoundFacet, BoundFacet>> = {
  minInclusive: 'minExclusive',
  minExclusive: 'minInclusive',
  maxInclusive: 'maxExclusive',
  maxExclusive: 'maxInclusive',
};

function isBound(kind: SingleFacetName): kind is BoundFacet {
  return kind in EXCLUDED_BOUND;
}

function compareFacetValues(
  context: ModelContext,
  base: SimpleType,
  kind: SingleFacetName,
  a: string | number,
  b: string | number,
): number {
  if (isBound(kind)) return compareBounds(context, base, String(a), String(b));
  const { value: keywords } = FACETS[kind];
  if (typeof keywords !== 'string')
    return keywords.findIndex((word) => word === a) - keywords.findIndex((word) => word === b);
  return a === b ? 0 : Number(a) - Number(b);
}

/** Whether a value that differs from the base's by `order` allows less than it does. */
const NARROWS: Readonly<
  Record<Exclude<SingleFacetName, BoundFacet>, (order: number, inherited: string | number) => boolean>
> = {
  length: () => false,
  minLength: (order) => order > 0,
  maxLength: (order) => order < 0,
  totalDigits: (order) => order < 0,
  fractionDigits: (order) => order < 0,
  whiteSpace: (order) => order > 0,
  explicitTimezone: (_, inherited) => inherited === 'optional',
};

function baseFault(
  context: ModelContext,
  base: SimpleType,
  kind: SingleFacetName,
  value: string | number,
): Fault | undefined {
  const inherited = base.effectiveFacets[kind];
  const order = inherited === undefined ? NaN : compareFacetValues(context, base, kind, value, inherited);
  if (order === 0) return undefined;
  const code = `${kind === 'explicitTimezone' ? 'timezone' : kind}-valid-restriction`;
  if (base.effectiveFacets.fixed?.includes(kind)) {
    return new Fault(
      code,
      `${kind} cannot be ${value}, because ${describeType(base)} fixes it at ${inherited}`,
    );
  }
  if (isBound(kind)) {
    const fault = valueFault(context, base, { value: String(value), prefixes: [] });
    // A bound only marks a point in the order of values, so an assertion need not hold for it.
    if (fault?.code === 'cvc-assertions-valid') return undefined;
    return fault && new Fault(code, `${kind} must be a value of the base type: ${fault.message}`);
  }
  if (inherited === undefined || NARROWS[kind](order, inherited)) return undefined;
  return new Fault(
    code,
    `${kind} ${value} allows what ${kind} ${inherited} of ${describeType(base)} does not. A restriction can only narrow`,
  );
}

/** Beside `length`, `minLength` and `maxLength` can only repeat what a type without `length` said. */
function lengthFault(base: SimpleType, own: Facets): Fault | undefined {
  if ((own.length ?? base.effectiveFacets.length) === undefined) return undefined;
  const kind = (['minLength', 'maxLength'] as const).find(
    (name) => own[name] !== undefined && own[name] !== base.effectiveFacets[name],
  );
  return (
    kind &&
    new Fault(
      'length-minLength-maxLength',
      `${kind} cannot be given together with length. Remove one of the two`,
    )
  );
}

function orderFault(
  context: ModelContext,
  base: SimpleType,
  own: Facets,
  kind: SingleFacetName,
): Fault | undefined {
  const facets = { ...base.effectiveFacets, ...own };
  for (const [low, high, code, strict] of ORDERED_PAIRS) {
    const [a, b] = [facets[low], facets[high]];
    if ((kind !== low && kind !== high) || a === undefined || b === undefined) continue;
    const order = compareFacetValues(context, base, kind, a, b);
    if (order > 0 || (strict && order === 0)) {
      return new Fault(code, `${low} ${a} must be less than ${strict ? '' : 'or equal to '}${high} ${b}`);
    }
  }
  return undefined;
}

/** What is wrong with the facet `kind` of `own`, which has this `value`. The other facets have passed already. */
export function facetFault(
  context: ModelContext,
  base: SimpleType,
  own: Facets,
  kind: SingleFacetName,
  value: string | number,
): Fault | undefined {
  if (isBound(kind) && own[EXCLUDED_BOUND[kind]] !== undefined) {
    const end = kind.slice(0, 3);
    return new Fault(
      `${end}Inclusive-${end}Exclusive`,
      `${kind} cannot be given together with ${EXCLUDED_BOUND[kind]}. Remove one of the two`,
    );
  }
  return (
    baseFault(context, base, kind, value) ?? lengthFault(base, own) ?? orderFault(context, base, own, kind)
  );
}
