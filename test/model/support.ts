import { SchemaError, parseSchema } from '../../src/index.js';
import { complexType, derived, targeting, xsd } from '../support/xsd.js';

export const v11 = { xsdVersion: '1.1' } as const;

/** A schema in the namespace `urn:t`, which is also the default one. Its body starts on line 1. */
export function schema(body, attributes = '') {
  return { text: xsd(body, `${targeting('urn:t')} xmlns:t="urn:t" ${attributes}`).replace('\n', '') };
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

/** The type `R`, with the content `own`, as a restriction of `B`. */
export const restriction = (base, own) => complexType('B', base) + derived('restriction', 'R', 'B', own);
export const names = (components) => components.map(({ name }) => name);
