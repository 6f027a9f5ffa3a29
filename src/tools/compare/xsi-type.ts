// What a change to an element does to documents that give it another type with `xsi:type`.
import type { ElementDeclaration, Type } from '../../model/components.js';
import { valueTypeOf } from '../../model/derivation.js';
import { listOf } from '../../runtime/base/wording.js';
import { builtInNames } from '../../runtime/datatypes/built-in-table.js';
import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { isValidXsiType, xsiTypesFor } from '../shared/usage.js';
import { accepts, literal } from '../shared/values.js';
import { type Comparison, isComplex } from './comparison.js';
import { type Finding, undecided } from './finding.js';
import { isObserved } from './schema-facts.js';
import { nameOfType } from './simple-types.js';

/** The types that `xsi:type` could name and no longer can. One that is gone is only noted, as it is reported itself. */
export function lostXsiTypes(
  comparison: Comparison,
  before: Type,
  after: Type,
  block: readonly string[],
): Type[] {
  return xsiTypesFor(comparison.before, before, block).filter((type) => {
    const now = comparison.namesakeOf(type);
    if (!now && isDerivedComplex(type, before)) comparison.removedXsiTypes.add(type);
    return now && !isValidXsiType(comparison.after, now, after, block);
  });
}

/** Whether a type is what `xsi:type` is usually for: a complex type that derives from one of the schema's own. */
export function isDerivedComplex(type: Type, declared: Type): boolean {
  return type !== declared && isComplex(type) && !declared.builtIn;
}

/** A fixed value or a key also meets the values of the types that `xsi:type` can name. */
export function compareXsiTypeValues(
  comparison: Comparison,
  element: ElementDeclaration,
  declared: Type,
): Finding[] {
  if (element.valueConstraint?.kind !== 'fixed' && !isObserved(comparison.after, 'element', element))
    return [];
  const changed = xsiTypesFor(comparison.before, declared, element.block).filter((type) => {
    const namesake = type !== declared && comparison.namesakeOf(type);
    const [old, now] = [valueTypeOf(type), namesake && valueTypeOf(namesake)];
    return old && now && !comparison.simpleTypes.compare(old, now).keepsValues;
  });
  return changed.length
    ? [undecided(`as ${listOf(changed.map(nameOfType))}, its values compare differently`)]
    : [];
}

/** An empty element takes its default, which must then suit the type that the element names. */
export function compareXsiTypeDefaults(
  { after: model }: Comparison,
  before: ElementDeclaration,
  after: ElementDeclaration,
  declared: Type,
): Finding[] {
  if (before.valueConstraint?.value === after.valueConstraint?.value) return [];
  const canBeEmpty = (type: Type, { valueConstraint }: ElementDeclaration): boolean => {
    const valueType = valueTypeOf(type);
    if (valueType) return accepts(model, valueType, valueConstraint ?? literal(''));
    return !valueConstraint || (isComplex(type) && type.contentKind === 'mixed');
  };
  const builtIns = builtInNames(model.xsdVersion).flatMap((name) => model.type(name, XS_NAMESPACE) ?? []);
  const lost = [...new Set([...xsiTypesFor(model, declared, after.block), ...builtIns])].filter(
    (type) =>
      type !== declared &&
      isValidXsiType(model, type, declared, after.block) &&
      canBeEmpty(type, before) &&
      !canBeEmpty(type, after),
  );
  const verdict = lost.some((type) => isDerivedComplex(type, declared)) ? 'breaking' : 'rename';
  if (lost.length === 0) return [];
  return [{ verdict, message: `can no longer be empty with the xsi:type ${listOf(lost.map(nameOfType))}` }];
}
