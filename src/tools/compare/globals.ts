// The global components that only one of the two schemas has.
import { memo } from '../../model/collections.js';
import type {
  AttributeDeclaration,
  AttributeGroup,
  ElementDeclaration,
  Model,
  ModelGroup,
  Notation,
  Type,
} from '../../model/components.js';
import { listOf } from '../../runtime/base/wording.js';
import { xsiTypesFor } from '../shared/usage.js';
import type { Comparison } from './comparison.js';
import { type Finding, breaking, safe, safeIf } from './finding.js';
import { admits, anyTypeOf, declaredTypesOf, wildcardsOf } from './schema-facts.js';
import { acceptsAnything, nameOfType } from './simple-types.js';

export type GlobalComponent =
  Type | ElementDeclaration | AttributeDeclaration | ModelGroup | AttributeGroup | Notation;

/** The types that `xsi:type` can name somewhere. */
const xsiTypesIn = memo((model: Model): Set<Type> => {
  const hasValidatingWildcard = wildcardsOf(model).element.some(({ process }) => process !== 'skip');
  const declared = hasValidatingWildcard ? [anyTypeOf(model)] : [...declaredTypesOf(model)];
  return new Set(declared.flatMap((type) => xsiTypesFor(model, type, [])));
});

function removedType(comparison: Comparison, type: Type): Finding {
  const successors = [...(comparison.successors.get(type) ?? [])].map(nameOfType);
  const message = successors.length ? `replaced by ${listOf([...new Set(successors)], 'and')}` : 'removed';
  if (comparison.removedXsiTypes.has(type)) return breaking(`${message}, and xsi:type could name it`);
  return { verdict: xsiTypesIn(comparison.before).has(type) ? 'rename' : 'safe', message };
}

export function removedGlobal(comparison: Comparison, component: GlobalComponent): Finding {
  switch (component.kind) {
    case 'complexType':
    case 'simpleType':
      return removedType(comparison, component);
    case 'element':
      return safeIf(component.abstract, 'removed');
    case 'attribute': {
      const isReached = wildcardsOf(comparison.before).attribute.some(
        (each) => each.process !== 'skip' && admits(each, component, true),
      );
      return safeIf(!isReached, isReached ? 'removed, and a wildcard validated by it' : 'removed');
    }
    case 'notation':
      return breaking('removed');
    default:
      return safe('removed');
  }
}

const HARMLESS_ADDITION: Finding = { ...safe('added'), added: true };

/** A wildcard that took a name unchecked now finds a declaration for it, or with `##defined` refuses it. */
export function addedGlobal({ before }: Comparison, component: GlobalComponent): Finding {
  if (component.kind !== 'element' && component.kind !== 'attribute') return HARMLESS_ADDITION;
  const wildcards = wildcardsOf(before)[component.kind].filter((each) => admits(each, component, false));
  if (wildcards.some(({ notDefined }) => notDefined))
    return breaking('added, so that a wildcard with ##defined now refuses it');
  const isHarmless =
    component.kind === 'attribute' &&
    acceptsAnything(component.type) &&
    component.valueConstraint?.kind !== 'fixed';
  if (!isHarmless && wildcards.some(({ process }) => process === 'lax'))
    return breaking('added, so that a lax wildcard, which took it with any content, now validates it');
  if (component.kind === 'element' && wildcards.some(({ process }) => process === 'strict'))
    return { verdict: 'rename', message: 'added, where a strict wildcard took it with any xsi:type' };
  return HARMLESS_ADDITION;
}
