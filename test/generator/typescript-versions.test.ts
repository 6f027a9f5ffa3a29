import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';
import { project } from '../support/compile.js';
import { strictOptions } from '../support/strict-options.js';

const near = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

const compilerOptions = {
  target: 'ES2022',
  module: 'NodeNext',
  types: [],
  ...strictOptions,
};

// Standalone output holds the runtime's source, so that must suit these compilers too.
test.each([
  ['oldest', false],
  ['oldest', true],
  ['newest', false],
  ['newest', true],
])('output compiles with the %s TypeScript (standalone: %s)', async (version, standalone) => {
  const files = { 'tsconfig.json': JSON.stringify({ compilerOptions }) };
  const schema = ['examples/order/order.xsd', 'examples/depot/depot.wsdl'].map(near);
  const cwd = await project({ schema, standalone }, files);
  const { stdout, status } = spawnSync(
    process.execPath,
    [near(`node_modules/typescript-${version}/bin/tsc`)],
    { cwd, encoding: 'utf8' },
  );
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});
