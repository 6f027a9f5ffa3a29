import { expect, test } from '@jest/globals';
import { complexType, xsd } from '../support/xsd.js';
import { pastorize, project } from './support.js';

const schema = xsd(complexType('A'));
const tsconfig = (compilerOptions) => ({ 'tsconfig.json': JSON.stringify({ compilerOptions }) });
const NEXT = {
  'package.json': '{ "dependencies": { "next": "16" } }',
  ...tsconfig({ moduleResolution: 'bundler' }),
};
const STRIPPING = {
  'base.json':
    '{ "compilerOptions": { "module": "NodeNext", /* on */ "rewriteRelativeImportExtensions": true, } }',
  'tsconfig.json': '{ "extends": "./base.json" }',
};

test.each([
  ['Next.js', NEXT, '', 'none'],
  ['Next.js, once followed', NEXT, '--import-extension none', undefined],
  ['Next.js, overruled', NEXT, '--import-extension js', undefined],
  ['Next.js with one file', NEXT, '--style single', undefined],
  ['Next.js with JavaScript', NEXT, '--language js', undefined],
  ['Deno', { 'deno.jsonc': '{}' }, '', 'ts'],
  ['an inherited setup for Node', STRIPPING, '', 'ts'],
  ['Vite', tsconfig({ moduleResolution: 'bundler', allowImportingTsExtensions: true }), '', undefined],
  ['a compiler that refuses .ts', tsconfig({}), '--import-extension ts', 'js'],
  [
    'ES modules under Node',
    { 'package.json': '{ "type": "module" }', ...tsconfig({ module: 'node16' }) },
    '--import-extension none',
    'js',
  ],
  ['a tsconfig.json that cannot be read', { 'tsconfig.json': '{ "extends": "./gone.json" }' }, '', undefined],
])('the import extension for %s', async (_, files, flags, needed) => {
  const cwd = project({ 'a.xsd': schema, ...files });
  const { status, stderr } = await pastorize(cwd, `a.xsd -d src/a --no-format ${flags}`);
  expect(status).toBe(0);
  expect(/warning: .*--import-extension (\w+)/.exec(stderr)?.[1]).toBe(needed);
});

test('a run that writes very many modules says what that costs, and the next run does not', async () => {
  const types = Array.from({ length: 1000 }, (_, index) => complexType(`T${index}`));
  const cwd = project({ 'a.xsd': xsd(types.join('')) });
  expect((await pastorize(cwd, 'a.xsd --no-format')).stderr).toMatch(/these 1004 modules .* --style single/);
  expect((await pastorize(cwd, 'a.xsd --no-format')).stderr).not.toContain('--style');
});
