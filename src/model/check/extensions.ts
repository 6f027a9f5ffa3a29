import { quote } from '../../runtime/base/wording.js';
import type { Type } from '../components.js';
import { type ModelContext, positionOf } from '../context.js';
import { isDerived } from '../derivation.js';
import { describeType, expandedNameOf } from '../names.js';

/** cos-ct-extends.1.5: an attribute that a restriction took away cannot come back with an unrelated type. */
export function checkExtensions(context: ModelContext): void {
  for (const type of context.types) {
    if (type.kind !== 'complexType' || type.derivation !== 'extension' || type.attributes.length === 0)
      continue;
    const added = new Map(type.attributes.map((use) => [expandedNameOf(use.attribute), use]));
    for (let step: Type | undefined = type.base; step?.kind === 'complexType'; step = step.base) {
      const { base } = step;
      if (step.derivation !== 'restriction' || base?.kind !== 'complexType') continue;
      for (const { attribute } of base.effectiveAttributes) {
        const use = added.get(expandedNameOf(attribute));
        if (!use || isDerived(context, use.attribute.type, attribute.type)) continue;
        const message = `attribute ${quote(attribute.name)} was removed from ${describeType(base)}, and can be added again only with a type derived from ${describeType(attribute.type)}`;
        context.issues.tolerable('cos-ct-extends.1.5', message, positionOf(use));
      }
    }
  }
}
