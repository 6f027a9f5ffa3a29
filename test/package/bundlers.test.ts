import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { useChromium } from './chromium.js';
import { framework, node, pastorize, project, root, write } from './support.js';

const files = new Map<string, string>();
const withPage = useChromium(files);

test.each([[[]], [['--style', 'single']], [['--standalone']]])(
  'Vite drops what a program does not reach, though that has a lax wildcard: %j',
  (flags: string[]) => {
    const folder = project('tools', 'module', 'unreached.xsd');
    pastorize(folder, 'unreached.xsd', '--no-format', '--type', 'xs:decimal=number', ...flags);
    write(folder, {
      'main.ts': `import { Used } from './generated/index.js'; console.log(new Used({ size: 1 }).toXml());`,
      'vite.config.js': `export default { build: { rollupOptions: { input: 'main.ts', output: { entryFileNames: 'main.js' } } } };`,
    });
    framework(folder, 'vite', 'build');
    expect(node(folder, 'dist/main.js')).toContain('<Used size="1"/>');
    expect(readFileSync(join(folder, 'dist/main.js'), 'utf8').match(/Unreached\w*/g)).toBeNull();
  },
);

test('the example page, built by Vite, validates against the schemas that its user chooses', async () => {
  const folder = project('tools', 'module');
  cpSync(join(root, 'examples/browser'), folder, { recursive: true });
  framework(folder, 'vite', 'build', '--assetsDir', '.');
  for (const name of readdirSync(join(folder, 'dist'))) {
    files.set(`/${name}`, readFileSync(join(folder, 'dist', name), 'utf8'));
  }
  write(folder, {
    'all.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:s="urn:example:shop">
      <import namespace="urn:example:shop" schemaLocation="order.xsd"/><element name="sku" type="s:Sku"/></schema>`,
    'bad.xml': readFileSync(join(folder, 'order.xml'), 'utf8').replace('926', '92'),
  });
  const reportOf = (schemas: string[], xml: string) =>
    withPage('/index.html', async (page) => {
      await page.getByLabel('Schema').setInputFiles(schemas.map((name) => join(folder, name)));
      await page.getByLabel('Document').setInputFiles(join(folder, xml));
      await page.getByRole('button', { name: 'Validate' }).click();
      return page.getByRole('status').filter({ hasText: /./ }).textContent();
    });
  expect(await reportOf(['all.xsd', 'order.xsd'], 'order.xml')).toBe('order.xml is valid.');
  expect(await reportOf(['order.xsd'], 'bad.xml')).toMatch(/^bad\.xml:5:\d+ {2}"92-AA" does not match/);
  expect(await reportOf(['all.xsd'], 'order.xml')).toMatch(/all\.xsd:2:\d+.*order\.xsd/s);
});

describe('generate, parseSchema, syntax and tools in one bundle', () => {
  const EXPECTED = { issues: [0, 1], printed: true, sampleIssues: 0, changes: 0, drawn: true };

  function bundled(platform: 'browser' | 'node', format: 'esm' | 'cjs') {
    const entryPoints = [join(project('packed', 'module', 'generator.js'), 'generator.js')];
    return buildSync({ entryPoints, platform, format, bundle: true, write: false, logLevel: 'error' })
      .outputFiles[0].text;
  }

  test('run in Chromium', async () => {
    files.set('/generator.js', bundled('browser', 'esm'));
    files.set('/generator.html', '<!doctype html><script type="module" src="generator.js"></script>');
    const logged = await withPage('/generator.html', (page) => page.evaluate('globalThis.report'));
    expect(logged).toEqual(EXPECTED);
  });

  test.each(['esm', 'cjs'] as const)('run in Node as %s, with nothing installed', (format) => {
    const folder = project('.', format === 'esm' ? 'module' : 'commonjs');
    write(folder, { 'main.js': bundled('node', format) });
    expect(JSON.parse(node(folder, 'main.js'))).toEqual(EXPECTED);
  });
});
