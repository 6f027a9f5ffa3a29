import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { home, node, project, root, run } from './support.js';

const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

describe.each(['packed', 'cloned'])('the %s package', (source) => {
  test('has a command that generates and validates', () => {
    const folder = project(source, 'module');
    const pastorize = (...args: string[]) =>
      run(folder, join(home, source, 'node_modules/.bin/pastorize'), ...args);
    writeFileSync(
      join(folder, 'pastorize.config.ts'),
      `import { type Config, defineConfig } from 'xsd-pastor';
       const config: Config = defineConfig({ schema: '*.xsd', destination: 'out' });
       export default config;`,
    );
    expect(pastorize('--version')).toBe(version);
    pastorize();
    expect(readdirSync(join(folder, 'out/shop'))).toContain('Order.ts');
    expect(JSON.parse(pastorize('validate', '--json', '--schema', 'order.xsd', 'order.xml'))).toEqual([
      { file: 'order.xml', valid: true, issues: [] },
    ]);
  });

  test.each(['import', 'require'])('works in all three modes through %s', (way) => {
    const folder = project(source, 'module', 'modes.cjs', 'range.xsd');
    // Jest and bundlers cannot require an ES module, so Node must not cover up for one here.
    expect(node(folder, '--no-experimental-require-module', 'modes.cjs', way).split('\n')).toEqual([
      'offline <price currency="EUR">12.75</price>',
      'return <price currency="EUR">12.75</price>',
      'eval <price currency="EUR">12.75</price>',
      'assert 0 1',
    ]);
  });
});

test('objects of the ES module and CommonJS copies work together', () => {
  expect(node(project('packed', 'module', 'copies.mjs'), 'copies.mjs')).toBe('ok\nok');
});
