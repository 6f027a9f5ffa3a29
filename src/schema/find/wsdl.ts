import { XS_NAMESPACE } from '../../runtime/xml/names.js';
import { attributeOf, elementsIn } from '../nodes.js';
import type { ForeignElement } from '../syntax.js';
import type { Reference } from './resource.js';

const ROOTS: ReadonlyMap<string, string> = new Map([
  ['http://schemas.xmlsoap.org/wsdl/', 'definitions'],
  ['http://www.w3.org/ns/wsdl', 'description'],
]);

export function isWsdl({ namespace, local }: ForeignElement): boolean {
  return ROOTS.get(namespace) === local;
}

/** The schemas in a WSDL 1.1 or 2.0 document, and the other documents that it names. */
export function partsOfWsdl(root: ForeignElement): { schemas: ForeignElement[]; references: Reference[] } {
  const own = elementsIn(root).filter(({ namespace }) => namespace === root.namespace);
  const types = own.filter(({ local }) => local === 'types').flatMap(elementsIn);
  const links = [
    ...own.filter(({ local }) => local === 'import' || local === 'include'),
    ...types.filter(({ namespace, local }) => namespace === XS_NAMESPACE && local === 'import'),
  ];
  return {
    // One in the namespace of a draft is taken too, so that it is reported.
    schemas: types.filter(({ local }) => local === 'schema'),
    references: links.map((link) => ({
      location: attributeOf(link, link.namespace === XS_NAMESPACE ? 'schemaLocation' : 'location'),
      namespace: attributeOf(link, 'namespace'),
      position: link.position,
    })),
  };
}
