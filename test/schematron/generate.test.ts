import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { check as isFormatted } from 'prettier';
import { generateRules } from 'xsd-pastor';
import { rules as stored } from '../fixtures/rules-1/rules.js';
import { bundle, filesIn, project, run, scratchFolder, typeErrors, writeFiles } from '../support/compile.js';
import { fires, pattern, schematron } from '../support/schematron.js';
import { element, xsd } from '../support/xsd.js';

const TEXT = "*/ `${1}` \\ ' \u2028 </script>";
const source = {
  text: schematron(
    `<title>${TEXT.replace('<', '&lt;')}</title>${pattern('r', fires('a', TEXT.replace('<', '&lt;')))}`,
  ),
};
const main = (from: string) =>
  `import { rules } from '${from}';\nconsole.log(rules.validate('<r/>')[0]?.message);`;

test('the written module compiles, is formatted, runs without its source, and is up to date', async () => {
  const folder = scratchFolder();
  const options = { schematron: source, destination: join(folder, 'generated') };
  writeFiles(folder, { 'main.ts': main('./generated/index.js') });
  expect(await generateRules({ ...options, check: true })).toMatchObject({
    stale: ['index.ts'],
    written: [],
  });
  expect(await generateRules(options)).toMatchObject({ written: ['index.ts'] });
  expect(await generateRules(options)).toMatchObject({ unchanged: ['index.ts'] });
  expect(typeErrors(folder)).toEqual([]);
  expect(run(folder)).toBe(TEXT);
  const text = readFileSync(join(folder, 'generated/index.ts'), 'utf8');
  expect(await isFormatted(text, { parser: 'typescript', singleQuote: true })).toBe(true);
  expect(bundle(folder)).not.toMatch(/"node:|xpath\/syntax\/parse|validate\/validator/);
});

test('JavaScript comes with declarations, and a standalone copy needs no package', async () => {
  const folder = scratchFolder();
  writeFiles(folder, { 'main.js': main('./own.js') });
  await generateRules({
    schematron: source,
    destination: folder,
    module: 'own',
    language: 'js',
    standalone: true,
    format: false,
  });
  expect(filesIn(folder)).toEqual(
    expect.arrayContaining(['own.d.ts', 'own.js', 'own.runtime/schematron/index.js']),
  );
  expect(readFileSync(join(folder, 'own.js'), 'utf8')).toContain("from './own.runtime/schematron/index.js'");
  expect(run(folder, 'main.js')).toBe(TEXT);
});

test('the mode return gives the code, which a transform may change', async () => {
  const transform = (given) => given.getSourceFiles()[0].addStatements('export const added: number = 1;');
  const code = await generateRules({ schematron: source, mode: 'return', language: 'js', transform });
  expect(code).toMatch(/export const rules = [^]*export const added = 1;/);
});

test('rules never replace generated classes, and classes without rules bundle none of them', async () => {
  const folder = await project(
    { schema: { text: xsd(element('r')) } },
    { 'main.ts': "export { R } from './generated/index.js'; export { XmlError } from 'xsd-pastor/runtime';" },
  );
  const destination = join(folder, 'generated');
  await expect(generateRules({ schematron: source, destination })).rejects.toThrow('has generated classes');
  expect(await generateRules({ schematron: source, destination, module: 'rules' })).toMatchObject({
    written: ['rules.ts'],
    removed: [],
  });
  expect(bundle(folder)).not.toMatch(/runtime\/(schematron|xpath)|warnings\.ts/);
});

test.each([
  [{}, 'give "schematron"'],
  [{ schematron: 1 }, 'must be a path, a URL or { text, url? }'],
  [{ schematron: source, roots: ['r'] }, 'there is no option "roots"'],
  [{ schematron: source, mode: 'eval', standalone: true }, 'is about files'],
  [{ schematron: source.text }, 'Pass rules held in memory as { text }'],
])('the options %# are refused', async (options, message) => {
  await expect(generateRules(options as never)).rejects.toThrow(message);
});

test('stored rules give what they gave when they were generated, as do their sources today', async () => {
  const fixture = (name: string) => fileURLToPath(new URL(`../fixtures/rules-1/${name}`, import.meta.url));
  const expected = JSON.parse(readFileSync(fixture('issues.json'), 'utf8'));
  const { rules } = await generateRules({ schematron: fixture('rules.sch'), mode: 'eval' });
  for (const each of [stored, rules])
    expect(each.validate(readFileSync(fixture('shelf.xml')))).toEqual(expected);
});
