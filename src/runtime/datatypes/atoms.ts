import type { CompiledType } from './compiled-type.js';
import type { ReadContext } from './datatype.js';
import { itemsOf } from './list.js';
import { memberFor } from './union-member.js';

/** An atomic value: `type.builtIn` and `type.family.primitive` name its built-in and primitive types. */
export interface Atom {
  readonly type: CompiledType;
  /** Normalized. */
  readonly text: string;
}

/** The typed value of a valid text, as XPath sees it: a list's items, each of its union's member. */
export function atomsOf(type: CompiledType, raw: string, context: ReadContext): Atom[] {
  const { item, family } = type;
  const text = type.normalize(raw);
  if (item) return itemsOf(text).flatMap((part) => atomsOf(item, part, context));
  const member = family.members && memberFor(family.members, text, context);
  return member ? atomsOf(member, text, context) : [{ type, text }];
}
