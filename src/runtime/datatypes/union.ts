import { Fault } from '../base/fault.js';
import { listOf, quote } from '../base/wording.js';
import type { CompiledType } from './compiled-type.js';
import type { Family } from './family.js';
import { unionCodec } from './union-codec.js';
import { memberFor } from './union-member.js';

const CAUSES_SHOWN = 3;

/** The members, each once, with any unrestricted union among them replaced by its own members. */
function flatMembers(members: readonly CompiledType[]): CompiledType[] {
  const flat = members.flatMap((member) =>
    member.codec.kind === 'union' && !member.restricted ? (member.family.members ?? member) : member,
  );
  return [...new Set(flat)];
}

export function unionFamily(declared: readonly CompiledType[]): Family {
  const members = flatMembers(declared);
  return {
    primitive: 'union',
    members,
    codec: unionCodec(members),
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
    // Only a valid text has a key or identifiers, and some member accepts that.
    key: (text, context) => memberFor(members, text, context)!.key(text, context),
    literal(text, context) {
      const member = memberFor(members, text, context);
      return member?.family.literal?.(text, context) ?? member?.normalize(text) ?? text;
    },
    identifiers: members.some((member) => member.hasIdentifiers)
      ? (text, context, visit) => memberFor(members, text, context)!.identifiers(text, context, visit)
      : undefined,
  };
}
