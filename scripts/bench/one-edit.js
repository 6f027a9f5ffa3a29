// node one-edit.js CORPUS FAMILY [preserve]: reads, edits and writes one document, and prints the peak memory.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generate } from 'xsd-pastor';
import { XmlObject } from 'xsd-pastor/runtime';
import { documentOf, families, locationsOf, otherFamilies } from './documents.js';

export async function load(corpus, name) {
  const family = { ...families, ...otherFamilies }[name];
  const locations = locationsOf(corpus, family);
  const { parseXml } = await generate({ schema: join(corpus, family.schema), locations, mode: 'eval' });
  return { parseXml, bytes: documentOf(corpus, family, 5_000_000) };
}

/** Removes the record in the middle of the document. */
export function edit(root) {
  for (const value of (root = [root])) {
    if (Array.isArray(value) && value.length > 100) return value.splice(value.length >> 1, 1);
    if (value instanceof XmlObject || Array.isArray(value) || value?.constructor === Object)
      root.push(...Object.values(value));
  }
  throw new Error('the document has no long list');
}

export function readEditAndWrite({ parseXml, bytes }, preserve) {
  const root = parseXml(bytes, { preserve });
  edit(root);
  // Asking for the length in bytes makes it finish its string.
  return Buffer.byteLength(root.toXml());
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [corpus, name, preserve] = process.argv.slice(2);
  readEditAndWrite(await load(corpus, name), preserve !== undefined);
  console.log(process.resourceUsage().maxRSS / 1000);
}
