import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { project, run, typeErrors } from '../support/compile.js';

const inProject = (path: string) => new URL(`../../${path}`, import.meta.url);
const read = (path: string) => readFileSync(inProject(path), 'utf8');
const pages = readdirSync(inProject('docs')).map((name) => `docs/${name}`);

test.each([
  'README.md',
  'docs/reading-and-writing.md',
  'docs/validation.md',
  'docs/json.md',
  'docs/streaming.md',
  'docs/checks.md',
  'docs/extending.md',
  'docs/other-sources.md',
  'docs/limits.md',
  'docs/xml-pastor.md',
])('the code of %s compiles, and prints what it says', async (page) => {
  const program = [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, block]) => block).join('\n');
  const files = { 'main.ts': program, 'order.xml': read('examples/order/order.xml') };
  const folder = await project({ schema: inProject('examples/order/order.xsd') }, files);
  const promised = [...program.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  expect(typeErrors(folder)).toEqual([]);
  expect(run(folder).split('\n')).toEqual(promised);
});

test('the README lists every page', () => {
  expect(pages.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test.each(['README.md', ...pages])('the links in %s lead to files', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target!);
  expect(targets.filter((target) => !existsSync(new URL(target, inProject(page))))).toEqual([]);
});

test.each(['', '/runtime', '/node', '/syntax', '/tools'])(
  'docs/api.md lists just the exports of xsd-pastor%s',
  async (entry) => {
    const section = read('docs/api.md')
      .split('\n## ')
      .find((part) => part.startsWith(`\`xsd-pastor${entry}\``))!;
    const listed = [...section.matchAll(/`(\w+)`/g)].map(([, name]) => name);
    expect(listed.sort()).toEqual(Object.keys(await import(`xsd-pastor${entry}`)).sort());
  },
);
