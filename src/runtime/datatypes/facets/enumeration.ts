import type { CompiledType } from '../compiled-type.js';
import { loneContext } from '../context.js';
import type { ReadContext } from '../datatype.js';
import type { SimpleTypeDefinition } from '../definition.js';
import type { Check, Family } from '../family.js';
import { listOf, quote, suggest } from '../../base/wording.js';
import { facetCheck } from './facet.js';

export interface Enumerated {
  readonly text: string;
  readonly context: ReadContext;
}

/** The enumerated values by key, each in its first spelling. They are values of the base type. */
export function enumeratedValues(
  { enumeration = [], namespace, prefixes, valuePrefixes }: SimpleTypeDefinition,
  base: CompiledType,
): Map<string, Enumerated> {
  const { xsdVersion } = namespace.settings;
  const { key, test } = base.family;
  const shared = loneContext(xsdVersion, prefixes);
  const values = new Map<string, Enumerated>();
  enumeration.forEach((raw, i) => {
    const context = valuePrefixes ? loneContext(xsdVersion, valuePrefixes[i]) : shared;
    const text = base.normalize(raw);
    if (!test(text, context)) return;
    const found = key ? key(text, context) : text;
    if (!values.has(found)) values.set(found, { text, context });
  });
  return values;
}

export function enumerationCheck(
  values: ReadonlyMap<string, Enumerated>,
  { key }: Family,
  name: string,
): Check {
  return facetCheck(
    'enumeration',
    (text, context) => values.has(key ? key(text, context) : text),
    (text, context) => {
      if (context.isReporting === false) return `is not a value of ${name}`;
      const texts = [...values.values()].map((value) => value.text);
      const trimmed = text.trim();
      const hint = texts.includes(text)
        ? '. Its prefix stands for another namespace there'
        : texts.includes(trimmed)
          ? '. Remove the whitespace around it'
          : key
            ? ''
            : suggest(text, texts);
      return `is not a value of ${name}: expected ${listOf(texts.map(quote)) || 'none at all'}${hint}`;
    },
  );
}
