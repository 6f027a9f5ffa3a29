import type { CompiledType } from '../../datatypes/compiled-type.js';
import type { Datatype, ReadContext, WriteContext } from '../../datatypes/datatype.js';
import { itemsOf } from '../../datatypes/list.js';
import { characterFault } from '../../datatypes/string.js';
import { memberFor } from '../../datatypes/union-member.js';
import { Fault, isFault } from '../../base/fault.js';
import { quote } from '../../base/wording.js';
import type { UserHook } from './user-hook.js';

/** A hook, and the datatype that makes the values for it. */
export type HookOnValue = readonly [hook: UserHook, datatype: Datatype];

/** The type, then the member of each union that the valid text belongs to. */
function typesOf(type: CompiledType, text: string, context: ReadContext): CompiledType[] {
  const types = [type];
  for (const { members } of types) {
    const member = members && memberFor(members, text, context);
    if (member) types.push(member);
  }
  return types;
}

/**
 * Runs hooks on one valid simple value. It works on the text, because each hook gets the value as its own type holds
 * it: a check on `xs:decimal` gets a `Decimal` for an `xs:int` too.
 */
export class ValueReview {
  readonly faults: Fault[] = [];
  /** These leave the value valid, so later hooks still see it. */
  readonly warnings: [UserHook, Fault][] = [];
  private readonly context: ReadContext;

  constructor(context: ReadContext) {
    this.context = context;
  }

  /** The text that the actions leave, which is valid for `type`. A list's items go first. */
  run(given: string, type: CompiledType, hooks: readonly HookOnValue[]): string {
    const { context, faults } = this;
    const before = faults.length;
    let text = given;
    let types = typesOf(type, text, context);
    const replace = (replacement: string | Fault): void => {
      const fault = isFault(replacement) ? replacement : type.check(replacement, context);
      if (fault) faults.push(new Fault(fault.code, `an action replaced ${quote(text)}: ${fault.message}`));
      else if (!isFault(replacement)) types = typesOf(type, (text = replacement), context);
    };
    const normalized = (): string => (types.at(-1) ?? type).normalize(text);
    const isForOtherType = ({ target }: UserHook): boolean => !!target.covers && !types.some(target.covers);

    const itemType = types.at(-1)?.item;
    if (itemType) {
      const forItems = hooks.filter(([hook]) => isForOtherType(hook));
      const items = itemsOf(normalized());
      const results = items.map((item) => this.run(item, itemType, forItems));
      if (faults.length > before) return text;
      const split = results.find((item) => !/^[^ \t\n\r]+$/.test(item));
      if (split !== undefined) replace(new Fault('cvc-datatype-valid', `${quote(split)} is not one item`));
      else if (results.some((item, index) => item !== items[index])) replace(results.join(' '));
    }
    for (const [hook, datatype] of hooks) {
      if (hook.kind === 'action' && faults.length > before) continue;
      if (isForOtherType(hook)) continue;
      const replacement = this.call(hook, datatype, normalized());
      if (replacement !== undefined) replace(replacement);
    }
    return text;
  }

  /** The text of the replacement, if there is one. */
  private call(hook: UserHook, datatype: Datatype, text: string): string | Fault | undefined {
    const value = datatype.read(text, this.context);
    if (isFault(value)) return void this.faults.push(value);
    const callHook = (each: unknown): unknown =>
      hook.call(each, (fault) =>
        hook.severity ? this.warnings.push([hook, fault]) : this.faults.push(fault),
      );
    const { present } = hook.target;
    const result = present ? present(value, callHook) : callHook(value);
    // An array or bytes that come back may have been changed in place.
    if (result === undefined || (result === value && typeof value !== 'object')) return undefined;
    const written = this.write(result, datatype, text);
    return written === text ? undefined : written;
  }

  /** The start tag has been read, so a QName can have only a prefix that is in scope. */
  private write(value: unknown, datatype: Datatype, old: string): string | Fault {
    const { context } = this;
    let fault: Fault | undefined;
    const writeContext: WriteContext = {
      xsdVersion: context.xsdVersion,
      maxDigits: context.maxDigits,
      resolvePrefix: (prefix) => context.resolvePrefix(prefix),
      isEntity: (name) => context.isEntity(name),
      isNotation: (name) => context.isNotation(name),
      prefixFor({ namespace, prefix }) {
        const candidates = [prefix ?? '', '', ...itemsOf(old).map((name) => name.replace(/:.*/, ''))];
        const found = candidates.find((candidate) => context.resolvePrefix(candidate) === namespace);
        if (found === undefined)
          fault = new Fault('cvc-datatype-valid', `no prefix for ${quote(namespace)} is known here`);
        return found ?? '';
      },
    };
    const text = datatype.write(value, writeContext);
    return fault ?? (isFault(text) ? text : (characterFault(text) ?? text));
  }
}
