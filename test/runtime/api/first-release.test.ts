import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { parseSchema } from 'xsd-pastor';
import { scratchFolder, typeErrors, writeFiles } from '../../support/compile.js';

const stored = (name: string) => fileURLToPath(new URL(`../../fixtures/release-1/${name}`, import.meta.url));
const read = (name: string) => readFileSync(stored(name), 'utf8');
const names = ['library', 'survey', 'range'];

test("the first release's generated code still compiles", () => {
  const folder = scratchFolder();
  writeFiles(folder, Object.fromEntries(names.map((name) => [`${name}.ts`, read(`${name}.ts`)])));
  expect(typeErrors(folder)).toEqual([]);
});

test.each(names)("the first release's code and JSON for %s still give its document", async (name) => {
  const { parseJson, parseXml } = await import(stored(`${name}.ts`));
  expect(parseJson(read(`${name}.json`)).toXml({ indent: 2 })).toBe(read(`${name}.xml`));
  // The JSON form has gained details since, and nothing else.
  const today = JSON.stringify(parseXml(read(`${name}.xml`)));
  const fields = (json: string) => JSON.parse(json, (key, value) => (key === '$xml' ? undefined : value));
  expect(JSON.parse(today)).toMatchObject(JSON.parse(read(`${name}.json`)));
  expect(fields(today)).toEqual(fields(read(`${name}.json`)));
});

test("the first release's cache still stands in for a download", async () => {
  const text = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="https://schemas.example/note.xsd"/></schema>`;
  const model = await parseSchema({ text }, { cache: stored('cache') });
  expect(model.element('note')?.type.name).toBe('string');
});
