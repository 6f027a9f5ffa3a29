import { SchemaError, parseSchema } from '../../src/index.js';

export const XS = 'http://www.w3.org/2001/XMLSchema';
export const v11 = { xsdVersion: '1.1' } as const;

/** A schema in the namespace `urn:t`, which is also the default one. */
export function schema(body, attributes = '') {
  return {
    text: `<xs:schema xmlns:xs="${XS}" xmlns="urn:t" xmlns:t="urn:t" targetNamespace="urn:t" ${attributes}>${body}</xs:schema>`,
  };
}

export function modelOf(body, options = {}) {
  return parseSchema(schema(body), options);
}

export async function issuesOf(input, options = {}) {
  try {
    await parseSchema(typeof input === 'string' ? schema(input) : input, options);
    return [];
  } catch (error) {
    if (error instanceof SchemaError) return error.issues;
    throw error;
  }
}

export async function codesOf(input, options = {}) {
  return (await issuesOf(input, options)).map(({ code }) => code);
}

const occurs = (min, max) =>
  min === 1 && max === 1 ? '' : `minOccurs="${min}" maxOccurs="${max === Infinity ? 'unbounded' : max}"`;

export const el = (name, min = 1, max = 1, more = '') =>
  `<xs:element name="${name}" ${occurs(min, max)} ${more}/>`;
export const ref = (name, min = 1, max = 1) => `<xs:element ref="${name}" ${occurs(min, max)}/>`;
export const any = (more = '', min = 1, max = 1) => `<xs:any ${more} ${occurs(min, max)}/>`;
export const group =
  (kind) =>
  (particles, min = 1, max = 1) =>
    `<xs:${kind} ${occurs(min, max)}>${particles.join('')}</xs:${kind}>`;
export const [seq, choice, all] = ['sequence', 'choice', 'all'].map(group);
export const attr = (name, more = '') => `<xs:attribute name="${name}" ${more}/>`;
export const type = (name, body = '', more = '') =>
  `<xs:complexType name="${name}" ${more}>${body}</xs:complexType>`;
export const derived = (method, name, base, body = '', more = '', content = 'complexContent') =>
  type(name, `<xs:${content}><xs:${method} base="${base}">${body}</xs:${method}></xs:${content}>`, more);
export const simple = (name, base, facets = '', more = '') =>
  `<xs:simpleType name="${name}" ${more}><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
export const facet = (name, value, more = '') => `<xs:${name} value="${value}" ${more}/>`;

/** The type `R`, with the content `own`, as a restriction of `B`. */
export const restriction = (base, own) => type('B', base) + derived('restriction', 'R', 'B', own);
export const names = (components) => components.map(({ name }) => name);
