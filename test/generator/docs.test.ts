import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { project, run, scratchFolder, typeErrors, writeFiles } from '../support/compile.js';
import { schemaOf } from '../support/xsd.js';

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const blocksOf = (page: string, language: string) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))]
    .map(([, block]) => block)
    .join('\n');
const promisedBy = (program: string) => [...program.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);

test('the code of docs/mapping.md compiles against its schemas, and prints what it says', async () => {
  const program = blocksOf('docs/mapping.md', 'ts');
  const folder = await project(
    { schema: schemaOf(blocksOf('docs/mapping.md', 'xml')) },
    { 'main.ts': program },
  );
  expect(typeErrors(folder)).toEqual([]);
  expect(run(folder).split('\n')).toEqual(promisedBy(program));
});

test('the code of docs/generating.md prints what it says, with the built package', () => {
  const program = blocksOf('docs/generating.md', 'ts');
  const cwd = scratchFolder();
  writeFiles(cwd, { 'main.mjs': program, 'order.xsd': read('examples/order/order.xsd') });
  const printed = execFileSync(process.execPath, ['main.mjs'], { cwd, encoding: 'utf8' });
  expect(printed.trimEnd().split('\n')).toEqual(promisedBy(program));
});
