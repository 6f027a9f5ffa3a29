import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { node, pastorize, project, root, tool, write } from './support.js';

test('generated code runs in a CommonJS project under jest and ts-jest', () => {
  const folder = project('packed', 'commonjs', 'order.spec.ts');
  pastorize(folder, 'order.xsd');
  // The configuration is the manual's. Only the tools themselves come from the checkout.
  const manual = readFileSync(join(root, 'docs/guides/platforms.md'), 'utf8');
  const [, config] = /^```js file=jest\.config\.js\n(.*?)^```/ms.exec(manual)!;
  writeFileSync(
    join(folder, 'jest.config.js'),
    config.replace("'ts-jest'", JSON.stringify(join(root, 'node_modules/ts-jest'))),
  );
  const compilerOptions = {
    module: 'commonjs',
    target: 'es2022',
    strict: true,
    esModuleInterop: true,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
    paths: { '@jest/globals': [join(root, 'node_modules/@jest/globals')] },
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  const result = JSON.parse(
    tool(folder, 'jest/bin/jest.js', '--json', '--runInBand', '--cacheDirectory=cache'),
  );
  expect(result).toMatchObject({ success: true, numPassedTests: 3 });
});

test.each(['module', 'commonjs'] as const)(
  'standalone TypeScript runs in a %s package with nothing installed',
  (type) => {
    const folder = project('.', type, 'standalone.ts');
    pastorize(folder, 'order.xsd', '--standalone', '--no-format');
    tool(
      folder,
      'typescript/bin/tsc',
      'standalone.ts',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      '--skipLibCheck',
    );
    expect(() => node(folder, '--eval', 'require("xsd-pastor/runtime")')).toThrow('Cannot find module');
    expect(node(folder, 'standalone.js')).toBe('12.50 cvc-elt.1');
  },
);

test('standalone JavaScript runs with nothing installed', () => {
  const folder = project('.', 'module');
  pastorize(folder, 'order.xsd', '--standalone', '--no-format', '--language', 'js');
  writeFileSync(join(folder, 'main.js'), readFileSync(join(root, 'test/package/programs/standalone.ts')));
  expect(node(folder, 'main.js')).toBe('12.50 cvc-elt.1');
});

test('generated code and the generator run under jest-environment-jsdom', () => {
  const folder = project('tools', 'commonjs', 'jsdom.spec.cjs');
  pastorize(folder, 'order.xsd', '--no-format', '--import-extension', 'none');
  const transform = { '\\.ts$': join(root, 'node_modules/ts-jest') };
  write(folder, {
    'jest.config.json': { testEnvironment: 'jsdom', testMatch: ['**/*.spec.cjs'], transform },
    'tsconfig.json': { compilerOptions: { module: 'commonjs', target: 'es2022', isolatedModules: true } },
  });
  const result = JSON.parse(
    tool(folder, 'jest/bin/jest.js', '--json', '--runInBand', '--cacheDirectory=cache'),
  );
  expect(result).toMatchObject({ success: true, numPassedTests: 3 });
});

test('tRPC takes simple types and classes as inputs, with their types', () => {
  const folder = project('tools', 'module', 'router.ts');
  pastorize(folder, 'order.xsd', '--no-format');
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    types: [],
    skipLibCheck: true,
  };
  write(folder, { 'tsconfig.json': { compilerOptions } });
  tool(folder, 'typescript-newest/bin/tsc');
  expect(JSON.parse(node(folder, 'router.js'))).toEqual([10, 400, 400, 'eur', 400, '2.50', 400]);
});
