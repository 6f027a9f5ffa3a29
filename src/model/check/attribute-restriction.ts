// derivation-ok-restriction, clauses 2 to 4.
import { quote } from '../../runtime/base/wording.js';
import type { AttributeUse, Wildcard } from '../components.js';
import type { ModelContext } from '../context.js';
import { isDerived } from '../derivation.js';
import { describeType, expandedNameOf } from '../names.js';
import type { AllowedAttributes } from '../resolve/attribute-groups.js';
import { fixesSameValue } from '../values.js';
import { admitsName, describeWildcard, isSubset, isWeaker } from '../wildcards.js';
import type { Mismatch } from './mismatch.js';

function mismatch(clause: string, at: AttributeUse | undefined, message: string): Mismatch {
  return { code: `derivation-ok-restriction.${clause}`, explain: () => message, at };
}

function useMismatch(context: ModelContext, use: AttributeUse, base: AttributeUse): Mismatch | undefined {
  const { name, type } = use.attribute;
  const subject = `attribute ${quote(name)}`;
  if (base.required && !use.required)
    return mismatch('2.1.1', use, `${subject} is required in the base. Add use="required"`);
  if (!isDerived(context, type, base.attribute.type)) {
    return mismatch(
      '2.1.2',
      use,
      `${subject} has ${describeType(type)}, which is not derived from ${describeType(base.attribute.type)} that it has in the base`,
    );
  }
  const fixed = base.valueConstraint;
  if (fixed?.kind === 'fixed' && !context.broken.has(type)) {
    if (!fixesSameValue(context, type, use.valueConstraint, base.attribute.type, fixed))
      return mismatch('2.1.3', use, `${subject} must keep the fixed value ${quote(fixed.value)}`);
  }
  if (use.inheritable === base.inheritable) return undefined;
  return mismatch('3', use, `${subject} must have inheritable="${base.inheritable}", as in the base`);
}

function newUseMismatch(
  context: ModelContext,
  use: AttributeUse,
  wildcard: Wildcard | undefined,
): Mismatch | undefined {
  const { attribute } = use;
  const isExcluded =
    wildcard?.notDefined && context.symbols.attribute.definitions.has(expandedNameOf(attribute));
  if (wildcard && !isExcluded && admitsName(wildcard, attribute.namespace, attribute.name)) return undefined;
  return mismatch(
    '2.2',
    use,
    `the base does not allow attribute ${quote(attribute.name)}. Only an extension can add one`,
  );
}

function wildcardMismatch(
  context: ModelContext,
  own: Wildcard | undefined,
  base: Wildcard | undefined,
): Mismatch | undefined {
  if (!own || base === context.builtIns.anyType.attributeWildcard) return undefined;
  if (!base) return mismatch('4.1', undefined, 'it has an attribute wildcard, but the base has none');
  if (!isSubset(own, base))
    return mismatch(
      '4.2',
      undefined,
      `its attribute wildcard admits more than the base's, ${describeWildcard(base)}`,
    );
  if (!isWeaker(own, base)) return undefined;
  return mismatch(
    '4.3',
    undefined,
    `its attribute wildcard has processContents="${own.process}", which is weaker than "${base.process}" in the base`,
  );
}

export function attributeMismatches(
  context: ModelContext,
  own: AllowedAttributes,
  base: AllowedAttributes,
): Mismatch[] {
  const unmatched = new Map(base.attributes.map((use) => [expandedNameOf(use.attribute), use]));
  const found = own.attributes.map((use) => {
    const inherited = unmatched.get(expandedNameOf(use.attribute));
    unmatched.delete(expandedNameOf(use.attribute));
    if (inherited === use) return undefined;
    return inherited
      ? useMismatch(context, use, inherited)
      : newUseMismatch(context, use, base.attributeWildcard);
  });
  for (const { required, attribute } of unmatched.values()) {
    if (!required) continue;
    const message = `attribute ${quote(attribute.name)} is required in the base, so it cannot be removed`;
    found.push(mismatch('3', undefined, message));
  }
  found.push(wildcardMismatch(context, own.attributeWildcard, base.attributeWildcard));
  return found.filter((one) => one !== undefined);
}
