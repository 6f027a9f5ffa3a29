// Runs the built command, as a user does.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll } from '@jest/globals';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const bin = join(root, 'bin/pastorize.js');
export const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
export const ORDER_XSD = read(root, 'examples/order/order.xsd');
export const ORDER = read(root, 'test/package/programs/order.xml');
export const BAD_ORDER = ORDER.replace('926', '92');

type Files = Record<string, string | Uint8Array>;

export function write(folder: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A project with nothing installed, which is removed after the tests. */
export function project(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'pastorize-')));
  folders.push(folder);
  write(folder, { 'package.json': '{}', ...files });
  return folder;
}

interface Surroundings {
  input?: string | Uint8Array;
  env?: Record<string, string>;
  /** Flags for Node itself. */
  node?: string[];
}

/** Makes both outputs say that they are terminals, in a run that is old enough to show progress. */
export const AS_TERMINAL = [
  '--import',
  'data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true;while(performance.now()<500);',
];

export function start(cwd: string, args: string | string[], { input, env, node = [] }: Surroundings = {}) {
  const words = typeof args === 'string' ? args.split(' ').filter(Boolean) : args;
  const child = spawn(process.execPath, [...node, bin, ...words], {
    cwd,
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, TERM: 'xterm', ...env },
  });
  const printed = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (printed.stderr += text));
  child.stdin.on('error', () => undefined).end(input);
  const result = once(child, 'close').then(([status]) => ({ status, ...printed }));
  return { child, printed, result };
}

export const pastorize = (...args: Parameters<typeof start>) => start(...args).result;
