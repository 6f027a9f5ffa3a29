import { cpSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { pastorize, project, read, root } from './support.js';
import { element, xsd } from '../support/xsd.js';

const schemas = { 'a.xsd': xsd(element('a')), 'b.xsd': xsd(element('b')) };
const QUICK = { style: 'single', language: 'js', format: false };
const TARGET = JSON.stringify({ schema: 'a.xsd', ...QUICK });

test.each([
  [
    'ts',
    `import { type Config, defineConfig } from 'xsd-pastor'; import { target } from './part.js';\nconst c: Config = defineConfig(target); export default c;`,
  ],
  ['mts', `export default await Promise.resolve(${TARGET} as const);`],
  ['cts', `const c: object = ${TARGET}; export = c;`],
  ['js', `export default { ...${TARGET}, schema: new URL('a.xsd', import.meta.url) };`],
  ['js', `module.exports = ${TARGET};`],
  ['mjs', `import { defineConfig } from 'xsd-pastor'; export default defineConfig(${TARGET});`],
  ['cjs', `module.exports = require('xsd-pastor').defineConfig(${TARGET});`],
  ['json', `\uFEFF${TARGET}`],
])('pastorize.config.%s is found from a subfolder, and paths start from it', async (extension, text) => {
  const part = `export const target: object = ${TARGET};`;
  const cwd = project({ ...schemas, [`pastorize.config.${extension}`]: text, 'part.ts': part, 'sub/x': '' });
  expect(await pastorize(join(cwd, 'sub'), '-q')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(read(cwd, 'generated/index.js')).toContain('class A ');
});

test('the configuration of the first release still opens, and means the same', async () => {
  const cwd = project();
  cpSync(join(root, 'test/fixtures/config-1'), join(cwd, 'old'), { recursive: true });
  expect(await pastorize(cwd, '-q --config old/pastorize.config.json')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(readdirSync(join(cwd, 'old/out/full/memos')).sort()).toEqual(['Memo.ts', 'index.ts']);
  const memo = read(cwd, 'old/out/full/memos/Memo.ts');
  for (const part of [
    /kind\?: \w*Code/,
    /unit\?: \w*Unit/,
    /amount\?: number/,
    /day\?: \S*Day/,
    /from 'bases'/,
  ]) {
    expect(memo).toMatch(part);
  }
  expect(read(cwd, 'old/generated/notes.js')).toContain('class XUnused');
});

test('flags outrank targets, which outrank shared options, and --target chooses', async () => {
  const targets = [
    { name: 'a', schema: 'a.xsd', destination: 'a', classPrefix: 'Own' },
    { name: 'b', schema: 'b.xsd', destination: 'b' },
  ];
  const cwd = project({
    ...schemas,
    'pastorize.config.json': JSON.stringify({ ...QUICK, classPrefix: 'Shared', targets }),
  });
  await pastorize(cwd, '--target b');
  expect(existsSync(join(cwd, 'a'))).toBe(false);
  expect(read(cwd, 'b/index.js')).toContain('class SharedB');
  expect((await pastorize(cwd, '--check')).status).toBe(1);
  await pastorize(cwd, '');
  expect(read(cwd, 'a/index.js')).toContain('class OwnA');
  expect((await pastorize(cwd, '--check')).status).toBe(0);
  await pastorize(cwd, '--class-prefix Flag');
  expect(read(cwd, 'a/index.js')).toContain('class FlagA');
  expect((await pastorize(cwd, '--target c')).stderr).toContain('there is no target "c". Choose "a" or "b"');
});

test('an entry that matches nothing fails its target, and the others go on', async () => {
  const targets = [
    { name: 'first', schema: 'a.xsd', destination: 'a', names: { Gone: 'X' } },
    { schema: 'b.xsd' },
  ];
  const cwd = project({ ...schemas, 'pastorize.config.json': JSON.stringify({ ...QUICK, targets }) });
  expect(await pastorize(cwd, '')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^pastorize\.config\.json {2}error: target "first": names.*"Gone"/),
  });
  expect(read(cwd, 'generated/index.js')).toContain('class B ');
});

test.each([
  [
    'json',
    '{ "targets": [{ "schema": "a.xsd" },\n{ "destinaton": "x" }] }',
    /json:2:3 .*"targets\[1\]\.destinaton"\. Did you mean "destination"/,
  ],
  ['json', '{ "target": [] }', /Did you mean "targets"/],
  ['json', '{ "schema": "a.xsd", "__proto__": {} }', /no option "__proto__"/],
  ['json', '{ "schema": "a.xsd", "namespaces": { "": { "lable": "x" } } }', /Did you mean "label"/],
  ['json', '{ "schema": "a.xsd", "limits": { "dept": 1 } }', /limits\.dept is not a limit/],
  ['json', '{ "schema": "a.xsd", "lenient": "no" }', /lenient must be true or false/],
  ['json', '{ "schema": "a.xsd", "xsdVersion": 1.1 }', /xsdVersion must be "1.0" or "1.1", not the number/],
  ['json', '{ "schema": [] }', /schema must be a path/],
  ['json', '{ "targets": [] }', /one or more/],
  ['json', '{ "targets": [{}] }', /targets\[0\] needs "schema"/],
  ['json', '{ "schema": "a.xsd", "targets": [{}] }', /"schema" belongs in each/],
  [
    'json',
    '{ "targets": [{ "schema": "a.xsd" }, { "schema": "b.xsd", "style": "one" }] }',
    /targets\[1\]: style must be/,
  ],
  [
    'json',
    '{ "targets": [{ "schema": "a.xsd" }, { "schema": "b.xsd", "destination": "./generated/" }] }',
    /two targets write to generated/,
  ],
  ['json', '[]', /must be an object/],
  ['json', '{\n"schema": "a.xsd",\n}', /json:3:1 .*not JSON/],
  ['ts', 'export const config = {};', /default export/],
  ['ts', 'export default {\n  schema: ,\n};', /ts:2 .*Unexpected token/],
  ['ts', 'type A = 1;\n\nthrow new Error("mine");', /ts:3 .*mine/],
  ['mjs', 'import "./gone.js";', /Cannot find module '.\/gone.js'/],
])('a bad .%s file writes nothing: %s', async (extension, text, message) => {
  const cwd = project({ ...schemas, [`pastorize.config.${extension}`]: text });
  const result = await pastorize(cwd, '');
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).toMatch(/^pastorize\.config\./);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(join(cwd, 'generated'))).toBe(false);
});

test('two files in a folder are an error, and one above the package is not used', async () => {
  const cwd = project({
    'pastorize.config.json': TARGET,
    'pastorize.config.js': '',
    'inner/package.json': '{}',
  });
  expect((await pastorize(cwd, '')).stderr).toContain('are in one folder');
  expect((await pastorize(join(cwd, 'inner'), '')).stderr).toContain('there is no pastorize.config file');
});
