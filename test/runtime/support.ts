import { expect } from '@jest/globals';
import { generate } from 'xsd-pastor';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
export const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** The module for a schema of these declarations, in no namespace unless `attributes` give one. */
export function load(body: string, attributes = '') {
  const text = `<xs:schema ${XS} ${attributes}>${body}</xs:schema>`;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the module's types exist only offline
  return generate<any>({ schema: { text }, mode: 'eval' });
}

/** The module for a root `r` whose complex type has this inside. */
export function loadRoot(inside: string, others = '', attributes = '') {
  return load(
    `<xs:element name="r"><xs:complexType ${attributes}>${inside}</xs:complexType></xs:element>${others}`,
  );
}

export const element = (name: string, attributes = '', type = 'xs:string') =>
  `<xs:element name="${name}" type="${type}" ${attributes}/>`;
export const sequence = (...particles: string[]) => `<xs:sequence>${particles.join('')}</xs:sequence>`;
export const MANY = 'minOccurs="0" maxOccurs="unbounded"';

export const write = (root, options = {}) => root.toXml({ declaration: false, ...options });
export const brief = (issues) => issues.map(({ code, path }) => `${code} ${path}`);

/** Reads a document, and expects it back from the objects and from their JSON. */
export function roundTrip(module, xml: string, options = {}) {
  const root = module.parseXml(xml, options);
  expect(write(root, options)).toBe(xml);
  expect(write(module.parseJson(JSON.stringify(root), options), options)).toBe(xml);
  return root;
}

export function issuesOf(run: () => unknown) {
  try {
    run();
  } catch (error) {
    if (error.name === 'XmlError') return error.issues;
    throw error;
  }
  throw new Error('expected an XmlError');
}
