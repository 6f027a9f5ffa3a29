import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { afterAll, beforeAll } from '@jest/globals';
import { type Browser, chromium, type Page } from 'playwright-core';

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
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.xml': 'application/xml' };

/** Serves `files`, by their paths, to a Chromium that lives as long as the calling file's tests. */
export function useChromium(files: Map<string, string>, policies: Record<string, string> = {}) {
  const server = createServer(({ url = '' }, response) => {
    if (url in policies) response.setHeader('Content-Security-Policy', policies[url]);
    response.setHeader('Content-Type', TYPES[extname(url) as keyof typeof TYPES] ?? 'text/plain');
    response.end(files.get(url));
  });
  let browser: Browser | undefined;

  beforeAll(async () => {
    if (!existsSync(executablePath)) throw new Error(`${executablePath} is missing. Set CHROMIUM_PATH.`);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    // Chromium refuses to start its sandbox as root.
    browser = await chromium.launch({
      executablePath,
      args: FLAGS,
      chromiumSandbox: process.getuid?.() !== 0,
    });
  });

  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  /** What `use` makes of the page at `path`. Rejects if a script of the page throws. */
  return async function withPage<Result>(path: string, use: (page: Page) => Promise<Result>) {
    const page = await browser!.newPage();
    page.setDefaultTimeout(120_000);
    const crashed = new Promise<never>((_, reject) => page.on('pageerror', reject));
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
    return Promise.race([page.goto(url).then(() => use(page)), crashed]);
  };
}
