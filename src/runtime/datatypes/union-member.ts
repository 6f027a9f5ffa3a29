import type { CompiledType } from './compiled-type.js';
import type { ReadContext } from './datatype.js';

/** The member that a text belongs to: the first that accepts it. */
export function memberFor(
  members: readonly CompiledType[],
  text: string,
  context: ReadContext,
): CompiledType | undefined {
  for (const member of members) {
    if (!member.failedCheck(member.normalizeValid(text), context)) return member;
    // A number past the limit must not be misread as a later member's.
    if (text.length > context.maxDigits && member.check(text, context)?.code === 'limit') break;
  }
  return undefined;
}
