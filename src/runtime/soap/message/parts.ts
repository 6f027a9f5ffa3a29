// Questions about the parts of a message.
import { elementOfClass } from '../../meta/class-meta.js';
import type { ExpandedName } from '../../meta/name-table.js';
import { expandedName } from '../../xml/names.js';
import type { MessageDefinition, PartDefinition } from '../definitions.js';

export function nameText({ namespace, local }: ExpandedName): string {
  return expandedName(namespace, local);
}

/** The expanded names that a part can have in a message: its own, then those of its substitutes. */
export function namesOfPart(part: PartDefinition): string[] {
  if (part.kind === 'element') return [expandedName(part.namespace ?? '', part.name)];
  const head = elementOfClass(part.element);
  return [head, ...head.substitutes.map(elementOfClass)].map(nameText);
}

export function canBeNamed(part: PartDefinition, name: ExpandedName): boolean {
  return namesOfPart(part).includes(nameText(name));
}

/** The first part of each name. */
export function distinctParts(parts: readonly PartDefinition[]): PartDefinition[] {
  const seen = new Set<string | undefined>();
  return parts.filter((part) => seen.size < seen.add(namesOfPart(part)[0]).size);
}

/** The part that is the whole body, so that its element's object stands for the message. */
export function onlyElementOf({ wrapper, body = [] }: MessageDefinition): PartDefinition | undefined {
  const [part, other] = body;
  return !wrapper && !other && part?.kind === 'ref' ? part : undefined;
}
