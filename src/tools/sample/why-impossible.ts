import type { ElementDeclaration, Particle, SimpleType } from '../../model/components.js';
import { describeType } from '../../model/names.js';
import { isLeaf } from '../../model/particles.js';
import type { Issue } from '../../runtime/base/issue.js';
import { quote } from '../../runtime/base/wording.js';
import { nearestBuiltIn } from '../shared/values.js';
import type { MinimumSizes } from './minimum-sizes.js';

function noValue(type: SimpleType, path: string): Issue {
  const message = ['ENTITY', 'ENTITIES'].includes(nearestBuiltIn(type))
    ? 'an entity needs a DTD, which samples do not have'
    : `found no value that meets all facets of ${describeType(type)}`;
  return { code: 'cvc-datatype-valid', message, path };
}

function blockingElement(sizes: MinimumSizes, particle: Particle): ElementDeclaration | undefined {
  if (isLeaf(particle))
    return particle.kind === 'element' ? (particle.element.substitutes[0] ?? particle.element) : undefined;
  const child = particle.particles.find((each) => sizes.ofParticle(each) === Infinity);
  return child && blockingElement(sizes, child);
}

/** Follows required content down from an element of infinite size, to the reason for it. */
export function whyImpossible(sizes: MinimumSizes, root: ElementDeclaration): Issue {
  const seen = new Set<ElementDeclaration>();
  let path = '';
  for (let element: ElementDeclaration | undefined = root; element;) {
    path += `/${element.name}`;
    const name = quote(element.name);
    if (seen.has(element))
      return { code: 'cvc-complex-type.2.4', message: `${name} must contain itself without end`, path };
    seen.add(element);
    if (element.abstract)
      return { code: 'cvc-elt.2', message: `${name} is abstract, and no element takes its place`, path };
    const [type] = sizes.typesOf(element);
    if (!type) {
      const message = `${describeType(element.type)} is abstract, and no type can take its place`;
      return { code: 'cvc-type.2', message, path };
    }
    if (type.kind === 'simpleType') return noValue(type, path);
    const use = sizes.missingAttribute(type);
    if (use) return noValue(use.attribute.type, `${path}/@${use.attribute.name}`);
    if (type.valueType) return noValue(type.valueType, path);
    element = type.effectiveContent && blockingElement(sizes, type.effectiveContent);
  }
  return { code: 'cvc-complex-type.2.4', message: 'no content matches its content model', path };
}
