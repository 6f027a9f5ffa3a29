// The one list of constraining facets (XML Schema Part 2, 4.3). To add a facet, add its row here: the compiler then
// asks for every other place. The runtime imports only types from this file, so the table is in no user's bundle.
import type { XsdVersion } from '../../base/definitions.js';

const WITH_LENGTH = ['string', 'anyURI', 'hexBinary', 'base64Binary', 'QName', 'NOTATION', 'list'] as const;
const DATES_AND_TIMES = [
  'dateTime',
  'date',
  'time',
  'gYearMonth',
  'gYear',
  'gMonthDay',
  'gDay',
  'gMonth',
] as const;
const ORDERED = ['decimal', 'float', 'double', 'duration', ...DATES_AND_TIMES] as const;
const ALL_BUT_UNIONS = [...WITH_LENGTH, ...ORDERED, 'boolean'] as const;
const ALL_BUT_BOOLEAN = [...WITH_LENGTH, ...ORDERED, 'union'] as const;
const ALL = [...ALL_BUT_UNIONS, 'union'] as const;

/** What decides which facets a type takes: its primitive type, or that it is a list or a union. */
export type FacetTarget = (typeof ALL)[number];

export interface FacetFacts {
  /**
   * What a schema gives it: a whole number from 0 or from 1, a value of the type that is restricted, a regular
   * expression, an XPath expression, or one of some keywords.
   */
  readonly value: 'count' | 'positiveCount' | 'baseValue' | 'regex' | 'xpath' | readonly string[];
  /** The rule `cos-applicable-facets`. */
  readonly appliesTo: readonly FacetTarget[];
  /** Whether one restriction may give it several times. Such a facet cannot be `fixed`. */
  readonly repeatable: boolean;
  /** Whether a restriction's own facet replaces the inherited one, or both hold. */
  readonly inRestriction: 'replaces' | 'adds';
  readonly since: XsdVersion;
}

const SINGLE = { repeatable: false, inRestriction: 'replaces', since: '1.0' } as const;
const REPEATABLE = { repeatable: true, since: '1.0' } as const;

/** In the order in which a message lists them. */
export const FACETS = {
  length: { ...SINGLE, value: 'count', appliesTo: WITH_LENGTH },
  minLength: { ...SINGLE, value: 'count', appliesTo: WITH_LENGTH },
  maxLength: { ...SINGLE, value: 'count', appliesTo: WITH_LENGTH },
  totalDigits: { ...SINGLE, value: 'positiveCount', appliesTo: ['decimal'] },
  fractionDigits: { ...SINGLE, value: 'count', appliesTo: ['decimal'] },
  minInclusive: { ...SINGLE, value: 'baseValue', appliesTo: ORDERED },
  minExclusive: { ...SINGLE, value: 'baseValue', appliesTo: ORDERED },
  maxInclusive: { ...SINGLE, value: 'baseValue', appliesTo: ORDERED },
  maxExclusive: { ...SINGLE, value: 'baseValue', appliesTo: ORDERED },
  pattern: { ...REPEATABLE, value: 'regex', appliesTo: ALL, inRestriction: 'adds' },
  enumeration: { ...REPEATABLE, value: 'baseValue', appliesTo: ALL_BUT_BOOLEAN, inRestriction: 'replaces' },
  whiteSpace: { ...SINGLE, value: ['preserve', 'replace', 'collapse'], appliesTo: ALL_BUT_UNIONS },
  explicitTimezone: {
    ...SINGLE,
    value: ['optional', 'required', 'prohibited'],
    appliesTo: DATES_AND_TIMES,
    since: '1.1',
  },
  assertion: { ...REPEATABLE, value: 'xpath', appliesTo: ALL, inRestriction: 'adds', since: '1.1' },
} as const satisfies Record<string, FacetFacts>;

export type FacetName = keyof typeof FACETS;

/** The names of the facets of which these facts are true, such as `FacetNameWhere<{ value: 'count' }>`. */
export type FacetNameWhere<Facts extends Partial<FacetFacts>> = {
  [Name in FacetName]: (typeof FACETS)[Name] extends Facts ? Name : never;
}[FacetName];

/** The names of the facets that apply to a kind of type. */
export type FacetNameFor<Target extends FacetTarget> = {
  [Name in FacetName]: Target extends (typeof FACETS)[Name]['appliesTo'][number] ? Name : never;
}[FacetName];

/** A facet with one number or text for its value. */
export type SingleFacetName = FacetNameWhere<{ repeatable: false }>;
export type RepeatableFacetName = FacetNameWhere<{ repeatable: true }>;

/** The type of a facet's value. */
export type FacetValue<Name extends FacetName> =
  (typeof FACETS)[Name]['value'] extends readonly (infer Keyword)[]
    ? Keyword
    : Name extends FacetNameWhere<{ value: 'count' | 'positiveCount' }>
      ? number
      : string;
