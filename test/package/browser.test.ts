import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { buildSync } from 'esbuild';
import { type Browser, chromium } from 'playwright-core';
import { pastorize, project } from './support.js';

const executablePath = process.env.CHROMIUM_PATH ?? '/usr/bin/chromium';
const FLAGS = [
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const POLICY = "default-src 'none'; script-src 'self'; connect-src 'self'";
const PAGE = '<!doctype html><link rel="icon" href="/icon"><script type="module" src="page.js"></script>';
const TYPES = { html: 'text/html', js: 'text/javascript', xml: 'application/xml' };
const RESULTS = {
  prices: ['12.50', '0.10'],
  rejects: true,
  total: '250000.00',
  streamed: [['cvc-pattern-valid', 5]],
  asserted: [0, 1],
};

const files = new Map<string, string>();
const server = createServer(({ url = '' }, response) => {
  if (url === '/strict.html') response.setHeader('Content-Security-Policy', `${POLICY}; img-src 'self'`);
  response.setHeader('Content-Type', TYPES[url.split('.')[1] as keyof typeof TYPES] ?? 'text/plain');
  response.end(files.get(url));
});
let browser: Browser | undefined;

beforeAll(async () => {
  if (!existsSync(executablePath)) throw new Error(`${executablePath} is missing. Set CHROMIUM_PATH.`);
  const folder = project('packed', 'module', 'page.js', 'range.xsd');
  pastorize(folder, 'order.xsd', '--no-format');
  pastorize(folder, 'range.xsd', '--no-format', '--xsd', '1.1', '-d', 'range');
  const entryPoints = [join(folder, 'page.js')];
  const { outputFiles } = buildSync({ entryPoints, bundle: true, minify: true, format: 'esm', write: false });
  const order = readFileSync(join(folder, 'order.xml'), 'utf8');
  files.set('/strict.html', PAGE).set('/open.html', PAGE).set('/page.js', outputFiles[0].text);
  files.set('/order.xml', order).set('/bad.xml', order.replace('926', '92'));
  files.set(
    '/long.xml',
    order.replace(/<line>.*\n/, (line) => line.repeat(20_000)),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // Chromium refuses to start its sandbox as root.
  browser = await chromium.launch({ executablePath, args: FLAGS, chromiumSandbox: process.getuid?.() !== 0 });
});

afterAll(async () => {
  await browser?.close();
  server.close();
});

async function reportOf(path: string) {
  const page = await browser!.newPage();
  const crashed = new Promise<never>((_, reject) => page.on('pageerror', reject));
  const text = page
    .goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`)
    .then(() => page.locator('output').textContent({ timeout: 120_000 }));
  return JSON.parse((await Promise.race([text, crashed]))!);
}

test('generated code reads, writes and streams under a policy that is seen to forbid eval', async () => {
  expect(await reportOf('/strict.html')).toEqual({
    ...RESULTS,
    evalFailure: 'EvalError',
    violations: ['eval', 'inline'],
  });
});

test('without the policy the same page may use eval', async () => {
  expect(await reportOf('/open.html')).toEqual({ ...RESULTS, violations: [] });
});
