import { XML_NAMESPACE, XS_NAMESPACE } from '../../runtime/xml/names.js';
import { attributeOf, elementsIn } from '../nodes.js';
import type { ForeignElement } from '../syntax.js';
import type { DocumentReference } from './resource.js';
import { baseWithin, isXmlBase } from './xml-base.js';

/** That of WSDL 1.1. */
export const WSDL_NAMESPACE = 'http://schemas.xmlsoap.org/wsdl/';

const ROOT_BY_NAMESPACE: ReadonlyMap<string, string> = new Map([
  [WSDL_NAMESPACE, 'definitions'],
  ['http://www.w3.org/ns/wsdl', 'description'],
]);

export function isWsdl({ namespace, local }: ForeignElement): boolean {
  return ROOT_BY_NAMESPACE.get(namespace) === local;
}

/** An element that is taken out of its document, with the `xml:base` that applied to it there. */
function detached(element: ForeignElement, ...ancestors: ForeignElement[]): ForeignElement {
  const base = baseWithin(...[...ancestors, element].map(({ attributes }) => attributes));
  if (base === undefined) return element;
  const attribute = { namespace: XML_NAMESPACE, prefix: 'xml', local: 'base', value: base };
  return { ...element, attributes: [...element.attributes.filter((each) => !isXmlBase(each)), attribute] };
}

/** The schemas in a WSDL 1.1 or 2.0 document, and the other documents that it names. */
export function partsOfWsdl(root: ForeignElement): {
  schemas: ForeignElement[];
  references: DocumentReference[];
} {
  const children = elementsIn(root).filter(({ namespace }) => namespace === root.namespace);
  const types = children
    .filter(({ local }) => local === 'types')
    .flatMap((parent) => elementsIn(parent).map((child) => detached(child, root, parent)));
  const links = [
    ...children
      .filter(({ local }) => local === 'import' || local === 'include')
      .map((link) => detached(link, root)),
    ...types.filter(({ namespace, local }) => namespace === XS_NAMESPACE && local === 'import'),
  ];
  return {
    // A schema in the namespace of a draft of XSD is taken too, so that it is reported.
    schemas: types.filter(({ local }) => local === 'schema'),
    references: links.map((link) => ({
      location: attributeOf(link, link.namespace === XS_NAMESPACE ? 'schemaLocation' : 'location'),
      base: baseWithin(link.attributes),
      namespace: attributeOf(link, 'namespace'),
      position: link.position,
    })),
  };
}
