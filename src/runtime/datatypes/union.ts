import { Fault } from '../base/fault.js';
import { listOf, quote } from '../base/wording.js';
import type { CompiledType } from './compiled-type.js';
import type { ReadContext } from './datatype.js';
import type { Family } from './family.js';
import { unionCodec } from './union-codec.js';

const CAUSES_SHOWN = 3;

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

/** The members, each once, with any unrestricted union among them replaced by its own members. */
function flatMembers(members: readonly CompiledType[]): CompiledType[] {
  const flat = members.flatMap((member) =>
    member.codec.kind === 'union' && !member.restricted ? (member.family.members ?? member) : member,
  );
  return [...new Set(flat)];
}

export function unionFamily(declared: readonly CompiledType[]): Family {
  const members = flatMembers(declared);
  // For a valid text, which some member accepts.
  const activeMember = (text: string, context: ReadContext): CompiledType =>
    memberFor(members, text, context)!;
  return {
    primitive: 'union',
    members,
    codec: unionCodec(members, (text, context) => memberFor(members, text, context), activeMember),
    contextual: members.some((member) => member.contextual),
    test: (text, context) => !!memberFor(members, text, context),
    explain(text, context, name) {
      const faults = members.flatMap((member) => member.check(text, context) ?? []);
      const causes = faults.slice(0, CAUSES_SHOWN).map(({ message }) => message.replace(quote(text), 'It'));
      const names = listOf(members.map((member) => member.name));
      const summary = `${quote(text)} is not a valid ${name}${names && ` (${names})`}`;
      const message = [summary, ...causes].join('. ');
      return (
        faults.find(({ code }) => code === 'limit') ??
        new Fault('cvc-datatype-valid.1.2.3', message.replaceAll('?. It', '? It'))
      );
    },
    key: (text, context) => activeMember(text, context).key(text, context),
    literal(text, context) {
      const member = memberFor(members, text, context);
      return member?.family.literal?.(text, context) ?? member?.normalize(text) ?? text;
    },
    identifiers: members.some((member) => member.hasIdentifiers)
      ? (text, context, visit) => activeMember(text, context).identifiers(text, context, visit)
      : undefined,
  };
}
