import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { glob } from '../../src/cli/glob.js';
import { ORDER_XSD, pastorize, project } from './support.js';

const tree = (...paths: string[]) => project(Object.fromEntries(paths.map((path) => [path, ''])));
const filesOf = async (pattern: string, base: string) => (await glob(pattern, base)).files;

test.each([
  ['../**/*.xml', ['../b/3.xml', '1.xml', 'deep/2.xml']],
  ['../*/*.xml', ['../b/3.xml', '1.xml']],
  ['../../**/a/*.xml', ['1.xml']],
  ['./deep/../../{a,b}/*.xml', ['../b/3.xml', '1.xml']],
  ['{.,../b}/*.xml', ['../b/3.xml', '1.xml']],
  ['{deep/*,{../b,none}/?}.xml', ['../b/3.xml', 'deep/2.xml']],
  ['../@(a|b)/[1-2].xml', ['1.xml']],
  ['../(a|b)/{1..3}.xml', ['../b/3.xml', '1.xml']],
  ['../!(a)/*.xml', ['../b/3.xml']],
  ['none/*.xml', []],
])('%s finds every file, also those in the working directory', async (pattern, expected) => {
  const folder = tree('top/a/1.xml', 'top/a/deep/2.xml', 'top/b/3.xml', 'top/node_modules/4.xml');
  expect(await filesOf(pattern, join(folder, 'top/a'))).toEqual(expected);
});

test.each([
  'copy (2)',
  '[old]',
  'v[1-2]',
  '{a,b}',
  '{x}',
  '!new',
  'c++ (x)',
  '@(a)',
  'a|b',
  '$^',
  'why?',
  '"q"',
  'é',
])('a folder named %s works in every place of a glob', async (name) => {
  const path = `in/${name}/x.xml`;
  const folder = tree(path);
  for (const pattern of [`in/${name}/*.xml`, `*/${name}/*.xml`, `**/${name}/x.xml`, '**/*.xml'])
    expect([pattern, await filesOf(pattern, folder)]).toEqual([pattern, [path]]);
  expect(await filesOf(`${folder}/**/*.xml`, join(folder, 'in', name))).toEqual([join(folder, path)]);
  expect(await filesOf(`../${name}/*.xml`, join(folder, 'in', name))).toEqual(['x.xml']);
});

test('a file name may have parentheses beside a wildcard, and a linked folder is searched', async () => {
  const folder = tree('real/a (1).xml', 'real/a 1.txt');
  symlinkSync('real', join(folder, 'link'));
  expect(await filesOf('link/* (1).xml', folder)).toEqual(['link/a (1).xml']);
});

test("a configuration's glob starts from its own folder, whatever that is called", async () => {
  const folder = project({
    'app [2] (new)/pastorize.config.json': '{ "schema": "../**/xsd (1)/*.xsd", "format": false }',
    'app [2] (new)/xsd (1)/order.xsd': ORDER_XSD,
  });
  const { status, stderr } = await pastorize(folder, ['-c', 'app [2] (new)/pastorize.config.json']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('files written')]);
});

test('a chameleon that a glob also names is warned of, and one in a folder is not', async () => {
  const schema = (attributes: string, body: string) =>
    `<schema xmlns="http://www.w3.org/2001/XMLSchema" ${attributes}>${body}</schema>`;
  const folder = project({
    'xsd/shop.xsd': schema('targetNamespace="urn:shop"', '<include schemaLocation="common.xsd"/>'),
    'xsd/common.xsd': schema('', '<complexType name="Address"/>'),
  });
  const globbed = await pastorize(folder, 'xsd/*.xsd --mode return --no-format');
  expect(globbed.stderr).toMatch(/common\.xsd:1:1.*warning.*included into urn:shop/);
  expect(globbed.stdout.match(/export class \w*Address\b/g)).toHaveLength(2);
  expect((await pastorize(folder, 'xsd --mode return --no-format')).stderr).toBe('');
});
