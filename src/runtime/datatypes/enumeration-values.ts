// From the texts of an enumeration to its values.
import { Fault } from '../base/fault.js';
import type { CompiledType } from './compiled-type.js';
import { standaloneContext } from './context.js';
import type { SimpleTypeDefinition } from './definition.js';
import type { EnumeratedText, Enumeration } from './facets/enumeration.js';
import type { TextCheck } from './facets/facet.js';
import type { Literal } from './family.js';

/** A definition's own enumerated values, each in its first spelling. They are values of the base type. */
export function enumerationOf(
  { enumeration = [], namespace, prefixes, valuePrefixes }: SimpleTypeDefinition,
  base: CompiledType,
): Enumeration {
  const { xsdVersion } = namespace.settings;
  const { key: keyOf, test } = base.family;
  const sharedContext = standaloneContext(xsdVersion, prefixes);
  const values = new Map<string, EnumeratedText>();
  enumeration.forEach((raw, i) => {
    const context = valuePrefixes ? standaloneContext(xsdVersion, valuePrefixes[i]) : sharedContext;
    const text = base.normalize(raw);
    if (!test(text, context)) return;
    const key = keyOf ? keyOf(text, context) : text;
    if (!values.has(key)) values.set(key, { text, context });
  });
  return values;
}

export interface EnumerationValues {
  /** As a field holds them. */
  readonly values: readonly unknown[];
  /** The same, if TypeScript has a literal type for each. */
  readonly literals: readonly Literal[] | undefined;
  readonly byKey: ReadonlyMap<string, unknown>;
  /** Only those whose text is valid wherever it stands. */
  readonly byText: ReadonlyMap<string, unknown>;
}

function isLiteral(value: unknown): value is Literal {
  return typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'object';
}

/** The field values of an enumeration, without those that `filters` or the type's whitespace rule out. */
export function enumerationValues(
  type: CompiledType,
  enumeration: Enumeration,
  filters: readonly TextCheck[],
): EnumerationValues {
  const byKey = new Map<string, unknown>();
  const byText = new Map<string, unknown>();
  for (const [key, { text, context }] of enumeration) {
    const isRuledOut = type.normalize(text) !== text || !filters.every(({ test }) => test(text, context));
    if (isRuledOut) continue;
    const value = type.codec.read(text, context);
    if (value instanceof Fault) continue;
    byKey.set(key, value);
    if (!type.contextual && !type.failedCheck(text, context)) byText.set(text, value);
  }
  const values = Object.freeze([...byKey.values()]);
  const literals = !type.codec.custom && values.every(isLiteral) ? values : undefined;
  return { values, literals, byKey, byText };
}
