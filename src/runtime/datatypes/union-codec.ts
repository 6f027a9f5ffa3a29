import { Fault } from '../base/fault.js';
import { listOf } from '../base/wording.js';
import type { CompiledType } from './compiled-type.js';
import { standaloneContext } from './context.js';
import type { Json, WriteContext } from './datatype.js';
import { wrongKind, type Codec } from './family.js';
import { memberFor } from './union-member.js';

/** Outside a document the version is not known, and the lexical spaces of 1.1 are the wider ones. */
function widestContext(): WriteContext {
  return standaloneContext('1.1');
}

function accepts(member: CompiledType, value: unknown, context: WriteContext): boolean {
  const text = member.write(value, context);
  return typeof text === 'string' && !member.failedCheck(text, context);
}

/** A value does not say which member it is of, so each direction looks for one that gives it back. */
export function unionCodec(members: readonly CompiledType[]): Codec {
  const [firstMember] = members;
  const mismatch = (value: unknown): Fault =>
    wrongKind(value, members.length ? `a value of ${listOf(members.map(({ name }) => name))}` : 'no value');

  function write(value: unknown, context: WriteContext): string | Fault {
    let valid: string | undefined;
    let invalid: string | undefined;
    for (const member of members) {
      const usual = member.write(value, context);
      if (typeof usual !== 'string') continue;
      invalid ??= usual;
      if (member.failedCheck(usual, context)) continue;
      if (member === firstMember) return usual;
      valid ??= usual;
      const readsBack = (text: string): boolean => {
        const reader = memberFor(members, text, context);
        return reader === member || Object.is(reader?.read(text, context), value);
      };
      if (readsBack(usual)) return usual;
      // Such as 1 in a union of boolean and int, which is written 01.
      for (const text of member.family.spellings?.(usual) ?? []) if (readsBack(text)) return text;
    }
    return valid ?? invalid ?? mismatch(value);
  }

  /** The first conversion that is valid, else the first that is of a member's kind. */
  function convert(input: unknown, convertWith: (member: CompiledType) => unknown): unknown {
    const context = widestContext();
    let invalid: unknown;
    for (const member of members) {
      const value = convertWith(member);
      if (value instanceof Fault) continue;
      if (accepts(member, value, context)) return value;
      invalid ??= value;
    }
    return invalid ?? mismatch(input);
  }

  function fromJson(json: unknown): unknown {
    if (typeof json === 'object' && json !== null && '$member' in json && 'value' in json) {
      const member = typeof json.$member === 'number' ? members[json.$member] : undefined;
      return member ? member.fromJson(json.value) : mismatch(json);
    }
    return convert(json, (member) => member.fromJson(json));
  }

  function toJson(value: unknown): Json | Fault {
    const context = widestContext();
    const member =
      members.find((other) => accepts(other, value, context)) ??
      members.find((other) => typeof other.write(value, context) === 'string');
    if (!member) return mismatch(value);
    const json = member.toJson(value);
    if (json instanceof Fault) return json;
    const readsBack = member.write(fromJson(json), context) === member.write(value, context);
    return readsBack ? json : { $member: members.indexOf(member), value: json };
  }

  return {
    kind: 'union',
    fallible: members.some(({ codec }) => codec.fallible),
    custom: members.some(({ codec }) => codec.custom),
    verbatim: members.every(
      ({ verbatim, facets, codec }) =>
        verbatim && codec.kind === 'string' && facets.whiteSpace === firstMember?.facets.whiteSpace,
    ),
    read(text, context) {
      const member = memberFor(members, text, context)!; // Only a valid text is read.
      return member.value(member.normalizeValid(text), context);
    },
    write,
    coerce(init) {
      const context = widestContext();
      if (members.some((member) => !member.item && accepts(member, init, context))) return init;
      return convert(init, (member) => member.coerce(init));
    },
    toJson,
    fromJson,
    salvage: (text, context) =>
      members.map((member) => member.salvage(text, context)).find((value) => value !== undefined),
  };
}
