// Makes live modules of small schemas, and reads and writes documents with them.
import { expect } from '@jest/globals';
import { generate } from 'xsd-pastor';
import { root, xsd } from './xsd.js';

/** The module for a schema of these declarations, in no namespace unless `attributes` give one. */
export function load(body: string, attributes = '', options = {}) {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the module's types exist only offline
  return generate<any>({ schema: { text: xsd(body, attributes) }, mode: 'eval', ...options });
}

export const loadXsd11 = (body: string, attributes = '') => load(body, attributes, { xsdVersion: '1.1' });

/** The module for a root `r` whose complex type has this inside. */
export const loadRoot = (inside: string, others = '', attributes = '') =>
  load(root(inside, attributes) + others);

export const write = (object, options = {}) => object.toXml({ declaration: false, ...options });
export const brief = (issues) => issues.map(({ code, path }) => `${code} ${path}`);
export const codes = (issues) => issues.map(({ code }) => code);
export const withoutDeclaration = (xml: string) => xml.replace(/<\?xml[^>]*>\s*/, '').trimEnd();

/** What a document is after reading and writing, and after a trip through JSON as well. */
export function roundTrips(module, xml: string): string[] {
  const read = module.parseXml(xml);
  return [read, module.parseJson(JSON.stringify(read))].map((each) => withoutDeclaration(each.toXml()));
}

/** Reads a document, and expects it back from the objects and from their JSON. */
export function roundTrip(module, xml: string, options = {}) {
  const read = module.parseXml(xml, options);
  expect(write(read, options)).toBe(xml);
  expect(write(module.parseJson(JSON.stringify(read), options), options)).toBe(xml);
  return read;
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
