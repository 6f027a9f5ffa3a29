import { listOf, quote, suggest } from '../../base/wording.js';
import type { ReadContext } from '../datatype.js';
import { facetCheck, type TextCheck, type ValueSpace } from './facet.js';

/** An enumerated value as the schema spells it, with what its prefixes stand for there. */
export interface EnumeratedText {
  readonly text: string;
  readonly context: ReadContext;
}

/** The values of an enumeration, by their keys. */
export type Enumeration = ReadonlyMap<string, EnumeratedText>;

function likelyCause(text: string, allowed: string[], isComparedAsText: boolean): string {
  if (allowed.includes(text)) return '. Its prefix stands for another namespace there';
  if (allowed.includes(text.trim())) return '. Remove the whitespace around it';
  return isComparedAsText ? suggest(text, allowed) : '';
}

export function enumerationCheck(values: Enumeration, { key }: ValueSpace, typeName: string): TextCheck {
  const allowed = [...values.values()].map((value) => value.text);
  return facetCheck(
    'enumeration',
    allowed,
    (text, context) => values.has(key ? key(text, context) : text),
    (text, context) => {
      if (context.isExplaining === false) return `is not a value of ${typeName}`;
      const expected = listOf(allowed.map(quote)) || 'none at all';
      return `is not a value of ${typeName}: expected ${expected}${likelyCause(text, allowed, !key)}`;
    },
  );
}
