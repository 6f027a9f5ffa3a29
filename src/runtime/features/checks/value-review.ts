import type { CompiledType } from '../../datatypes/compiled-type.js';
import type { Datatype, ReadContext, WriteContext } from '../../datatypes/datatype.js';
import { itemsOf } from '../../datatypes/list.js';
import { characterFault } from '../../datatypes/string.js';
import { memberFor } from '../../datatypes/union.js';
import { Fault, isFault } from '../../base/fault.js';
import { quote } from '../../base/wording.js';
import type { Hook } from './runner.js';

/** A hook, and the datatype that makes the values for it. */
export type Reader = readonly [hook: Hook, datatype: Datatype];

/** The type, then the member of each union that the valid text belongs to. */
function typesOf(type: CompiledType, text: string, context: ReadContext): CompiledType[] {
  const types = [type];
  for (const { members } of types) if (members) types.push(memberFor(members, text, context)!);
  return types;
}

/**
 * Runs hooks on one valid simple value. It works on the text, because each hook gets the value as its own type holds
 * it: a check on `xs:decimal` gets a `Decimal` for an `xs:int` too.
 */
export class ValueReview {
  readonly faults: Fault[] = [];
  private readonly context: ReadContext;

  constructor(context: ReadContext) {
    this.context = context;
  }

  /** The text that the actions leave, which is valid for `type`. A list's items go first. */
  run(given: string, type: CompiledType, readers: readonly Reader[]): string {
    const { context, faults } = this;
    const before = faults.length;
    let text = given;
    let types = typesOf(type, text, context);
    const replace = (replacement: string | Fault): void => {
      const fault = isFault(replacement) ? replacement : type.check(replacement, context);
      if (fault) faults.push(new Fault(fault.code, `an action replaced ${quote(text)}: ${fault.message}`));
      else if (!isFault(replacement)) types = typesOf(type, (text = replacement), context);
    };

    const list = types.at(-1)!;
    if (list.item) {
      const ofTypes = readers.filter(([{ site }]) => site.covers && !types.some(site.covers));
      const items = itemsOf(list.normalize(text));
      const results = items.map((item) => this.run(item, list.item!, ofTypes));
      if (faults.length > before) return text;
      const split = results.find((item) => !/^[^ \t\n\r]+$/.test(item));
      if (split !== undefined) replace(new Fault('cvc-datatype-valid', `${quote(split)} is not one item`));
      else if (results.some((item, index) => item !== items[index])) replace(results.join(' '));
    }
    for (const [hook, datatype] of readers) {
      if (hook.kind === 'action' && faults.length > before) continue;
      if (hook.site.covers && !types.some(hook.site.covers)) continue;
      const replacement = this.call(hook, datatype, types.at(-1)!.normalize(text));
      if (replacement !== undefined) replace(replacement);
    }
    return text;
  }

  /** The text of the replacement, if there is one. */
  private call(hook: Hook, datatype: Datatype, text: string): string | Fault | undefined {
    const value = datatype.read(text, this.context);
    if (isFault(value)) return void this.faults.push(value);
    const visitor = (each: unknown): unknown => hook.call(each, (fault) => this.faults.push(fault));
    const { present } = hook.site;
    const result = present ? present(value, visitor) : visitor(value);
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
        const candidates = [prefix ?? '', '', ...itemsOf(old).map((name) => name.split(':')[0]!)];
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
