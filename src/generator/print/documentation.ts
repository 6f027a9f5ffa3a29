// The text of JSDoc comments: the schema's own documentation, and what the types cannot say.
import type { Facets, SimpleType, Type, ValueConstraint } from '../../model/components.js';
import type { RepeatableFacetName, SingleFacetName } from '../../runtime/datatypes/facets/table.js';
import { expandedName } from '../../runtime/xml/names.js';
import { facetNamesOf } from '../../schema/facet-names.js';
import { builtInAncestor } from '../plan/derivation.js';
import type { FieldView } from '../plan/field-views.js';
import type { Field, Occurs } from '../plan/field.js';
import type { PropertyTopic, TypeUse } from '../plan/value-type.js';

const SUMMARY_LENGTH = 160;
/** Documentation that is longer than this gets a paragraph of its own. */
const SHORT_TEXT_LENGTH = 80;
/** Built-in types that say no more than the TypeScript type does. */
const OBVIOUS = new Set(['string', 'boolean', 'decimal', 'integer', 'double', 'QName', 'anySimpleType']);

/** Inline code in Markdown, whatever backticks the text has. */
export function ticked(text: string): string {
  const shown = text.replace(/[\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1)) || '""';
  const backticks = shown.match(/`+/g);
  if (!backticks) return `\`${shown}\``;
  const longest = backticks.reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(longest + 1);
  return `${fence} ${shown} ${fence}`;
}

/** The start of a text, for the second place where it would be shown. */
function summary(text: string): string {
  const start = text.slice(0, 4 * SUMMARY_LENGTH);
  const paragraphEnd = start.search(/\n\s*\n/);
  const first = (paragraphEnd < 0 ? start : start.slice(0, paragraphEnd)).replace(/\s+/g, ' ').trim();
  if (first.length <= SUMMARY_LENGTH) return first;
  const sentence = first.lastIndexOf('. ', SUMMARY_LENGTH);
  if (sentence > 0) return first.slice(0, sentence + 1);
  const word = first.lastIndexOf(' ', SUMMARY_LENGTH);
  return `${first.slice(0, word > 0 ? word : SUMMARY_LENGTH)}…`;
}

/** What stands before a facet's value, or nothing for a facet that a comment leaves out. */
const FACET_WORDS: Readonly<Record<SingleFacetName, string | undefined>> = {
  length: 'length',
  minLength: 'length ≥',
  maxLength: 'length ≤',
  minInclusive: '≥',
  minExclusive: '>',
  maxInclusive: '≤',
  maxExclusive: '<',
  totalDigits: 'digits ≤',
  fractionDigits: 'fraction digits ≤',
  whiteSpace: undefined,
  explicitTimezone: 'time zone',
};

function listFacets(facets: Facets, implied: Facets): string[] {
  const own = facetNamesOf(FACET_WORDS).filter(
    (name) => FACET_WORDS[name] && facets[name] !== undefined && facets[name] !== implied[name],
  );
  const patterns = (facets.patterns ?? []).slice(implied.patterns?.length ?? 0);
  const repeatable: Record<RepeatableFacetName, string[]> = {
    pattern: patterns.map((step) => `pattern ${step.map(ticked).join(' or ')}`),
    // `describeEnumeration` gives it a paragraph.
    enumeration: [],
    assertion: (facets.assertions ?? []).map(({ test }) => `asserts ${ticked(test)}`),
  };
  return [...own.map((name) => `${FACET_WORDS[name]} ${facets[name]}`), ...Object.values(repeatable).flat()];
}

/** Such as "`xs:string`, length ≤ 35." Nothing where that would only repeat the TypeScript type. */
export function describeFacets(type: Type): string | undefined {
  if (type.kind === 'complexType') return undefined;
  const builtIn = builtInAncestor(type);
  const facets = listFacets(
    type.effectiveFacets,
    builtIn.kind === 'simpleType' ? builtIn.effectiveFacets : {},
  );
  const saysNothing = OBVIOUS.has(builtIn.name) || type.effectiveFacets.enumeration !== undefined;
  if (saysNothing && facets.length === 0) return undefined;
  const name = builtIn.name === 'anySimpleType' ? `A ${type.variety}` : `\`xs:${builtIn.name}\``;
  return `${[name, ...facets].join(', ')}.`;
}

/** The values of an enumeration that have documentation, or all where the type does not show them. */
export function describeEnumeration(type: SimpleType, areShown: boolean): string | undefined {
  const values = type.facets.enumeration ?? [];
  if (values.some(({ documentation }) => documentation)) {
    const items = values.map(({ value, documentation }) =>
      [`- ${ticked(value)}`, documentation?.replace(/\s+/g, ' ')].filter(Boolean).join(': '),
    );
    return items.join('\n');
  }
  return areShown || values.length === 0
    ? undefined
    : `One of ${values.map(({ value }) => ticked(value)).join(', ')}.`;
}

function describeConstraint(
  constraint: ValueConstraint | undefined,
  of: 'attribute' | 'element',
): string | undefined {
  if (!constraint) return undefined;
  if (constraint.kind === 'fixed') return `Always ${ticked(constraint.value)}.`;
  return `${of === 'attribute' ? 'Default' : 'If it is empty'}: ${ticked(constraint.value)}.`;
}

/** The bounds on a list's length, where there are any. */
function describeCount({ min, max }: Occurs): string | undefined {
  if (max === Infinity) return min > 0 ? `At least ${min}.` : undefined;
  if (min === max) return `Exactly ${min}.`;
  return min > 0 ? `From ${min} to ${max}.` : `At most ${max}.`;
}

export function describeElement(namespace: string, name: string): string {
  return `The element ${ticked(expandedName(namespace, name))}.`;
}

function sentences(...parts: (string | undefined)[]): string | undefined {
  return parts.filter(Boolean).join(' ') || undefined;
}

const WILDCARD_DOCUMENTATION: Partial<Record<Field['kind'], string>> = {
  anyAttribute: 'Attributes that the wildcard admits, by `name` or `{namespace}name`.',
  wildcard: 'What the wildcard admits: an object of a declared element, else an `XmlElement`.',
};

function describeField(
  { field, elements, simpleType, use, count }: FieldView,
  typeUse: TypeUse,
): (string | undefined)[] {
  const [element] = elements;
  const type = simpleType ?? element?.type;
  const text = field.documentation ?? WILDCARD_DOCUMENTATION[field.kind];
  const facts = sentences(
    type && describeFacets(type),
    describeConstraint(use?.valueConstraint ?? element?.valueConstraint, use ? 'attribute' : 'element'),
    field.isList && count ? describeCount(count) : undefined,
  );
  if (text === undefined) return [facts];
  if (typeUse === 'init') return [sentences(summary(text), facts)];
  return text.length > SHORT_TEXT_LENGTH ? [text, facts] : [sentences(text, facts)];
}

/** The paragraphs of a property's comment. */
export function describeProperty(topic: PropertyTopic): (string | undefined)[] {
  switch (topic.kind) {
    case 'field':
      return describeField(topic.view, topic.typeUse);
    case 'simpleValue':
      return [describeFacets(topic.type)];
    case 'text':
      return [topic.text];
    case 'nil':
      return ['Whether the element is nil. It then has attributes, but no content.'];
  }
}
