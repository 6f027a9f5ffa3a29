import type { Enumerated } from './facets/enumeration.js';
import { Fault } from '../base/fault.js';
import type { CompiledType } from './compiled-type.js';
import type { Check, Literal } from './family.js';

export interface ListedValues {
  readonly values: readonly unknown[];
  /** The same, if TypeScript has a literal type for each. */
  readonly literals: readonly Literal[] | undefined;
  readonly byKey: ReadonlyMap<string, unknown>;
  /** By text, those that are valid wherever they stand. */
  readonly known: ReadonlyMap<string, unknown>;
}

function isLiteral(value: unknown): value is Literal {
  return typeof value === 'number' ? Number.isFinite(value) : typeof value !== 'object';
}

/** The field values of an enumeration, without those that `filters` or the type's whitespace rule out. */
export function listedValues(
  type: CompiledType,
  enumerated: ReadonlyMap<string, Enumerated>,
  filters: readonly Check[],
): ListedValues {
  const byKey = new Map<string, unknown>();
  const known = new Map<string, unknown>();
  for (const [key, { text, context }] of enumerated) {
    if (type.normalize(text) !== text || !filters.every(({ test }) => test(text, context))) continue;
    const value = type.codec.read(text, context);
    if (value instanceof Fault) continue;
    byKey.set(key, value);
    if (!type.contextual && !type.broken(text, context)) known.set(text, value);
  }
  const values = Object.freeze([...byKey.values()]);
  return {
    values,
    literals: !type.codec.custom && values.every(isLiteral) ? values : undefined,
    byKey,
    known,
  };
}
