import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { useChromium } from './chromium.js';
import { pastorize, project, write } from './support.js';

const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'";
const PAGE = '<!doctype html><link rel="icon" href="/icon"><script type="module" src="page.js"></script>';
const RESULTS = {
  prices: ['12.50', '0.10'],
  rejects: true,
  total: '250000.00',
  streamed: [['cvc-pattern-valid', 5]],
  asserted: [0, 1],
  ruled: [['small 100-ZZ costs only 0.10.'], ['small 100-ZZ costs only 0.10.']],
};

const files = new Map<string, string>();
const withPage = useChromium(files, { '/strict.html': `${POLICY}; img-src 'self'` });

beforeAll(() => {
  const folder = project('packed', 'module', 'page.js', 'range.xsd', 'order.sch');
  pastorize(folder, 'order.xsd', '--no-format');
  pastorize(folder, 'range.xsd', '--no-format', '--xsd', '1.1', '-d', 'range');
  pastorize(folder, 'schematron', 'order.sch', '--no-format', '--module', 'rules');
  write(folder, {
    'enable.js': `import { enableFastLoops } from 'xsd-pastor/runtime'; enableFastLoops();`,
    'fast.js': `import './enable.js'; import './page.js';`,
  });
  for (const script of ['page.js', 'fast.js']) {
    const entryPoints = [join(folder, script)];
    const built = buildSync({ entryPoints, bundle: true, minify: true, format: 'esm', write: false });
    files.set(`/${script}`, built.outputFiles[0].text);
  }
  const order = readFileSync(join(folder, 'order.xml'), 'utf8');
  files
    .set('/strict.html', PAGE)
    .set('/open.html', PAGE)
    .set('/fast.html', PAGE.replace('page.js', 'fast.js'));
  files.set('/order.xml', order).set('/bad.xml', order.replace('926', '92'));
  files.set(
    '/long.xml',
    order.replace(/<line>.*\n/, (line) => line.repeat(20_000)),
  );
});

const reportOf = (path: string) =>
  withPage(path, async (page) => JSON.parse((await page.locator('output').textContent())!));

test('generated code reads, writes, streams and runs Schematron rules under a policy that is seen to forbid eval', async () => {
  expect(await reportOf('/strict.html')).toEqual({
    ...RESULTS,
    evalFailure: 'EvalError',
    violations: ['eval', 'inline'],
  });
});

test('without the policy the same page may use eval', async () => {
  expect(await reportOf('/open.html')).toEqual({ ...RESULTS, violations: [] });
});

test('with the fast loops the page has the same results', async () => {
  expect(await reportOf('/fast.html')).toEqual({ ...RESULTS, violations: [] });
});
