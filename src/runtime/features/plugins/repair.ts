// A user's repair of a value's text.
import { describeValue } from '../../base/wording.js';
import type { CompiledType } from '../../datatypes/compiled-type.js';
import type { ReadContext } from '../../datatypes/datatype.js';
import type { AttributeInfo } from '../../meta/attribute-info.js';
import { tokensOf } from '../../xml/characters.js';
import type { HookTarget, TargetElement } from '../checks/targets.js';
import type { SourceRepairer } from '../preserve/read.js';

/** Takes a value's text as the document has it, and gives the text to validate. `null` makes the value absent. */
export type RepairText = (text: string) => string | null;

export interface Repair extends SourceRepairer {
  readonly target: HookTarget;
  readonly repairText: RepairText;
}

/** Those that apply to an attribute of the element, or without one to its content. */
export function repairsFor(
  repairs: readonly Repair[],
  element: TargetElement,
  attribute: AttributeInfo | undefined,
  type: CompiledType,
): Repair[] {
  return repairs.filter(
    ({ target }) =>
      target.valueType?.(element, attribute, type) ?? (!attribute && target.takesObject?.(element)),
  );
}

/** Each repair gets what the one before it left. */
export function applyRepairs(
  repairs: readonly Repair[],
  given: string,
  type: CompiledType,
  context: ReadContext,
): string | null {
  let text: string | null = given;
  for (const repair of repairs) if (text !== null) text = apply(repair, text, type, context);
  return text;
}

function apply(repair: Repair, text: string, type: CompiledType, context: ReadContext): string | null {
  const { item, members } = type;
  if (repair.target.covers?.(type) ?? true) return call(repair, text);
  if (item)
    return tokensOf(text)
      .flatMap((each) => apply(repair, each, item, context) ?? [])
      .join(' ');
  // Only a valid text tells which member of a union it belongs to. So a repair counts where it makes one valid.
  if (members === undefined || !type.check(text, context)) return text;
  for (const member of members) {
    const repaired = apply(repair, text, member, context);
    if (repaired === null || !type.check(repaired, context)) return repaired;
  }
  return text;
}

function call({ repairText }: Repair, text: string): string | null {
  const result: unknown = repairText(text);
  if (typeof result === 'string' || result === null) return result;
  throw new TypeError(`a repair must give a string or null, not ${describeValue(result)}`);
}
