import { quote } from '../../runtime/base/wording.js';
import type { Annotated, ElementDeclaration, Type } from '../components.js';
import type { ModelContext } from '../context.js';
import { isDerived, valueTypeOf } from '../derivation.js';
import { describeType } from '../names.js';
import { fixesSameValue } from '../values.js';
import { haveSameAlternatives } from './element-consistency.js';
import type { Mismatch } from './mismatch.js';

/** Compares two declarations of one name: rcase-NameAndTypeOK, which XSD 1.1 calls subsumption. */
export function elementMismatch(
  context: ModelContext,
  element: ElementDeclaration,
  base: ElementDeclaration,
  at: Annotated,
): Mismatch | undefined {
  if (element === base) return undefined;
  const mismatch = (clause: number, what: string): Mismatch => ({
    code: `rcase-NameAndTypeOK.${clause}`,
    explain: () => `element ${quote(element.name)} ${what}`,
    at,
  });
  const restricts = (type: Type, other: Type): boolean => isDerived(context, type, other, ['extension']);

  if (element.nillable && !base.nillable) return mismatch(2, 'is nillable, but is not in the base');
  if (!restricts(element.type, base.type)) {
    return mismatch(
      7,
      `has ${describeType(element.type)}, which does not restrict ${describeType(base.type)} that it has in the base`,
    );
  }
  const fixed = base.valueConstraint;
  if (fixed?.kind === 'fixed' && !context.broken.has(element.type)) {
    const [type, baseType] = [valueTypeOf(element.type), valueTypeOf(base.type)];
    if (!fixesSameValue(context, type, element.valueConstraint, baseType, fixed))
      return mismatch(4, `must keep the fixed value ${quote(fixed.value)}`);
  }
  // XSD 1.0 lets a restriction drop identity constraints, and XSD 1.1 lets it add some.
  const [fewer, more] = context.version === '1.0' ? [element, base] : [base, element];
  const stray = fewer.identityConstraints.find(
    (constraint) => !more.identityConstraints.includes(constraint),
  );
  if (stray)
    return mismatch(
      5,
      `${more === base ? 'cannot add' : 'must keep'} the identity constraint ${quote(stray.name)}`,
    );
  const unblocked = base.block.find((method) => !element.block.includes(method));
  if (unblocked) return mismatch(6, `must block ${unblocked}, as it does in the base`);
  return haveSameAlternatives(element, base)
    ? undefined
    : mismatch(8, 'must have the same alternatives as in the base');
}
