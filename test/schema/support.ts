import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { simpleType, targeting, xsd } from '../support/xsd.js';

export const inNamespace = (namespace, body = '') => xsd(body, targeting(namespace));

/** A schema with an element of the type `T` from the namespace urn:b, which it imports from `location`. */
export const importing = (location) =>
  xsd(
    `<xs:import namespace="urn:b" ${location === undefined ? '' : `schemaLocation="${location}"`}/>
     <xs:element name="a" type="b:T"/>`,
    'xmlns:b="urn:b"',
  );

export const imported = inNamespace('urn:b', simpleType('T'));

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })));

/** Writes the files into a new folder, and gives a function from a name to its path. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xsd-pastor-')));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}

/** The SchemaError that loading gives. */
export async function errorOf(schema, options?) {
  try {
    await parseSchema(schema, options);
  } catch (error) {
    if (error.name === 'SchemaError') return error;
    throw error;
  }
  throw new Error('the schema was accepted');
}

export const namesOf = (components) => components.map(({ name }) => name).sort();
