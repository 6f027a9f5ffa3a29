import { expect, test } from '@jest/globals';
import { home, root, run, tarball } from './support.js';

const bin = (name: string, ...args: string[]) => run(home, `${root}/node_modules/.bin/${name}`, ...args);

test('publint finds nothing', () => {
  expect(bin('publint', 'run', '--strict', '--level', 'warning', tarball)).toContain('All good');
});

test('every entry has the right types under every kind of resolution', () => {
  expect(bin('attw', '--no-definitely-typed', tarball)).toContain('No problems found');
});
