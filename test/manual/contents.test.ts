import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, test } from '@jest/globals';
import { pages, projectRoot, proseOf, read } from './pages.js';

/** As GitHub makes them from a page's headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

function leadsSomewhere(link: string, page: string): boolean {
  const [path, anchor] = link.split('#');
  const target = path ? posix.join(posix.dirname(page), path) : page;
  return existsSync(join(projectRoot, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

test('the README lists every page under docs', () => {
  const docs = pages.filter((page) => page.startsWith('docs/'));
  expect(docs).toContain('docs/reference/api.md');
  expect(docs.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
});

test.each(pages)('the links in %s lead to files and headings', (page) => {
  const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !leadsSomewhere(link, page))).toEqual([]);
});

test.each(['', '/runtime', '/soap', '/node', '/syntax', '/tools'])(
  'the API page lists just the exports of xsd-pastor%s',
  async (entry) => {
    const section = read('docs/reference/api.md')
      .split('\n## ')
      .find((part) => part.startsWith(`\`xsd-pastor${entry}\``));
    const listed = [...section.matchAll(/`(\w+)`/g)].map(([, name]) => name);
    expect(listed.sort()).toEqual(Object.keys(await import(`xsd-pastor${entry}`)).sort());
  },
);

test.each(['', 'schematron', 'validate', 'convert', 'sample', 'diff', 'diagram', 'json-schema'])(
  'pastorize %s --help has examples, and the manual has its flags',
  (command) => {
    const args = [join(projectRoot, 'bin/pastorize.js'), command, '--help'].filter(Boolean);
    const env = { ...process.env, FORCE_COLOR: undefined };
    const help = execFileSync(process.execPath, args, { encoding: 'utf8', env });
    expect(help).toContain(`Examples:\n  pastorize ${command}`);
    const manual = read('docs/reference/command-line.md');
    expect(help.match(/--[a-z-]+/g).filter((flag) => !manual.includes(`\`${flag}`))).toEqual([]);
  },
);
