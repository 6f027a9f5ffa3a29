import { quote } from '../../runtime/base/wording.js';
import { append } from '../collections.js';
import type { ElementDeclaration, Type } from '../components.js';
import { type ModelContext, positionOf } from '../context.js';
import { isDerived } from '../derivation.js';
import { describeType } from '../names.js';

function checkAffiliation(
  context: ModelContext,
  element: ElementDeclaration,
  head: ElementDeclaration,
): void {
  if (isDerived(context, element.type, head.type, head.final)) return;
  const why = isDerived(context, element.type, head.type)
    ? `the head is final for ${head.final.join(' and ')}`
    : `${describeType(element.type)} is not derived from the head's, ${describeType(head.type)}`;
  const message = `element ${quote(element.name)} cannot be in the substitution group of ${quote(head.name)}: ${why}`;
  context.issues.tolerable('e-props-correct.4', message, positionOf(element));
}

/** cos-equiv-derived-ok-rec: the head blocks derivations, and so do its type and the types on the way to it. */
function isSubstitutable(
  context: ModelContext,
  element: ElementDeclaration,
  head: ElementDeclaration,
): boolean {
  if (head.block.includes('substitution')) return false;
  if (element.type === head.type) return true;
  const blocked = new Set<string>(head.block);
  for (let step: Type | undefined = element.type.base; step; step = step.base) {
    if (step.kind === 'complexType') for (const method of step.block) blocked.add(method);
    if (step === head.type) break;
  }
  return blocked.size === 0 || isDerived(context, element.type, head.type, [...blocked]);
}

export function resolveSubstitutionGroups(context: ModelContext): void {
  const elements = [...context.symbols.element.built.values()];
  for (const element of elements) {
    for (const head of element.substitutionHeads) checkAffiliation(context, element, head);
    const heads = new Set(element.substitutionHeads);
    // The set grows on the way, to the heads of the heads.
    for (const head of heads) {
      for (const above of head.substitutionHeads) heads.add(above);
      if (isSubstitutable(context, element, head)) append(context.substitutionMembers, head, element);
    }
  }
  for (const head of elements) {
    head.substitutes = context.substitutionMembers.get(head)?.filter((member) => !member.abstract) ?? [];
  }
}
