import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { project, run, typeErrors } from '../support/compile.js';
import { schemaOf } from '../support/xsd.js';

const page = readFileSync(new URL('../../docs/xsd-1.1.md', import.meta.url), 'utf8');
const block = (language: string) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms').exec(page)![1];

test('the code of docs/xsd-1.1.md compiles against its schema, and prints what it says', async () => {
  const program = block('ts');
  const folder = await project(
    { schema: schemaOf(block('xml'), ''), xsdVersion: '1.1' },
    { 'main.ts': program },
  );
  expect(typeErrors(folder)).toEqual([]);
  expect(run(folder).split('\n')).toEqual([...program.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line));
});
